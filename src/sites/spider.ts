import { setImmediate as nextTurn } from 'node:timers/promises';
import { siteOf } from '../net/fetch/page-url.js';
import { HeldVariants, type ReadTarget } from './duplicates.js';
import type { Reading } from './fetching/page-reader.js';
import type { Failure } from './fetching/retry.js';
import { RetryQueue } from './fetching/retry-queue.js';
import type { PageResult, SiteFetcher } from './fetching/site-fetcher.js';
import type { Frontier } from './frontier.js';
import { type Gap, type Landing, type Outcome, outcomeWithoutRow } from './outcome.js';
import { isNoPage, type Pipeline } from './pipeline.js';
import type { SitePlan } from './plan.js';
import type { Sitemap } from './reading/sitemap.js';
import { Scope } from './scope.js';
import { openStart } from './start.js';
import { isSitemap, type Target } from './target.js';

/** Pages that are read ahead of the one whose outcome is next. Outcomes are in the order found. */
const LOOKAHEAD = 12;
const FILES_AT_ONCE = 4;
/** A sitemap's addresses that are looked at in one turn of the event loop. */
const BATCH = 2000;

interface Attempt {
  target: Target;
  /** Undefined when it was not worth a request. */
  result: Promise<PageResult | { sitemap: Sitemap | null } | undefined>;
}

/** Goes through a site or a list, and gives an outcome for each address that it finds. */
export class Spider {
  /** Known beforehand when an earlier run is taken up. */
  landing: Landing | undefined;
  private readonly scope: Scope;
  private readonly retries: RetryQueue;
  private readonly variants = new HeldVariants();
  private readonly underWay: Attempt[] = [];

  constructor(
    private readonly plan: SitePlan,
    private readonly fetcher: SiteFetcher,
    private readonly frontier: Frontier,
    private readonly pipeline: Pipeline,
  ) {
    this.scope = new Scope(plan, fetcher.robots);
    this.retries = new RetryQueue(fetcher.pause);
  }

  async *outcomes(): AsyncGenerator<Outcome> {
    const { plan, frontier, retries } = this;
    if (plan.start) yield* this.begin(plan.start);
    else
      frontier.add(
        plan.list.map((uri) => ({ uri, kind: 'page' })),
        false,
      );
    for (;;) {
      for (let next = this.nextAttempt(); next; next = this.nextAttempt()) yield* this.settle(next);
      if (retries.isEmpty) return;
      for (const target of await retries.nextRound()) frontier.enqueue(target);
    }
  }

  private async *begin(start: string): AsyncGenerator<Outcome> {
    const { frontier, fetcher, scope } = this;
    if (this.landing) fetcher.robots.mayHaveChanged = true;
    const { landing, page, sitemap } = await openStart(start, this.landing, fetcher, scope);
    this.landing = landing;
    scope.site = siteOf(new URL(landing.uri));
    if (page) {
      frontier.add([{ uri: start, kind: 'page' }], true);
      this.underWay.push({ target: frontier.next('pages') as Target, result: Promise.resolve(page) });
      if ('error' in page && page.mayPass) this.retries.giveUp();
    }
    frontier.pass(start);
    frontier.pass(landing.uri);
    if (sitemap) yield* this.takeSitemap({ uri: start, kind: 'sitemap' }, sitemap);
    else if (landing.isSitemap) frontier.addSitemaps([start]);
    else yield* this.findSitemaps(new URL(landing.uri));
  }

  /** Those that robots.txt names, or else /sitemap.xml, which may well not be there. */
  private async *findSitemaps(home: URL): AsyncGenerator<Outcome> {
    const robots = await this.fetcher.robots.of(home.origin);
    const guess = new URL('/sitemap.xml', home);
    const listing: Target = { uri: new URL('/robots.txt', home).href, kind: 'sitemap' };
    if ('error' in robots) yield outcomeWithoutRow(listing, 'sitemap', robots.error.message);
    else if (robots.sitemaps.length > 0)
      yield* this.takeSitemap(listing, { pages: [], sitemaps: robots.sitemaps, isPartial: false });
    else if (!(await this.scope.checkRobots(guess))) this.frontier.addSitemaps([guess.href], 'guess');
  }

  /** Sitemaps come first, one at a time as each may be large, and what ends like a file last. */
  private nextAttempt(): Attempt | undefined {
    const { frontier, underWay } = this;
    const sitemap = frontier.next('sitemaps');
    if (sitemap) return { target: sitemap, result: this.fetch(sitemap) };
    while (underWay.length < LOOKAHEAD) {
      const mayTryFile = underWay.length < FILES_AT_ONCE && underWay.every(({ target }) => target.kind === 'file');
      const target = frontier.next('pages') ?? (mayTryFile && frontier.next('files'));
      if (!target) break;
      const result = this.fetch(target);
      result.catch(() => undefined);
      underWay.push({ target, result });
    }
    return underWay.shift();
  }

