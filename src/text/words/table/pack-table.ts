import { fillSlot, type Vocabulary } from './vocabulary.js';
import { HEADER_NUMBERS, TABLE_FORMAT } from './word-table.js';

const SLOTS_PER_WORD = 1.5;

/** Word numbers by descending count: a counting sort, which is linear and keeps ties in order. */
export function rankByCount(counts: readonly number[]): Int32Array {
  const highest = counts.reduce((most, count) => Math.max(most, count), 0);
  const nextRow = new Int32Array(highest + 1);
  for (const count of counts) nextRow[count] = (nextRow[count] ?? 0) + 1;
  for (let count = highest, row = 0; count > 0; count--) {
    const words = nextRow[count] ?? 0;
    nextRow[count] = row;
    row += words;
  }
  const ids = new Int32Array(counts.length);
  counts.forEach((count, id) => {
    const row = nextRow[count] ?? 0;
    ids[row] = id;
    nextRow[count] = row + 1;
  });
  return ids;
}

/** Writes the format described in word-table.ts. Each spelling starts with its mark. */
export function packTable(
  vocabulary: Vocabulary,
  counts: readonly number[],
  spellings: ReadonlyMap<number, string>,
  flags = 0,
): Uint8Array {
  const { size, starts, units: keys, hashes } = vocabulary;
  const slotCount = 2 ** Math.ceil(Math.log2(size * SLOTS_PER_WORD + 1));
  const startsAt = HEADER_NUMBERS + size;
  const slotsAt = startsAt + size + 1;
  let unitCount = starts[size] ?? 0;
  for (const spelling of spellings.values()) unitCount += spelling.length;

  const buffer = new ArrayBuffer((slotsAt + slotCount) * 4 + unitCount * 2);
  const numbers = new Int32Array(buffer, 0, slotsAt);
  const slots = new Int32Array(buffer, numbers.byteLength, slotCount);
  const units = new Uint16Array(buffer, numbers.byteLength + slots.byteLength);
  const ids = rankByCount(counts);
  let total = 0;
  let free = 0;
  for (let row = 0; row < size; row++) {
    const id = ids[row] ?? 0;
    const count = counts[id] ?? 0;
    total += count;
    numbers[HEADER_NUMBERS + row] = count;
    fillSlot(slots, hashes[id] ?? 0, row);
    for (let at = starts[id] ?? 0, end = starts[id + 1] ?? 0; at < end; at++) units[free++] = keys[at] ?? 0;
    const spelling = spellings.get(id) ?? '';
    for (let at = 0; at < spelling.length; at++) units[free++] = spelling.charCodeAt(at);
    numbers[startsAt + row + 1] = free;
  }
  numbers.set([TABLE_FORMAT, total, size, slotCount, vocabulary.seed, vocabulary.multiplier, flags]);
  return new Uint8Array(buffer);
}
