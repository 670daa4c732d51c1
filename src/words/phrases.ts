import { type MatchVisitor, PhraseMatcher } from './phrase-matcher.js';
import { forEachWord } from './split-words.js';

/** What stands between words, cut where a term may start or end: white space, underscores, or one sign with its marks. */
const BETWEEN_WORDS = /(\s+)|_+|.[\p{M}\p{Emoji_Modifier}]{0,32}/suy;

/** How the pieces of a text are turned into what the keys are made of. */
export interface Comparison {
  word(written: string): string;
  sign(written: string): string;
}

export interface Target {
  key: string;
  /** It matches one word of the text, and never a run of them. */
  isWord: boolean;
}

/** Visits the matches of all targets in one pass, each target's in the order of the text. */
export function forEachTarget(
  text: string,
  targets: readonly Target[],
  comparison: Comparison,
  visit: MatchVisitor,
): void {
  const words = new Map<string, number[]>();
  const phrases = new Map<string, number[]>();
  for (const [index, { key, isWord }] of targets.entries()) {
    const indexes = isWord ? words : phrases;
    if (isWord || key !== '') indexes.set(key, [...(indexes.get(key) ?? []), index]);
  }
  const visitAll = (indexes: number[] | undefined, start: number, end: number): void => {
    if (indexes) for (const index of indexes) visit(index, start, end);
  };
  const phraseIndexes = [...phrases.values()];
  const matcher =
    phrases.size > 0
      ? new PhraseMatcher([...phrases.keys()], (phrase, start, end) => visitAll(phraseIndexes[phrase], start, end))
      : undefined;
  let reached = 0;
  forEachWord(text, (start, end) => {
    const word = comparison.word(text.slice(start, end));
    if (words.size > 0) visitAll(words.get(word), start, end);
    if (!matcher) return;
    if (start === reached + 1 && text[reached] === ' ') matcher.feed(' ', reached, start);
    else feedGap(matcher, text.slice(reached, start), reached, comparison);
    matcher.feed(word, start, end);
    reached = end;
  });
  if (matcher) feedGap(matcher, text.slice(reached), reached, comparison);
}

function feedGap(matcher: PhraseMatcher, gap: string, offset: number, comparison: Comparison): void {
  const parts = new RegExp(BETWEEN_WORDS);
  let afterSpace = false;
  for (let part = parts.exec(gap); part; part = parts.exec(gap)) {
    const [written, space] = part;
    // No key holds a line break, so feeding one ends every match under way.
    const folded = space ? (space.includes('\n') ? '\n' : ' ') : comparison.sign(written);
    if (folded === '' || (folded === ' ' && afterSpace)) continue;
    afterSpace = folded === ' ';
    matcher.feed(folded, offset + part.index, offset + parts.lastIndex);
  }
}
