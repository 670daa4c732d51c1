import { setMaxListeners } from 'node:events';
import { type Billing, FREE } from '../access/limits/billing.js';
import type { SetCookie } from '../net/fetch/cookies.js';
import type { VisitOptions } from '../net/fetch/visit.js';

/** An operation's share of the process's memory and main thread. */
export interface ResourceShare {
  /** Called before a page's body of this size is loaded or kept, and may wait or refuse. */
  holdPage(version: string, bytes: number): Promise<void> | undefined;
  /** Called around work on the main thread. Gives a promise when that should wait for a later turn. */
  takeTurn(steps: number): Promise<void> | undefined;
}

export interface PageDownload {
  html: Uint8Array;
  finalUri: string;
  contentType: string | undefined;
  robotsTag: string | undefined;
}

/** How a crawl keeps to a site's robots.txt and its delays, and learns from a download. */
export interface CrawlHooks {
  /** Called when no tier has the page, before a download that others may share begins. */
  waitForTurn(): Promise<void>;
  /** Called before each request to the site, and may wait or refuse. */
  beforeContact(url: URL, redirects: number): Promise<void>;
  /** Asked before a browser loads a page or one of its frames, and may wait. */
  mayLoad(url: URL): Promise<boolean>;
  onCookie(cookie: SetCookie): void;
  indexesPages: boolean;
  /** Takes the place of the `read` task, to learn more from the same pass. It may decline. */
  read(download: PageDownload): Promise<Uint8Array | undefined>;
}

/** Whoever waits for a page. No part is optional, so one that is made from another cannot lose a limit unnoticed. */
export interface Requester {
  readonly signal: AbortSignal;
  /** Whose share of the workers, downloads and memory the work uses. */
  readonly callerId: string | undefined;
  readonly billing: Billing;
  readonly share: ResourceShare;
  readonly crawl: CrawlHooks | undefined;
}

export const UNLIMITED_SHARE: ResourceShare = { holdPage: () => undefined, takeTurn: () => undefined };

/** For the command line, the library and the service's own work. Without a signal it never leaves. */
export function unlimitedRequester(signal = new AbortController().signal, callerId?: string): Requester {
  // Each piece of work that waits for it listens.
  setMaxListeners(0, signal);
  return { signal, callerId, billing: FREE, share: UNLIMITED_SHARE, crawl: undefined };
}

/** What a download needs to know of its requester. */
export const visitOptionsOf = ({ signal, callerId, billing, crawl }: Requester): VisitOptions => ({
  signal,
  callerId,
  // Nobody is waiting for one page of a crawl.
  canWait: crawl !== undefined,
  async beforeContact(url, redirects) {
    await crawl?.beforeContact(url, redirects);
    if (redirects === 0) await billing.download(url);
  },
  onCookie: crawl?.onCookie,
});
