import { csvFile } from '../../../base/csv.js';
import { WordwireError } from '../../../base/errors.js';
import {
  askCorpus,
  type Corpus,
  type CorpusAnswer,
  type CorpusQuestion,
  type QuestionOptions,
} from '../../../pages/corpus/corpus.js';
import type { Bands } from '../../../pages/corpus/find-bands.js';
import type { Job } from '../../../sites/jobs/job.js';
import { type CrawledPage, rowOf } from '../../../sites/outcome.js';
import type { SitePlan } from '../../../sites/plan.js';
import type { SiteReport } from '../../../sites/report/site-report.js';
import type { SiteTexts } from '../../../sites/report/site-texts.js';
import { bandTable, languageTable, pageTable, repeatTable, topWordTable } from '../../../sites/report/tables.js';
import { namedCounts, shownTotals, type SiteTotals as Totals, totalsOf } from '../../../sites/totals.js';
import type { Warning } from '../../../text/warning.js';
import { sentenceOf, warningLists } from '../../../text/warning-sentences.js';
import type { SiteCountTable, SitePage, SitePageStatus, SiteTotals } from '../generated/resolver-types.js';
import type { Operation } from '../operation.js';
import { jsonSizeOf } from '../resources/json-size.js';
import { type BandArguments, Comparisons } from './comparing.js';

const STEPS_PER_PAGE = 30;

const REPORT_TABLES = {
  WORDS: topWordTable,
  REPEATS: ({ analysis }: SiteReport) => repeatTable(analysis),
  LANGUAGES: ({ analysis }: SiteReport) => languageTable(analysis),
};

const totalsOfJob = ({ status, progress, error }: Job, { terms }: SitePlan): Totals =>
  totalsOf(progress, terms, status === 'DONE' ? undefined : { code: 'UNFINISHED', status, failure: error?.message });

export function sitePageOf(page: CrawledPage, { words, terms }: SitePlan): SitePage {
  return {
    ...rowOf(page),
    position: page.position,
    totalWords: page.totalWords ?? 0,
    counts: namedCounts(page.counts, words),
    ...warningLists(page.warnings ?? []),
    site: shownTotals(totalsOf(page.progress, terms), words),
  };
}

/** A job at one moment, as one operation sees it. What its fields share is loaded once. */
export class SiteCountModel {
  readonly comparisons = new Comparisons();
  private loadedPlan: Promise<SitePlan> | undefined;

  constructor(
    readonly job: Job,
    private readonly operation: Operation,
  ) {}

  plan(): Promise<SitePlan> {
    this.loadedPlan ??= this.operation.services.siteCounts.specOf(this.job).then(({ plan }) => plan);
    return this.loadedPlan;
  }

  async totals(): Promise<SiteTotals> {
    const plan = await this.plan();
    return shownTotals(totalsOfJob(this.job, plan), plan.words);
  }

  report(): Promise<SiteReport> {
    return this.operation.services.siteCounts.reports.of(this.job, this.operation);
  }

  async pages(offset: number, first: number, statuses?: readonly SitePageStatus[]): Promise<SitePage[]> {
    const plan = await this.plan();
    return this.operation.answer.make(() => this.load(offset, first, (page) => sitePageOf(page, plan), statuses));
  }

  /** `against` is another site count. */
  ask<Name extends CorpusQuestion>(
    name: Name,
    options: QuestionOptions<Name>,
    against?: Job,
  ): Promise<CorpusAnswer<Name>> {
    const { operation } = this;
    const { workers, siteCounts } = operation.services;

    return siteCounts.reports.withTexts(this.job, operation, async (texts) => {
      const others = against ? [this.corpusOf(await siteCounts.reports.textsOf(against))] : [];
      return askCorpus({ workers, requester: operation }, this.corpusOf(texts), name, options, others);
    });
  }

  bands(args: BandArguments): Promise<Bands> {
    const { operation, job } = this;
    const sort = (targetLanguage: string | null | undefined) =>
      this.comparisons.bands({ ...args, targetLanguage }, operation, (use) =>
        operation.services.siteCounts.reports.withTexts(job, operation, (texts) => use(this.corpusOf(texts))),
      );
    return operation.loaders.waitFor(this.plan()).then((plan) => sort(args.targetLanguage ?? plan.targetLanguage));
  }

  /** The job that this one is compared with. */
  other(id: string): Promise<Job> {
    const { siteCounts } = this.operation.services;
    const other = siteCounts.get(id);
    const doubtsOf = async (job: Job): Promise<Warning[]> => {
      const { warnings } = totalsOfJob(job, (await siteCounts.specOf(job)).plan);
      return warnings.map((warning) => ({ ...warning, about: 'The other site count' }));
    };
    this.comparisons.add(other.then(doubtsOf));
    return other;
  }

  async warnings(): Promise<Warning[]> {
    const { report } = this.job.progress.gaps;
    const own: Warning[] = report ? [{ code: 'UNKEPT_TEXTS', ...report }] : [];
    return [...own, ...(await this.comparisons.doubts(this.operation))];
  }

  async csv(table: SiteCountTable, memory: readonly string[]): Promise<string> {
    const plan = await this.plan();
    const totals = totalsOfJob(this.job, plan);
    if (table !== 'PAGES') {
      const rows =
        table === 'BANDS' ? bandTable((await this.bands({ memory })).all) : REPORT_TABLES[table](await this.report());
      return csvFile(totals.isComplete ? rows : [...rows, ['INCOMPLETE', totals.warnings.map(sentenceOf).join(' | ')]]);
    }
    const report = await this.report();
    // The other columns do not depend on the bands, or on texts that an earlier release has dropped.
    const bands = await this.bands({ memory }).catch((error: unknown) => {
      if (memory.length > 0 || !(error instanceof WordwireError)) throw error;
      return undefined;
    });
    return this.operation.answer.make(async () => {
      const pages = await this.load(0, this.job.position, rowOf);
      return csvFile(pageTable(pages, plan.words, totals, report, bands));
    }, this.job.position * 200);
  }

  private corpusOf(texts: SiteTexts): Corpus {
    const { services, callerId } = this.operation;
    if (texts.pages > 0 || texts.missing === 0) return texts.asCorpus(services.workers, callerId);
    throw new WordwireError('UNAVAILABLE', 'The texts of this site count were not kept. Count the site again.');
  }

  /** With `statuses`, `offset` and `first` count only the pages that have one of them. */
  private async load<Row>(
    offset: number,
    first: number,
    convert: (page: CrawledPage) => Row,
    statuses?: readonly SitePageStatus[],
  ): Promise<Row[]> {
    const { operation, job } = this;
    const [after, count] = statuses ? [0, job.position] : [offset, first];
    const rows: Row[] = [];
    let toPassOver = offset - after;
    await operation.billing.work(Math.min(count, job.position) * 1024, 'count');
    for await (const page of operation.services.siteCounts.pagesOf(job, after, count)) {
      if (rows.length === first) break;
      operation.signal.throwIfAborted();
      await operation.takeTurn(STEPS_PER_PAGE + jsonSizeOf(page.counts) / 4);
      if ((statuses?.includes(page.status) ?? true) && toPassOver-- <= 0) rows.push(convert(page));
    }
    return rows;
  }
}
