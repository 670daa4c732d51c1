import { forEachOccurrence, type Matching } from '../words/matching/occurrences.js';
import { unwrapped } from '../words/splitting/wrap.js';
import type { WordTable } from '../words/table/word-table.js';

export const MAX_MATCHING_LINES = 500;
const MAX_LINE_LENGTH = 400;
/** How much of a longer line is quoted on each side of an occurrence. */
const REACH = 120;

/** The line around an occurrence, or for a long line the stretch of it that has the occurrence. */
function quote(text: string, start: number, end: number): { line: string; end: number } {
  const before = /[^\n\r]*$/.exec(text.slice(Math.max(start - MAX_LINE_LENGTH, 0), start))?.[0] ?? '';
  const after = /^[^\n\r]*/.exec(text.slice(end, end + MAX_LINE_LENGTH))?.[0] ?? '';
  const match = unwrapped(text.slice(start, Math.min(end, start + REACH)));
  if (before.length + end - start + after.length <= MAX_LINE_LENGTH)
    return { line: (before + unwrapped(text.slice(start, end)) + after).trim(), end: end + after.length };
  const left = before.length > REACH ? `…${before.slice(-REACH).replace(/^\S{0,30}\s|^\p{Cs}/u, '')}` : before;
  const right = after.length > REACH ? `${after.slice(0, REACH).replace(/\s\S{0,30}$|\p{Cs}$/u, '')}…` : after;
  return { line: (left + match + right).trim(), end: end + right.length - 1 };
}

/** The first lines that have one of the terms, in the order of the text. */
export function matchingLines(text: string, table: WordTable, keys: readonly string[], matching: Matching): string[] {
  const occurrences: [start: number, end: number][] = [];
  // Each term's occurrences come in order, so this many of each are enough unless they share lines.
  const left = keys.map(() => 20 * MAX_MATCHING_LINES);
  const note = (index: number, start: number, end: number): void => {
    left[index] = (left[index] ?? 0) - 1;
    if ((left[index] ?? 0) >= 0) occurrences.push([start, end]);
  };
  forEachOccurrence(text, table, keys, note, matching);
  const lines: string[] = [];
  let quotedUntil = 0;
  for (const [start, end] of occurrences.sort(([a], [b]) => a - b)) {
    if (end <= quotedUntil) continue;
    const quoted = quote(text, start, end);
    quotedUntil = quoted.end;
    if (lines.push(quoted.line) === MAX_MATCHING_LINES) break;
  }
  return lines;
}