  private async fetch(target: Target): Attempt['result'] {
    if (!this.frontier.isWorthTrying(target)) return undefined;
    const { lastFailure, isOver } = this.retries.stateOf(target);
    if (isOver) return lastFailure;
    const tries = lastFailure ? 'once more' : 'a few';
    if (isSitemap(target)) return this.fetcher.sitemap(target.uri, tries);
    const check = this.plan.start ? this.scope.check : undefined;
    return this.fetcher.page(target.uri, { tries, check, isHtmlOnly: target.kind === 'file' });
  }

  private async *settle({ target, result: pending }: Attempt): AsyncGenerator<Outcome> {
    const result = await pending;
    if (!result) return yield outcomeWithoutRow(target);
    if (this.retries.defers(target, 'error' in result ? result : undefined)) return;
    if ('sitemap' in result) return yield* this.takeSitemap(target, result.sitemap);
    if ('error' in result && isSitemap(target)) return yield failedSitemap(target, result);
    if (target.kind === 'file') {
      const isMiss = 'error' in result ? isNoPage(result.error) : 'why' in result;
      if (isMiss || 'reading' in result) this.frontier.noteFile(target.uri, !isMiss);
      if (isMiss) return yield outcomeWithoutRow(target);
      if (!this.frontier.takeRoom()) return yield outcomeWithoutRow(target, 'truncated');
    }
    if ('reading' in result) yield* this.holdOrEnter({ target, reading: result.reading });
    else yield* this.conclude(await this.pipeline.reject(target, result));
  }

  private async *holdOrEnter(read: ReadTarget): AsyncGenerator<Outcome> {
    const { frontier } = this;
    const { canonical, finalUri } = read.reading;
    const isVariant = this.plan.start && canonical && canonical !== finalUri && canonical !== read.target.uri;
    if (isVariant && frontier.hasRoom) yield* this.discover([canonical], true);
    if (isVariant && frontier.isOpen(canonical) && this.variants.hold(read, canonical)) frontier.hurry(canonical);
    else yield* this.enter(read);
  }

  private async *enter({ target, reading }: ReadTarget): AsyncGenerator<Outcome> {
    const outcome = await this.pipeline.accept(target, reading);
    if (!this.plan.start) return yield outcome;
    this.frontier.pass(reading.finalUri);
    yield* this.discover(reading.links, true);
    yield* this.conclude({ ...outcome, gaps: [...this.linkGapsOf(target, reading), ...outcome.gaps] });
  }

  /** Gives a page's outcome, and then those of the variants that waited for it. */
  private async *conclude(outcome: Outcome): AsyncGenerator<Outcome> {
    yield outcome;
    for (const variant of this.variants.release(outcome.uri)) yield* this.enter(variant);
  }

  private linkGapsOf({ uri }: Target, { finalUri, hasMoreLinks, isNoFollow, refresh }: Reading): Gap[] {
    const gaps: Gap[] = [];
    if (hasMoreLinks) gaps.push({ kind: 'links', example: finalUri });
    if (isNoFollow) gaps.push({ kind: 'nofollow', example: finalUri });
    if (uri === this.plan.start && refresh && siteOf(new URL(refresh)) !== this.scope.site)
      gaps.push({ kind: 'elsewhere', example: refresh });
    return gaps;
  }

  /** Queues addresses, and gives the outcomes of those that are not. */
  private async *discover(addresses: readonly string[], isLinked: boolean): AsyncGenerator<Outcome> {
    const { frontier } = this;
    if (frontier.isTruncated) return;
    const { targets, excluded } = await this.scope.screen(addresses.filter(frontier.isNew), isLinked);
    yield* [...frontier.exclude(excluded), ...frontier.add(targets, isLinked)];
  }

  private async *takeSitemap(target: Target, sitemap: Sitemap | null): AsyncGenerator<Outcome> {
    if (!sitemap)
      return yield outcomeWithoutRow(target, target.kind === 'guess' ? undefined : 'sitemap', 'it is no sitemap');
    const absolute = (text: string): string => URL.parse(text, target.uri)?.href ?? text;
    const isWhole = this.frontier.addSitemaps(sitemap.sitemaps.map(absolute)) && !sitemap.isPartial;
    for (let at = 0; at < sitemap.pages.length && !this.frontier.isTruncated; at += BATCH) {
      yield* this.discover(sitemap.pages.slice(at, at + BATCH).map(absolute), false);
      await nextTurn();
    }
    yield outcomeWithoutRow(target, isWhole ? undefined : 'sitemap', 'it is cut off, or too long');
  }
}

function failedSitemap(target: Target, { error, mayPass }: Failure): Outcome {
  const isAbsent =
    target.kind === 'guess' && !mayPass && Number(error.details.status) < 500 && error.details.status !== 429;
  return outcomeWithoutRow(target, isAbsent ? undefined : 'sitemap', error.message);
}
