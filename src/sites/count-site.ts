import type { SearchIndex } from '../search/search-index.js';
import { Crawl } from './crawl.js';
import type { FetcherOptions, FetcherParts } from './fetching/site-fetcher.js';
import type { CrawledPage, Outcome } from './outcome.js';
import type { SitePlan } from './plan.js';
import { ReportMaker } from './report/make-report.js';
import type { SiteReport } from './report/site-report.js';
import { type SiteTotals, totalsOf } from './totals.js';

export interface CountedSite {
  pages: Outcome[];
  totals: SiteTotals;
  /** If the plan wants texts. */
  report: SiteReport | undefined;
}

export const outcomeOf = ({ position, progress, trace, textFacts, ...outcome }: CrawledPage): Outcome => outcome;

/** Runs a crawl to its end, for a caller in this process. */
export async function countWholeSite(
  parts: FetcherParts & { index?: SearchIndex | undefined },
  plan: SitePlan,
  options: FetcherOptions & { onPage?: ((page: CrawledPage) => unknown) | undefined },
): Promise<CountedSite> {
  const [crawl, maker] = [new Crawl(parts, plan, options), new ReportMaker()];
  const pages: Outcome[] = [];
  for await (const { page, packedText } of crawl.steps()) {
    pages.push(outcomeOf(page));
    maker.add(page, packedText);
    await options.onPage?.(page);
  }
  return {
    pages,
    totals: totalsOf(crawl.latest),
    report: plan.wantsText ? await maker.make(parts.siteWorkers) : undefined,
  };
}
