import { extended } from '../base/extended.js';
import type { SetCookie } from '../fetch/cookies.js';
import type { VisitOptions } from '../fetch/visit.js';

/** One unit of quota pays for this many bytes of work. Less than that is part of the field's own price. */
export const BYTES_PER_UNIT = { download: 2 ** 20, count: 256 * 1024, search: 4 * 2 ** 20 };

export interface PageDownload {
  html: Uint8Array;
  finalUri: string;
  contentType: string | undefined;
  robotsTag: string | undefined;
}

/** Whoever waits for a page, with the limits that apply to them. The command line and the library have none. */
export interface Requester {
  readonly signal: AbortSignal;
  /** Whose share of the workers, downloads and memory the work uses. */
  readonly callerId?: string | undefined;
  /** Nobody is waiting for this very page, so time in our own queues does not run down its deadline. */
  readonly canWait?: boolean | undefined;
  /** Called when no tier has the page, before a download that others may share begins. */
  waitForTurn?(): Promise<void>;
  /** Called before each request to a site on this requester's behalf. Its refusal reaches this requester alone. */
  beforeContact?(url: URL, redirects: number): Promise<void>;
  /** Told of each cookie that a site sets in a download that this requester started. */
  onCookie?: ((cookie: SetCookie) => void) | undefined;
  /** Called before a browser renders a page on this requester's behalf, and may refuse. */
  beforeRender?(url: URL): Promise<void>;
  /** Asked before a browser loads a page or one of its frames on this requester's behalf, and may wait. */
  mayLoad?: ((url: URL) => Promise<boolean>) | undefined;
  /** Called before a worker goes through this many bytes, and may refuse. */
  beforeWork?(bytes: number, pool: 'download' | 'count' | 'search'): Promise<void>;
  /** Takes the place of the `read` task for a download, to learn more from the same pass. It may decline. */
  read?: ((download: PageDownload) => Promise<Uint8Array | undefined>) | undefined;
  /** Called before a page's body of this size is loaded or kept, and may wait or refuse. */
  holdPage?(version: string, bytes: number): Promise<void> | undefined;
  /** Called around work on the main thread. Gives a promise when that should wait for a later turn. */
  pace?(steps: number): Promise<void> | undefined;
}

/** A requester that never leaves, and has no limits. */
export const unlimitedRequester = (): Requester => ({ signal: new AbortController().signal });

export const withHooks = (requester: Requester, hooks: Omit<Requester, 'signal'>): Requester =>
  extended(requester, hooks);

/** What a download needs to know of its requester. */
export const visitOptionsOf = (requester: Requester): VisitOptions => ({
  signal: requester.signal,
  callerId: requester.callerId,
  canWait: requester.canWait,
  beforeContact: requester.beforeContact?.bind(requester),
  onCookie: requester.onCookie,
});
