import type { Database, RootDatabase } from 'lmdb';
import { NO_POSTINGS, type PostingList, STRIDE, select } from '../../search/posting-list.js';
import type { WordDelta } from '../../search/postings-delta.js';

/** Keeps a block small enough to sit inside a B-tree page. */
const BLOCK_NUMBERS = 128 * STRIDE;

/*
 * Page numbers only rise, so a list only grows at its end. A word's record is 32-bit numbers: its frequency, its
 * number of sealed blocks, the first page of each, and then its latest postings. A rare word is one read; a new page
 * rewrites one small record for each word; and of a common word only the blocks that matter are read.
 */
interface WordRecord {
  frequency: number;
  firstDocs: Uint32Array;
  tail: PostingList;
}

function numbersOf(bytes: Uint8Array | undefined): Uint32Array {
  if (!bytes) return NO_POSTINGS;
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  return new Uint32Array(aligned.buffer, aligned.byteOffset, bytes.length / 4);
}

const bytesOf = (numbers: Uint32Array): Uint8Array =>
  new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);

function joined(parts: readonly ArrayLike<number>[]): Uint32Array {
  const whole = new Uint32Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The first pages of the blocks in which any of the sorted `docs` would be. */
function blocksFor({ firstDocs, tail }: WordRecord, docs: Uint32Array): Uint32Array {
  let next = 0;
  return firstDocs.filter((first, index) => {
    while (next < docs.length && (docs[next] as number) < first) next++;
    return next < docs.length && (docs[next] as number) < (firstDocs[index + 1] ?? tail[0] ?? Number.POSITIVE_INFINITY);
  });
}

/** Each word's posting list in LMDB. Changes must run inside a transaction. */
export class WordLists {
  readonly records: Database<Uint8Array, string>;
  readonly blocks: Database<Uint8Array, [key: string, firstDoc: number]>;

  constructor(root: RootDatabase) {
    this.records = root.openDB('words', { encoding: 'binary' });
    this.blocks = root.openDB('blocks', { encoding: 'binary' });
  }

  frequencyOf(key: string): number {
    return this.records.getBinaryFast(key)?.readUInt32LE(0) ?? 0;
  }

  read(key: string, among?: Uint32Array): PostingList {
    const record = this.recordOf(key);
    if (record.firstDocs.length === 0) return record.tail;
    const wanted = among ? blocksFor(record, among) : record.firstDocs;
    const bytes = Buffer.allocUnsafeSlow(4 * (wanted.length * BLOCK_NUMBERS + record.tail.length));
    let length = 0;
    for (const first of wanted) {
      // This buffer is lent until the next read, which saves allocating one for each block.
      const block = this.blocks.getBinaryFast([key, first]);
      if (!block) throw new Error('Expected a block of postings that the word lists. Run: wordwire reindex');
      bytes.set(new Uint8Array(block.buffer, block.byteOffset, block.length), length);
      length += block.length;
    }
    bytes.set(bytesOf(record.tail), length);
    return new Uint32Array(bytes.buffer, 0, length / 4 + record.tail.length);
  }

  /** Returns the word's frequency before and after. */
  change(key: string, { removed, added }: WordDelta): [before: number, after: number] {
    const record = this.recordOf(key);
    const firstDocs = new Set(record.firstDocs);
    let { tail } = record;
    if (removed.length > 0) {
      const docs = Uint32Array.from(removed).sort();
      for (const first of blocksFor(record, docs)) {
        const kept = select(numbersOf(this.blocks.get([key, first])), docs, false);
        if (kept.length > 0) this.blocks.putSync([key, first], bytesOf(kept));
        else if (firstDocs.delete(first)) this.blocks.removeSync([key, first]);
      }
      tail = select(tail, docs, false);
    }
    for (tail = joined([tail, added]); tail.length >= BLOCK_NUMBERS; tail = tail.subarray(BLOCK_NUMBERS)) {
      firstDocs.add(tail[0] as number);
      this.blocks.putSync([key, tail[0] as number], bytesOf(tail.subarray(0, BLOCK_NUMBERS)));
    }
    const frequency = record.frequency - removed.length + added.length / STRIDE;
    if (frequency > 0) this.records.putSync(key, bytesOf(joined([[frequency, firstDocs.size], [...firstDocs], tail])));
    else this.records.removeSync(key);
    return [record.frequency, frequency];
  }

  private recordOf(key: string): WordRecord {
    const numbers = numbersOf(this.records.get(key));
    const tailAt = 2 + (numbers[1] ?? 0);
    return { frequency: numbers[0] ?? 0, firstDocs: numbers.subarray(2, tailAt), tail: numbers.subarray(tailAt) };
  }
}
