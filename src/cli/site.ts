import { WordwireError } from '../base/errors.js';
import type { Flags } from '../config/load-settings.js';
import type { CountingServices } from '../graphql/services.js';
import { inRange, pageRequestOf, termsOf } from '../pages/input.js';
import { unlimitedRequester } from '../pages/requester.js';
import type { SearchIndex } from '../search/search-index.js';
import { Crawl, type CrawledPage, type SiteTotals } from '../sites/crawl.js';
import { literalWildcardRemarks, type MatchFlags, matchOf } from './match-flags.js';
import { csvLine, type FormatFlags, print, printJson, printTable, remark } from './output.js';
import { withCounting, withServices } from './session.js';
import { type ViewFlags, viewArgumentsOf } from './view-flags.js';

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

export interface SiteFlags extends Flags, FormatFlags, ViewFlags, MatchFlags {
  index?: boolean;
  maxPages: number;
}

/** Without totals it only clears the line, for other output. */
function showProgress(site?: SiteTotals): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(CLEAR_LINE);
  if (!site) return;
  const tried = site.pages + site.duplicates + site.skipped + site.failed;
  const bar = '█'.repeat(Math.round((BAR_WIDTH * tried) / (tried + site.queued))).padEnd(BAR_WIDTH, '░');
  process.stderr.write(`${bar} ${tried}/${tried + site.queued} pages, ${site.totalWords} words`);
}

function summaryOf({ pages, totalWords, duplicates, skipped, failed, disallowed, isTruncated }: SiteTotals): string {
  const others = Object.entries({
    duplicate: duplicates,
    skipped,
    failed,
    'forbidden by robots.txt': disallowed,
  }).filter(([, count]) => count > 0);
  const parts = [
    `${totalWords} words on ${pages} ${pages === 1 ? 'page' : 'pages'}`,
    ...others.map(([what, count]) => `${count} ${what}`),
  ];
  return `${parts.join(', ')}.${isTruncated ? ' The site has more pages: raise --max-pages.' : ''}`;
}

export function site(target: string, words: string[], flags: SiteFlags): Promise<void> {
  const { uri, view, fetchedAfter } = pageRequestOf({ uri: target, ...viewArgumentsOf(flags), maxAge: 0 });
  const terms = termsOf({ words, match: matchOf(flags) });
  for (const line of literalWildcardRemarks(words, terms.match)) remark(line);
  const named = (counts: number[] = []) => counts.map((count, index) => ({ word: words[index], count }));

  async function crawl(counting: CountingServices, index?: SearchIndex): Promise<void> {
    const maxPages = inRange('--max-pages', flags.maxPages, 1, counting.settings.maxSitePages);
    const request = { start: new URL(uri), view, fetchedAfter, terms, maxPages, index };
    const crawled: Omit<CrawledPage, 'page' | 'site'>[] = [];
    let totals: SiteTotals | undefined;
    for await (const { page, site, ...outcome } of new Crawl(counting, request, unlimitedRequester()).pages()) {
      const { uri, status, totalWords = '', counts = words.map(() => ''), duplicateOf, error } = outcome;
      showProgress();
      if (flags.csv && !totals) print(csvLine(['uri', 'status', 'title', 'note', 'total words', ...words]));
      if (flags.csv)
        print(
          csvLine([
            uri,
            status,
            page?.body.description.title ?? '',
            duplicateOf ?? error?.message ?? '',
            totalWords,
            ...counts,
          ]),
        );
      else crawled.push(outcome);
      if (error) remark(`${uri}: ${error.message}`);
      totals = site;
      showProgress(site);
    }
    showProgress();
    if (!totals?.pages) throw new WordwireError('UNREACHABLE', 'No page of the site could be counted.');

    if (flags.json) {
      const pages = crawled.map(({ counts, error, ...page }) => ({
        ...page,
        counts: named(counts),
        error: error && { code: error.code, message: error.message },
      }));
      printJson({ site: { ...totals, counts: named(totals.counts) }, pages });
    } else if (!flags.csv) {
      const rows = crawled.flatMap(({ uri, totalWords = 0, counts }) => (counts ? [[uri, totalWords, ...counts]] : []));
      printTable(['page', 'words', ...words], [...rows, ['total', totals.totalWords, ...totals.counts]]);
    }
    remark(summaryOf(totals));
  }

  return flags.index ? withServices(flags, (services) => crawl(services, services.index)) : withCounting(flags, crawl);
}
