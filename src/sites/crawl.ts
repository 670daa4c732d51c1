import { setMaxListeners } from 'node:events';
import { WordwireError } from '../base/errors.js';
import type { Requester } from '../pages/requester.js';
import type { SearchIndex } from '../search/search-index.js';
import type { Reading } from './fetching/page-reader.js';
import { type FetcherOptions, type FetcherParts, SiteFetcher } from './fetching/site-fetcher.js';
import { Frontier, type Lead } from './frontier.js';
import type { CrawledPage, CrawlStep, Home } from './outcome.js';
import { Pipeline } from './pipeline.js';
import type { SitePlan } from './plan.js';
import { isAskedFor, OutOfBounds, siteOf } from './scope.js';
import { SitemapWalk } from './sitemap-queue.js';
import { noteGap, type Progress, startingProgress } from './totals.js';

/** Pages that are read ahead of the one that is entered next. They are entered in the order found. */
const LOOKAHEAD = 12;
/** Variants that wait for their canonical page. */
const MAX_HELD = 200;

interface Attempt extends Lead {
  result: Reading | WordwireError;
}

interface UnderWay extends Lead {
  attempt: Promise<Attempt>;
}

/** One walk through a site or a list. It goes on only as its results are taken, so a slow reader slows it down. */
export class Crawl {
  private readonly stop = new AbortController();
  private readonly signal: AbortSignal;
  private readonly progress: Progress;
  private readonly fetcher: SiteFetcher;
  private readonly frontier: Frontier;
  private readonly pipeline: Pipeline;
  private readonly underWay: UnderWay[] = [];
  /** By the address that they wait for. */
  private readonly held = new Map<string, Attempt[]>();
  private heldCount = 0;
  private position = 0;
  private home: Home | undefined;

  constructor(
    parts: FetcherParts & { index?: SearchIndex | undefined },
    private readonly plan: SitePlan,
    options: FetcherOptions,
  ) {
    this.signal = AbortSignal.any([options.requester.signal, this.stop.signal]);
    setMaxListeners(0, this.signal);
    this.progress = startingProgress(plan.words);
    this.fetcher = new SiteFetcher(parts, plan, {
      ...options,
      requester: crawlersPartOf(options.requester, this.signal),
    });
    this.frontier = new Frontier(plan, this.progress, this.fetcher);
    this.pipeline = new Pipeline(plan, this.progress, this.fetcher, plan.index ? parts.index : undefined);
  }

  /** Takes up where an earlier run of the same plan stopped, and gives its last page. */
  async restore(pages: AsyncIterable<CrawledPage>): Promise<CrawledPage | undefined> {
    let last: CrawledPage | undefined;
    const finds = [];
    for await (const page of pages) {
      const { uri, finalUri = uri, trace } = page;
      this.pipeline.restore(page);
      this.frontier.takeRoom();
      for (const tried of this.plan.start ? [uri, finalUri] : [uri]) this.frontier.pass(tried);
      finds.push({ queued: trace.queued, leftOut: trace.leftOut });
      this.home ??= trace.home;
      this.position = page.position;
      Object.assign(this.progress, page.progress);
      last = page;
    }
    for (const found of finds) this.frontier.restore(found);
    return last;
  }

  async *steps(): AsyncGenerator<CrawlStep> {
    try {
      await (this.plan.start
        ? this.setOut(this.plan.start)
        : this.frontier.restore({ queued: this.plan.list, leftOut: [] }));
      // A sitemap that was cut off by a stop is no gap.
      this.signal.throwIfAborted();
      // The last page carries the final totals, so one that may be the last waits for the addresses that may be no page.
      let last: CrawlStep | undefined;
      for (let next = this.nextAttempt(); next; next = this.nextAttempt()) {
        for await (const step of this.settle(await next)) {
          if (last) yield last;
          last = step.page.progress.queued === 0 ? step : undefined;
          if (!last) yield step;
        }
      }
      if (last) yield { ...last, page: { ...last.page, progress: { ...this.progress } } };
      if (this.position === 0)
        throw new WordwireError('UNSUPPORTED_CONTENT', 'The sitemap lists no page that may be counted.');
    } finally {
      this.stop.abort(new WordwireError('UNAVAILABLE', 'The count has ended.'));
    }
  }

  /** The totals as they are now, which at the end may be ahead of the last page's. */
  get latest(): Progress {
    return this.progress;
  }

  private async setOut(start: string): Promise<void> {
    const { frontier, fetcher, progress } = this;
    const walk = new SitemapWalk(fetcher, frontier, progress, this.plan.maxPages);
    const { isTruncated } = progress;
    // Sitemaps are read again after a restart, and may do better or worse.
    const { sitemap: _, ...otherGaps } = progress.gaps;
    Object.assign(progress, { gaps: otherGaps, isTruncated: false });
    await this.checkRobots(new URL(start));
    const first = this.home ? undefined : await this.attempt({ uri: start });
    const mayBeSitemap = first ? mayBeList(first.result) : this.home?.isSitemap;
    const sitemap =
      mayBeSitemap && (await fetcher.sitemap(new URL(start)).catch((error) => (first ? null : Promise.reject(error))));
    const landing = first && !(first.result instanceof WordwireError) ? first.result.finalUri : start;
    this.home ??= { uri: landing, isSitemap: Boolean(sitemap) };
    frontier.site = siteOf(new URL(this.home.uri));
    frontier.pass(start);
    frontier.pass(this.home.uri);
    if (first && !sitemap && frontier.takeRoom()) this.underWay.push({ uri: start, attempt: Promise.resolve(first) });
    await (sitemap ? walk.readFrom(sitemap, this.home.uri) : walk.readThoseOf(new URL(this.home.uri)));
    progress.isTruncated ||= isTruncated;
  }

