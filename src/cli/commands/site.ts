import type { CountingServices } from '../../api/services.js';
import { csvLine } from '../../base/csv.js';
import { WordwireError } from '../../base/errors.js';
import { plural } from '../../base/plural.js';
import { labelled, labelOf } from '../../base/upload-address.js';
import type { Flags } from '../../config/load-settings.js';
import type { Bands } from '../../pages/corpus/find-bands.js';
import { inRange } from '../../pages/input.js';
import { unlimitedRequester } from '../../pages/requester.js';
import { type CountedSite, countWholeSite } from '../../sites/count-site.js';
import type { CrawledPage } from '../../sites/outcome.js';
import { type SiteArguments, sitePlanOf } from '../../sites/plan.js';
import { isRemark } from '../../sites/progress.js';
import { pageCells, pageHeader, pageTable, topWordTable } from '../../sites/report/tables.js';
import { type SiteTotals, shownRow, shownTotals } from '../../sites/totals.js';
import { commandSentenceOf } from '../../text/warning-sentences.js';
import { type MatchFlags, matchOf, type ViewFlags, viewArgumentsOf } from '../count-flags.js';
import { allWords } from '../list-files.js';
import { addressOfFile } from '../local-files.js';
import { print, printCsvFile, printJson, printTable, remark } from '../output.js';
import { remarkOnWaits, showProgress } from '../progress.js';
import { bandFinderFor, printAnalysis, printHeaded, type QuoteFlags, quoteFor, withPrice } from '../quotes.js';
import { withCounting, withServices } from '../session.js';

const TOP_WORDS = 20;
const INCOMPLETE_EXIT_CODE = 3;

export interface ManyPagesFlags extends Flags, QuoteFlags, ViewFlags, MatchFlags {
  strict?: boolean;
  /** A file of them. */
  words?: string;
  index?: boolean;
}

export interface SiteFlags extends ManyPagesFlags, Pick<SiteArguments, 'within' | 'without' | 'documents'> {
  maxPages: number;
}

type Kind = 'site' | 'list' | 'files';

const unitOf = (kind: Kind): string => (kind === 'files' ? 'file' : 'page');

function summaryOf(
  { pages, totalWords, duplicates, skipped, failed, disallowed, isTruncated }: SiteTotals,
  unit: string,
): string {
  const others = Object.entries({
    duplicate: duplicates,
    skipped,
    failed,
    'forbidden by robots.txt': disallowed,
  }).filter(([, count]) => count > 0);
  const parts = [
    `${plural(totalWords, 'word')} ${unit === 'file' ? 'in' : 'on'} ${plural(pages, unit)}`,
    ...others.map(([what, count]) => `${count} ${what}`),
  ];
  return `${parts.join(', ')}.${isTruncated ? ' The site has more pages: raise --max-pages.' : ''}`;
}

function printResult(
  { pages, totals, report }: CountedSite,
  bands: Bands | undefined,
  words: string[],
  flags: QuoteFlags,
  kind: Kind,
): void {
  const quote = bands && quoteFor(bands.all, flags);
  if (flags.json) {
    const reported = report && {
      analysis: report.analysis,
      analysisByPage: report.pages.map(labelled),
      topWords: report.topWords,
      bands: bands?.all,
      quote,
    };
    printJson({
      site: shownTotals(totals, words),
      pages: pages.map((page) => shownRow(page, words)),
      ...reported,
    });
  } else if (flags.csv) {
    const byRow = pages.map(({ uri }) => bands?.byUri.get(uri));
    if (report) printCsvFile(withPrice(pageTable(pages, words, totals, report, bands), flags, bands?.all, byRow));
  } else {
    const listed = pages.filter(({ counts }) => kind !== 'site' || counts);
    const rows = listed.map(({ uri, status, totalWords, counts = [] }) => [
      labelOf(uri),
      totalWords ?? status.toLowerCase(),
      ...counts,
    ]);
    const header = [unitOf(kind), 'words', ...words];
    printTable(header, [...rows, ['total', totals.totalWords, ...totals.counts]], header.slice(1));
    if (!report) return;
    print('');
    printAnalysis(flags, report.analysis, bands?.all);
    // A quote ends with its total.
    if (quote) return;
    print('');
    printHeaded(flags, topWordTable({ ...report, topWords: report.topWordsWithoutStopWords.slice(0, TOP_WORDS) }));
  }
}

/** Counts a site, a list of addresses or some files, and prints a row for each page. */
export function countMany(
  { files, ...what }: SiteArguments & { files?: string[] },
  words: string[],
  flags: ManyPagesFlags,
): Promise<void> {
  const args = { ...what, ...viewArgumentsOf(flags), words, match: matchOf(flags), index: flags.index, maxAge: 0 };
  const kind: Kind = files ? 'files' : what.uris ? 'list' : 'site';

  let leftOut = 0;

  function onPage(page: CrawledPage): void {
    showProgress();
    if (flags.csv && !flags.analysis) {
      // The released `site --csv` has no byte-order mark, and programs read it.
      if (page.position === 1) print((kind === 'site' ? '' : '\ufeff') + csvLine(pageHeader(words)));
      print(csvLine(pageCells(page, words)));
    }
    if (page.checkpoint.isRepeat && page.error) leftOut++;
    else if (page.error) remark(`${labelOf(page.uri)}: ${page.error.message}`);
    showProgress(page.progress);
  }

  async function run(services: CountingServices): Promise<void> {
    const { maxSitePages } = services.settings;
    if (what.maxPages) inRange('--max-pages', what.maxPages, 1, maxSitePages);
    const uris = files?.map((path) => addressOfFile(path, services)) ?? what.uris;
    const plan = sitePlanOf({ ...args, uris }, maxSitePages, flags.analysis);
    const findBands = await bandFinderFor(flags, services);

    services.warmUp(1);
    const options = { requester: unlimitedRequester(), onWait: remarkOnWaits(), onPage };
    const counted = await countWholeSite(services, plan, options).finally(showProgress);
    const { totals } = counted;
    const bands = flags.analysis ? await findBands(counted.texts.asCorpus(services.workers)) : undefined;
    if (totals.pages > 0) printResult(counted, bands, words, flags, kind);
    if (leftOut > 0) remark(`Note: Listings and noindex pages that were skipped: ${leftOut}. Add --csv to see them.`);
    for (const warning of totals.warnings)
      remark(`${isRemark(warning) ? 'Note' : 'Incomplete'}: ${commandSentenceOf(warning)}`);
    if (totals.pages === 0)
      throw new WordwireError('UNREACHABLE', `No ${files ? 'file' : `page of the ${kind}`} could be counted.`);
    remark(summaryOf(totals, unitOf(kind)));
    if (flags.strict && !totals.isComplete) process.exitCode = INCOMPLETE_EXIT_CODE;
  }

  return flags.index ? withServices(flags, run) : withCounting(flags, run);
}

export async function site(uri: string, words: string[], flags: SiteFlags): Promise<void> {
  const { maxPages, within, without, documents } = flags;
  return countMany({ uri, maxPages, within, without, documents }, await allWords(words, flags.words), flags);
}
