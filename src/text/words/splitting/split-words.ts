import { once } from '../../../base/lazy.js';
import { Kind, kindOf } from './character-kinds.js';

export type WordVisitor = (start: number, end: number) => void;

const segmenter = once(() => new Intl.Segmenter('en', { granularity: 'word' }));
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
/** Intl.Segmenter copies its whole input for every segment, so it is only ever shown this much. */
const WINDOW = 384;
/** Boundaries this near the end of a window may depend on what follows, and are left to the next one. */
const LOOKAHEAD = 48;

/** Visits the words of a stretch without white space, as Intl.Segmenter finds them, in linear time. */
function segmentPiece(text: string, start: number, end: number, visit: WordVisitor): void {
  // Most such stretches are a lone arrow or emoji.
  if (!LETTER_OR_DIGIT.test(text.slice(start, end))) return;
  let width = WINDOW;
  for (let from = start; from < end; ) {
    const to = Math.min(from + width, end);
    const trusted = to === end ? end : to - LOOKAHEAD;
    let reached = from;
    for (const { segment, isWordLike } of segmenter().segment(text.slice(from, to))) {
      const segmentEnd = reached + segment.length;
      if (segmentEnd > trusted) break;
      if (isWordLike && LETTER_OR_DIGIT.test(segment)) visit(reached, segmentEnd);
      reached = segmentEnd;
      // A window that was widened for one long word is too costly for the words after it.
      if (width > WINDOW) break;
    }
    width = reached === from ? width * 2 : WINDOW;
    from = reached;
  }
}

const { Complex, Letter, Digit, Mark, Underscore, Hangul, Space, Break, JoinsLetters, JoinsDigits, JoinsEither } = Kind;
const UNDECIDED = -1;

/** Releases of ICU disagree on this. The one at hand is slow to start, so it is asked only when it matters. */
const colonJoinsLetters = once(() => segmenter().segment('a:a').containing(0)?.segment !== 'a');

/** Visits every word, in order. The result is Intl.Segmenter's, which is only asked where simple rules cannot tell. */
export function forEachWord(text: string, visit: WordVisitor): void {
  let at = 0;
  while (at < text.length) {
    const kind = kindAt(text, at);
    if (kind >= Space) {
      at++;
      continue;
    }
    let end = UNDECIDED;
    if (kind === Letter || kind === Digit) end = endOfWord(text, at, kind);
    else if (kind === Hangul) end = endOfHangul(text, at);
    if (end === UNDECIDED) {
      end = endOfPiece(text, at);
      // A mark belongs to the punctuation before it, so the segmenter has to see that too.
      const afterPunctuation = at > 0 && kindAt(text, at - 1) > Space;
      segmentPiece(text, afterPunctuation ? at - 1 : at, end, visit);
    } else {
      visit(at, end);
    }
    at = end;
  }
}

export function countWords(text: string): number {
  let count = 0;
  forEachWord(text, () => {
    count++;
  });
  return count;
}

function kindAt(text: string, at: number): number {
  return at < text.length ? kindOf(text.charCodeAt(at)) : Space;
}

function endOfWord(text: string, start: number, firstKind: number): number {
  let last = firstKind;
  for (let at = start + 1; ; at++) {
    const kind = kindAt(text, at);
    if (kind === Letter || kind === Digit || kind === Underscore) last = kind;
    else if (kind === Space || kind === Break) return at;
    else if (kind === Complex || kind === Hangul || (kind === Mark && last === Underscore)) return UNDECIDED;
    else if (kind !== Mark) {
      const next = kindAt(text, at + 1);
      if (next === Complex || next === Mark) return UNDECIDED;
      if (next !== last || !joins(kind, last)) return at;
    }
  }
}

function joins(punctuation: number, sides: number): boolean {
  if (sides === Underscore) return false;
  if (punctuation === Kind.Colon) return sides === Letter && colonJoinsLetters();
  return punctuation === JoinsEither || punctuation === (sides === Letter ? JoinsLetters : JoinsDigits);
}

function endOfHangul(text: string, start: number): number {
  let at = start + 1;
  while (kindAt(text, at) === Hangul) at++;
  return kindAt(text, at) >= Space ? at : UNDECIDED;
}

function endOfPiece(text: string, start: number): number {
  let at = start + 1;
  while (kindAt(text, at) !== Space) at++;
  return at;
}
