import { once } from '../../base/lazy.js';
import { Block } from './block.js';
import type { SegmentInfo } from './manifest.js';
import { type Blocks, type Place, postingsAt, Segment } from './segment.js';
import { type PackedSegment, SegmentWriter } from './segment-writer.js';

export interface WholeSegment {
  info: SegmentInfo;
  blocks: Uint8Array[];
}

/** Steps through the entries that some page still has. */
class Cursor implements Place {
  readonly segment: Segment;
  block: Block;
  row: number;
  /** Undefined at the end. */
  entry: string | undefined;
  private number = 0;
  private readonly blocks: Blocks;

  constructor({ info, blocks }: WholeSegment) {
    const openers = blocks.map((bytes) => () => new Block(bytes));
    // Only a segment with deleted pages is read out of order, and needs to keep its blocks open.
    const opened = info.deleted.length > 0 ? openers.map(once) : openers;
    this.blocks = ({ number }) => opened[number]?.();
    this.segment = new Segment(info);
    this.block = this.segment.block(0, this.blocks) as Block;
    this.row = this.block.entries.length;
    this.advance();
  }

  advance(): void {
    do {
      if (++this.row >= this.block.entries.length) {
        const next = this.segment.block(++this.number, this.blocks);
        if (next) [this.block, this.row] = [next, 0];
      }
      this.entry = this.block.entries[this.row];
    } while (this.entry !== undefined && !this.segment.isLive(this.block, this.row, this.blocks));
  }
}

function firstEntryOf(cursors: readonly Cursor[]): string | undefined {
  let first: string | undefined;
  for (const { entry } of cursors) if (entry !== undefined && (first === undefined || entry < first)) first = entry;
  return first;
}

/** One segment for several neighbours, without their deleted pages. */
export function mergeSegments({ segments }: { segments: WholeSegment[] }): PackedSegment {
  const cursors = segments.map((segment) => new Cursor(segment));
  const writer = new SegmentWriter();
  for (let entry = firstEntryOf(cursors); entry !== undefined; entry = firstEntryOf(cursors)) {
    const holders = cursors.filter((cursor) => cursor.entry === entry);
    const { block, row } = holders[0] as Cursor;
    if (block.pagesAt(row) === 0) writer.add(entry);
    else writer.add(entry, postingsAt(holders), block.spellingAt(row));
    for (const cursor of holders) cursor.advance();
  }
  return writer.finish();
}
