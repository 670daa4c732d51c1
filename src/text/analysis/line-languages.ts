import type { LanguageRun } from '../words/language-runs.js';
import { areCloseKin, primaryTagOf, scriptOf, stopListOf } from './language.js';
import { hasStopWords, type LineEvidence, linesOf, stopWordsOnList } from './line-evidence.js';

/** The languages of one page, at most. */
const MAX_LANGUAGES = 6;
/** Lines that are shown to the detector. The rest go by their stop words and neighbours. */
const MAX_DETECTED = { forLanguages: 300, forLines: 20_000 };
/** What it takes for one line to show that the page has a further language. */
const PROOF = { words: 5, wordsInOtherScript: 3, moreStopWords: 2, stopWordShare: 0.15, margin: 0.06 };
/** How far behind the detector's best a language may be, and still win for being expected. */
const EXPECTED_MARGIN = 0.1;
/** Evidence is reckoned in stop words. */
const WEIGHT = { margin: 7, otherScript: 1, change: 1.1 };
/** A language with less than this share of the proven words takes only the lines that are plainly its own. */
const MINOR = { share: 0.08, costOfLine: 1 };

type Scores = Record<string, number | undefined>;
type Detector = (line: LineEvidence) => Scores;

/** eld's names for languages that have other tags here. */
const DETECTED_AS: Readonly<Record<string, string>> = { nb: 'no', nn: 'no', fil: 'tl', id: 'ms', bs: 'hr' };
const TAG_OF: Readonly<Record<string, string>> = { no: 'nb', tl: 'fil', ms: 'id' };

const scoreOf = (scores: Scores, language: string | null): number =>
  scores[DETECTED_AS[language ?? ''] ?? language ?? ''] ?? 0;

async function detectorFor(text: string): Promise<Detector> {
  // It takes a tenth of a second to load, and a page in one language seldom needs it.
  const { eld } = await import('./detector.js');
  const known = new Map<string, Scores>();
  return ({ start, end }) => {
    const line = text.slice(start, Math.min(end, start + 400));
    const scores = known.get(line) ?? (known.size < MAX_DETECTED.forLines ? eld.detect(line).getScores() : undefined);
    if (scores) known.set(line, scores);
    return scores ?? {};
  };
}

const stopWordsIn = (line: LineEvidence, language: string | null): number =>
  stopWordsOnList(line, stopListOf(language));

/** Whether its script or its stop words speak against the page's language. */
function isSuspect(line: LineEvidence, main: string | null): boolean {
  if (line.script !== 'Latn' && !isWrittenIn(main, line.script)) return line.wordsInScript >= PROOF.wordsInOtherScript;
  return line.words >= PROOF.words && hasStopWords(line, (main ? stopWordsIn(line, main) : 0) + PROOF.moreStopWords);
}

function isWrittenIn(language: string | null, script: string | undefined): boolean {
  const own = language ? scriptOf(language) : 'Latn';
  // Japanese has lines without kana, and Serbian two scripts.
  return own === script || (own === 'Jpan' && script === 'Hani') || (language === 'sr' && script === 'Latn');
}

/** The language of a suspect line, if the detector bears the suspicion out. */
function provenLanguageOf(
  line: LineEvidence,
  main: string | null,
  expected: string[],
  scores: Scores,
): string | undefined {
  const fits = (tag: string): boolean => isWrittenIn(tag, line.script);
  const detected = Object.keys(scores)
    .map((code) => TAG_OF[code] ?? code)
    .find(fits);
  if (!detected) return undefined;
  const usual = new Intl.Locale(`und-${line.script}`).maximize().language;
  const isClose = (tag: string): boolean =>
    fits(tag) && scoreOf(scores, detected) - scoreOf(scores, tag) < EXPECTED_MARGIN;
  const best = [...expected, usual].find(isClose) ?? (line.script === 'Hani' ? usual : detected);
  if (scoreOf(scores, best) - scoreOf(scores, main) < PROOF.margin || areCloseKin(best, main ?? '')) return undefined;
  if (line.script !== 'Latn' && !isWrittenIn(main, line.script)) return best;
  const needed = Math.max(
    (main ? stopWordsIn(line, main) : 0) + PROOF.moreStopWords,
    PROOF.stopWordShare * Math.min(line.words, 30),
  );
  return stopWordsIn(line, best) >= needed ? best : undefined;
}

