import { wordEntry, wordOf } from '../lexicon.js';
import type { Block } from './block.js';
import type { SegmentInfo } from './manifest.js';
import { NO_POSTINGS, type PostingList, STRIDE } from './posting-list.js';

export interface BlockAddress {
  segment: string;
  number: number;
}

export const addressesOf = ({ id, blocks }: SegmentInfo): BlockAddress[] =>
  Array.from({ length: blocks }, (_, number) => ({ segment: id, number }));

/** Gives undefined for a block that is not at hand. Whoever provides it then knows that the answer is short. */
export type Blocks = (address: BlockAddress) => Block | undefined;

/** Where an entry stands. */
export interface Place {
  segment: Segment;
  block: Block;
  row: number;
}

/** The sorted entries of some pages. It never changes: pages are only marked as deleted, until a merge drops them. */
export class Segment {
  readonly deleted: ReadonlySet<number>;
  private readonly addresses: BlockAddress[];

  /** The cache knows a block by the identity of its address, so a segment inherits those of its `earlier` self. */
  constructor(
    readonly info: SegmentInfo,
    earlier?: Segment,
  ) {
    this.addresses = earlier?.addresses ?? addressesOf(info);
    this.deleted = earlier?.deleted.size === info.deleted.length ? earlier.deleted : new Set(info.deleted);
  }

  find(entry: string, blocks: Blocks): Place | undefined {
    const block = this.block(this.numberFor(entry, blocks), blocks);
    const row = block?.rowFrom(entry) ?? 0;
    return block?.entries[row] === entry ? { segment: this, block, row } : undefined;
  }

  /** Adds up to `limit` entries that start with `prefix` to `found`, but for those of deleted pages alone. */
  scan(prefix: string, limit: number, blocks: Blocks, found: string[]): void {
    const end = found.length + limit;
    let number = this.numberFor(prefix, blocks);
    for (let block = this.block(number, blocks); block; block = this.block(++number, blocks)) {
      for (let row = block.rowFrom(prefix); row < block.entries.length; row++) {
        const entry = block.entries[row] as string;
        if (found.length === end || !entry.startsWith(prefix)) return;
        if (this.isLive(block, row, blocks)) found.push(entry);
      }
    }
  }

  /** Whether any page that is not deleted has the entry's word. */
  isLive(block: Block, row: number, blocks: Blocks): boolean {
    if (this.deleted.size === 0) return true;
    if (block.pagesAt(row) > 0) return block.pagesLeftAt(row, this.deleted, 1) > 0;
    const word = this.find(wordEntry(wordOf(block.entries[row] as string)), blocks);
    // If its block is not at hand, a scan must still end at its limit.
    return !word || this.isLive(word.block, word.row, blocks);
  }

  block(number: number, blocks: Blocks): Block | undefined {
    const address = this.addresses[number];
    return address && blocks(address);
  }

  private numberFor(entry: string, blocks: Blocks): number {
    return 1 + (this.block(0, blocks)?.rowFrom(entry) ?? this.addresses.length);
  }
}

/** The postings of one entry in several segments, the oldest first. */
export function postingsAt(places: readonly Place[]): PostingList {
  if (places.length === 0) return NO_POSTINGS;
  const list = new Uint32Array(STRIDE * places.reduce((pages, { block, row }) => pages + block.pagesAt(row), 0));
  const end = places.reduce((at, { segment, block, row }) => block.copyPostings(row, segment.deleted, list, at), 0);
  return end === list.length ? list : list.subarray(0, end);
}
