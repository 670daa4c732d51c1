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
  pages: number;
  totalLength: number;
  segments: SegmentInfo[];
}
