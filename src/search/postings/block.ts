import { crc32 } from 'node:zlib';
import { type PostingList, STRIDE } from './posting-list.js';
import { VarintReader, VarintWriter } from './varints.js';

/*
 * Stored format of a stretch of a segment's entries.
 *
 *   CRC-32 of everything after it, and the size of the entries, both 32 bits wide and little-endian
 *   the entries in order, as UTF-8, with line feeds between them
 *   the size of each entry's record, which may be 0
 *   the records: the number of postings; for each the page less the one before, the count and the shape; the spelling
 */
const ENTRIES_AT = 8;
const HEAP_BYTES_PER_ENTRY = 48;

export class BlockWriter {
  readonly entries: string[] = [];
  private readonly sizes = new VarintWriter();
  private readonly records = new VarintWriter();
  private entriesLength = 0;

  /** Roughly, in bytes. */
  get size(): number {
    return this.entriesLength + this.sizes.length + this.records.length;
  }

  add(entry: string, postings: ArrayLike<number> = [], spelling = ''): void {
    const { records } = this;
    const start = records.length;
    this.entries.push(entry);
    this.entriesLength += entry.length + 1;
    if (postings.length > 0) {
      records.write(postings.length / STRIDE);
      for (let at = 0, previous = 0; at < postings.length; at += STRIDE) {
        records.write((postings[at] as number) - previous);
        records.write(postings[at + 1] as number);
        records.write(postings[at + 2] as number);
        previous = postings[at] as number;
      }
      records.writeText(spelling);
    }
    this.sizes.write(records.length - start);
  }

  /** Gives the block, and starts the next. */
  take(): Buffer {
    const entries = Buffer.from(this.entries.join('\n'));
    const bytes = Buffer.concat([Buffer.alloc(ENTRIES_AT), entries, this.sizes.written, this.records.written]);
    bytes.writeUInt32LE(entries.length, 4);
    bytes.writeUInt32LE(crc32(bytes.subarray(4)), 0);
    this.entries.length = this.entriesLength = this.sizes.length = this.records.length = 0;
    return bytes;
  }
}

export const isSoundBlock = (bytes: Uint8Array | undefined): bytes is Uint8Array =>
  bytes !== undefined &&
  bytes.length >= ENTRIES_AT &&
  crc32(bytes.subarray(4)) === Buffer.from(bytes.subarray(0, 4)).readUInt32LE();

export class Block {
  readonly entries: string[];
  private readonly bytes: Buffer;
  private readonly starts: Uint32Array;

  constructor(stored: Uint8Array) {
    // A copy, as a view would keep all of a driver's larger buffer alive.
    const bytes = Buffer.from(stored);
    this.bytes = bytes;
    const sizesAt = ENTRIES_AT + bytes.readUInt32LE(4);
    this.entries = sizesAt > ENTRIES_AT ? bytes.toString('utf8', ENTRIES_AT, sizesAt).split('\n') : [];
    const sizes = new VarintReader(bytes, sizesAt);
    const starts = new Uint32Array(this.entries.length + 1);
    for (let row = 1; row < starts.length; row++) starts[row] = (starts[row - 1] as number) + sizes.read();
    for (let row = 0; row < starts.length; row++) starts[row] = (starts[row] as number) + sizes.at;
    this.starts = starts;
  }

  get sizeInMemory(): number {
    return this.bytes.length + HEAP_BYTES_PER_ENTRY * this.entries.length;
  }

  /** Of the first entry that does not sort before `entry`. */
  rowFrom(entry: string): number {
    const { entries } = this;
    let low = 0;
    for (let high = entries.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((entries[middle] as string) < entry) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  pagesAt(row: number): number {
    return this.starts[row] === this.starts[row + 1] ? 0 : this.recordAt(row).read();
  }

  /** Writes the postings to `list` from `start` on, less those of `deleted` pages, and returns where they end. */
  copyPostings(row: number, deleted: ReadonlySet<number>, list: PostingList, start: number): number {
    const record = this.recordAt(row);
    let end = start;
    for (let left = record.read(), doc = 0; left > 0; left--) {
      doc += record.read();
      list[end] = doc;
      list[end + 1] = record.read();
      list[end + 2] = record.read();
      if (deleted.size === 0 || !deleted.has(doc)) end += STRIDE;
    }
    return end;
  }

  /** How many of its pages are not `deleted`, up to `enough`. */
  pagesLeftAt(row: number, deleted: ReadonlySet<number>, enough: number): number {
    if (deleted.size === 0) return this.pagesAt(row);
    const record = this.recordAt(row);
    let pages = 0;
    for (let left = record.read(), doc = 0; left > 0 && pages < enough; left--) {
      doc += record.read();
      record.read();
      record.read();
      if (!deleted.has(doc)) pages++;
    }
    return pages;
  }

  /** Empty where it is the word's key. */
  spellingAt(row: number): string {
    // The last byte is then the spelling's size, and no text ends in a zero.
    if (this.bytes[(this.starts[row + 1] as number) - 1] === 0) return '';
    const record = this.recordAt(row);
    for (let left = STRIDE * record.read(); left > 0; left--) record.read();
    return record.readText();
  }

  private recordAt(row: number): VarintReader {
    return new VarintReader(this.bytes, this.starts[row] as number);
  }
}
