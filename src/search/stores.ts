import type { PageRecord } from '../pages/page-head.js';
import type { BlockAddress } from './postings/segment.js';

export interface Label {
  uri: string;
  title: string | null;
}

export interface Change {
  /** Rises with every change. A page's latest is its number in the postings. */
  sequence: number;
  /** A digest of the page's address. */
  id: string;
  isRemoval: boolean;
}

/** A replaced or removed page can still be read for this long, by the searches of postings that list it. */
export const REPLACED_PAGE_MS = 300_000;

/**
 * The indexed pages, as a log of changes in which a page's latest entry replaces its earlier ones.
 * The postings follow this log, so one number tells whether they are complete.
 */
export interface IndexedPages {
  /** Tells this log from any other. */
  identity(): Promise<string>;
  latest(): Promise<number>;
  /** Once this resolves, the page is on disk. */
  put(record: PageRecord, title: string | null): Promise<void>;
  remove(uri: string): Promise<boolean>;
  /** Those that have been replaced may be among them until they are swept. */
  changesAfter(sequence: number, limit: number): Promise<Change[]>;
  /** Undefined for an entry that has been swept. */
  labels(sequences: readonly number[]): Promise<(Label | undefined)[]>;
  /** Undefined for an entry that has been swept, is damaged, or is of a newer format. */
  read(sequences: readonly number[]): Promise<(PageRecord | undefined)[]>;
  /** Each page's latest entry, which may be its removal. 0 for one without any. */
  sequencesOf(uris: readonly string[]): Promise<number[]>;
  /** Drops the entries that were replaced more than `REPLACED_PAGE_MS` ago. */
  sweep(): Promise<void>;
}

export interface StoredManifest {
  /** A digest of the JSON. */
  revision: string | undefined;
  json: string | undefined;
}

export interface PostingsCommit {
  /** The revision that it replaces. */
  expected: string | undefined;
  revision: string;
  json: string;
  added: { id: string; blocks: Uint8Array[] } | undefined;
  dropped: string[];
}

/** Holds the segments of the postings and their manifest, and knows nothing of what is in them. */
export interface PostingsStore {
  revision(): Promise<string | undefined>;
  manifest(): Promise<StoredManifest>;
  read(addresses: readonly BlockAddress[]): Promise<(Uint8Array | undefined)[]>;
  /** All or nothing. False when the revision is not the expected one. */
  commit(commit: PostingsCommit): Promise<boolean>;
  /** The ids of all that it holds, whether a manifest names them or not. */
  segments(): Promise<string[]>;
  /** Frees the room that the postings of earlier releases took. */
  dropOlderFormats(): Promise<void>;
}
