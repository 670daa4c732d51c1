import { fold } from '../../words/fold.js';
import { forEachWord } from '../../words/splitting/split-words.js';
import { segmentIdOf } from '../segments.js';
import { SIMILARITIES } from './similar-segments.js';

const BITS_PER_CHARACTER = 8;
const BYTES = { least: 2 ** 10, most: 2 ** 23 };
const MOST_EDITS = 1 - SIMILARITIES[0] / 100;

const hashOf = (text: string): number => segmentIdOf(text, 0, text.length) >>> 0;
const pairOf = (one: number, other: number): number => Math.imul(one, 0x9e3779b1) ^ other;

function wordHashesOf(segment: string): number[] {
  const hashes: number[] = [];
  forEachWord(segment, (start, end) => hashes.push(hashOf(fold(segment.slice(start, end)))));
  return hashes;
}

/**
 * The segments, words and pairs of words of a job, as a Bloom filter. It tells most units of a memory that they cannot
 * match, and never tells that to one that can. It is plain bytes, so that it can go to any worker.
 */
export class JobFilter {
  constructor(readonly bytes: Uint8Array) {}

  static forJobOf(characters: number): JobFilter {
    const wanted = Math.min(Math.max((characters * BITS_PER_CHARACTER) / 8, BYTES.least), BYTES.most);
    return new JobFilter(new Uint8Array(2 ** Math.ceil(Math.log2(wanted))));
  }

  add(segment: string): void {
    const words = wordHashesOf(segment);
    const pairs = words.slice(1).map((word, at) => pairOf(words[at] as number, word));
    for (const hash of [hashOf(segment), ...words, ...pairs])
      (this.bytes[this.placeOf(hash)] as number) |= 1 << (hash & 7);
  }

  /** Each word that the job lacks takes an edit, and an edit spoils two pairs at most. */
  mayMatch(segment: string): boolean {
    const words = wordHashesOf(segment);
    let [lackedWords, sharedPairs] = [0, 0];
    for (const [at, word] of words.entries()) {
      if (!this.has(word)) lackedWords++;
      if (at > 0 && this.has(pairOf(words[at - 1] as number, word))) sharedPairs++;
    }
    const edits = MOST_EDITS * words.length;
    return (lackedWords <= edits && sharedPairs >= words.length - 1 - 2 * edits) || this.has(hashOf(segment));
  }

  private has(hash: number): boolean {
    return ((this.bytes[this.placeOf(hash)] as number) & (1 << (hash & 7))) !== 0;
  }

  private placeOf(hash: number): number {
    return (hash >>> 3) & (this.bytes.length - 1);
  }
}
