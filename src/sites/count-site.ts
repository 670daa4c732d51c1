import { Crawl, type CrawlParts } from './crawl.js';
import type { FetcherOptions } from './fetching/site-fetcher.js';
import { type CrawledPage, type PageRow, rowOf } from './outcome.js';
import type { SitePlan } from './plan.js';
import type { SiteReport } from './report/site-report.js';
import { SiteTexts } from './report/site-texts.js';
import { type SiteTotals, totalsOf } from './totals.js';

export interface CountedSite {
  pages: PageRow[];
  totals: SiteTotals;
  /** If the plan wants texts. */
  report: SiteReport | undefined;
  texts: SiteTexts;
}

/** Runs a crawl to its end, for a caller in this process. */
export async function countWholeSite(
  parts: CrawlParts,
  plan: SitePlan,
  options: FetcherOptions & { onPage?: ((page: CrawledPage) => unknown) | undefined },
): Promise<CountedSite> {
  const [crawl, texts] = [new Crawl(parts, plan, options), new SiteTexts()];
  const pages: PageRow[] = [];
  for await (const { page, packedText } of crawl.steps()) {
    pages.push(rowOf(page));
    texts.add(page, packedText);
    await options.onPage?.(page);
  }
  return {
    pages,
    totals: totalsOf(crawl.progress, plan.terms),
    report: plan.wantsText ? await texts.report(parts.siteWorkers) : undefined,
    texts,
  };
}
