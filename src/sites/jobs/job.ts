import { badInput, type ErrorCode, WordwireError } from '../../base/errors.js';
import type { LimitedCaller } from '../../config/limit-types.js';
import type { Wait } from '../fetching/pause.js';
import type { CrawledPage } from '../outcome.js';
import type { SitePlan } from '../plan.js';
import type { Progress } from '../progress.js';
import { type FormatOnePage, fromFormatOne } from './format-1.js';

/** The version of a stored job and its entries. A job with a higher one is never touched. */
export const JOB_FORMAT = 3;
/** In all instances together. Callers without a key may have half. */
export const MAX_RUNNING_JOBS = 200;
/** The places of the two entries that are no page. */
export const PLACE = { spec: 0, report: -1 };
/** How much is read in one turn of the event loop. The first entries show how large they are. */
const AT_ONCE = { first: 8, entries: 50, bytes: 2 ** 19 };
const MAX_CLASHES = 50;

/** What changes as a site count goes on. */
export interface Job {
  format: number;
  id: string;
  /** 1 for a new job, and one more with each change. */
  revision: number;
  status: 'RUNNING' | 'DONE' | 'CANCELLED' | 'FAILED';
  callerId: string;
  hasKey: boolean;
  startedAt: number;
  expiresAt: number;
  /** Of its last page. */
  position: number;
  progress: Progress;
  /** Of its entries. */
  bytes: number;
  /** How often it was taken up since it last got further. */
  starts: number;
  /** Until then an instance is running it or, if it is new, putting it in the queue. */
  heldUntil: number;
  wait?: Wait | { reason: string; until?: undefined } | undefined;
  error?: { code: ErrorCode; message: string } | undefined;
}

/** Whose quotas a job is charged to. */
export interface Payer {
  caller: LimitedCaller;
  isExempt: boolean;
}

/** What never changes. */
export interface JobSpec {
  plan: SitePlan;
  payer: Payer;
}

export interface JobEntry {
  position: number;
  json: string;
  text?: Uint8Array | undefined;
}

/** Every write is on disk when it resolves. */
export interface JobStore {
  read(id: string): Promise<Job | undefined>;
  list(which: 'running' | 'all'): Promise<Job[]>;
  /** Writes only over the revision just before this one. */
  swap(job: Job): Promise<boolean>;
  /** In order, and never over an entry: at the first that is there, it stops and gives false. */
  append(id: string, entries: readonly JobEntry[]): Promise<boolean>;
  /** From one position to another, both included. */
  entries(id: string, first: number, last: number, withTexts?: boolean): Promise<JobEntry[]>;
  remove(id: string): Promise<void>;
}

export async function specOf(store: JobStore, id: string): Promise<JobSpec> {
  const [entry] = await store.entries(id, PLACE.spec, PLACE.spec);
  if (!entry) throw badInput('The site count is no longer stored.');
  return JSON.parse(entry.json);
}

/** The stored pages past `after`, up to `last` or as far as there are any. */
export async function* storedPages(
  store: JobStore,
  id: string,
  { after = 0, last = Number.POSITIVE_INFINITY, withTexts = false },
): AsyncGenerator<CrawledPage & { packedText?: Uint8Array | undefined }> {
  for (let first = after + 1, count = AT_ONCE.first; first <= last; ) {
    const entries = await store.entries(id, first, Math.min(first + count - 1, last), withTexts);
    for (const { json, text } of entries) {
      const page: CrawledPage | FormatOnePage = JSON.parse(json);
      yield { ...('trace' in page ? fromFormatOne(page) : page), packedText: text };
    }
    if (entries.length < count) return;
    first += count;
    const bytes = entries.reduce((sum, { json, text }) => sum + json.length + (text?.length ?? 0), 0);
    count = Math.min(Math.ceil((count * AT_ONCE.bytes) / bytes), AT_ONCE.entries);
    await new Promise(setImmediate);
  }
}

/** Ends a job from outside. Whoever runs it finds out at its next write. */
export async function endJob(store: JobStore, id: string, ending: Partial<Job>): Promise<Job | undefined> {
  for (let clashes = 0; clashes < MAX_CLASHES; clashes++) {
    const job = await store.read(id);
    if (job?.status !== 'RUNNING') return job;
    const ended = { ...job, ...ending, wait: undefined, revision: job.revision + 1 };
    if (await store.swap(ended)) return ended;
  }
  throw new WordwireError('UNAVAILABLE', 'The site count could not be stopped, because it kept changing. Try again.');
}
