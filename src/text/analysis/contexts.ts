import { forEachOccurrence, type Matching } from '../words/matching/occurrences.js';
import { forEachWord } from '../words/splitting/split-words.js';
import { unwrapped, WRAP } from '../words/splitting/wrap.js';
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

/** `left + match + right` is a quotation from one line of the text, spaces included. */
export interface Context {
  left: string;
  match: string;
  right: string;
  /** Where the match starts in the text, in UTF-16 units. */
  offset: number;
  /** In a PDF, from 1. */
  page?: number;
}

export interface ContextOptions {
  first: number;
  /** How many occurrences to pass over. */
  offset: number;
  /** How many words to show on each side. */
  words: number;
}

const UNITS_PER_WORD = 40;
/** The longest that any of the three parts can be. */
const MAX_LENGTH = 1000;

export function contextsOf(
  text: string,
  table: WordTable,
  key: string,
  options: ContextOptions,
  matching?: Matching,
): Context[] {
  const { first, offset, words } = options;
  const reach = Math.min(words * UNITS_PER_WORD, MAX_LENGTH);
  const contexts: Context[] = [];
  let seen = 0;
  const quote = (_: number, start: number, end: number): void => {
    if (seen++ < offset || contexts.length >= first) return;
    contexts.push({
      left: lastWords(text.slice(Math.max(start - reach, 0), start), words, start > reach),
      match: unwrapped(text.slice(start, Math.min(end, start + MAX_LENGTH))),
      right: firstWords(text.slice(end, end + reach), words, end + reach < text.length),
      offset: start,
    });
  };
  forEachOccurrence(text, table, [key], quote, matching);
  return contexts;
}

function lastWords(before: string, words: number, isCut: boolean): string {
  const line = before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf(WRAP)) + 1);
  const starts: number[] = [];
  forEachWord(line, (start) => starts.push(start));
  if (starts.length > words) return line.slice(starts[starts.length - words]);
  // The word at a cut edge may be only part of one.
  return isCut && line === before ? line.slice(starts[1] ?? line.length) : line;
}

function firstWords(after: string, words: number, isCut: boolean): string {
  const [line = ''] = after.split(/[\n\r]/, 1);
  const ends: number[] = [];
  forEachWord(line, (_, end) => ends.push(end));
  if (ends.length > words) return line.slice(0, ends[words - 1]);
  return isCut && line === after ? line.slice(0, ends.at(-2) ?? 0) : line;
}
