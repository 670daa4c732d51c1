import { csvLine } from '../base/csv.js';
import { WordwireError } from '../base/errors.js';
import type { Flags } from '../config/load-settings.js';
import type { CountingServices } from '../graphql/services.js';
import { inRange } from '../pages/input.js';
import { unlimitedRequester } from '../pages/requester.js';
import { type CountedSite, countWholeSite } from '../sites/count-site.js';
import type { CrawledPage } from '../sites/outcome.js';
import { type SiteArguments, sitePlanOf } from '../sites/plan.js';
import { pageCells, pageHeader, pageTable, topWordTable } from '../sites/report/tables.js';
import { namedCounts, type SiteTotals } from '../sites/totals.js';
import { printAnalysis, printHeaded } from './analysis-table.js';
import { allWords } from './list-files.js';
import { literalWildcardRemarks, type MatchFlags, matchOf } from './match-flags.js';
import { type FormatFlags, print, printCsvFile, printJson, printTable, remark } from './output.js';
import { remarkOnWaits, showProgress } from './progress.js';
import { withCounting, withServices } from './session.js';
import { type ViewFlags, viewArgumentsOf } from './view-flags.js';

const TOP_WORDS = 20;
const INCOMPLETE_EXIT_CODE = 3;

export interface ManyPagesFlags extends Flags, FormatFlags, ViewFlags, MatchFlags {
  analysis?: boolean;
  strict?: boolean;
  /** A file of them. */
  words?: string;
  index?: boolean;
}

export interface SiteFlags extends ManyPagesFlags, Pick<SiteArguments, 'within' | 'without' | 'documents'> {
  maxPages: number;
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

function printResult(
  { pages, totals, report }: CountedSite,
  words: string[],
  flags: FormatFlags,
  isList: boolean,
): void {
  if (flags.json) {
    const reported = report && { analysis: report.analysis, analysisByPage: report.pages, topWords: report.topWords };
    printJson({
      site: { ...totals, counts: namedCounts(totals.counts, words) },
      pages: pages.map((page) => ({ ...page, counts: namedCounts(page.counts, words) })),
      ...reported,
    });
  } else if (flags.csv) {
    if (report) printCsvFile(pageTable(pages, words, totals, report));
  } else {
    const listed = pages.filter(({ counts }) => isList || counts);
    const rows = listed.map(({ uri, status, totalWords, counts = [] }) => [
      uri,
      totalWords ?? status.toLowerCase(),
      ...counts,
    ]);
    const header = ['page', 'words', ...words];
    printTable(header, [...rows, ['total', totals.totalWords, ...totals.counts]], header.slice(1));
    if (!report) return;
    print('');
    printAnalysis(flags, report.analysis);
    print('');
    printHeaded(flags, topWordTable({ ...report, topWords: report.topWordsWithoutStopWords.slice(0, TOP_WORDS) }));
  }
}

/** Counts a site or a list of addresses, and prints a row for each page. */
export function countMany(what: SiteArguments, words: string[], flags: ManyPagesFlags): Promise<void> {
  const args = { ...what, ...viewArgumentsOf(flags), words, match: matchOf(flags), index: flags.index, maxAge: 0 };
  const isList = Boolean(what.uris);

  function onPage(page: CrawledPage): void {
    showProgress();
    if (flags.csv && !flags.analysis) {
      // The released `site --csv` has no byte-order mark, and programs read it.
      if (page.position === 1) print((isList ? '\ufeff' : '') + csvLine(pageHeader(words)));
      print(csvLine(pageCells(page, words)));
    }
    if (page.error) remark(`${page.uri}: ${page.error.message}`);
    showProgress(page.progress);
  }

  async function run(services: CountingServices): Promise<void> {
    const { maxSitePages } = services.settings;
    if (what.maxPages) inRange('--max-pages', what.maxPages, 1, maxSitePages);
    const plan = sitePlanOf(args, maxSitePages, flags.analysis);
    for (const line of literalWildcardRemarks(words, args.match)) remark(line);
    services.warmUp(1);
    const options = { requester: unlimitedRequester(), onWait: remarkOnWaits(), onPage };
    const counted = await countWholeSite(services, plan, options).finally(showProgress);
    const { totals } = counted;
    if (totals.pages > 0) printResult(counted, words, flags, isList);
    for (const warning of totals.warnings)
      remark(`${totals.isComplete ? 'Note' : 'Incomplete'}: ${inTermsOfFlags(warning)}`);
    if (totals.pages === 0)
      throw new WordwireError('UNREACHABLE', `No page of the ${isList ? 'list' : 'site'} could be counted.`);
    remark(summaryOf(totals));
    if (flags.strict && !totals.isComplete) process.exitCode = INCOMPLETE_EXIT_CODE;
  }

  return flags.index ? withServices(flags, run) : withCounting(flags, run);
}

export async function site(uri: string, words: string[], flags: SiteFlags): Promise<void> {
  const { maxPages, within, without, documents } = flags;
  return countMany({ uri, maxPages, within, without, documents }, await allWords(words, flags.words), flags);
}

const inTermsOfFlags = (warning: string): string =>
  warning.replace('ask for documents', 'add --documents').replace('set render to always', 'add --render always');
