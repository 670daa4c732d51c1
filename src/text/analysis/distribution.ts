import { forEachOccurrence, type Matching } from '../words/matching/occurrences.js';
import type { WordTable } from '../words/table/word-table.js';

/** How many occurrences start in each of `parts` stretches of the text, all of the same length. */
export function distributionOf(
  text: string,
  table: WordTable,
  key: string,
  parts: number,
  matching?: Matching,
): number[] {
  const counts = new Array<number>(parts).fill(0);
  const tally = (_: number, start: number): void => {
    const part = Math.floor((start * parts) / text.length);
    counts[part] = (counts[part] ?? 0) + 1;
  };
  forEachOccurrence(text, table, [key], tally, matching);
  return counts;
}
