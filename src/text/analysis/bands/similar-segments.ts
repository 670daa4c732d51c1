import { WordwireError } from '../../../base/errors.js';

/** Levenshtein's distance between two lists of words, or `most + 1` if it is more than `most`. */
function editDistanceWithin(one: Int32Array, other: Int32Array, most: number): number {
  const row = new Int32Array(other.length + 1);
  for (let column = 1; column < row.length; column++) row[column] = column;
  for (let line = 1; line <= one.length; line++) {
    // Cells further from the diagonal than `most` can't lead to an answer.
    const [first, last] = [Math.max(line - most, 1), Math.min(line + most, other.length)];
    let diagonal = row[first - 1] as number;
    let left = first > 1 ? most + 1 : line;
    let least = left;
    row[first - 1] = left;
    for (let column = first; column <= last; column++) {
      const above = row[column] as number;
      left = Math.min(diagonal + (one[line - 1] === other[column - 1] ? 0 : 1), above + 1, left + 1);
      diagonal = above;
      row[column] = left;
      if (left < least) least = left;
    }
    if (least > most) return most + 1;
  }
  return Math.min(row[other.length] as number, most + 1);
}

/** In percent, rising. */
export const SIMILARITIES = [75, 85, 95] as const;
export type Similarity = (typeof SIMILARITIES)[number];

/** Prose takes a few steps for each word. Long tables of a few different numbers take far more. */
const MAX_STEPS = { atAll: 100_000_000, perWord: 200 };
/** What is kept of a segment under each of its rare words. */
const ENTRY = { size: 4, segment: 0, length: 1, lowBits: 2, highBits: 3 };

const editsAllowed = (length: number, similarity: number): number => Math.floor((length * (100 - similarity)) / 100);

function bitsSetIn(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** One of 64 bits for each word. An edit changes two of them at most. */
function bitsOf(words: Int32Array): [low: number, high: number] {
  let [low, high] = [0, 0];
  for (const word of words) {
    if (word & 32) high |= 1 << word;
    else low |= 1 << word;
  }
  return [low, high];
}

/**
 * Finds how close a segment comes to any that was added before. Two that are within some edits of each other share one
 * of each one's that many rarest words and one more, so only those are indexed and looked up (prefix filtering).
 */
export class SimilarSegments {
  private readonly segments: Int32Array[] = [];
  private readonly byWord: (number[] | undefined)[];
  /** For each segment, the last search that compared it. */
  private readonly comparedIn: number[] = [];
  private searches = 0;
  private stepsLeft = MAX_STEPS.atAll;

  /** Words are numbered from 0, the rarest first. */
  constructor(distinctWords: number) {
    this.byWord = new Array(distinctWords).fill(undefined);
  }

  add(words: Int32Array): void {
    const segment = this.segments.push(words) - 1;
    this.comparedIn.push(0);
    const rarest = words.toSorted().subarray(0, editsAllowed(words.length, SIMILARITIES[0]) + 1);
    const bits = bitsOf(words);
    for (const word of new Set(rarest)) {
      this.byWord[word] ??= [];
      this.byWord[word].push(segment, words.length, ...bits);
    }
  }

  /** The highest similarity that some segment reaches. */
  closestTo(words: Int32Array): Similarity | undefined {
    const [search, rarest, [low, high]] = [++this.searches, words.toSorted(), bitsOf(words)];
    this.stepsLeft += MAX_STEPS.perWord * words.length;
    let reached = 0;
    let sought: number = SIMILARITIES[0];
    for (let at = 0; at < words.length && at <= editsAllowed(words.length, sought); at++) {
      const entries = (rarest[at] !== rarest[at - 1] && this.byWord[rarest[at] as number]) || [];
      // The latest are the likeliest.
      for (let entry = entries.length - ENTRY.size; entry >= 0; entry -= ENTRY.size) {
        this.stepsLeft--;
        const length = entries[entry + ENTRY.length] as number;
        const longer = Math.max(length, words.length);
        const most = editsAllowed(longer, sought);
        if (Math.abs(length - words.length) > most) continue;
        const [otherLow, otherHigh] = [
          entries[entry + ENTRY.lowBits] as number,
          entries[entry + ENTRY.highBits] as number,
        ];
        if (bitsSetIn(low ^ otherLow) + bitsSetIn(high ^ otherHigh) > 2 * most) continue;
        const segment = entries[entry + ENTRY.segment] as number;
        if (this.comparedIn[segment] === search) continue;
        this.comparedIn[segment] = search;
        this.spend(longer * (most + 1));
        const distance = editDistanceWithin(words, this.segments[segment] as Int32Array, most);
        for (; distance <= editsAllowed(longer, sought); sought = SIMILARITIES[reached] as number)
          if (++reached === SIMILARITIES.length) return SIMILARITIES[reached - 1];
        if (at > editsAllowed(words.length, sought)) break;
      }
    }
    this.spend(0);
    return SIMILARITIES[reached - 1];
  }

  private spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft >= 0) return;
    throw new WordwireError(
      'TOO_LARGE',
      'The text cannot be sorted into match bands, because too many of its segments share the same few words.',
    );
  }
}
