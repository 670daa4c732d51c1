import { LRUCache } from 'lru-cache';
import type { Logger } from '../../base/log.js';
import type { Requester } from '../../pages/requester.js';
import { TaskQueue } from '../../workers/task-queue.js';
import { MAX_REPORT } from '../bounds.js';
import { ReportMaker } from '../report/make-report.js';
import type { SiteReport } from '../report/site-report.js';
import type { SiteWorkers } from '../tasks.js';
import { withUntranslatableWords } from './format-1.js';
import { type Job, type JobStore, PLACE, storedPages } from './job.js';

const KEPT_PAGES = 100_000;
/** What a report weighs apart from its pages. */
const PAGES_PER_REPORT = 1000;
const BYTES_PER_WORD = 6;

/** Makes a job's report when it is asked for. That of an ended job is stored. */
export class JobReports {
  private readonly made = new LRUCache<string, Promise<SiteReport>>({ maxSize: KEPT_PAGES });
  /** Each has all of its job's texts in memory. */
  private readonly making = new TaskQueue(2, MAX_REPORT.timeoutMs);

  constructor(
    private readonly store: JobStore,
    private readonly workers: SiteWorkers,
    private readonly log: Logger,
  ) {}

  async of(job: Job, requester: Requester): Promise<SiteReport> {
    const key = `${job.id} ${job.position} ${job.status}`;
    const size = job.progress.totalWords * BYTES_PER_WORD;
    // An ended job's report is made once, and was paid for with its pages.
    if (job.status === 'RUNNING' && !this.made.has(key)) await requester.beforeWork?.(size, 'count');
    const known = this.made.get(key);
    if (known) return known;
    const { callerId } = requester;
    const report = this.stored(job).then(
      (stored) => stored ?? this.making.run(size, () => this.make(job, callerId), callerId),
    );
    this.made.set(key, report, { size: Math.min(PAGES_PER_REPORT + job.position, KEPT_PAGES) });
    report.catch(() => this.made.delete(key));
    return report;
  }

  private async stored({ id }: Job): Promise<SiteReport | undefined> {
    const [entry] = await this.store.entries(id, PLACE.report, PLACE.report);
    return entry && withUntranslatableWords(JSON.parse(entry.json));
  }

  private async make(job: Job, callerId: string | undefined): Promise<SiteReport> {
    const { store, workers } = this;
    const maker = new ReportMaker();
    for await (const page of storedPages(store, job.id, { last: job.position, withTexts: true }))
      maker.add(page, page.packedText);
    const report = await maker.make(workers, callerId);
    if (job.status === 'RUNNING') return report;
    await store
      .append(job.id, [{ position: PLACE.report, json: JSON.stringify(report) }])
      .catch((error: unknown) => this.log.warn({ err: error }, 'could not store the report of a site count'));
    return report;
  }
}
