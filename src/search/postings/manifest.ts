/** A merge holds this much in memory, several times over. */
const MAX_MERGED_BYTES = 32 * 2 ** 20;
const SEGMENTS = { fewest: 4, most: 32 };
const MAX_DELETED_SHARE = 0.25;

/**
 * The neighbours to merge next, if any. A segment waits until those after it are as large together, so a posting is
 * rewritten only as often as the index doubles.
 */
export function nextMergeOf(segments: readonly SegmentInfo[]): SegmentInfo[] {
  for (const [start, first] of segments.entries()) {
    const run: SegmentInfo[] = [];
    let bytes = 0;
    for (const segment of segments.slice(start, start + SEGMENTS.most)) {
      if (bytes + segment.bytes > MAX_MERGED_BYTES) break;
      bytes += segment.bytes;
      run.push(segment);
    }
    if (run.length >= SEGMENTS.fewest && bytes >= 2 * first.bytes) return run;
  }
  return segments.filter(({ deleted, pages }) => deleted.length > MAX_DELETED_SHARE * pages).slice(0, 1);
}

export interface SegmentInfo {
  id: string;
  blocks: number;
  bytes: number;
  /** With the deleted ones. */
  pages: number;
  /** Each segment's pages come after those of the one before. */
  lastDoc: number;
  deleted: number[];
}

/** Stored format, as JSON. It names the segments that make up the index, and each commit replaces it. */
export interface Manifest {
  /** New with every rebuild. */
  generation: string;
  /** Names all that the postings depend on besides the pages. */
  signature: string;
  /** The last change that the postings reflect. */
  applied: number;
  /** Once they have, the postings list every page, as of `applied`. */
  haveCaughtUp: boolean;
  pages: number;
  totalLength: number;
  segments: SegmentInfo[];
}
