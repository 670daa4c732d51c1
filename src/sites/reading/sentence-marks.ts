import type { ListingClaim } from '../repeats/listings.js';

/** A sentence is known by this many of its first words, and of its last. An excerpt keeps the one or the other. */
const MARK_WORDS = 6;
const MAX_MARKS = 4000;
const MIN_SENTENCE_WORDS = 4;
/** So many words are a sentence even without a full stop. */
const MIN_UNSTOPPED_WORDS = 15;
const LINE_FEED = 0x0a;
const FULL_STOP = 0x2e;
const ELLIPSIS = 0x2026;
/** From here on, a script has no spaces, so each character is taken for a word. */
const UNSPACED = 0x2e80;

/** The latest words are kept in a ring of this size, which is a power of two. */
const RING = 8;

const Kind = { Letter: 1, Gap: 2, Stop: 3, LineEnd: 4 } as const;
const knownKinds = new Uint8Array(0x10000);
knownKinds[LINE_FEED] = Kind.LineEnd;

function learnKind(unit: number): number {
  const character = String.fromCharCode(unit);
  const isStop = /[.!?…。！？।؟]/.test(character);
  knownKinds[unit] = isStop ? Kind.Stop : /[\p{L}\p{M}\p{N}\p{Cs}]/u.test(character) ? Kind.Letter : Kind.Gap;
  return knownKinds[unit] as number;
}

const kindOf = (unit: number): number => knownKinds[unit] || learnKind(unit);

/** A sentence, or what a line has besides its sentences. */
interface Passage {
  /** Hashes of its first and of its last words. */
  head: number;
  tail: number;
  words: number;
  ending: 'stop' | 'ellipsis' | 'none';
  /** It takes in the lines before it that have no full stop, as an excerpt runs a heading into the next sentence. */
  isJoined: boolean;
}

/** Of the last words that were put in the ring, `end` in all, but of no more than `count`. */
function hashOf(ring: Int32Array, end: number, count: number): number {
  let hash = 0;
  for (let word = end - Math.min(count, MARK_WORDS); word < end; word++)
    hash = Math.imul(hash ^ (hash >>> 15) ^ (ring[word & (RING - 1)] as number), 0x85ebca6b);
  // 0 marks a free place in a table of these.
  return hash || 1;
}

/** Quotation marks, dashes and other signs are passed over, as an excerpt often has them in another form. */
function forEachPassage(text: string, visit: (passage: Passage) => void): void {
  const ring = new Int32Array(RING);
  // `words` counts from the start of the passage, and `run` from the last full stop.
  for (let at = 0, word = 0, words = 0, head = 0, run = 0, runHead = 0; at <= text.length; at++) {
    const unit = at < text.length ? text.charCodeAt(at) : LINE_FEED;
    const kind = kindOf(unit);
    if (kind === Kind.Letter) word = Math.imul(word ^ (word >>> 13) ^ unit, 0x9e3779b1);
    if (kind === Kind.Letter && unit < UNSPACED) continue;
    if (word !== 0) {
      ring[run++ & (RING - 1)] = word;
      if (++words === MARK_WORDS) head = hashOf(ring, run, words);
      if (run === MARK_WORDS) runHead = hashOf(ring, run, run);
      word = 0;
    }
    if (kind < Kind.Stop || words === 0) continue;
    const next = at + 1 < text.length ? text.charCodeAt(at + 1) : LINE_FEED;
    const isStop = kind === Kind.Stop && (unit !== FULL_STOP || kindOf(next) !== Kind.Letter);
    if (kind === Kind.Stop && !isStop) continue;
    const isCut = unit === ELLIPSIS || (unit === FULL_STOP && next === FULL_STOP);
    const ending = isStop ? (isCut ? 'ellipsis' : 'stop') : 'none';
    const tail = hashOf(ring, run, words);
    visit({ head: words < MARK_WORDS ? tail : head, tail, words, ending, isJoined: false });
    if (isStop && run > words) {
      const runTail = hashOf(ring, run, run);
      visit({ head: run < MARK_WORDS ? runTail : runHead, tail: runTail, words: run, ending, isJoined: true });
    }
    words = 0;
    if (isStop) run = 0;
  }
}

const marks = new Int32Array(MAX_MARKS + 1);

/** The hashes by which the first passages of a text are known again on other pages, as 32-bit numbers in Base64. */
export function sentenceMarksOf(text: string): string {
  let count = 0;
  forEachPassage(text, ({ head, tail }) => {
    if (count >= MAX_MARKS) return;
    marks[count++] = head;
    if (tail !== head) marks[count++] = tail;
  });
  return Buffer.from(marks.buffer, 0, 4 * count).toString('base64');
}

/** The passages of a text that another page would have to have. `linkedShare` of the text is links. */
export function claimedIn(text: string, linkedShare = 0): Omit<ListingClaim, 'likeness'> {
  const found: Passage[] = [];
  forEachPassage(text, (passage) => passage.isJoined || found.push(passage));
  const total = found.reduce((sum, { words }) => sum + words, 0);
  const passages = found.flatMap(({ head, tail, words, ending }): ListingClaim['passages'] => {
    // An excerpt may be cut after too few words to know them again.
    if (ending === 'ellipsis' && words <= MARK_WORDS) return [];
    // What a line has besides its sentences is often its link, such as "Read more".
    const unlinked = ending === 'none' ? Math.max(words - Math.ceil(total * linkedShare), 0) : words;
    return [[head, tail, unlinked, unlinked >= (ending === 'none' ? MIN_UNSTOPPED_WORDS : MIN_SENTENCE_WORDS) ? 1 : 0]];
  });
  return { words: total, passages };
}
