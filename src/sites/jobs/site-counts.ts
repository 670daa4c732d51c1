import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { WordwireError } from '../../base/errors.js';
import type { Logger } from '../../base/log.js';
import type { Settings } from '../../config/settings.js';
import type { Quotas } from '../../limits/quotas.js';
import type { SearchIndex } from '../../search/search-index.js';
import { Crawl } from '../crawl.js';
import { PageReader, type ReadPage } from '../fetching/page-reader.js';
import type { FetcherParts } from '../fetching/site-fetcher.js';
import type { CrawledPage } from '../outcome.js';
import { startingProgress } from '../totals.js';
import { endJob, JOB_FORMAT, type Job, type JobStore, type Order, orderOf, PLACE, storedPages } from './job.js';
import { JobReports } from './job-reports.js';
import { HOLD_MS } from './job-run.js';
import { JobRunner } from './job-runner.js';
import { sweepJobs } from './job-sweep.js';
import { requesterFor } from './payer.js';
import { answerErrands, type Fleet, readingThrough } from './shared-reading.js';

const ID = /^[\da-f]{32}$/;
/** In all instances together. Callers without a key may have half. */
const MAX_RUNNING = 200;
const MAX_RUNNING_MS = 30 * 86_400_000;
const FOLLOW_MS = { first: 100, most: 1000 };

export interface SiteCountParts extends FetcherParts {
  settings: Pick<Settings, 'siteCountLifetime' | 'siteCountStoreSize'>;
  store: JobStore;
  fleet: Fleet | undefined;
  index: SearchIndex;
  quotas: Quotas;
  log: Logger;
}

/** Site counts as jobs, which outlive their clients and their instances. */
export class SiteCounts {
  readonly reports: JobReports;
  private readonly store: JobStore;
  private readonly runner: JobRunner;
  private readonly readHere: ReadPage;
  private lastStart: Promise<unknown> = Promise.resolve();

  constructor(private readonly parts: SiteCountParts) {
    const { store, fleet, quotas, log, settings } = parts;
    this.store = store;
    this.readHere = new PageReader(parts).read;
    this.reports = new JobReports(store, parts.siteWorkers);
    this.runner = new JobRunner({
      store,
      log,
      lifetimeMs: settings.siteCountLifetime,
      crawlFor: ({ plan, payer }, signal, onWait) =>
        new Crawl(parts, plan, {
          requester: requesterFor(payer, quotas, signal),
          onWait,
          readPage: fleet && readingThrough(fleet, payer, this.readHere),
        }),
    });
  }

  /** From now on this instance takes its share of the work. A command that only uses the stores never does. */
  async join(): Promise<void> {
    const { fleet, quotas } = this.parts;
    if (fleet) await answerErrands(fleet, this.readHere, (payer, signal) => requesterFor(payer, quotas, signal));
    this.runner.watchForOrphans();
  }

  /** `admit` is told how many its caller has running, and may refuse. */
  start(order: Order, hasKey: boolean, admit: (running: number) => void): Promise<Job> {
    // One at a time, or a burst would pass the check together.
    const started = this.lastStart.then(() => this.create(order, hasKey, admit));
    this.lastStart = started.catch(() => undefined);
    return started;
  }

  async find(id: string): Promise<Job | undefined> {
    const job = ID.test(id) ? await this.store.read(id) : undefined;
    if (job && job.format > JOB_FORMAT)
      throw new WordwireError('UNAVAILABLE', 'This site count was stored by a newer release of wordwire.');
    return job && (job.status === 'RUNNING' || job.expiresAt > Date.now()) ? job : undefined;
  }

  async get(id: string): Promise<Job> {
    const job = await this.find(id);
    if (!job) throw new WordwireError('BAD_USER_INPUT', 'There is no site count with this id. It may have expired.');
    return job;
  }

  orderOf({ id }: Job): Promise<Order> {
    return orderOf(this.store, id);
  }

  async cancel(id: string): Promise<Job> {
    await this.get(id);
    await endJob(this.store, id, {
      status: 'CANCELLED',
      expiresAt: Date.now() + this.parts.settings.siteCountLifetime,
    });
    await this.runner.stop(id);
    return this.get(id);
  }

  pagesOf(job: Job, after = 0, count = job.position): AsyncGenerator<CrawledPage> {
    return storedPages(this.store, job.id, { after, last: Math.min(after + count, job.position) });
  }

  /** Every page past `after`, then the new ones, until the job ends. */
  async *follow(id: string, after: number, signal: AbortSignal): AsyncGenerator<CrawledPage> {
    for (let [position, pauseMs] = [after, FOLLOW_MS.first]; ; ) {
      const job = await this.get(id);
      yield* this.pagesOf(job, position);
      if (job.error) throw new WordwireError(job.error.code, job.error.message);
      if (job.status !== 'RUNNING') return;
      pauseMs = job.position > position ? FOLLOW_MS.first : Math.min(1.5 * pauseMs, FOLLOW_MS.most);
      position = Math.max(position, job.position);
      await sleep(pauseMs, undefined, { signal }).catch(() => signal.throwIfAborted());
    }
  }

  sweep(): Promise<void> {
    return sweepJobs(this.store, this.parts.settings.siteCountStoreSize);
  }

  async close(): Promise<void> {
    await this.lastStart;
    await this.runner.close();
    await this.parts.fleet?.close();
  }

  private async create(order: Order, hasKey: boolean, admit: (running: number) => void): Promise<Job> {
    const { plan, payer } = order;
    const running = await this.store.list('running');
    admit(running.filter(({ callerId }) => callerId === payer.caller.id).length);
    if (running.length >= (hasKey ? MAX_RUNNING : MAX_RUNNING / 2))
      throw new WordwireError(
        'UNAVAILABLE',
        `${running.length} site counts are running, which is the limit. Try again later.`,
      );
    const [json, now] = [JSON.stringify(order), Date.now()];
    const job: Job = {
      format: JOB_FORMAT,
      id: randomBytes(16).toString('hex'),
      revision: 1,
      status: 'RUNNING',
      callerId: payer.caller.id,
      hasKey,
      startedAt: now,
      expiresAt: now + MAX_RUNNING_MS,
      position: 0,
      progress: startingProgress(plan.words, plan.list.length || 1),
      bytes: json.length,
      starts: 0,
      heldUntil: now + HOLD_MS,
    };
    // The job first: entries without one would never be swept.
    const isStored =
      (await this.store.swap(job)) && (await this.store.append(job.id, [{ position: PLACE.order, json }]));
    if (!isStored) throw new Error('Expected a new id to be free');
    this.runner.run(job);
    return job;
  }
}
