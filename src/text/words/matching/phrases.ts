import { forEachWord } from '../splitting/split-words.js';
import { hasUnspacedScript, mayBreakWord, WRAP } from '../splitting/wrap.js';
import { type MatchVisitor, PhraseMatcher } from './phrase-matcher.js';

/** What stands between words, cut where a term may start or end: white space, underscores, or one sign with its marks. */
const BETWEEN_WORDS = /(\s+)|_+|.[\p{M}\p{Emoji_Modifier}]{0,32}/suy;
export const TRADE_MARKS = /[®™℠]/;

/** How the pieces of a text are turned into what the keys are made of. */
export interface Comparison {
  word(written: string, start: number): string;
  sign(written: string): string;
  /** Whether a hyphen between two words stands for a space. */
  joinsHyphens?: boolean;
}

export interface SoughtTerm {
  key: string;
  /** It matches one word of the text, and never a run of them. */
  isWord: boolean;
}

/** Visits the matches of all targets in one pass, each target's in the order of the text. */
export function forEachTarget(
  text: string,
  targets: readonly SoughtTerm[],
  comparison: Comparison,
  visit: MatchVisitor,
): void {
  const words = new Map<string, number[]>();
  const phrases = new Map<string, number[]>();
  const isWrapped = text.includes(WRAP);
  const list = (indexes: Map<string, number[]>, key: string, index: number): unknown =>
    indexes.set(key, [...(indexes.get(key) ?? []), index]);
  for (const [index, { key, isWord }] of targets.entries()) {
    if (isWord) list(words, key, index);
    // A word that a line break has cut is found as a phrase.
    if (isWord ? isWrapped && hasUnspacedScript(key) : key !== '') list(phrases, key, index);
  }
  const phraseIndexes = [...phrases.values()];
  const visitPhrase: MatchVisitor = (phrase, start, end) => {
    for (const index of phraseIndexes[phrase] ?? [])
      if (!targets[index]?.isWord || text.slice(start, end).includes(WRAP)) visit(index, start, end);
  };
  const matcher = phrases.size > 0 ? new PhraseMatcher([...phrases.keys()], visitPhrase) : undefined;
  // A key may start or end with a trade mark sign, so those with one inside their match take a matcher of their own.
  const pastMarks =
    matcher &&
    TRADE_MARKS.test(text) &&
    new PhraseMatcher(
      [...phrases.keys()],
      (phrase, start, end) => TRADE_MARKS.test(text.slice(start, end)) && visitPhrase(phrase, start, end),
    );
  let reached = 0;
  forEachWord(text, (start, end) => {
    const word = comparison.word(text.slice(start, end), start);
    if (words.size > 0) for (const index of words.get(word) ?? []) visit(index, start, end);
    if (!matcher) return;
    feedGap(matcher, text, reached, start, comparison);
    matcher.feed(word, start, end);
    if (pastMarks) {
      feedGap(pastMarks, text, reached, start, comparison, true);
      pastMarks.feed(word, start, end);
    }
    reached = end;
  });
  if (matcher) feedGap(matcher, text, reached, text.length, comparison);
  if (pastMarks) feedGap(pastMarks, text, reached, text.length, comparison, true);
}

/** Feeds what stands between two words. */
export function feedGap(
  matcher: PhraseMatcher,
  text: string,
  offset: number,
  end: number,
  comparison: Omit<Comparison, 'word'>,
  skipsMarks = false,
): void {
  if (end === offset) return;
  const only = end === offset + 1 && offset > 0 && end < text.length ? text.charAt(offset) : '';
  const isHyphen = comparison.joinsHyphens && (only === '-' || only === '\u2010' || only === '\u2011');
  if (only === ' ' || isHyphen || (skipsMarks && TRADE_MARKS.test(only))) return void matcher.feed(' ', offset, end);
  const gap = text.slice(offset, end);
  const parts = new RegExp(BETWEEN_WORDS);
  let afterSpace = false;
  for (let part = parts.exec(gap); part; part = parts.exec(gap)) {
    const [written, space] = part;
    if (written === WRAP && mayBreakWord(text[offset + part.index - 1], text[offset + parts.lastIndex])) continue;
    if (skipsMarks && TRADE_MARKS.test(written)) continue;
    // No key holds a line break, so feeding one ends every match under way.
    const folded = space ? (space.includes('\n') ? '\n' : ' ') : comparison.sign(written);
    if (folded === '' || (folded === ' ' && afterSpace)) continue;
    afterSpace = folded === ' ';
    matcher.feed(folded, offset + part.index, offset + parts.lastIndex);
  }
}
