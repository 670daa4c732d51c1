import { setImmediate as nextTurn } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { digestOf } from '../../base/digest.js';
import type { PostingsStore } from '../stores.js';
import { type Block, isSoundBlock } from './block.js';
import type { SegmentInfo } from './manifest.js';
import type { WholeSegment } from './merge-segments.js';
import { addressesOf, type BlockAddress } from './segment.js';
import { IndexSnapshot } from './snapshot.js';

const CACHE_BYTES = 32 * 2 ** 20;
const BLOCKS_PER_READ = 64;

export interface Latest {
  revision: string | undefined;
  /** Undefined when there is no index, or its manifest is damaged. */
  snapshot: IndexSnapshot | undefined;
}

/** What this process knows of the stored index: its latest manifest, and the blocks that were last read. */
export class Snapshots {
  readonly cache = new LRUCache<BlockAddress, Block>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (block) => block.sizeInMemory,
  });
  private known: Latest = { revision: undefined, snapshot: undefined };

  constructor(private readonly store: PostingsStore) {}

  /** As of the last look at the store. */
  get lastSeen(): IndexSnapshot | undefined {
    return this.known.snapshot;
  }

  async latest(): Promise<Latest> {
    if ((await this.store.revision()) === this.known.revision) return this.known;
    const { revision, json } = await this.store.manifest();
    if (revision !== this.known.revision) {
      const isSound = json !== undefined && digestOf(json) === revision;
      this.known = {
        revision,
        snapshot: isSound ? new IndexSnapshot(JSON.parse(json), this.known.snapshot) : undefined,
      };
      this.dropBlocksOfOthers(this.known.snapshot?.manifest.segments ?? []);
    }
    return this.known;
  }

  /** Gives the sound ones, a few at a time. */
  async *read(addresses: readonly BlockAddress[]): AsyncGenerator<[BlockAddress, Uint8Array]> {
    for (let start = 0; start < addresses.length; start += BLOCKS_PER_READ) {
      const some = addresses.slice(start, start + BLOCKS_PER_READ);
      if (start > 0) await nextTurn();
      for (const [index, bytes] of (await this.store.read(some)).entries())
        if (isSoundBlock(bytes)) yield [some[index] as BlockAddress, bytes];
    }
  }

  /** Its blocks are too few if any is gone or damaged. */
  async readWhole(info: SegmentInfo): Promise<WholeSegment> {
    const blocks: Uint8Array[] = [];
    for await (const [, bytes] of this.read(addressesOf(info))) blocks.push(bytes);
    return { info, blocks };
  }

  /** For a snapshot that lacks a block: the one that a merge has put in its place, if that is the cause. */
  async successorOf(lacking: IndexSnapshot): Promise<IndexSnapshot | undefined> {
    const { snapshot } = await this.latest();
    const isSuccessor =
      snapshot !== lacking && snapshot?.manifest.generation === lacking.manifest.generation && !snapshot.isDamaged;
    lacking.isDamaged ||= !isSuccessor;
    return isSuccessor ? snapshot : undefined;
  }

  private dropBlocksOfOthers(segments: readonly SegmentInfo[]): void {
    const ids = new Set(segments.map(({ id }) => id));
    for (const address of [...this.cache.keys()]) if (!ids.has(address.segment)) this.cache.delete(address);
  }
}
