import { type LanguageRun, languageFinderOf } from '../words/language-runs.js';
import { endsSegment } from './full-stops.js';
import { spacedWordsIn } from './spaced-words.js';

const CLOSERS = `["')\\]’”»]{0,4}`;
/**
 * Where a segment ends, after Unicode's sentence rules but never inside a spaced word. Intl.Segmenter copies its
 * whole input for each sentence. A full stop ends none if the next letter is a small one, as after "etc.".
 */
const SEGMENT_END = new RegExp(
  `[\\n\\r]|[。！？][。！？」』）]{0,8}|[!?।؟۔]${CLOSERS} |\\.${CLOSERS} (?![^\\p{L}.!?\\n\\r]{0,40}\\p{Ll})`,
  'gu',
);
const SPACE = 0x20;

/** `id` is the same for segments that differ only in white space, on any page. */
export type SegmentVisitor = (id: number, spacedWords: number, start: number, end: number) => void;

/** Visits each sentence within a line of a tidied text. */
export function forEachSegment(text: string, runs: readonly LanguageRun[], visit: SegmentVisitor): void {
  const ends = new RegExp(SEGMENT_END);
  const languageAt = languageFinderOf(runs);
  for (let start = 0; start < text.length; ) {
    let found = ends.exec(text);
    while (found?.[0] === '. ' && !endsSegment(text, start, found.index, languageAt(start))) found = ends.exec(text);
    const end = found ? ends.lastIndex : text.length;
    const words = spacedWordsIn(text, start, end);
    if (words > 0) visit(segmentIdOf(text, start, end), words, start, end);
    start = end;
  }
}

/** A hash of 53 bits: among ten million segments, the chance that any two share one is under 1%. */
export function segmentIdOf(text: string, start: number, end: number): number {
  let [high, low] = [0x811c9dc5, 0x1b873593];
  for (let at = start; at < end; at++) {
    const unit = text.charCodeAt(at);
    if (unit <= SPACE) continue;
    high = Math.imul(high ^ unit, 0x9e3779b1);
    high ^= high >>> 15;
    low = Math.imul(low ^ unit, 0x85ebca6b);
    low ^= low >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
