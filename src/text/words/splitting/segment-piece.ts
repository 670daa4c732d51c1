import { once } from '../../../base/once.js';

export type WordVisitor = (start: number, end: number) => void;

export const segmenter = once(() => new Intl.Segmenter('en', { granularity: 'word' }));
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
/** Intl.Segmenter copies its whole input for every segment, so it is only ever shown this much. */
const WINDOW = 384;
/** Boundaries this near the end of a window may depend on what follows, and are left to the next one. */
const LOOKAHEAD = 48;

/** Visits the words of a stretch without white space, as Intl.Segmenter finds them, in linear time. */
export function segmentPiece(text: string, start: number, end: number, visit: WordVisitor): void {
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
