import { siteOf } from '../net/fetch/page-url.js';
import { Discovery, failedSitemap } from './discovery.js';
import type { Reading } from './fetching/page-reader.js';
import { RetryQueue } from './fetching/retry-queue.js';
import type { PageResult, SiteFetcher } from './fetching/site-fetcher.js';
import type { Frontier } from './frontier.js';
import { type Gap, type Landing, type Outcome, outcomeWithoutRow } from './outcome.js';
import type { PageBudget } from './page-budget.js';
import { isNoPage, type Pipeline } from './pipeline.js';
import type { SitePlan } from './plan.js';
import type { Sitemap } from './reading/sitemap.js';
import { HeldVariants, type ReadTarget } from './repeats/duplicates.js';
import { Scope } from './scope.js';
import { openStart } from './start.js';
import { isSitemap, type Target } from './target.js';

/** Pages that are read ahead of the one whose outcome is next. Outcomes are in the order tried. */
const LOOKAHEAD = 12;
const FILES_AT_ONCE = 4;

interface Attempt {
  target: Target;
  /** Undefined when it was not worth a request. */
  result: Promise<PageResult | { sitemap: Sitemap | null } | undefined>;
}

export interface SpiderParts {
  plan: SitePlan;
  fetcher: SiteFetcher;
  frontier: Frontier;
  budget: PageBudget;
  pipeline: Pipeline;
}

/** Goes through a site or a list, and gives an outcome for each address that it finds. */
export class Spider {
  /** Known beforehand when an earlier run is taken up. */
  landing: Landing | undefined;
  private readonly scope: Scope;
  private readonly retries: RetryQueue;
  private readonly variants = new HeldVariants();
  private readonly underWay: Attempt[] = [];
  /** Those that are tried again have had their place in the budget. */
  private again: Target[] = [];
  /** A list has none. */
  private discovery: Discovery | undefined;
  /** A page was found that there is no room for, so nothing more is asked for. */
  private isTruncated = false;

  constructor(private readonly parts: SpiderParts) {
    this.scope = new Scope(parts.plan, parts.fetcher.robots);
    this.retries = new RetryQueue(parts.fetcher.pause);
  }

  async *outcomes(): AsyncGenerator<Outcome> {
    const [{ plan, frontier, pipeline }, { retries }] = [this.parts, this];
    if (plan.start) yield* this.begin(plan.start);
    frontier.add(
      plan.list.map((uri) => ({ uri, kind: 'page' })),
      false,
    );
    for (;;) {
      for (let next = this.nextAttempt(); next; next = this.nextAttempt()) {
        yield* this.settle(next);
        if (pipeline.isTimeToJudge) yield* this.concludeAll(pipeline.judge(false));
      }
      const waiting = pipeline.waiting;
      yield* this.concludeAll(pipeline.judge(false));
      if (pipeline.waiting < waiting) continue;
      if (retries.size > 0) this.again = await retries.nextRound();
      else if (frontier.pages.size > 0) yield* this.truncate();
      else if (this.isTruncated || !frontier.openSpare()) {
        if (pipeline.waiting === 0) return;
        yield* this.concludeAll(pipeline.judge(true));
      }
    }
  }

  private async *begin(start: string): AsyncGenerator<Outcome> {
    const [{ frontier, fetcher, pipeline }, { scope }] = [this.parts, this];
    if (this.landing) fetcher.robots.mayHaveChanged = true;
    const { landing, page, sitemap } = await openStart(start, this.landing, fetcher, scope);
    this.landing = landing;
    pipeline.heedsNoIndex = landing.isIndexable ?? false;
    scope.site = siteOf(new URL(landing.uri));
    this.discovery = new Discovery(new URL(landing.uri), scope, frontier);
    if (page) {
      frontier.add([{ uri: start, kind: 'page' }], true);
      this.underWay.push({ target: frontier.pages.next() as Target, result: Promise.resolve(page) });
      if ('error' in page && page.mayPass) this.retries.giveUp();
    }
    frontier.pass(start);
    frontier.pass(landing.uri);
    if (sitemap) yield* this.discovery.takeSitemap({ uri: start, kind: 'sitemap' }, sitemap);
    else if (landing.isSitemap) frontier.addSitemaps([start]);
    else yield* this.discovery.findSitemaps(fetcher.robots);
  }

  /** Sitemaps come first, one at a time as each may be large, and what ends like a file last. */
  private nextAttempt(): Attempt | undefined {
    const [{ frontier }, { underWay }] = [this.parts, this];
    const sitemap = frontier.next('sitemaps');
    if (sitemap) return { target: sitemap, result: this.fetch(sitemap) };
    while (underWay.length < LOOKAHEAD) {
      const mayTryFile = underWay.length < FILES_AT_ONCE && underWay.every(({ target }) => target.kind === 'file');
      const target =
        this.again.shift() ?? (frontier.pages.size > 0 ? this.nextPage() : mayTryFile && frontier.next('files'));
      if (!target) break;
      const result = this.fetch(target);
      result.catch(() => undefined);
      underWay.push({ target, result });
    }
    return underWay.shift();
  }

