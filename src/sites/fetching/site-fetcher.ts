import { WordwireError } from '../../base/errors.js';
import { looksLikeAddress } from '../../base/lists.js';
import { pageRequestOf } from '../../pages/input.js';
import type { Requester } from '../../pages/requester.js';
import { MAX_SITEMAP_BYTES } from '../bounds.js';
import type { SitePlan } from '../plan.js';
import type { Robots } from '../reading/robots.js';
import type { Sitemap } from '../reading/sitemap.js';
import { siteOf } from '../scope.js';
import { CrawlCookies } from './cookies.js';
import { inTurn, PageReader, type PageTask, type ReaderParts, type Reading, type ReadPage } from './page-reader.js';
import { type OnWait, Throttle } from './throttle.js';

const NO_ROBOTS: Robots = { rules: [], delayMs: 0, sitemaps: [] };

export interface FetcherParts extends ReaderParts {
  userAgent: string;
}

export interface FetcherOptions {
  requester: Requester;
  onWait?: OnWait | undefined;
  /** Where pages are read, if not on this instance. */
  readPage?: ReadPage | undefined;
}

interface PageOptions {
  /** May refuse each address that the page leads on to. */
  checkRedirect?: (url: URL) => Promise<void>;
  isHtmlOnly?: boolean;
  /** Reads it on this instance, and keeps the page itself. */
  isForIndex?: boolean;
}

/** One crawl's way to the web: its robots.txt files, its cookies, and its patience with each site. */
export class SiteFetcher {
  private readonly agent: string;
  private readonly requester: Requester;
  private readonly readHere: ReadPage;
  private readonly cookies = new CrawlCookies();
  private readonly robots = new Map<string, Promise<Robots>>();
  private readonly sites = new Map<string, Throttle>();

  constructor(
    private readonly parts: FetcherParts,
    private readonly plan: SitePlan,
    private readonly options: FetcherOptions,
  ) {
    this.agent = /^[\w-]*/.exec(parts.userAgent)?.[0].toLowerCase() ?? '';
    this.readHere = new PageReader(parts).read;
    // The pages of a list have nothing to do with each other.
    this.requester = { ...options.requester, onCookie: plan.start ? this.cookies.keep : undefined };
  }

  /** Fails when the file can't be had, as then nothing is allowed. */
  robotsOf(origin: string): Promise<Robots> {
    const robots = this.robots.get(origin) ?? this.readRobots(new URL('/robots.txt', origin));
    this.robots.set(origin, robots);
    return robots;
  }

  async allows(origin: string, uris: string[]): Promise<boolean[]> {
    const { rules } = await this.robotsOf(origin);
    if (rules.length === 0) return uris.map(() => true);
    return this.parts.siteWorkers.run('applyRobots', { rules, uris }, { callerId: this.requester.callerId });
  }

  async page(address: string, { checkRedirect, isHtmlOnly = false, isForIndex }: PageOptions): Promise<Reading> {
    const { view, terms, fetchedAfter, wantsText, index: wantsPage } = this.plan;
    // A cell such as "n/a" would be taken for a host.
    if (!address.includes('://') && !looksLikeAddress(address))
      throw new WordwireError('BAD_USER_INPUT', 'Expected a web address, such as https://example.com/page.');
    const { uri, route } = pageRequestOf({ uri: address });
    const site = siteOf(new URL(uri));
    const requester: Requester = {
      ...this.requester,
      beforeContact: async (url, redirects) => {
        if (redirects > 0) await checkRedirect?.(url);
        await this.requester.beforeContact?.(url, redirects);
      },
    };
    const read = (!isForIndex && this.options.readPage) || this.readHere;
    const reading = await this.patienceWith(site).run(({ gapMs, isRetry, onDownloaded }) => {
      const question = { view, terms, agent: this.agent, wantsText, wantsPage, isHtmlOnly };
      const task: PageTask = {
        uri,
        route,
        fetchedAfter,
        isRetry,
        site,
        gapMs,
        cookies: this.cookies.for(uri),
        ...question,
      };
      return read(task, {
        ...requester,
        async beforeWork(...work) {
          await requester.beforeWork?.(...work);
          onDownloaded();
        },
      });
    });
    // A cached copy got there without that check.
    if (reading.finalUri !== uri) await checkRedirect?.(new URL(reading.finalUri));
    return reading;
  }

  /** Null for a file that is no sitemap. */
  async sitemap(url: URL): Promise<Sitemap | null> {
    const { file } = await this.patienceWith(siteOf(url)).run(({ gapMs }) =>
      this.download(url, gapMs, MAX_SITEMAP_BYTES),
    );
    return this.parts.siteWorkers.run('sitemap', { file }, { callerId: this.requester.callerId });
  }

  private patienceWith(site: string): Throttle {
    const patience = this.sites.get(site) ?? this.newPatience(site);
    this.sites.set(site, patience);
    return patience;
  }

  private newPatience(site: string): Throttle {
    return new Throttle(site, this.parts.pace, this.requester.signal, this.options.onWait);
  }

  private async download(
    url: URL,
    gapMs: number,
    maxBytes?: number,
  ): Promise<{ file: Uint8Array; wasContacted: true }> {
    const { signal, callerId, beforeContact, beforeWork, onCookie } = inTurn(
      this.parts.pace,
      { site: siteOf(url), gapMs },
      this.requester,
    );
    const options = { signal, callerId, beforeContact, onCookie, maxBytes, cookies: this.cookies.for(url.href) };
    const { body: file = new Uint8Array() } = await this.parts.downloader.visit(options, (visit) => visit.get(url));
    await beforeWork?.(file.length, 'download');
    return { file, wasContacted: true };
  }

  /** RFC 9309: a file that is not there allows everything, and a server error nothing. */
  private async readRobots(url: URL): Promise<Robots> {
    const site = siteOf(url);
    try {
      // Not in the site's queue: a redirect that waits for this holds a place in it.
      const { file } = await this.newPatience(site).run(({ gapMs }) => this.download(url, gapMs));
      const robots = await this.parts.siteWorkers.run(
        'parseRobots',
        { file, agent: this.agent },
        { callerId: this.requester.callerId },
      );
      const patience = this.patienceWith(site);
      if (robots.delayMs > patience.delayMs) await this.parts.pace.hold(site, Math.min(robots.delayMs, 3_600_000));
      patience.delayMs = Math.max(patience.delayMs, robots.delayMs);
      return robots;
    } catch (error) {
      if (!(error instanceof WordwireError) || error.code !== 'UPSTREAM_STATUS') throw error;
      const status = Number(error.details.status);
      if (status < 500 && status !== 429) return NO_ROBOTS;
      throw new WordwireError(
        error.code,
        `${url} answered with status ${status}, which forbids crawling for now.`,
        error.details,
      );
    }
  }
}
