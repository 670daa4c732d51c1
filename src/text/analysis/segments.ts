import { type LanguageRun, languageFinderOf } from '../words/language-runs.js';
import { mayBreakWord, WRAP } from '../words/splitting/wrap.js';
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

/** Lines of plain text are as long as this where a program or a typist has wrapped them. */
const WRAPPED_LENGTH = { least: 45, leastBeforeSmallLetter: 20, most: 130, leastUnspaced: 20 };
const LIST_MARK = /^(?:[-*•–]|\d{1,3}[.)]|[a-z]\))\s/;

/** A file with a title, a message or an item on each line has line breaks in its paragraphs too. */
function isWrappedBetween(line: string, next: string): boolean {
  const { length } = line;
  if (LIST_MARK.test(next) || length > WRAPPED_LENGTH.most) return false;
  if (mayBreakWord(line.at(-1), next[0])) return length >= WRAPPED_LENGTH.leastUnspaced;
  return length >= (/^\p{Ll}/u.test(next) ? WRAPPED_LENGTH.leastBeforeSmallLetter : WRAPPED_LENGTH.least);
}

/** The same text, with a space wherever a line was only wrapped. */
const rejoined = (text: string): string =>
  text.includes(WRAP)
    ? text.replace(/([^\n\r]*)([\n\r]|$)/g, (all, line: string, end: string, at: number) =>
        end === WRAP && isWrappedBetween(line, text.slice(at + all.length, at + all.length + 6)) ? `${line} ` : all,
      )
    : text;

export interface TextToSegment {
  text: string;
  runs: readonly LanguageRun[];
  units?: { ownSegments: readonly number[] } | undefined;
}

/** Visits the segments that a file has marked itself, and elsewhere each sentence within a line of a tidied text. */
export function forEachSegment({ text: written, runs, units }: TextToSegment, visit: SegmentVisitor): void {
  const [text, own] = [rejoined(written), units?.ownSegments ?? []];
  const ends = new RegExp(SEGMENT_END);
  const languageAt = languageFinderOf(runs);
  function sentenceEndFrom(start: number): number {
    ends.lastIndex = start;
    let found = ends.exec(text);
    while (found?.[0] === '. ' && !endsSegment(text, start, found.index, languageAt(start))) found = ends.exec(text);
    return found ? ends.lastIndex : text.length;
  }
  for (let start = 0, next = 0; start < text.length; ) {
    const ownStart = own[next] ?? text.length;
    // One character lies between two segments.
    const isOwn = ownStart <= start + 1 && next < own.length;
    const end = isOwn ? (own[next + 1] ?? text.length) : Math.min(sentenceEndFrom(start), ownStart);
    if (isOwn) next += 2;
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