  private nextAttempt(): Promise<Attempt> | undefined {
    while (this.underWay.length < LOOKAHEAD) {
      // What ends like a file waits until all else is done.
      const mayProbe = this.underWay.length < 4 && this.underWay.every(({ fileKind }) => fileKind);
      const target = (this.frontier.pagesQueued > 0 || mayProbe) && this.frontier.next();
      if (!target) break;
      const attempt = this.attempt(target);
      attempt.catch(() => undefined);
      this.underWay.push({ ...target, attempt });
    }
    return this.underWay.shift()?.attempt;
  }

  private async checkRobots(url: URL): Promise<void> {
    const [isAllowed] = await this.fetcher.allows(url.origin, [url.href]);
    if (!isAllowed) throw new OutOfBounds(`The robots.txt of ${url.host} does not allow crawling that page.`);
  }

  private readonly checkRedirect = async (url: URL): Promise<void> => {
    const { site } = this.frontier;
    if (site && siteOf(url) !== site) throw new OutOfBounds(`It leads to another site, ${url.host}.`);
    if (site && !isAskedFor(url, this.plan)) throw new OutOfBounds('It leads outside the paths that were asked for.');
    await this.checkRobots(url);
  };

  private async attempt(target: Lead): Promise<Attempt> {
    const options = this.plan.start ? { checkRedirect: this.checkRedirect, isHtmlOnly: Boolean(target.fileKind) } : {};
    try {
      return { ...target, result: await this.fetcher.page(target.uri, options) };
    } catch (error) {
      this.signal.throwIfAborted();
      if (!(error instanceof WordwireError)) throw error;
      return { ...target, result: error };
    }
  }

  private async *settle(attempt: Attempt): AsyncGenerator<CrawlStep> {
    const { fileKind, result } = attempt;
    const reading = result instanceof WordwireError ? undefined : result;
    if (fileKind) this.frontier.learn(fileKind, Boolean(reading));
    if (fileKind && !(reading && this.frontier.takeRoom())) return;
    if (reading && this.plan.start && (await this.holdsForCanonical(attempt, reading))) return;
    const entered = [attempt];
    for (const next of entered) {
      if (next !== attempt) this.heldCount--;
      yield await this.enter(next);
      entered.push(...(this.held.get(next.uri) ?? []));
      this.held.delete(next.uri);
    }
  }

  /** A page that names another as its canonical is entered after that one, so that the count is always of the same. */
  private async holdsForCanonical(attempt: Attempt, { canonical, finalUri }: Reading): Promise<boolean> {
    if (!canonical || canonical === finalUri || canonical === attempt.uri || this.heldCount >= MAX_HELD) return false;
    if (this.frontier.hasRoom) await this.frontier.add([canonical]);
    const isComing =
      this.underWay.some(({ uri, fileKind }) => uri === canonical && !fileKind) || this.frontier.hurry(canonical);
    if (!isComing) return false;
    this.held.set(canonical, [...(this.held.get(canonical) ?? []), attempt]);
    this.heldCount++;
    return true;
  }

  private async enter({ uri, result }: Attempt): Promise<CrawlStep> {
    if (this.plan.start && !(result instanceof WordwireError)) await this.follow(result);
    const { outcome, marks, packedText, textFacts } = await this.pipeline.enter(uri, result);
    this.signal.throwIfAborted();
    const { frontier, progress } = this;
    progress.queued = frontier.pagesQueued + this.underWay.filter(({ fileKind }) => !fileKind).length + this.heldCount;
    const trace = { ...frontier.takeFinds(), marks, home: this.position === 0 ? this.home : undefined };
    return { page: { ...outcome, position: ++this.position, progress: { ...progress }, trace, textFacts }, packedText };
  }

  private async follow({ finalUri, links, hasMoreLinks, isNoFollow, refresh }: Reading): Promise<void> {
    const { frontier, progress } = this;
    frontier.pass(finalUri);
    if (hasMoreLinks) noteGap(progress, 'links', finalUri);
    if (isNoFollow) noteGap(progress, 'nofollow', finalUri);
    if (this.position === 0 && refresh && siteOf(new URL(refresh)) !== frontier.site)
      noteGap(progress, 'elsewhere', refresh);
    await frontier.add(links);
  }
}

/** Whether what the start address gave could be a sitemap or a feed. */
function mayBeList(result: Reading | WordwireError): boolean {
  if (result instanceof WordwireError) return result.code === 'UNSUPPORTED_CONTENT' || result.code === 'TOO_LARGE';
  return result.format === 'XML' || result.format === 'TEXT';
}

/** A crawl lets go of each page at once, so it has no use for the hooks that hold pages until an operation ends. */
const crawlersPartOf = (requester: Requester, signal: AbortSignal): Requester => ({
  signal,
  callerId: requester.callerId,
  beforeContact: requester.beforeContact?.bind(requester),
  beforeRender: requester.beforeRender?.bind(requester),
  beforeWork: requester.beforeWork?.bind(requester),
});
