import type { PageRecord } from '../pages/page-head.js';
import type { PostingList } from './posting-list.js';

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
  changesAfter(sequence: number, limit: number): Promise<Change[]>;
  /** Undefined for an entry that has been replaced. */
  labels(sequences: readonly number[]): Promise<(Label | undefined)[]>;
  /** Undefined for an entry that has been replaced, is damaged, or is of a newer format. */
  read(sequences: readonly number[]): Promise<(PageRecord | undefined)[]>;
}

export interface IndexState {
  /** New with every rebuild. */
  generation: string;
  /** Names all that the postings depend on besides the pages. */
  signature: string;
  /** The last change that the postings reflect. */
  applied: number;
  pages: number;
  totalLength: number;
}

export interface ListedWord {
  key: string;
  spelling: string;
  count: number;
  isInTitle: boolean;
}

export interface PageUpdate {
  id: string;
  /** Undefined removes the page. */
  page: { doc: number; length: number; words: ListedWord[] } | undefined;
}

/** The inverted index: word -> page -> count. It is derived, and can always be made again. */
export interface Postings {
  /** Undefined when there is no index, or when a part of it is missing. */
  state(): Promise<IndexState | undefined>;
  /** Starts an empty generation, unless someone else has replaced `old` already. */
  reset(old: IndexState | undefined, signature: string): Promise<void>;
  /** All or nothing, and nothing unless `state` is still current. Each page appears once, in order of `doc`. */
  apply(state: IndexState, updates: readonly PageUpdate[], applied: number): Promise<void>;
  /** On how many pages each word is listed. */
  frequencies(state: IndexState, keys: readonly string[]): Promise<number[]>;
  /** May leave out the pages that are not `among` these. */
  read(state: IndexState, key: string, among?: Uint32Array): Promise<PostingList>;
  /** The entries made by `lexiconEntriesOf` that start with `prefix`, in order. */
  lexicon(state: IndexState, prefix: string, limit: number): Promise<string[]>;
  spellings(state: IndexState, keys: readonly string[]): Promise<string[]>;
}