  private nextPage(): Target | undefined {
    const { frontier, budget, pipeline } = this.parts;
    if (this.isTruncated || !budget.allowsTry(this.underWay.length + pipeline.waiting + this.retries.size))
      return undefined;
    budget.triesLeft--;
    return frontier.pages.next();
  }

  /** Gives up the pages that were not tried. */
  private async *truncate(): AsyncGenerator<Outcome> {
    const { pages } = this.parts.frontier;
    const untried = Array.from({ length: pages.size }, () => pages.next() as Target);
    for (const target of untried)
      yield* this.conclude(outcomeWithoutRow(target, target.isSpare ? undefined : 'truncated'));
  }

  private async fetch(target: Target): Attempt['result'] {
    const { frontier, fetcher, plan } = this.parts;
    if (!frontier.isWorthTrying(target) || (this.isTruncated && target.kind === 'file')) return undefined;
    const { lastFailure, isOver } = this.retries.stateOf(target);
    if (isOver) return lastFailure;
    const tries = lastFailure ? 'once more' : 'a few';
    if (isSitemap(target)) return fetcher.sitemap(target.uri, tries);
    const check = plan.start ? this.scope.check : undefined;
    return fetcher.page(target.uri, { tries, check, isHtmlOnly: target.kind === 'file' });
  }

  private async *settle({ target, result: pending }: Attempt): AsyncGenerator<Outcome> {
    const { frontier, pipeline } = this.parts;
    const result = await pending;
    if (!result) return yield outcomeWithoutRow(target);
    if (!target.isSpare && this.retries.defers(target, 'error' in result ? result : undefined)) return;
    if ('sitemap' in result) return yield* this.discovery?.takeSitemap(target, result.sitemap) ?? [];
    if ('error' in result && isSitemap(target)) return yield failedSitemap(target, result);
    if (target.kind === 'file') {
      const isMiss = 'error' in result ? isNoPage(result.error) : 'why' in result;
      if (isMiss || 'reading' in result) frontier.noteFile(target.uri, !isMiss);
      if (isMiss) return yield outcomeWithoutRow(target);
    }
    if ('reading' in result) yield* this.follow({ target, reading: result.reading });
    else yield* this.conclude(target.isSpare ? outcomeWithoutRow(target) : await pipeline.reject(target, result));
  }

  /** Queues a page's links. A variant then waits for its canonical page. */
  private async *follow(read: ReadTarget): AsyncGenerator<Outcome> {
    const [{ frontier, pipeline, budget }, { discovery }, { target, reading }] = [this.parts, this, read];
    if (!discovery) return yield* this.enter(read);
    const { canonical, finalUri } = reading;
    const isView = pipeline.isView(target, reading);
    const isVariant = canonical && canonical !== finalUri && canonical !== target.uri && !isView;
    frontier.pass(finalUri);
    if (isVariant) yield* discovery.queue([canonical], true);
    yield* discovery.takeLinks(reading, isView);
    if (!isVariant || !frontier.isOpen(canonical) || !this.variants.hold(read, canonical))
      return yield* this.enter(read);
    frontier.pages.hurry(canonical);
    budget.noteSaving();
  }

  private async *enter({ target, reading }: ReadTarget): AsyncGenerator<Outcome> {
    const outcome = await this.parts.pipeline.accept(
      target,
      reading,
      this.discovery ? this.linkGapsOf(target, reading) : [],
    );
    if (outcome) yield* this.conclude(outcome);
  }

  /** Gives a page's outcome, and then those of the variants that waited for it. */
  private async *conclude(outcome: Outcome): AsyncGenerator<Outcome> {
    this.isTruncated ||= outcome.gaps.some(({ kind }) => kind === 'truncated');
    yield outcome;
    for (const variant of this.variants.release(outcome.uri)) yield* this.enter(variant);
  }

  private async *concludeAll(outcomes: AsyncIterable<Outcome>): AsyncGenerator<Outcome> {
    for await (const outcome of outcomes) yield* this.conclude(outcome);
  }

  private linkGapsOf({ uri }: Target, { finalUri, hasMoreLinks, isNoFollow, refresh }: Reading): Gap[] {
    const gaps: Gap[] = [];
    if (hasMoreLinks) gaps.push({ kind: 'links', example: finalUri });
    if (isNoFollow) gaps.push({ kind: 'nofollow', example: finalUri });
    if (uri === this.parts.plan.start && refresh && siteOf(new URL(refresh)) !== this.scope.site)
      gaps.push({ kind: 'elsewhere', example: refresh });
    return gaps;
  }
}
