import { forEachWord } from '../words/splitting/split-words.js';
import { WordMemo } from '../words/table/word-memo.js';
import { leadingScriptOf, scriptOfWord } from './language.js';
import { listsWith } from './stop-words.js';

/** Later lines go with the last of these. */
const MAX_LINES = 200_000;
/** A word in another script outweighs so many in Latin letters, which turn up in any text. */
const LATIN_WEIGHT = 1 / 3;
const [SLASH, BACKSLASH, EQUALS, AT] = [0x2f, 0x5c, 0x3d, 0x40];

/** A word beside one of these is part of a path, an address or the like. */
function isCodeSignAt(text: string, at: number): boolean {
  const unit = at >= 0 && at < text.length ? text.charCodeAt(at) : 0;
  return unit === SLASH || unit === BACKSLASH || unit === EQUALS || unit === AT;
}

/** What can be told of a line's language without a detector. */
export interface LineEvidence {
  start: number;
  end: number;
  /** Those that start with a letter. */
  words: number;
  script: string | undefined;
  wordsInScript: number;
  /** For each distinct stop word, the lists that have it. */
  stopWords: (readonly string[])[];
}

interface WordFacts {
  script: string | undefined;
  lists: readonly string[];
  /** The last line that had it. */
  lastLine: number;
}

const known = new WordMemo((key): WordFacts => {
  const script = scriptOfWord(key);
  // A single Latin letter is as often an option or an initial.
  return { script, lastLine: 0, lists: key.length > 1 || script !== 'Latn' ? listsWith(key) : [] };
});
let linesSoFar = 0;

function evidenceOf(start: number, end: number, words: readonly WordFacts[]): LineEvidence {
  let latin = 0;
  let others: Map<string, number> | undefined;
  const stopWords: LineEvidence['stopWords'] = [];
  linesSoFar++;
  for (const word of words) {
    const { script = '', lists } = word;
    if (script === 'Latn') latin++;
    else others = (others ?? new Map()).set(script, (others?.get(script) ?? 0) + 1);
    if (lists.length > 0 && word.lastLine !== linesSoFar) stopWords.push(lists);
    word.lastLine = linesSoFar;
  }
  const script = others ? leadingScriptOf(others.set('Latn', latin * LATIN_WEIGHT)) : 'Latn';
  const wordsInScript = script === 'Latn' ? latin : (others?.get(script ?? '') ?? 0);
  return { start, end, words: words.length, script, wordsInScript, stopWords };
}

export const stopWordsOnList = ({ stopWords }: LineEvidence, list: string): number =>
  stopWords.reduce((count, lists) => count + Number(lists.includes(list)), 0);

/** Whether any one list has so many of the line's words. */
export function hasStopWords({ stopWords }: LineEvidence, wanted: number): boolean {
  if (stopWords.length < wanted) return false;
  const counts = new Map<string, number>();
  for (const lists of stopWords) for (const list of lists) counts.set(list, (counts.get(list) ?? 0) + 1);
  return Math.max(...counts.values()) >= wanted;
}

/** The lines that have letters. */
export function linesOf(text: string): LineEvidence[] {
  const lines: LineEvidence[] = [];
  let [words, start, end]: [WordFacts[], number, number] = [[], 0, -1];
  const endLine = (): unknown =>
    words.length > 0 && lines.length < MAX_LINES && lines.push(evidenceOf(start, end, words));
  forEachWord(text, (from, to) => {
    if (from > end) {
      endLine();
      words = [];
      start = text.lastIndexOf('\n', from) + 1;
      end = text.indexOf('\n', from);
      if (end < 0) end = text.length;
    }
    const word = known.at(text, from, to);
    if (word.script && !isCodeSignAt(text, from - 1) && !isCodeSignAt(text, to)) words.push(word);
  });
  endLine();
  known.trim();
  return lines;
}
