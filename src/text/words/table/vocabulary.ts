import { randomInt } from 'node:crypto';
import { fold } from '../fold.js';
import { finishHash, mixHash } from './word-hash.js';

const UPPER_A = 0x41;
const LETTERS = 26;
const CASE_BIT = 0x20;
const LAST_ASCII = 0x7f;
const SEEDS = 2 ** 31;
const FIRST_CAPACITY = 1024;
/** Bounds on the memo that spares folding the same spelling again. */
const MAX_REMEMBERED_SPELLINGS = 100_000;
const MAX_REMEMBERED_LENGTH = 64;
/** V8 copies a slice up to this length. */
const MAX_COPIED_LENGTH = 12;

/** Numbers the folded words from 0, in order of first appearance. ASCII words never become strings. */
export class Vocabulary {
  readonly seed: number;
  readonly multiplier: number;
  size = 0;
  /** The folded keys, end to end: word n lies from `starts[n]` to `starts[n + 1]`. */
  units = new Uint16Array(FIRST_CAPACITY * 8);
  starts = new Int32Array(FIRST_CAPACITY + 1);
  hashes = new Int32Array(FIRST_CAPACITY);
  private slots = new Int32Array(FIRST_CAPACITY * 2);
  private readonly idsBySpelling = new Map<string, number>();

  constructor() {
    this.seed = randomInt(SEEDS);
    this.multiplier = randomInt(SEEDS) | 1;
  }

  idOf(text: string, start: number, end: number): number {
    const { multiplier } = this;
    // The key is written where a new word would go, and simply overwritten if it turns out to be known.
    let free = this.reserve(end - start);
    const { units } = this;
    let hash = this.seed;
    for (let at = start; at < end; at++) {
      let unit = text.charCodeAt(at);
      if (unit > LAST_ASCII) return this.idOfSpelling(text.slice(start, end));
      if ((unit - UPPER_A) >>> 0 < LETTERS) unit |= CASE_BIT;
      units[free++] = unit;
      hash = mixHash(hash, unit, multiplier);
    }
    return this.intern(finishHash(hash), free);
  }

  idOfKey(key: string): number {
    let free = this.reserve(key.length);
    let hash = this.seed;
    for (let at = 0; at < key.length; at++) {
      this.units[free++] = key.charCodeAt(at);
      hash = mixHash(hash, key.charCodeAt(at), this.multiplier);
    }
    return this.intern(finishHash(hash), free);
  }

  keyOf(id: number): string {
    const start = this.starts[id] ?? 0;
    return Buffer.from(this.units.buffer, start * 2, ((this.starts[id + 1] ?? 0) - start) * 2).toString('utf16le');
  }

  private idOfSpelling(spelling: string): number {
    const known = this.idsBySpelling.get(spelling);
    if (known !== undefined) return known;
    const id = this.idOfKey(fold(spelling));
    if (spelling.length <= MAX_REMEMBERED_LENGTH && this.idsBySpelling.size < MAX_REMEMBERED_SPELLINGS) {
      // A slice would keep its whole text alive.
      this.idsBySpelling.set(spelling.length > MAX_COPIED_LENGTH ? structuredClone(spelling) : spelling, id);
    }
    return id;
  }

  private reserve(length: number): number {
    const free = this.starts[this.size] ?? 0;
    if (free + length > this.units.length) {
      const units = new Uint16Array(Math.max(free + length, this.units.length * 2));
      units.set(this.units);
      this.units = units;
    }
    return free;
  }

  private intern(hash: number, keyEnd: number): number {
    const { slots, hashes } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (let id = (slots[slot] ?? 0) - 1; id >= 0; id = (slots[slot] ?? 0) - 1) {
      if (hashes[id] === hash && this.equalsNewKey(id, keyEnd)) return id;
      slot = (slot + 1) & mask;
    }
    const id = this.size++;
    slots[slot] = id + 1;
    hashes[id] = hash;
    this.starts[id + 1] = keyEnd;
    if (this.size === hashes.length) this.grow();
    return id;
  }

  private equalsNewKey(id: number, keyEnd: number): boolean {
    const { units, starts } = this;
    let known = starts[id] ?? 0;
    let fresh = starts[this.size] ?? 0;
    if ((starts[id + 1] ?? 0) - known !== keyEnd - fresh) return false;
    while (fresh < keyEnd) if (units[known++] !== units[fresh++]) return false;
    return true;
  }

  private grow(): void {
    const { starts, hashes, size } = this;
    this.starts = new Int32Array(size * 2 + 1);
    this.starts.set(starts);
    this.hashes = new Int32Array(size * 2);
    this.hashes.set(hashes);
    this.slots = new Int32Array(size * 4);
    for (let id = 0; id < size; id++) fillSlot(this.slots, hashes[id] ?? 0, id);
  }
}

/** Enters a number in a hash index whose length is a power of two. */
export function fillSlot(slots: Int32Array, hash: number, value: number): void {
  const mask = slots.length - 1;
  let slot = hash & mask;
  while (slots[slot] !== 0) slot = (slot + 1) & mask;
  slots[slot] = value + 1;
}
