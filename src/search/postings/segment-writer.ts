import { BlockWriter } from './block.js';

/** With the entry that passes it, a block mostly fits four pages of a disk. */
const BLOCK_BYTES = 15_000;

/** A segment's blocks end to end, which can be moved between threads. */
export interface PackedSegment {
  bytes: Uint8Array;
  ends: number[];
}

export const blocksOf = ({ bytes, ends }: PackedSegment): Uint8Array[] =>
  ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end));

/** Takes entries in order. Block 0 is the directory, whose entries are the last of each further block. */
export class SegmentWriter {
  private readonly directory = new BlockWriter();
  private readonly block = new BlockWriter();
  private readonly blocks: Uint8Array[] = [];

  add(entry: string, postings?: ArrayLike<number>, spelling?: string): void {
    this.block.add(entry, postings, spelling);
    if (this.block.size >= BLOCK_BYTES) this.endBlock();
  }

  finish(): PackedSegment {
    this.endBlock();
    const blocks = [this.directory.take(), ...this.blocks];
    const bytes = new Uint8Array(blocks.reduce((size, { length }) => size + length, 0));
    let end = 0;
    const ends = blocks.map((block) => {
      bytes.set(block, end);
      end += block.length;
      return end;
    });
    return { bytes, ends };
  }

  private endBlock(): void {
    const last = this.block.entries.at(-1);
    if (last === undefined) return;
    this.directory.add(last);
    this.blocks.push(this.block.take());
  }
}
