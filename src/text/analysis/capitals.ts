import { fold } from '../words/fold.js';
import type { WordFrequency } from '../words/table/word-table.js';

const IN_CAPITALS = /(?<![\p{L}\p{N}_]|\p{L}['’])\p{Lu}{2,}(?![\p{L}\p{N}_]|['’]\p{L})/gu;
const LINE = /[^\n]+/g;
const SMALL_LETTER = /\p{Ll}/u;

/** Visits the words in capitals, such as IT and WHO, that are on lines that are not in capitals. They are no stop words. */
export function forEachInCapitals(text: string, visit: (word: string, start: number) => void): void {
  for (const { 0: line, index } of text.matchAll(LINE)) {
    if (!SMALL_LETTER.test(line)) continue;
    for (const found of line.matchAll(IN_CAPITALS)) visit(found[0], index + found.index);
  }
}

/** Those that `isStopWord` would leave out, as they are written. */
export function capitalsAmong(text: string, isStopWord: (key: string) => boolean): WordFrequency[] {
  const counts = new Map<string, number>();
  forEachInCapitals(text, (word) => isStopWord(fold(word)) && counts.set(word, (counts.get(word) ?? 0) + 1));
  return [...counts].map(([word, count]) => ({ word, count }));
}
