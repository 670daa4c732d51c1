import type { FormIndex } from '../words/forms/form-index.js';
import type { LanguagePart } from '../words/language-runs.js';
import { countTerms, forEachOccurrence, type Matching } from '../words/matching/occurrences.js';
import { hasUnspacedScript, unwrapped } from '../words/splitting/wrap.js';
import { spellingOf } from '../words/table/tabulate.js';
import type { WordFrequency, WordTable } from '../words/table/word-table.js';
import { termKey } from '../words/terms.js';
import { stopWordTestOf } from './language.js';
import { keptCapitalsIn, ownStopWordTestOf, type WordFilter, WordList } from './word-list.js';

const MAX_SPELLINGS = 1000;
/** Bounds the memory for all keys together. */
const MAX_SPELLINGS_IN_ALL = 500_000;

/** For each key, the different words or phrases that it finds, the commonest first. */
export function spellingsOf(
  text: string,
  table: WordTable,
  keys: readonly string[],
  matching: Matching,
): WordFrequency[][] {
  const comparable = table.comparable(text);
  const found = keys.map(() => new Map<string, WordFrequency>());
  let kept = 0;
  const note = (index: number, start: number, end: number): void => {
    const written = unwrapped(comparable.slice(start, end));
    const key = termKey(written);
    const known = found[index]?.get(key);
    if (known) known.count++;
    else if (kept++ < MAX_SPELLINGS_IN_ALL) found[index]?.set(key, { word: spellingOf(written, key), count: 1 });
  };
  forEachOccurrence(text, table, keys, note, matching);
  return found.map((spellings) => [...spellings.values()].sort((a, b) => b.count - a.count).slice(0, MAX_SPELLINGS));
}

/** Tells the words that are stop words on the lines where they mostly stand. */
export function stopWordTestFor(parts: readonly Pick<LanguagePart, 'language' | 'table'>[]): (key: string) => boolean {
  const tests = parts.map(({ language, table }) => ({ table, isStopWord: stopWordTestOf(language) }));
  if (tests.length === 1 && tests[0]) return tests[0].isStopWord;
  return (key) =>
    tests.reduce((lead, { table, isStopWord }) => lead + (isStopWord(key) ? 1 : -1) * table.count(key), 0) >= 0;
}

interface Range extends WordFilter {
  first: number;
  offset: number;
}

const byCount = (a: WordFrequency, b: WordFrequency): number => b.count - a.count;

/** Equal counts are in the order of the text. */
export function topWords(
  text: () => string,
  table: WordTable,
  range: Range,
  isStopWord?: (key: string) => boolean,
): WordFrequency[] {
  const { first, offset } = range;
  const isOwn = ownStopWordTestOf(range, table);
  if (!isStopWord) return table.top(first, offset, isOwn);
  const words = table.top(offset + first, 0, (key, word) => isOwn?.(key, word) || isStopWord(key));
  return [...words, ...keptCapitalsIn(text(), table, isStopWord, range)].sort(byCount).slice(offset, offset + first);
}

/** The commonest words with their forms as one, each with the count that `match: FORMS` gives for it. */
export function topForms(text: () => string, table: WordTable, forms: FormIndex, range: Range): WordFrequency[] {
  const { first, offset } = range;
  const merged = new WordList(range);
  merged.addForms(forms, text);
  const words = merged
    .listed()
    .sort(byCount)
    .slice(offset, offset + first);
  if (forms.parts.length === 1 && !words.some(({ word }) => hasUnspacedScript(word))) return words;

  const counts = countTerms(
    text(),
    table,
    words.map(({ word }) => termKey(word)),
    { match: 'FORMS', forms },
  );
  return words
    .map(({ word, count, isCapitals }, index) => ({ word, count: isCapitals ? count : (counts[index] ?? 0) }))
    .sort(byCount);
}
