import { fold } from '../words/fold.js';
import type { FormIndex } from '../words/forms/form-index.js';
import type { LanguagePart } from '../words/language-runs.js';
import { countTerms } from '../words/matching/occurrences.js';
import { hasUnspacedScript } from '../words/splitting/wrap.js';
import type { WordFrequency, WordTable } from '../words/table/word-table.js';
import { termKey } from '../words/terms.js';
import { stopWordTestOf } from './language.js';

/** Tells the words that are stop words on the lines where they mostly stand. */
export function stopWordTestFor(parts: readonly Pick<LanguagePart, 'language' | 'table'>[]): (key: string) => boolean {
  const tests = parts.map(({ language, table }) => ({ table, isStopWord: stopWordTestOf(language) }));
  if (tests.length === 1 && tests[0]) return tests[0].isStopWord;
  return (key) =>
    tests.reduce((lead, { table, isStopWord }) => lead + (isStopWord(key) ? 1 : -1) * table.count(key), 0) >= 0;
}

interface Range {
  first: number;
  offset: number;
  skipStopWords: boolean;
}

/** The commonest words with their forms as one, each with the count that `match: FORMS` gives for it. */
export function topForms(text: () => string, table: WordTable, forms: FormIndex, range: Range): WordFrequency[] {
  const { first, offset, skipStopWords } = range;
  const parts = forms.parts.map(({ bases, packed }) => {
    const isStopWord = stopWordTestOf(packed.language);
    const skips = (base: string, spelling: string): boolean =>
      isStopWord(fold(spelling)) || (packed.kind === 'lemmas' && isStopWord(base));
    return { bases, skips: skipStopWords ? skips : undefined };
  });
  const [only] = parts.length === 1 ? parts : [];
  const words = only ? only.bases.top(first, offset, only.skips) : merged(parts).slice(offset, offset + first);
  if (only && !words.some(({ word }) => hasUnspacedScript(word))) return words;
  const counts = countTerms(
    text(),
    table,
    words.map(({ word }) => termKey(word)),
    { match: 'FORMS', forms },
  );
  return words.map(({ word }, index) => ({ word, count: counts[index] ?? 0 })).sort((a, b) => b.count - a.count);
}

function merged(
  parts: { bases: WordTable; skips: ((base: string, spelling: string) => boolean) | undefined }[],
): WordFrequency[] {
  const all = new Map<string, WordFrequency & { asStopWord: number }>();
  for (const { bases, skips } of parts) {
    for (const { key, word, count } of bases.entries()) {
      const entry = all.get(key) ?? { word, count: 0, asStopWord: 0 };
      all.set(key, entry);
      entry.count += count;
      if (skips?.(key, word)) entry.asStopWord += count;
    }
  }
  return [...all.values()].filter(({ count, asStopWord }) => 2 * asStopWord < count).sort((a, b) => b.count - a.count);
}
