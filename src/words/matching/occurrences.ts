import { fold, foldKeepingCase } from '../fold.js';
import type { FormIndex } from '../forms/form-index.js';
import { hasUnspacedScript } from '../splitting/wrap.js';
import type { WordTable } from '../table/word-table.js';
import { countFromTable, type Match, requestKey } from '../terms.js';
import type { MatchVisitor } from './phrase-matcher.js';
import { forEachTarget } from './phrases.js';
import { hasWildcard, WildcardTerms } from './wildcard-terms.js';

/** A match, with all that it needs to know of the page. */
export type Matching = { match: Exclude<Match, 'FORMS'> } | { match: 'FORMS'; forms: FormIndex };

const AS_WRITTEN: Matching = { match: 'WORD' };

/** A key's count in a time that does not grow with the page, or undefined when the text or the table has to be searched. */
export function quickCount(table: WordTable, key: string, matching: Matching): number | undefined {
  if (table.mayHaveBrokenWords && hasUnspacedScript(key)) return undefined;
  if (matching.match === 'FORMS') return matching.forms.count(table.keyOf(key));
  if (matching.match === 'CASE') return countFromTable(table, caselessKey(table, key)) === 0 ? 0 : undefined;
  return matching.match === 'WILDCARD' && hasWildcard(key) ? undefined : countFromTable(table, table.keyOf(key));
}

/** The count of each key (see `requestKey`). */
export function countTerms(text: string, table: WordTable, keys: readonly string[], matching = AS_WRITTEN): number[] {
  const counts = new Map(keys.map((key) => [key, quickCount(table, key, matching)]));
  if (matching.match === 'WILDCARD') {
    const wild = [...counts.keys()].filter(hasWildcard);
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
  const isWord = (folded: string): boolean => countFromTable(table, folded) !== undefined;
  if (matching.match === 'CASE') {
    const targets = keys.map((key) => ({ key, isWord: isWord(caselessKey(table, key)) }));
    forEachTarget(text, targets, { word: foldKeepingCase, sign: foldKeepingCase }, visit);
  } else if (matching.match === 'FORMS') {
    const { forms } = matching;
    const targets = keys.map((key) => forms.targetOf(table.keyOf(key)));
    forEachTarget(table.comparable(text), targets, { word: forms.stemOfWritten(), sign: fold }, visit);
  } else if (matching.match === 'WILDCARD' && keys.some(hasWildcard)) {
    const visitSome = (isWild: boolean): [string[], MatchVisitor] => {
      const indexes = [...keys.keys()].filter((index) => hasWildcard(keys[index] ?? '') === isWild);
      return [indexes.map((index) => keys[index] ?? ''), (at, start, end) => visit(indexes[at] ?? 0, start, end)];
    };
    const [wild, visitWild] = visitSome(true);
    new WildcardTerms(table, wild).forEachMatch(text, visitWild);
    forEachOccurrence(text, table, ...visitSome(false));
  } else {
    const targets = keys.map((key) => ({ key: table.keyOf(key), isWord: isWord(table.keyOf(key)) }));
    forEachTarget(table.comparable(text), targets, { word: fold, sign: fold }, visit);
  }
}

const caselessKey = (table: WordTable, key: string): string => table.keyOf(requestKey(key, 'WORD'));
