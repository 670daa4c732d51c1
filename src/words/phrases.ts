import { fold } from './fold.js';
import { type MatchVisitor, PhraseMatcher } from './phrase-matcher.js';
import { forEachWord } from './split-words.js';
import { countFromTable } from './terms.js';
import type { WordTable } from './word-table.js';

/** What stands between words, cut where a term may start or end: white space, underscores, or one sign with its marks. */
const BETWEEN_WORDS = /(\s+)|_+|.[\p{M}\p{Emoji_Modifier}]{0,32}/suy;

/** The count of each key (see `termKey`). Whatever the table cannot answer is searched for in one pass. */
export function countTerms(text: string, table: WordTable, keys: readonly string[]): number[] {
  const phrases = [...new Set(keys)].filter((key) => key !== '' && countFromTable(table, key) === undefined);
  const found = phrases.map(() => 0);
  if (phrases.length > 0) {
    forEachPhrase(text, phrases, (index) => {
      found[index] = (found[index] ?? 0) + 1;
    });
  }
  const counts = new Map(phrases.map((key, index) => [key, found[index]]));
  return keys.map((key) => counts.get(key) ?? table.count(key));
}

/** Visits the matches of distinct, non-empty keys, in the order in which they end. */
export function forEachPhrase(text: string, keys: readonly string[], visit: MatchVisitor): void {
  const matcher = new PhraseMatcher(keys, visit);
  let reached = 0;
  forEachWord(text, (start, end) => {
    if (start === reached + 1 && text[reached] === ' ') matcher.feed(' ', reached, start);
    else feedGap(matcher, text.slice(reached, start), reached);
    matcher.feed(fold(text.slice(start, end)), start, end);
    reached = end;
  });
  feedGap(matcher, text.slice(reached), reached);
}

function feedGap(matcher: PhraseMatcher, gap: string, offset: number): void {
  const parts = new RegExp(BETWEEN_WORDS);
  let afterSpace = false;
  for (let part = parts.exec(gap); part; part = parts.exec(gap)) {
    const [written, space] = part;
    // No key holds a line break, so feeding one ends every match under way.
    const folded = space ? (space.includes('\n') ? '\n' : ' ') : fold(written);
    if (folded === '' || (folded === ' ' && afterSpace)) continue;
    afterSpace = folded === ' ';
    matcher.feed(folded, offset + part.index, offset + parts.lastIndex);
  }
}
