import { setMaxListeners } from 'node:events';
import { untilAborted } from '../base/abort.js';
import { readAhead } from '../base/async-iterables.js';
import { WordwireError } from '../base/errors.js';
import { type Requester, UNLIMITED_SHARE } from '../pages/requester.js';
import type { SearchIndex } from '../search/search-index.js';
import { type BrowserCheck, sampleOf, sumOfChecks } from './browser-check.js';
import { type FetcherOptions, type FetcherParts, SiteFetcher } from './fetching/site-fetcher.js';
import { Frontier } from './frontier.js';
import type { CrawledPage, CrawlStep, Outcome } from './outcome.js';
import { PageBudget } from './page-budget.js';
import { Pipeline } from './pipeline.js';
import type { SitePlan } from './plan.js';
import { type Progress, startingProgress } from './progress.js';
import { Spider } from './spider.js';
import type { Discoveries } from './target.js';
import { withOutcome } from './totals.js';

export type CrawlParts = FetcherParts & { index?: SearchIndex | undefined };

/** How many pages may be on their way to the index's disk. Those that wait together share a commit. */
const MAX_BEING_STORED = 32;

/** An outcome, with how the frontier stood right after it. */
interface Closed {
  outcome: Outcome;
  queued: number;
  discoveries: Discoveries | undefined;
}

/** One count of a site or a list. It goes on only as its pages are taken, so a slow reader slows it down. */
export class Crawl {
  /** The sum of all outcomes so far, which at the end may be ahead of the last page's. */
  progress: Progress;
  private readonly stop = new AbortController();
  private readonly signal: AbortSignal;
  private readonly frontier: Frontier;
  private readonly budget: PageBudget;
  private readonly pipeline: Pipeline;
  private readonly spider: Spider;
  private readonly fetcher: SiteFetcher;
  /** The pages that a browser may show otherwise. */
  private readonly unrendered: string[] = [];
  private position = 0;

  constructor(
    parts: CrawlParts,
    private readonly plan: SitePlan,
    options: FetcherOptions,
  ) {
    this.signal = AbortSignal.any([options.requester.signal, this.stop.signal]);
    setMaxListeners(0, this.signal);
    this.progress = startingProgress(plan.words);
    const { callerId, billing } = options.requester;
    // A crawl lets go of each page at once, so it does not hold them until its operation ends.
    const requester: Requester = { signal: this.signal, callerId, billing, share: UNLIMITED_SHARE, crawl: undefined };
    this.frontier = new Frontier(plan);
    this.budget = new PageBudget(plan.maxPages);
    this.pipeline = new Pipeline(plan, this.budget, plan.index ? parts.index : undefined);
    this.fetcher = new SiteFetcher(parts, plan, { ...options, requester });
    this.spider = new Spider({
      plan,
      fetcher: this.fetcher,
      frontier: this.frontier,
      budget: this.budget,
      pipeline: this.pipeline,
    });
  }

  /** Takes up where an earlier run of the same plan stopped, and gives its last page. */
  async restore(pages: AsyncIterable<CrawledPage>): Promise<CrawledPage | undefined> {
    let last: CrawledPage | undefined;
    const discoveries = [];
    for await (const page of pages) {
      const { uri, finalUri = uri, checkpoint } = page;
      this.pipeline.restore(page);

      for (const tried of this.plan.start ? [uri, finalUri] : [uri]) this.frontier.pass(tried);
      discoveries.push({ queued: checkpoint.queued, excluded: checkpoint.excluded, spare: checkpoint.spare ?? [] });
      if (checkpoint.mayLookDifferent) this.unrendered.push(uri);
      this.spider.landing ??= checkpoint.landing;
      last = page;
    }
    for (const found of discoveries) this.frontier.restore(found);
    if (!last) return undefined;
    // Sitemaps are read again, and may do better or worse.
    const { sitemap: _, repeated: __, ...gaps } = last.progress.gaps;
    this.progress = { ...last.progress, gaps };
    this.position = last.position;
    return last;
  }

  async *steps(): AsyncGenerator<CrawlStep> {
    try {
      // The last page carries the final totals, so one that may be the last waits until that is known.
      let last: CrawlStep | undefined;
      for await (const closed of readAhead(this.closedOutcomes(), this.plan.index ? MAX_BEING_STORED : 0)) {
        const outcome = await this.pipeline.confirm(closed.outcome);
        // What was cut off by a stop has not failed.
        this.signal.throwIfAborted();
        const step = this.account(outcome, closed);
        if (!step) continue;
        if (last) yield withProgress(last, { ...last.page.progress, queued: 1 });
        last = step.page.progress.queued === 0 ? step : undefined;
        if (!last) yield step;
      }
      await untilAborted(this.pipeline.finish(), this.signal);
      const browserCheck = await this.checkInBrowser();
      const repeated = this.pipeline.repeats.finish();
      const gaps = { ...this.progress.gaps, ...(repeated && { repeated }) };
      this.progress = { ...this.progress, gaps, queued: this.frontier.addressesOpen, browserCheck };
      if (last) yield withProgress(last, this.progress);
      if (this.position === 0)
        throw new WordwireError('UNSUPPORTED_CONTENT', 'The sitemap lists no page that may be counted.');
    } finally {
      this.stop.abort(new WordwireError('UNAVAILABLE', 'The count has ended.'));
    }
  }

  private async checkInBrowser(): Promise<BrowserCheck | undefined> {
    if (this.plan.view.render !== 'AUTO') return undefined;
    const checks = await Promise.all(sampleOf(this.unrendered).map((uri) => this.fetcher.checkInBrowser(uri)));
    this.signal.throwIfAborted();
    return sumOfChecks(checks.flatMap((check) => check ?? []));
  }

  private async *closedOutcomes(): AsyncGenerator<Closed> {
    const { frontier, budget } = this;
    for await (const outcome of this.spider.outcomes()) {
      this.signal.throwIfAborted();
      frontier.close(outcome);
      // Of the pages that were found, only these are sure to be tried.
      const queued = Math.min(frontier.pagesOpen, budget.room, Math.max(budget.triesLeft, 0));
      yield { outcome, queued, discoveries: outcome.row && frontier.takeDiscoveries() };
    }
  }

  private account(outcome: Outcome, { queued, discoveries }: Closed): CrawlStep | undefined {
    const { row, fingerprint, text, mayLookDifferent, quoting, isRepeat } = outcome;
    this.progress = withOutcome(this.progress, outcome, queued);
    if (!row || !discoveries) return undefined;
    if (mayLookDifferent) this.unrendered.push(row.uri);
    const landing = this.position === 0 ? this.spider.landing : undefined;
    const checkpoint = { ...discoveries, fingerprint, landing, mayLookDifferent, quoting, isRepeat };
    return {
      page: { ...row, position: ++this.position, progress: this.progress, checkpoint, textFacts: text?.facts },
      packedText: text?.packed,
    };
  }
}

const withProgress = (step: CrawlStep, progress: Progress): CrawlStep => ({
  ...step,
  page: { ...step.page, progress },
});
