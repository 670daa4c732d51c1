import { csvFile } from '../../base/csv.js';
import type { Job } from '../../sites/jobs/job.js';
import { type CrawledPage, rowOf } from '../../sites/outcome.js';
import type { SiteReport } from '../../sites/report/site-report.js';
import { languageTable, pageTable, repeatTable, topWordTable } from '../../sites/report/tables.js';
import { namedCounts, type SiteTotals as Totals, totalsOf } from '../../sites/totals.js';
import type { SiteCountTable, SitePage, SiteTotals } from '../generated/resolver-types.js';
import type { Operation } from '../operation.js';
import { jsonSizeOf } from '../resources/json-size.js';

const STEPS_PER_PAGE = 30;
const UNFINISHED = {
  RUNNING: 'The count has not finished.',
  CANCELLED: 'The count was cancelled.',
  FAILED: 'The count failed:',
  DONE: undefined,
};

const namedTotals = (totals: Totals, words: readonly string[]): SiteTotals => ({
  ...totals,
  counts: namedCounts(totals.counts, words),
});

export function sitePageOf(page: CrawledPage, words: readonly string[]): SitePage {
  const {
    position,
    uri,
    status,
    finalUri,
    title,
    totalWords = 0,
    counts = [],
    duplicateOf,
    error,
    warnings = [],
  } = page;
  return {
    ...{ position, uri, status, finalUri, title, totalWords, duplicateOf, error },
    counts: namedCounts(counts, words),
    warnings: warnings.map(({ message }) => message),
    warningCodes: warnings.map(({ code }) => code),
    site: namedTotals(totalsOf(page.progress), words),
  };
}

/** A job at one moment, as one operation sees it. What its fields share is loaded once. */
export class SiteCountModel {
  private loadedWords: Promise<string[]> | undefined;

  constructor(
    readonly job: Job,
    private readonly operation: Operation,
  ) {}

  words(): Promise<string[]> {
    this.loadedWords ??= this.operation.services.siteCounts.specOf(this.job).then(({ plan }) => plan.words);
    return this.loadedWords;
  }

  async totals(): Promise<SiteTotals> {
    return namedTotals(this.plainTotals, await this.words());
  }

  report(): Promise<SiteReport> {
    return this.operation.services.siteCounts.reports.of(this.job, this.operation);
  }

  async pages(offset: number, first: number): Promise<SitePage[]> {
    const words = await this.words();
    return this.operation.answer.make(() => this.load(offset, first, (page) => sitePageOf(page, words)));
  }

  async csv(table: SiteCountTable): Promise<string> {
    const report = await this.report();
    if (table !== 'PAGES') {
      const { isComplete, warnings } = this.plainTotals;
      const rows =
        table === 'WORDS' ? topWordTable(report) : (table === 'REPEATS' ? repeatTable : languageTable)(report.analysis);
      return csvFile(isComplete ? rows : [...rows, ['INCOMPLETE', warnings.join(' | ')]]);
    }
    return this.operation.answer.make(async () => {
      const pages = await this.load(0, this.job.position, rowOf);
      return csvFile(pageTable(pages, await this.words(), this.plainTotals, report));
    }, this.job.position * 200);
  }

  private get plainTotals(): Totals {
    const { status, progress, error } = this.job;
    return totalsOf(progress, error ? `${UNFINISHED[status]} ${error.message}` : UNFINISHED[status]);
  }

  private async load<Row>(offset: number, first: number, convert: (page: CrawledPage) => Row): Promise<Row[]> {
    const { operation } = this;
    const rows: Row[] = [];
    await operation.beforeWork(Math.min(first, this.job.position) * 1024, 'count');
    for await (const page of operation.services.siteCounts.pagesOf(this.job, offset, first)) {
      operation.signal.throwIfAborted();
      await operation.pace(STEPS_PER_PAGE + jsonSizeOf(page.counts) / 4);
      rows.push(convert(page));
    }
    return rows;
  }
}
