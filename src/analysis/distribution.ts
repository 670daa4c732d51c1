import { forEachOccurrence } from '../words/occurrences.js';
import type { WordTable } from '../words/word-table.js';

/** How many occurrences start in each of `parts` stretches of the text, all of the same length. */
export function distributionOf(text: string, table: WordTable, key: string, parts: number): number[] {
  const counts = new Array<number>(parts).fill(0);
  forEachOccurrence(text, table, key, (start) => {
    const part = Math.floor((start * parts) / text.length);
    counts[part] = (counts[part] ?? 0) + 1;
  });
  return counts;
}
