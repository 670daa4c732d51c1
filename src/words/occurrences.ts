import { fold } from './fold.js';
import { forEachPhrase } from './phrases.js';
import { forEachWord } from './split-words.js';
import { countFromTable } from './terms.js';
import type { WordTable } from './word-table.js';

/** Visits, in order, exactly the occurrences that `countTerms` counts. */
export function forEachOccurrence(
  text: string,
  table: WordTable,
  key: string,
  visit: (start: number, end: number) => void,
): void {
  const count = key === '' ? table.count(key) : countFromTable(table, key);
  if (count === undefined) {
    forEachPhrase(text, [key], (_, start, end) => visit(start, end));
  } else if (count > 0) {
    forEachWord(text, (start, end) => {
      if (fold(text.slice(start, end)) === key) visit(start, end);
    });
  }
}
