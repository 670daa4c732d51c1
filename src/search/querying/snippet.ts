import { forEachOccurrence } from '../../text/words/matching/occurrences.js';
import type { WordTable } from '../../text/words/table/word-table.js';

const LENGTH = 240;
const LEAD = 60;
const MAX_TERMS = 100;
const MAX_MATCH_LENGTH = 1000;
const PLACES_PER_TERM = 200;

export interface Snippet {
  text: string;
  /** In UTF-16 units, in order, and never overlapping. */
  matches: { start: number; end: number }[];
}

/** The stretch of `text` that shows the most of the terms, preferring the body to the first line, its title. */
export function snippetOf(text: string, table: WordTable, keys: readonly string[]): Snippet {
  const places: { key: number; start: number; end: number }[] = [];
  const found = keys.slice(0, MAX_TERMS).map(() => 0);
  forEachOccurrence(text, table, keys.slice(0, MAX_TERMS), (key, start, end) => {
    found[key] = (found[key] ?? 0) + 1;
    if (found[key] <= PLACES_PER_TERM) places.push({ key, start, end: Math.min(end, start + MAX_MATCH_LENGTH) });
  });
  places.sort((a, b) => a.start - b.start || b.end - a.end);

  const firstLineEnd = text.search(/[\n\r]/);
  let best = { start: 0, end: 0, merit: 0 };
  for (const [index, { start, end }] of places.entries()) {
    const shown = new Set<number>();
    for (let next = index; (places[next]?.start ?? Number.POSITIVE_INFINITY) < start + LENGTH - 2 * LEAD; next++) {
      shown.add(places[next]?.key ?? 0);
    }
    const merit = shown.size + (start > firstLineEnd ? 0.5 : 0);
    if (merit > best.merit) best = { start, end, merit };
  }

  const from = cutBetween(
    text,
    Math.max(best.start - LEAD, best.start > firstLineEnd ? firstLineEnd + 1 : 0),
    best.start,
  );
  const to = cutBetween(text, Math.min(Math.max(from + LENGTH, best.end), text.length), best.end);
  const stretch = text.slice(from, to);
  const offset = from + stretch.length - stretch.trimStart().length;
  const matches: Snippet['matches'] = [];
  for (const { start, end } of places) {
    if (start - offset >= (matches.at(-1)?.end ?? 0) && end <= to)
      matches.push({ start: start - offset, end: end - offset });
  }
  return { text: stretch.trim().replace(/\s/g, ' '), matches };
}

/** The white space nearest to `wanted` on the way to `limit`; without any, `wanted` itself, but never inside a character. */
function cutBetween(text: string, wanted: number, limit: number): number {
  if (wanted === 0 || wanted === text.length || /\s/.test(text.charAt(wanted - 1))) return wanted;
  const direction = Math.sign(limit - wanted);
  for (let at = wanted; at !== limit && Math.abs(at - wanted) < LEAD / 2; at += direction)
    if (/\s/.test(text.charAt(at))) return at;
  return /[\udc00-\udfff]/.test(text.charAt(wanted)) ? wanted + direction : wanted;
}
