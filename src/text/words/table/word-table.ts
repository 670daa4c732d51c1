import { withDotlessI } from '../fold.js';
import { finishHash, mixHash } from './word-hash.js';

/*
 * Stored format. Numbers are little-endian, and 32 bits wide unless stated.
 *
 *   header   format (2), total words, distinct words (D), slot count (S, a power of two), hash seed, hash multiplier,
 *            the sum of those FLAGS that hold
 *   counts   D numbers, descending; equal counts in order of first appearance. A word's place here is its row
 *   starts   D + 1 numbers: where each row begins in `units`, then where the last one ends
 *   slots    S numbers: a hash index with linear probing, holding row + 1, or 0 for a free slot
 *   units    16-bit UTF-16 units. Each row is its folded key and, where the spelling differs, U+0000 and the spelling
 *   hyphens  with that flag, 16-bit units to the end: folded words with one hyphen each, and spaces between them
 */
export const TABLE_FORMAT = 2;
export const HEADER_NUMBERS = 7;
export const FLAGS = { DOTLESS_I: 1, BROKEN_WORDS: 2, DOUBTFUL_HYPHENS: 4 };
export const SPELLING_MARK = '\0';
const NO_HYPHENS: ReadonlyMap<string, number> = new Map();

export interface WordFrequency {
  word: string;
  count: number;
}

export interface WordEntry extends WordFrequency {
  key: string;
}

/** The words of a text with their counts, read in place from one block of bytes. */
export class WordTable {
  readonly totalWords: number;
  readonly distinctWords: number;
  /** Whether the text is Turkish or Azerbaijani, where I is the capital of ı. */
  readonly hasDotlessI: boolean;
  /** Whether Chinese or the like is wrapped in it. A word that a line break cuts is listed as its two parts. */
  readonly mayHaveBrokenWords: boolean;
  /** For each word that a line's end has broken and that may have a hyphen there: how many letters come before. */
  readonly doubtfulHyphens = NO_HYPHENS;
  private readonly seed: number;
  private readonly multiplier: number;
  private readonly counts: Uint32Array;
  private readonly starts: Uint32Array;
  private readonly slots: Uint32Array;
  private readonly units: Uint16Array;
  private allKeys: string[] | undefined;
  private unitBytes: Buffer | undefined;

  /** `bytes` may be a view, at an offset that is a multiple of 4. */
  constructor(readonly bytes: Uint8Array) {
    const { buffer, byteOffset, byteLength } = bytes;
    const numbers = new Uint32Array(buffer, byteOffset, byteLength >>> 2);
    const [format, total = 0, distinct = 0, slotCount = 0, seed = 0, multiplier = 0, flags = 0] = numbers;
    const startsAt = HEADER_NUMBERS + distinct;
    const slotsAt = startsAt + distinct + 1;
    const unitsAt = slotsAt + slotCount;
    const unitCount = numbers[slotsAt - 1] ?? 0;
    if (format !== TABLE_FORMAT || unitsAt * 4 + unitCount * 2 > byteLength) {
      throw new Error(
        `Expected a whole word table of format ${TABLE_FORMAT}, got ${byteLength} bytes of format ${format}`,
      );
    }
    this.totalWords = total;
    this.distinctWords = distinct;
    this.hasDotlessI = (flags & FLAGS.DOTLESS_I) !== 0;
    this.mayHaveBrokenWords = (flags & FLAGS.BROKEN_WORDS) !== 0;
    this.seed = seed | 0;
    this.multiplier = multiplier | 0;
    this.counts = numbers.subarray(HEADER_NUMBERS, startsAt);
    this.starts = numbers.subarray(startsAt, slotsAt);
    this.slots = numbers.subarray(slotsAt, unitsAt);
    this.units = new Uint16Array(buffer, byteOffset + unitsAt * 4, unitCount);
    if (!(flags & FLAGS.DOUBTFUL_HYPHENS)) return;
    const words = Buffer.from(buffer, byteOffset, byteLength)
      .toString('utf16le', unitsAt * 4 + unitCount * 2)
      .split(' ');
    this.doubtfulHyphens = new Map(words.map((word) => [word.replace('-', ''), word.indexOf('-')]));
  }

