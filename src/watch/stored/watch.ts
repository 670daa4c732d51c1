import type { ErrorCode } from '../../base/errors.js';
import type { ViewArguments } from '../../pages/view.js';
import type { Warning } from '../../text/warning.js';
import type { Match } from '../../text/words/terms.js';
import type { CheckState } from '../check.js';

/** The version of a stored watch and its changes. A watch with a higher one is never touched. */
export const WATCH_FORMAT = 1;
export const MAX_KEPT_CHANGES = 1000;
const CHANGES_PER_READ = 50;

/** What is watched. It never changes. */
export interface WatchPlan extends ViewArguments {
  uri: string;
  words: readonly string[];
  match?: Match | undefined;
  everySeconds: number;
}

export interface WatchChange {
  position: number;
  at: number;
  /** One for each word. */
  counts: number[];
  /** Undefined for the first look. */
  previousCounts?: number[] | undefined;
  added: string[];
  removed: string[];
  hasMoreLines: boolean;
  warnings: Warning[];
}

/** One call to a webhook. */
export interface Delivery {
  position: number;
  at: number;
  tries: number;
  isDelivered: boolean;
  status?: number | undefined;
  error?: { code: ErrorCode; message: string } | undefined;
  /** Undefined once the change is delivered or given up. */
  retryAt?: number | undefined;
}

export interface Webhook {
  url: string;
  secret: string;
  /** Every change up to this position is delivered or given up. */
  settled: number;
  lastDelivery?: Delivery | undefined;
}

export interface StoredWatch {
  format: number;
  id: string;
  /** 1 for a new watch, and one more with each write. */
  revision: number;
  callerId: string;
  /** Undefined for a watch that was made on the command line. */
  keyId?: string | undefined;
  createdAt: number;
  plan: WatchPlan;
  /** When an instance should take it up: for its next check or call, or because the one that holds it fell silent. */
  dueAt: number;
  nextCheckAt: number;
  state: CheckState;
  /** The lines with a watched word, and the doubts about the counts, in the version of `state.baseline`. */
  lines: string[];
  pageWarnings: Warning[];
  /**
   * The newest change is part of the watch, so that one write records both, or neither. It joins the older ones just
   * before the next takes its place.
   */
  latest: WatchChange;
  webhook?: Webhook | undefined;
}

/** Every write is on disk when it resolves. */
export interface WatchStore {
  read(id: string): Promise<StoredWatch | undefined>;
  /** Of one caller's watches, or of all. */
  ids(callerId?: string): Promise<string[]>;
  count(): Promise<number>;
  /** Those of a known format that are due first, in that order. */
  soonest(count: number): Promise<Pick<StoredWatch, 'id' | 'dueAt'>[]>;
  /** Writes only over the revision just before this one. */
  swap(watch: StoredWatch): Promise<boolean>;
  /** Safe to repeat. It removes the change that is then one too many. */
  putChange(id: string, change: WatchChange): Promise<void>;
  /** From one position to another, both included. */
  changes(id: string, first: number, last: number): Promise<WatchChange[]>;
  /** Its changes go too. False when the watch was not there. */
  remove(id: string): Promise<boolean>;
}

/** Where a stored change lies that `putChange` no longer keeps. One more is kept in the watch itself. */
export const outdatedBy = ({ position }: WatchChange): number => position - MAX_KEPT_CHANGES + 1;

/** The changes past `after` that are still kept, in order. */
export async function* changesOf(
  store: WatchStore,
  { id, latest }: Pick<StoredWatch, 'id' | 'latest'>,
  after = 0,
): AsyncGenerator<WatchChange> {
  for (let first = Math.max(after + 1, outdatedBy(latest)); first < latest.position; first += CHANGES_PER_READ)
    yield* await store.changes(id, first, Math.min(first + CHANGES_PER_READ, latest.position) - 1);
  if (latest.position > after) yield latest;
}
