import { LRUCache } from 'lru-cache';
import type { Logger } from '../../base/log.js';
import type { Requester } from '../../pages/requester.js';
import { TaskQueue } from '../../workers/task-queue.js';
import { MAX_REPORT } from '../bounds.js';
import type { SiteReport } from '../report/site-report.js';
import { SiteTexts } from '../report/site-texts.js';
import type { SiteWorkers } from '../tasks.js';
import { withUntranslatableWords } from './format-1.js';
import { type Job, type JobStore, PLACE, storedPages } from './job.js';

const KEPT_PAGES = 100_000;
/** What a report weighs apart from its pages. */
const PAGES_PER_REPORT = 1000;
const BYTES_PER_WORD = 6;
const KEPT_TEXTS = { maxSize: 256 * 2 ** 20, ttl: 600_000, ttlAutopurge: true };

const versionOf = ({ id, position, status }: Job): string => `${id} ${position} ${status}`;

/** Loads a job's texts and makes its report when they are asked for. The report of an ended job is stored. */
export class JobReports {
  private readonly made = new LRUCache<string, Promise<SiteReport>>({ maxSize: KEPT_PAGES });
  private readonly texts = new LRUCache<string, SiteTexts>({ ...KEPT_TEXTS, sizeCalculation: ({ bytes }) => bytes });
  /** Each has all of its job's texts in memory. */
  private readonly making = new TaskQueue(2, MAX_REPORT.timeoutMs);

  constructor(
    private readonly store: JobStore,
    private readonly workers: SiteWorkers,
    private readonly log: Logger,
  ) {}

  async of(job: Job, requester: Requester): Promise<SiteReport> {
    const key = versionOf(job);
    const size = job.progress.totalWords * BYTES_PER_WORD;
    // An ended job's report is made once, and was paid for with its pages.
    if (job.status === 'RUNNING' && !this.made.has(key)) await requester.billing.work(size, 'count');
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

  /** Few at a time have the texts of a job in hand. */
  withTexts<Result>(
    job: Job,
    { callerId, signal }: Requester,
    use: (texts: SiteTexts) => Promise<Result>,
  ): Promise<Result> {
    return this.making.run(
      job.progress.totalWords * BYTES_PER_WORD,
      async () => use(await this.textsOf(job)),
      callerId,
      signal,
    );
  }

  async textsOf(job: Job): Promise<SiteTexts> {
    const known = this.texts.get(versionOf(job));
    if (known) return known;
    const texts = new SiteTexts();
    for await (const page of storedPages(this.store, job.id, { last: job.position, withTexts: true }))
      texts.add(page, page.packedText);
    if (job.status !== 'RUNNING') this.texts.set(versionOf(job), texts);
    return texts;
  }

  private async stored({ id }: Job): Promise<SiteReport | undefined> {
    const [entry] = await this.store.entries(id, PLACE.report, PLACE.report);
    return entry && withUntranslatableWords(JSON.parse(entry.json));
  }

  private async make(job: Job, callerId: string | undefined): Promise<SiteReport> {
    const report = await (await this.textsOf(job)).report(this.workers, callerId);
    if (job.status === 'RUNNING') return report;
    await this.store
      .append(job.id, [{ position: PLACE.report, json: JSON.stringify(report) }])
      .catch((error: unknown) => this.log.warn({ err: error }, 'could not store the report of a site count'));
    return report;
  }
}