  /** Each of `words` is folded, and has its hyphen. */
  withDoubtfulHyphens(words: readonly string[]): WordTable {
    if (words.length === 0) return this;
    const bytes = new Uint8Array(Buffer.concat([this.bytes, Buffer.from(words.join(' '), 'utf16le')]));
    const flags = new Uint32Array(bytes.buffer, 4 * (HEADER_NUMBERS - 1), 1);
    flags[0] = (flags[0] ?? 0) | FLAGS.DOUBTFUL_HYPHENS;
    return new WordTable(bytes);
  }

  /** The text as it was tabulated. Its offsets are those of the original. */
  comparable(text: string): string {
    return this.hasDotlessI ? withDotlessI(text) : text;
  }

  /** Finishes what `foldKeepingI` began. */
  keyOf(requested: string): string {
    return requested.includes('I') ? requested.replaceAll('I', this.hasDotlessI ? 'ı' : 'i') : requested;
  }

  count(foldedKey: string): number {
    return this.countAt(this.rowOf(foldedKey));
  }

  countAt(row: number): number {
    return row < 0 ? 0 : (this.counts[row] ?? 0);
  }

  /** -1 for a word that is not there. */
  rowOf(foldedKey: string): number {
    const { slots, multiplier } = this;
    let hash = this.seed;
    for (let at = 0; at < foldedKey.length; at++) hash = mixHash(hash, foldedKey.charCodeAt(at), multiplier);
    const mask = slots.length - 1;
    for (let slot = finishHash(hash) & mask; ; slot = (slot + 1) & mask) {
      const row = (slots[slot] ?? 0) - 1;
      if (row < 0 || this.hasKey(row, foldedKey)) return row;
    }
  }

  /** The commonest words first. `offset` counts only the words that `skip` lets through. */
  top(first: number, offset: number, skip?: (foldedKey: string, spelling: string) => boolean): WordFrequency[] {
    const words: WordFrequency[] = [];
    let toPass = skip ? offset : 0;
    for (let row = skip ? 0 : offset; row < this.distinctWords && words.length < first; row++) {
      const { key, word, count } = this.entry(row);
      if (skip?.(key, word)) continue;
      if (toPass > 0) toPass--;
      else words.push({ word, count });
    }
    return words;
  }

  /** Every word, in the order of `top`. */
  *entries(): Iterable<WordEntry> {
    for (let row = 0; row < this.distinctWords; row++) yield this.entry(row);
  }

  /** By row. They are kept, as listing a page for search reads them several times. */
  keys(): readonly string[] {
    this.allKeys ??= Array.from(this.counts, (_, row) => this.entry(row).key);
    return this.allKeys;
  }

  private hasKey(row: number, key: string): boolean {
    const { units } = this;
    const start = this.starts[row] ?? 0;
    const end = this.starts[row + 1] ?? 0;
    const keyEnd = start + key.length;
    if (keyEnd > end || (keyEnd < end && units[keyEnd] !== 0)) return false;
    for (let at = 0; at < key.length; at++) {
      const unit = units[start + at];
      if (unit !== key.charCodeAt(at) || unit === 0) return false;
    }
    return true;
  }

  entry(row: number): WordEntry {
    const { units, starts } = this;
    this.unitBytes ??= Buffer.from(units.buffer, units.byteOffset, units.byteLength);
    const stored = this.unitBytes.toString('utf16le', 2 * (starts[row] ?? 0), 2 * (starts[row + 1] ?? 0));
    const mark = stored.indexOf(SPELLING_MARK);
    return {
      key: mark < 0 ? stored : stored.slice(0, mark),
      word: stored.slice(mark + 1),
      count: this.counts[row] ?? 0,
    };
  }
}
