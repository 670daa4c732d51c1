import { pageEntry, wordEntry } from '../lexicon.js';
import { Block } from './block.js';
import type { PostingList } from './posting-list.js';
import type { BlockAddress, Blocks } from './segment.js';
import type { IndexSnapshot } from './snapshot.js';
import type { Snapshots } from './snapshots.js';

type Question<Answer> = (snapshot: IndexSnapshot, blocks: Blocks) => Answer;

/** The part of the postings that a query needs. */
export interface PostingsReader {
  /** On how many pages each word is listed. */
  frequencies(keys: readonly string[]): Promise<number[]>;
  /** May leave out the pages that are not `among` these. */
  read(key: string, among?: Uint32Array): Promise<PostingList>;
  /** The entries of the lexicon that start with `prefix`, in order. */
  lexicon(prefix: string, limit: number): Promise<string[]>;
  spellings(keys: readonly string[]): Promise<string[]>;
}

/** Reads one snapshot, and fetches the blocks that turn out to be needed. */
export class SnapshotReader implements PostingsReader {
  constructor(
    private readonly snapshots: Snapshots,
    private snapshot: IndexSnapshot,
  ) {}

  /** If not, the index has changed or was lost meanwhile, and what was read is of no use. */
  get isWhole(): boolean {
    return !this.snapshot.isDamaged && !this.snapshot.isOutdated;
  }

  frequencies(keys: readonly string[]): Promise<number[]> {
    return this.ask((snapshot, blocks) => keys.map((key) => snapshot.frequency(wordEntry(key), blocks)));
  }

  read(key: string, among?: Uint32Array): Promise<PostingList> {
    return this.ask((snapshot, blocks) => snapshot.postings(wordEntry(key), blocks, among));
  }

  lexicon(prefix: string, limit: number): Promise<string[]> {
    return this.ask((snapshot, blocks) => snapshot.scan(prefix, limit, blocks));
  }

  spellings(keys: readonly string[]): Promise<string[]> {
    return this.ask((snapshot, blocks) => keys.map((key) => snapshot.spelling(wordEntry(key), blocks) || key));
  }

  /** One posting for each page that is listed. */
  pages(ids: readonly string[]): Promise<PostingList[]> {
    return this.ask((snapshot, blocks) => ids.map((id) => snapshot.postings(pageEntry(id), blocks)));
  }

  /** Asks again until no block was missing. `fetched` holds what the cache may drop in between. */
  private async ask<Answer>(question: Question<Answer>, fetched?: Map<BlockAddress, Block>): Promise<Answer> {
    const { snapshot, snapshots } = this;
    let missing: Set<BlockAddress> | undefined;
    const answer = question(snapshot, (address) => {
      const block = snapshots.cache.get(address) ?? fetched?.get(address);
      if (!block) missing = (missing ?? new Set()).add(address);
      return block;
    });
    if (!missing || !this.isWhole) return answer;
    return this.ask(question, await this.fetch([...missing], snapshot, new Map(fetched)));
  }

  private async fetch(addresses: BlockAddress[], snapshot: IndexSnapshot, fetched: Map<BlockAddress, Block>) {
    for await (const [address, bytes] of this.snapshots.read(addresses)) {
      const block = new Block(bytes);
      fetched.set(address, block);
      this.snapshots.cache.set(address, block);
    }
    if (addresses.every((address) => fetched.has(address))) return fetched;
    const successor = await this.snapshots.successorOf(snapshot);
    if (successor?.manifest.applied === snapshot.manifest.applied) this.snapshot = successor;
    else [this.snapshot, snapshot.isOutdated] = [snapshot, true];
    return fetched;
  }
}
