import type { Manifest } from './manifest.js';
import type { PostingList } from './posting-list.js';
import { type Blocks, type Place, postingsAt, Segment } from './segment.js';

const ALL = Number.POSITIVE_INFINITY;

/** The index as one commit left it: all its segments, read as one. */
export class IndexSnapshot {
  /** A block that it names is gone or damaged, and no merge is the cause. What was read from it may be short. */
  isDamaged = false;
  /** A merge has dropped one of its blocks, and the index has changed since. What was read from it may be short. */
  isOutdated = false;
  private readonly segments: Segment[];

  constructor(
    readonly manifest: Manifest,
    earlier: IndexSnapshot | undefined,
  ) {
    const known = new Map(earlier?.segments.map((segment) => [segment.info.id, segment]));
    this.segments = manifest.segments.map((info) => new Segment(info, known.get(info.id)));
  }

  frequency(entry: string, blocks: Blocks): number {
    let pages = 0;
    for (const { segment, block, row } of this.placesOf(entry, blocks))
      pages += block.pagesLeftAt(row, segment.deleted, ALL);
    return pages;
  }

  /** May leave out the pages that are not `among` these. */
  postings(entry: string, blocks: Blocks, among?: Uint32Array): PostingList {
    return postingsAt(this.placesOf(entry, blocks, among ? this.segmentsWith(among) : this.segments));
  }

  spelling(entry: string, blocks: Blocks): string {
    for (const segment of this.segments) {
      const place = segment.find(entry, blocks);
      if (place && segment.isLive(place.block, place.row, blocks)) return place.block.spellingAt(place.row);
    }
    return '';
  }

  scan(prefix: string, limit: number, blocks: Blocks): string[] {
    const found: string[] = [];
    for (const segment of this.segments) segment.scan(prefix, limit, blocks, found);
    return found.length > 1 ? [...new Set(found)].sort().slice(0, limit) : found;
  }

  private placesOf(entry: string, blocks: Blocks, segments = this.segments): Place[] {
    const places: Place[] = [];
    for (const segment of segments) {
      const place = segment.find(entry, blocks);
      if (place) places.push(place);
    }
    return places;
  }

  private segmentsWith(docs: Uint32Array): Segment[] {
    let next = 0;
    return this.segments.filter(({ info }) => {
      const first = next;
      while (next < docs.length && (docs[next] as number) <= info.lastDoc) next++;
      return next > first;
    });
  }
}
