import { badInput, WordwireError } from '../../base/errors.js';
import { isUploadAddress } from '../../base/upload-address.js';
import type { SetCookie } from '../../net/fetch/cookies.js';
import { siteOf } from '../../net/fetch/page-url.js';
import type { Renderer } from '../../net/render/renderer.js';
import { pageRequestOf } from '../../pages/input.js';
import type { PageRequest } from '../../pages/page.js';
import { type CrawlHooks, type Requester, visitOptionsOf } from '../../pages/requester.js';
import { looksLikeAddress } from '../../text/lists.js';
import { MAX_SITEMAP_BYTES } from '../bounds.js';
import type { BrowserCheck } from '../browser-check.js';
import type { SitePlan } from '../plan.js';
import type { Robots } from '../reading/robots.js';
import type { Sitemap } from '../reading/sitemap.js';
import { errorOf, type Scope, type Skip } from '../scope.js';
import { CrawlCookies } from './cookies.js';
import { PageReader, type PageTask, type ReaderParts, type Reading } from './page-reader.js';
import { type OnWait, type Pause, pauseFor } from './pause.js';
import { type Failure, type Tries, withRetries } from './retry.js';
import { RobotsCache } from './robots-cache.js';
import type { SiteDelays } from './site-delays.js';
import { Throttle } from './throttle.js';

/** Others may be waiting for the same download. */
const MAX_REDIRECT_WAIT_MS = 10_000;

export interface FetcherParts extends ReaderParts {
  userAgent: string;
  delays: SiteDelays;
  renderer: Pick<Renderer, 'hasBrowser'>;
}

export interface FetcherOptions {
  requester: Requester;
  onWait?: OnWait | undefined;
}

export type PageResult = { reading: Reading; cookies: SetCookie[] } | Skip | Failure;

interface PageOptions {
  tries: Tries;
  /** Is asked about each address that the page leads on to. */
  check: Scope['check'] | undefined;
  isHtmlOnly?: boolean;
  skipsCache?: boolean;
}

function requestFor(address: string): PageRequest | Failure {
  try {
    // A cell such as "n/a" would be taken for a host.
    if (address.includes('://') || isUploadAddress(address) || looksLikeAddress(address))
      return pageRequestOf({ uri: address });
    const error = badInput('Expected a web address, such as https://example.com/page.');
    return { error, mayPass: false };
  } catch (error) {
    if (error instanceof WordwireError) return { error, mayPass: false };
    throw error;
  }
}

/** One crawl's way to the web: its robots.txt files, its cookies, and a throttle for each site. */
export class SiteFetcher {
  readonly robots: RobotsCache;
  readonly pause: Pause;
  private readonly agent: string;
  private readonly requester: Requester;
  private readonly reader: PageReader;
  private readonly cookies = new CrawlCookies();
  private readonly throttles = new Map<string, Throttle>();

  constructor(
    private readonly parts: FetcherParts,
    private readonly plan: SitePlan,
    { requester, onWait }: FetcherOptions,
  ) {
    const { view, terms, wantsText, index } = plan;
    this.agent = /^[\w-]*/.exec(parts.userAgent)?.[0].toLowerCase() ?? '';
    this.requester = requester;
    this.pause = pauseFor(requester.signal, onWait);
    const wanted = { view, terms, wantsText, agent: this.agent, isCrawl: plan.start !== undefined };
    this.reader = new PageReader(parts, wanted, index, requester.callerId);
    this.robots = new RobotsCache((url) => this.readRobots(url), parts.siteWorkers, requester.callerId);
  }

  /** Its cookies become the crawl's. */
  async startPage(address: string, check: Scope['check']): Promise<PageResult> {
    const options = { tries: 'until it passes', check } as const;
    let result = await this.readPage(address, options);
    const lacksCookies = 'reading' in result && result.reading.setsCookies && result.cookies.length === 0;
    if (lacksCookies) result = await this.readPage(address, { ...options, skipsCache: true });
    if ('reading' in result) this.cookies.keep(result.cookies);
    return result;
  }

  async page(address: string, options: PageOptions): Promise<PageResult> {
    const result = await this.readPage(address, options);
    // The pages of a list have nothing to do with each other.
    if (!('reading' in result && this.plan.start)) return result;
    const { finalUri, setsCookies, links } = result.reading;
    this.cookies.keepSessionIds(result.cookies, links);
    // A redirect that sets a cookie may have changed what its target shows.
    return setsCookies && finalUri !== address ? this.readPage(finalUri, options) : result;
  }

  /** Undefined when there is no browser, or it fails: the count itself does not depend on one. */
  async checkInBrowser(address: string): Promise<BrowserCheck | undefined> {
    const request = requestFor(address);
    if ('error' in request || !(await this.parts.renderer.hasBrowser())) return undefined;
    const { view, fetchedAfter, headers } = this.plan;
    const throttle = this.throttleFor(new URL(request.uri));
    return throttle
      .run(() =>
        this.reader.checkInBrowser(
          { ...request, view, fetchedAfter, headers },
          { ...this.requester, crawl: this.hooksFor(throttle) },
        ),
      )
      .catch((error: unknown) => (error instanceof WordwireError ? undefined : Promise.reject(error)));
  }

