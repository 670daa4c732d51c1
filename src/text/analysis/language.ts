import { fold } from '../words/fold.js';
import { bareWordOf } from '../words/forms/clitics.js';
import { tabulate } from '../words/table/tabulate.js';
import type { WordTable } from '../words/table/word-table.js';
import { listsWith, STOP_LISTS, wordsOnList } from './stop-words.js';

/** Only the commonest words are weighed, so the cost does not grow with the page. */
const SAMPLE_WORDS = 300;
const MAX_WORD_LENGTH = 40;
/** Fewer stop words than this can be chance. */
const MIN_STOP_WORDS = 2;
const MIN_STOP_WORD_SHARE = 0.08;
/** How many times better than the declared language another must fit, to overrule it. */
const OVERRULING_FIT = 1.7;
/** The share of stop words that overrules a declared language for which there is no list. */
const OVERRULING_SHARE = 0.25;
/** Japanese is Han with at least this share of kana. */
const KANA_SHARE = 0.1;

const SCRIPTS =
  'Latn Cyrl Grek Armn Geor Hebr Arab Deva Beng Gujr Guru Taml Telu Knda Mlym Sinh Thai Laoo Khmr Mymr Ethi Hang Hani Hira Kana'
    .split(' ')
    .map((name) => ({ name, pattern: new RegExp(`^\\p{sc=${name}}`, 'u') }));
const SCRIPT_ALIASES: Readonly<Record<string, string>> = {
  Hans: 'Hani',
  Hant: 'Hani',
  Kore: 'Hang',
  Hira: 'Jpan',
  Kana: 'Jpan',
};
const DOTLESS_LANGUAGE = /^(?:tr|az|tur|aze)\b/i;
const CONTRACTION = /'(?:ll|re|ve|d|m)$|n't$/;
/** Stop words can't tell these apart. */
const CLOSE_KIN = [
  ['da', 'nb', 'nn', 'no'],
  ['id', 'ms'],
];
const SAME_LIST: Readonly<Record<string, string>> = { no: 'nb', nn: 'nb', bs: 'hr' };
const scriptsByLanguage = new Map<string, string | undefined>();

interface Sample {
  key: string;
  count: number;
}

export const areCloseKin = (one: string, other: string): boolean =>
  CLOSE_KIN.some((kin) => kin.includes(one) && kin.includes(other));

/** The primary language tag. The page's own declaration stands unless its words clearly say otherwise. */
export function languageOf(table: WordTable, declaredLanguage: string | null): string | null {
  const declared = primaryTagOf(declaredLanguage);
  const sample = table
    .top(SAMPLE_WORDS, 0)
    .map(({ word, count }) => ({ key: fold(word.slice(0, MAX_WORD_LENGTH)), count }));
  const script = mainScriptOf(sample);
  if (!script) return declared;
  const fits = fitsOf(sample, script);
  const best = fits.find(({ words, share }) => words >= MIN_STOP_WORDS && share >= MIN_STOP_WORD_SHARE);
  const byScript = script === 'Latn' ? null : new Intl.Locale(`und-${script}`).maximize().language;
  if (!declared) return best?.tag ?? byScript;
  if (!best) return scriptOf(declared) === script ? declared : (byScript ?? declared);
  if (areCloseKin(declared, best.tag)) return declared;
  const own = fits.find(({ tag }) => tag === (SAME_LIST[declared] ?? declared));
  if (own) return best.score > own.score * OVERRULING_FIT ? best.tag : declared;
  return scriptOf(declared) !== script || best.share > OVERRULING_SHARE ? best.tag : declared;
}

/** Folded stop words: English ones for an unknown language, and none for a language without a list. */
export function stopWordsOf(language: string | null): ReadonlySet<string> {
  return wordsOnList(stopListOf(language));
}

export const stopListOf = (language: string | null): string => SAME_LIST[language ?? ''] ?? language ?? 'en';

/** Tells the stop words of a language also with an elision or particle on them: `qu'elle` is one, and `l'eau` is not. */
export function stopWordTestOf(language: string | null): (key: string) => boolean {
  const stopWords = stopWordsOf(language);
  return (key) => stopWords.has(key) || stopWords.has(bareWordOf(key, language).replace(CONTRACTION, ''));
}

/** The word table of a text, with the capital I read as its language does. */
export function tabulateInLanguage(text: string, declaredLanguage: string | null): WordTable {
  const table = tabulate(text);
  const mayBeDotless = DOTLESS_LANGUAGE.test(declaredLanguage ?? '') || text.includes('ı') || text.includes('İ');
  return mayBeDotless && DOTLESS_LANGUAGE.test(languageOf(table, declaredLanguage) ?? '')
    ? tabulate(text, true)
    : table;
}

export function primaryTagOf(declared: string | null): string | null {
  const tag = /^[a-z]{2,3}(?![a-z])/i.exec(declared ?? '')?.[0];
  return tag && !/^(?:und|mul|zxx)$/i.test(tag) ? new Intl.Locale(tag).language : null;
}

export function scriptOf(language: string): string | undefined {
  if (!scriptsByLanguage.has(language)) {
    const { script } = new Intl.Locale(language).maximize();
    scriptsByLanguage.set(language, script && (SCRIPT_ALIASES[script] ?? script));
  }
  return scriptsByLanguage.get(language);
}

export function scriptOfWord(key: string): string | undefined {
  if (key >= 'a' && key < '{') return 'Latn';
  const name = SCRIPTS.find(({ pattern }) => pattern.test(key))?.name;
  return name && (SCRIPT_ALIASES[name] ?? name);
}

function mainScriptOf(sample: readonly Sample[]): string | undefined {
  const totals = new Map<string, number>();
  for (const { key, count } of sample) {
    const script = scriptOfWord(key);
    if (script) totals.set(script, (totals.get(script) ?? 0) + count);
  }
  return leadingScriptOf(totals);
}

/** `totals` has the words in each script. */
export function leadingScriptOf(totals: Map<string, number>): string | undefined {
  const han = totals.get('Hani') ?? 0;
  const kana = totals.get('Jpan') ?? 0;
  if (kana > han * KANA_SHARE) totals.set('Jpan', han + kana);
  return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** How well each language of a script explains the words, the best first. */
function fitsOf(sample: readonly Sample[], script: string) {
  const total = sample.reduce((sum, { count }) => sum + count, 0);
  const fits = new Map(
    STOP_LISTS.filter((tag) => scriptOf(tag) === script).map((tag) => [tag, { tag, score: 0, words: 0, times: 0 }]),
  );
  for (const { key, count } of sample) {
    const lists = listsWith(key);
    if (lists.length === 0 || /^\d/.test(key)) continue;
    for (const fit of lists.map((tag) => fits.get(tag))) {
      if (!fit) continue;
      // The root keeps one very common word from deciding, and a single letter says little.
      fit.score += Math.sqrt(count) * (key.length > 1 ? 1 : 0.5);
      fit.words++;
      fit.times += count;
    }
  }
  return [...fits.values()]
    .map(({ tag, score, words, times }) => ({ tag, score, words, share: times / total }))
    .sort((a, b) => b.score - a.score);
}
