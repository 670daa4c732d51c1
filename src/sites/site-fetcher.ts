import { setTimeout as sleep } from 'node:timers/promises';
import { WordwireError } from '../base/errors.js';
import type { Downloader } from '../fetch/downloader.js';
import type { FoundPage, PageRequest } from '../pages/page.js';
import type { Requester } from '../pages/requester.js';
import type { PageCache } from '../pages/tiers/page-cache.js';
import type { SiteWorkers } from './tasks.js';

const MAX_PAUSE_MS = 86_400_000;
const TOO_MANY_REQUESTS = 429;

export interface FetcherParts {
  pages: PageCache;
  downloader: Downloader;
  siteWorkers: SiteWorkers;
  userAgent: string;
}

/** One crawl's way to a site: it knows robots.txt, keeps its pace, and waits for download budget. */
export class SiteFetcher {
  /** The longest Crawl-delay seen. */
  delayMs = 0;
  private lastContactAt = 0;
  private readonly robotsFiles = new Map<string, Promise<Uint8Array>>();

  constructor(
    private readonly parts: FetcherParts,
    private readonly requester: Requester,
  ) {}

  get callerId(): string | undefined {
    return this.requester.callerId;
  }

  /** Applies the robots.txt of `origin` to `urls`. Fails when the file can't be had, as then nothing is allowed. */
  async askRobots(origin: string, urls: string[]): Promise<{ allowed: boolean[]; sitemaps: string[] }> {
    const file = this.robotsFiles.get(origin) ?? this.robotsFileOf(origin);
    this.robotsFiles.set(origin, file);
    const agent = /^[\w-]*/.exec(this.parts.userAgent)?.[0] ?? '';
    const answer = await this.parts.siteWorkers.run(
      'robots',
      { file: await file, origin, agent, urls },
      { callerId: this.callerId },
    );
    this.delayMs = Math.max(this.delayMs, answer.delayMs);
    return answer;
  }

  /** `checkRedirect` may refuse each address that the page leads on to. */
  page(request: PageRequest, checkRedirect: (url: URL) => Promise<void>): Promise<FoundPage> {
    return this.paced((beforeContact) =>
      this.parts.pages.get(request, {
        signal: this.requester.signal,
        callerId: this.callerId,
        async beforeContact(url, redirects) {
          if (redirects > 0) await checkRedirect(url);
          await beforeContact(url, redirects);
        },
      }),
    );
  }

  async file(url: URL): Promise<Uint8Array> {
    const { signal } = this.requester;
    const { body } = await this.paced((beforeContact) =>
      this.parts.downloader.visit({ signal, callerId: this.callerId, beforeContact }, (visit) => visit.get(url)),
    );
    return body ?? new Uint8Array();
  }

  /** RFC 9309: a file that is not there allows everything, and a server error nothing. */
  private robotsFileOf(origin: string): Promise<Uint8Array> {
    return this.file(new URL('/robots.txt', origin)).catch((error: unknown) => {
      if (!(error instanceof WordwireError) || error.code !== 'UPSTREAM_STATUS') throw error;
      const status = Number(error.details.status);
      if (status < 500 && status !== TOO_MANY_REQUESTS) return new Uint8Array();
      throw new WordwireError(
        error.code,
        `${origin}/robots.txt answered with status ${status}, which forbids crawling for now.`,
        error.details,
      );
    });
  }

  private async paced<T>(fetch: (beforeContact: NonNullable<Requester['beforeContact']>) => Promise<T>): Promise<T> {
    const { signal } = this.requester;
    for (let notBefore = 0; ; ) {
      const pause = Math.max(this.lastContactAt + this.delayMs, notBefore) - Date.now();
      if (pause > 0) await sleep(Math.min(pause + 1, MAX_PAUSE_MS), undefined, { signal });
      let isContacted = false;
      try {
        return await fetch(async (url, redirects) => {
          await this.requester.beforeContact?.(url, redirects);
          isContacted = true;
        });
      } catch (error) {
        if (!(error instanceof WordwireError) || error.code !== 'RATE_LIMITED') throw error;
        notBefore = Date.now() + Number(error.details.retryAfter) * 1000;
      } finally {
        if (isContacted) this.lastContactAt = Date.now();
      }
    }
  }
}