  /** Null for a file that is no sitemap. */
  async sitemap(address: string, tries: Tries): Promise<{ sitemap: Sitemap | null } | Failure> {
    const request = requestFor(address);
    if ('error' in request) return request;
    const [url, { callerId }] = [new URL(request.uri), this.requester];
    const throttle = this.throttleFor(url);
    const read = async () => {
      const file = await this.download(url, throttle, MAX_SITEMAP_BYTES);
      return { sitemap: await this.parts.siteWorkers.run('sitemap', { file }, { callerId }) };
    };
    return throttle.run(() => withRetries(read, { tries, throttle, pause: this.pause }));
  }

  private async readPage(address: string, options: PageOptions): Promise<PageResult> {
    const request = requestFor(address);
    if ('error' in request) return request;
    const { view, fetchedAfter, headers } = this.plan;
    const { tries, isHtmlOnly = false, skipsCache } = options;
    const throttle = this.throttleFor(new URL(request.uri));
    return throttle.run((onDownloaded) => {
      const read = (isRetry: boolean): Promise<PageResult> => {
        const cookies = this.cookies.for(request.uri) ?? (skipsCache ? [] : undefined);
        const task = { ...request, view, fetchedAfter, headers, isRetry, cookies, isHtmlOnly };
        return this.tryPage(task, throttle, options.check, onDownloaded);
      };
      return withRetries(read, { tries, throttle, pause: this.pause });
    });
  }

  private async tryPage(
    task: PageTask,
    throttle: Throttle,
    check: PageOptions['check'],
    onDownloaded: () => void,
  ): Promise<PageResult> {
    const hooks = this.hooksFor(throttle);
    const cookies: SetCookie[] = [];
    let refusal: Skip | Failure | undefined;
    const crawl: CrawlHooks = {
      ...hooks,
      onCookie: (cookie) => void cookies.push(cookie),
      beforeContact: async (url, redirects) => {
        if (check && redirects === 0) await this.robots.of(url.origin);
        if (redirects > 0 || this.robots.mayHaveChanged) refusal = await check?.(url);
        if (refusal) throw errorOf(refusal);
        await hooks.beforeContact(url, redirects);
      },
    };
    try {
      const reading = await this.reader.read(task, { ...this.requester, crawl }, onDownloaded);
      if (reading.wasContacted) await throttle.noteAnswer();
      // A cached copy got there without that check.
      return (reading.finalUri !== task.uri && (await check?.(new URL(reading.finalUri)))) || { reading, cookies };
    } catch (error) {
      // For the download it is a failure, and for the crawl an outcome.
      if (refusal) return refusal;
      throw error;
    }
  }

  /** Makes each request wait until the site may be asked. */
  private hooksFor(throttle: Throttle): CrawlHooks {
    let documents = 0;
    return {
      waitForTurn: () => throttle.turn(),
      mayLoad: async (url) => {
        if (siteOf(url) !== throttle.site) return true;
        // The page itself has had its check and its turn, but the browser may have been slow to start.
        if (documents++ > 0) {
          const allowed = this.plan.start ? await this.robots.allows(url.origin, [url]) : [true];
          if ('error' in allowed || !allowed[0]) return false;
          await throttle.turn(MAX_REDIRECT_WAIT_MS);
        }
        await throttle.noteAnswer();
        return true;
      },
      async beforeContact(_, redirects) {
        if (redirects > 0) await throttle.turn(MAX_REDIRECT_WAIT_MS);
      },
      onCookie: () => undefined,
      indexesPages: this.plan.index,
      read: async () => undefined,
    };
  }

  private throttleFor(url: URL): Throttle {
    const site = siteOf(url);
    const throttle = this.throttles.get(site) ?? new Throttle(site, this.parts.delays, this.pause);
    this.throttles.set(site, throttle);
    return throttle;
  }

  private async download(url: URL, throttle: Throttle, maxBytes?: number): Promise<Uint8Array> {
    const requester = { ...this.requester, crawl: this.hooksFor(throttle) };
    const options = {
      ...visitOptionsOf(requester),
      maxBytes,
      headers: this.plan.headers,
      cookies: this.cookies.for(url.href),
    };
    await throttle.turn();
    const { body: file = new Uint8Array() } = await this.parts.downloader.visit(options, (visit) => visit.get(url));
    await throttle.noteAnswer();
    await requester.billing.work(file.length, 'download');
    return file;
  }

  /** Outside the throttle's queue: a redirect that waits for this holds a place in it. */
  private readRobots(url: URL): Promise<Robots | Failure> {
    const throttle = this.throttleFor(url);
    const read = async (): Promise<Robots> => {
      const input = { file: await this.download(url, throttle), agent: this.agent };
      const robots = await this.parts.siteWorkers.run('parseRobots', input, { callerId: this.requester.callerId });
      await throttle.keepDelay(robots.delayMs);
      return robots;
    };
    return withRetries(read, { tries: 'until it passes', throttle, pause: this.pause });
  }
}
