import { fold, foldKeepingCase } from '../fold.js';
import type { FormIndex } from '../forms/form-index.js';
import { hasUnspacedScript } from '../splitting/wrap.js';
import type { WordTable } from '../table/word-table.js';
import { countFromTable, type Match, requestKey } from '../terms.js';
import { forEachForm } from './form-terms.js';
import { forEachInsideWords } from './inside-words.js';
import type { MatchVisitor } from './phrase-matcher.js';
import { forEachTarget } from './phrases.js';
import { hasWildcard, WildcardTerms } from './wildcard-terms.js';

const COMPOUND = /[\p{L}\p{M}]+(?:-[\p{L}\p{M}]+)*/gu;

/**
 * A word that a PDF breaks at a hyphen may be `long-term` or `longterm`. For a key with such a word in it, this gives
 * the key with the other reading.
 */
function otherReadingOf(key: string, table: WordTable): string | undefined {
  const hyphens = table.doubtfulHyphens;
  if (hyphens.size === 0) return undefined;
  for (const { 0: compound, index } of key.matchAll(COMPOUND)) {
    const parts = compound.split('-');
    let start = index;
    for (const [at, part] of parts.entries()) {
      const [end, next] = [start + part.length, parts[at + 1]];
      if (next && hyphens.get((part + next).toLowerCase()) === part.length)
        return key.slice(0, end) + key.slice(end + 1);
      const inside = hyphens.get(part.toLowerCase());
      if (inside) return `${key.slice(0, start + inside)}-${key.slice(start + inside)}`;
      start = end + 1;
    }
  }
  return undefined;
}

/** A match, with all that it needs to know of the page. */
export type Matching = { match: Exclude<Match, 'FORMS'> } | { match: 'FORMS'; forms: FormIndex };

const AS_WRITTEN: Matching = { match: 'WORD' };

/** A key's count in a time that does not grow with the page, or undefined when the text or the table has to be searched. */
export function quickCount(table: WordTable, key: string, matching: Matching): number | undefined {
  if (otherReadingOf(key, table)) return undefined;
  if ((table.mayHaveBrokenWords || matching.match === 'FORMS') && hasUnspacedScript(key)) return undefined;
  if (matching.match === 'FORMS') return matching.forms.count(table.keyOf(key));
  if (matching.match === 'CASE') return countFromTable(table, caselessKey(table, key)) === 0 ? 0 : undefined;
  return matching.match === 'WILDCARD' && hasWildcard(key) ? undefined : countFromTable(table, table.keyOf(key));
}

/** The count of each key (see `requestKey`). */
export function countTerms(text: string, table: WordTable, keys: readonly string[], matching = AS_WRITTEN): number[] {
  const counts = new Map(keys.map((key) => [key, quickCount(table, key, matching)]));
  if (matching.match === 'WILDCARD') {
    const wild = [...counts.keys()].filter((key) => hasWildcard(key) && !otherReadingOf(key, table));
    for (const [index, count] of new WildcardTerms(table, wild).count(text).entries())
      counts.set(wild[index] ?? '', count);
  }
  const rest = [...counts.keys()].filter((key) => counts.get(key) === undefined);
  const found = rest.map(() => 0);
  const tally = (index: number): void => {
    found[index] = (found[index] ?? 0) + 1;
  };
  forEachOccurrence(text, table, rest, tally, matching);
  for (const [index, key] of rest.entries()) counts.set(key, found[index]);
  return keys.map((key) => counts.get(key) ?? 0);
}

/** Visits exactly the occurrences that `countTerms` counts, each key's in the order of the text. */
export function forEachOccurrence(
  text: string,
  table: WordTable,
  keys: readonly string[],
  visit: MatchVisitor,
  matching = AS_WRITTEN,
): void {
  if (keys.every((key) => quickCount(table, key, matching) === 0)) return;
  const readings = keys.flatMap((key, index) =>
    [key, otherReadingOf(key, table) ?? []].flat().map((text) => ({ text, index })),
  );
  const visitReading: MatchVisitor = (at, start, end) => visit(readings[at]?.index ?? 0, start, end);
  forEachAsWritten(
    text,
    table,
    readings.map((reading) => reading.text),
    readings.length > keys.length ? visitReading : visit,
    matching,
  );
}

function forEachAsWritten(
  text: string,
  table: WordTable,
  keys: readonly string[],
  visit: MatchVisitor,
  matching: Matching,
): void {
  const isWord = (folded: string): boolean => countFromTable(table, folded) !== undefined;
  if (matching.match === 'CASE') {
    const targets = keys.map((key) => ({ key, isWord: isWord(caselessKey(table, key)) }));
    forEachTarget(text, targets, { word: foldKeepingCase, sign: foldKeepingCase }, visit);
  } else if (matching.match === 'FORMS') {
    const [unspaced, visitUnspaced] = someOf(keys, hasUnspacedScript, visit);
    const folded = (some: string[]): string[] => some.map((key) => table.keyOf(key));
    if (unspaced.length > 0) forEachInsideWords(text, folded(unspaced), visitUnspaced, true);
    const [spaced, visitSpaced] = someOf(keys, (key) => !hasUnspacedScript(key), visit);
    if (spaced.length > 0) forEachSpacedForm(table.comparable(text), matching.forms, folded(spaced), visitSpaced);
  } else if (matching.match === 'WILDCARD' && keys.some(hasWildcard)) {
    const [wild, visitWild] = someOf(keys, hasWildcard, visit);
    new WildcardTerms(table, wild).forEachMatch(text, visitWild);
    if (!keys.every(hasWildcard))
      forEachAsWritten(text, table, ...someOf(keys, (key) => !hasWildcard(key), visit), AS_WRITTEN);
  } else {
    const targets = keys.map((key) => ({ key: table.keyOf(key), isWord: isWord(table.keyOf(key)) }));
    forEachTarget(table.comparable(text), targets, { word: fold, sign: fold }, visit);
  }
}

function forEachSpacedForm(text: string, forms: FormIndex, keys: readonly string[], visit: MatchVisitor): void {
  // A hyphen at either end of a term has to be there as a hyphen.
  for (const joinsHyphens of [true, false]) {
    const [some, visitSome] = someOf(keys, (key) => /^-|-$/.test(key) !== joinsHyphens, visit);
    if (some.length > 0) forEachForm(text, forms, some, joinsHyphens, visitSome);
  }
}

/** The keys that pass a test, and a visitor that knows them by their new places. */
function someOf(
  keys: readonly string[],
  test: (key: string) => boolean,
  visit: MatchVisitor,
): [string[], MatchVisitor] {
  const indexes = [...keys.keys()].filter((index) => test(keys[index] ?? ''));
  return [indexes.map((index) => keys[index] ?? ''), (at, start, end) => visit(indexes[at] ?? 0, start, end)];
}

/** For each key, how often it stands inside longer words of a script without spaces, where only `FORMS` finds it. */
export function countInsideWords(text: string, table: WordTable, keys: readonly string[]): number[] {
  const counts = keys.map(() => 0);
  const tally = (change: number) => (index: number) => {
    counts[index] = (counts[index] ?? 0) + change;
  };
  const folded = keys.map((key) => caselessKey(table, key));
  const [unspaced, add] = someOf(folded, hasUnspacedScript, tally(1));
  if (unspaced.length === 0) return counts;
  forEachInsideWords(text, unspaced, add, false);
  forEachOccurrence(text, table, ...someOf(folded, hasUnspacedScript, tally(-1)));
  return counts.map((count) => Math.max(count, 0));
}

const caselessKey = (table: WordTable, key: string): string => table.keyOf(requestKey(key, 'WORD'));
