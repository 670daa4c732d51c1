import { randomBytes } from 'node:crypto';
import { digestOf } from '../../base/digest.js';
import { WordwireError } from '../../base/errors.js';
import type { PostingsStore } from '../stores.js';
import { type Manifest, nextMergeOf, type SegmentInfo } from './manifest.js';
import type { WholeSegment } from './merge-segments.js';
import { lengthIn } from './posting-list.js';
import { SnapshotReader } from './postings-reader.js';
import type { ListedPage } from './segment-builder.js';
import { blocksOf, type PackedSegment } from './segment-writer.js';
import type { IndexSnapshot } from './snapshot.js';
import { Snapshots } from './snapshots.js';

const MAX_COMMIT_TRIES = 20;

/** Some changes of the log, ready to be written. */
export interface IndexChange {
  applied: number;
  /** No later change was in the log. */
  isLatest: boolean;
  /** Of the pages that were added, replaced or removed. */
  ids: string[];
  /** Those in `segment`, in order of `doc`. */
  pages: ListedPage[];
  segment: PackedSegment;
}

const newId = (): string => randomBytes(9).toString('base64url');
const hasPages = ({ pages, deleted }: SegmentInfo): boolean => pages > deleted.length;

function wholeOf(packed: PackedSegment, pages: number, lastDoc: number): WholeSegment {
  const info = { id: newId(), blocks: packed.ends.length, bytes: packed.bytes.length, pages, lastDoc, deleted: [] };
  return { info, blocks: blocksOf(packed) };
}

function withDeleted(segments: readonly SegmentInfo[], docs: readonly number[]): SegmentInfo[] {
  return segments.map((segment, index) => {
    const own = docs.filter((doc) => doc > (segments[index - 1]?.lastDoc ?? 0) && doc <= segment.lastDoc);
    return { ...segment, deleted: [...segment.deleted, ...own] };
  });
}

/** The inverted index, as segments and a manifest that names them. It is derived, and can always be made again. */
export class Postings {
  private readonly snapshots: Snapshots;

  constructor(private readonly store: PostingsStore) {
    this.snapshots = new Snapshots(store);
  }

  get lastSeen(): IndexSnapshot | undefined {
    return this.snapshots.lastSeen;
  }

  async snapshot(): Promise<IndexSnapshot | undefined> {
    return (await this.snapshots.latest()).snapshot;
  }

  readerOf(snapshot: IndexSnapshot): SnapshotReader {
    return new SnapshotReader(this.snapshots, snapshot);
  }

  /** Starts an empty generation, unless someone else has replaced `old` already. */
  async reset(old: IndexSnapshot | undefined, signature: string, haveCaughtUp: boolean): Promise<void> {
    await this.store.dropOlderFormats();
    const leftOver = await this.store.segments();
    const empty = { generation: newId(), signature, applied: 0, haveCaughtUp, pages: 0, totalLength: 0, segments: [] };
    await this.commit(old, async () => empty, undefined, leftOver);
  }

  /** All or nothing, and nothing if another change has been applied since `before`. */
  async apply(before: IndexSnapshot, { applied, isLatest, ids, pages, segment }: IndexChange): Promise<void> {
    const added = wholeOf(segment, pages.length, applied);
    const change = async (snapshot = before): Promise<Manifest | undefined> => {
      const { manifest } = snapshot;
      if (manifest.applied !== before.manifest.applied) return undefined;
      const reader = this.readerOf(snapshot);
      const old = (await reader.pages(ids)).filter(({ length }) => length > 0);
      if (!reader.isWhole) return undefined;
      const lengths = [...pages.map(({ length }) => length), ...old.map(([, , shape = 0]) => -lengthIn(shape))];
      const docs = old.map(([doc = 0]) => doc);
      return {
        ...manifest,
        applied,
        haveCaughtUp: manifest.haveCaughtUp || isLatest,
        pages: manifest.pages + pages.length - old.length,
        totalLength: lengths.reduce((sum, length) => sum + length, manifest.totalLength),
        segments: [...withDeleted(manifest.segments, docs), added.info].filter(hasPages),
      };
    };
    await this.commit(before, change, added);
  }

  /** Takes one step towards fewer segments, while changes go on. False when none was due. */
  async mergeOnce(merge: (segments: WholeSegment[]) => Promise<PackedSegment>): Promise<boolean> {
    const before = await this.snapshot();
    const run = nextMergeOf(before?.manifest.segments ?? []);
    if (!before || run.length === 0) return false;
    const sources = await Promise.all(run.map((info) => this.snapshots.readWhole(info)));
    if (sources.some(({ info, blocks }) => blocks.length < info.blocks))
      return (await this.snapshots.successorOf(before)) !== undefined;
    const pages = run.reduce((sum, { pages, deleted }) => sum + pages - deleted.length, 0);
    const added = wholeOf(await merge(sources), pages, run.at(-1)?.lastDoc ?? 0);

    const change = async ({ manifest } = before): Promise<Manifest | undefined> => {
      const start = manifest.segments.findIndex(({ id }) => id === run[0]?.id);
      const now = run.map((_, index) => manifest.segments[start + index]);
      if (now.some((segment, index) => segment?.id !== run[index]?.id)) return undefined;
      const deleted = run.flatMap(({ deleted: dropped }, index) => now[index]?.deleted.slice(dropped.length) ?? []);
      return { ...manifest, segments: manifest.segments.toSpliced(start, run.length, { ...added.info, deleted }) };
    };
    await this.commit(before, change, added);
    return true;
  }

  /** Asks `change` for the next manifest anew whenever another commit came first, but only within one generation. */
  private async commit(
    before: IndexSnapshot | undefined,
    change: (current: IndexSnapshot | undefined) => Promise<Manifest | undefined>,
    added: WholeSegment | undefined,
    leftOver: string[] = [],
  ): Promise<void> {
    for (let tries = 0; tries < MAX_COMMIT_TRIES; tries++) {
      const { revision: expected, snapshot } = await this.snapshots.latest();
      const manifest = snapshot?.manifest.generation === before?.manifest.generation && (await change(snapshot));
      if (!manifest) return;
      const isKept = (id: string | undefined): boolean => manifest.segments.some((segment) => segment.id === id);
      const json = JSON.stringify(manifest);
      const isCommitted = await this.store.commit({
        expected,
        revision: digestOf(json),
        json,
        added: added && isKept(added.info.id) ? { id: added.info.id, blocks: added.blocks } : undefined,
        dropped: [...leftOver, ...(snapshot?.manifest.segments ?? []).map(({ id }) => id)].filter((id) => !isKept(id)),
      });
      if (isCommitted) return;
    }
    throw new WordwireError('UNAVAILABLE', 'The search index changes too fast to be written. Try again shortly.');
  }
}