/** The words on the lines that prove each further language, the most first. Long lines, which tell most, go first. */
function provenWordsOf(
  suspects: LineEvidence[],
  main: string | null,
  declared: string | null,
  detect: Detector,
): [string, number][] {
  const proven = new Map<string, number>();
  const step = Math.ceil(suspects.length / MAX_DETECTED.forLanguages);
  for (const line of suspects.filter((_, index) => index % step === 0).sort((a, b) => b.words - a.words)) {
    const language = provenLanguageOf(line, main, [declared ?? [], ...proven.keys()].flat(), detect(line));
    if (language) proven.set(language, (proven.get(language) ?? 0) + step * line.words);
  }
  return [...proven].sort((a, b) => b[1] - a[1]).slice(0, MAX_LANGUAGES - 1);
}

/** How much speaks for each language on one line. */
function evidenceOf(line: LineEvidence, languages: (string | null)[], detect: Detector | undefined): number[] {
  const byWords = languages.map((language) =>
    isWrittenIn(language, line.script) ? stopWordsIn(line, language) : -WEIGHT.otherScript * scriptWeightOf(line),
  );
  const [first = 0, second = 0] = byWords.toSorted((a, b) => b - a);
  if (!detect || first - second > 3 * WEIGHT.change || line.words < 2) return byWords;
  const scores = detect(line);
  return byWords.map(
    (evidence, index) =>
      evidence + WEIGHT.margin * Math.sqrt(line.words - 1) * scoreOf(scores, languages[index] ?? null),
  );
}

/** Names and commands are in Latin letters in any language, so those say less. */
const scriptWeightOf = ({ script, words }: LineEvidence): number =>
  script === 'Latn' ? Math.min(words / 4, 1.5) : words;

/** The likeliest language of each line, where every change of language has a cost (Viterbi's algorithm). */
function likeliestPath(lines: LineEvidence[], count: number, evidenceAt: (line: LineEvidence) => number[]): Uint8Array {
  const cameFrom = new Uint8Array(lines.length * count);
  // A page starts and ends in its own language, unless a line says otherwise.
  const atEdge = Array.from({ length: count }, (_, language) => (language === 0 ? 0 : -WEIGHT.change / 2));
  let totals = atEdge;
  for (const [index, line] of lines.entries()) {
    const [best, evidence] = [Math.max(...totals), evidenceAt(line)];
    const leader = totals.indexOf(best);
    totals = totals.map((total, language) => {
      const changes = best - WEIGHT.change > total;
      cameFrom[index * count + language] = changes ? leader : language;
      return (changes ? best - WEIGHT.change : total) + (evidence[language] ?? 0);
    });
  }
  totals = totals.map((total, language) => total + (atEdge[language] ?? 0));
  const path = new Uint8Array(lines.length);
  for (let index = lines.length - 1, language = totals.indexOf(Math.max(...totals)); index >= 0; index--) {
    path[index] = language;
    language = cameFrom[index * count + language] ?? 0;
  }
  return path;
}

/** The language of each line. `main` is the page's, which holds for all unless some line proves another. `declared` is a hint. */
export async function languageRunsOf(
  text: string,
  main: string | null,
  declared: string | null,
): Promise<LanguageRun[]> {
  const lines = text.includes('\n') ? linesOf(text) : [];
  const suspects = lines.filter((line) => isSuspect(line, main));
  const detect = suspects.length > 0 && (await detectorFor(text));
  const proven = detect ? provenWordsOf(suspects, main, primaryTagOf(declared), detect) : [];
  if (!detect || proven.length === 0) return [{ start: 0, language: main }];

  const words = lines.reduce((sum, line) => sum + line.words, 0);
  const languages = [main, ...proven.map(([language]) => language)];
  const costs = [0, ...proven.map(([, own]) => (own < MINOR.share * words ? MINOR.costOfLine : 0))];
  const isMixed = costs.lastIndexOf(0) > 0;
  const path = likeliestPath(lines, languages.length, (line) =>
    evidenceOf(line, languages, isMixed || isSuspect(line, main) ? detect : undefined).map(
      (evidence, index) => evidence - (costs[index] ?? 0),
    ),
  );
  return lines.flatMap(({ start }, index) =>
    index > 0 && path[index] === path[index - 1]
      ? []
      : { start: index === 0 ? 0 : start, language: languages[path[index] ?? 0] ?? null },
  );
}
