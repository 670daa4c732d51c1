import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { FREE, quotaBilling } from '../../access/limits/billing.js';
import type { Quotas } from '../../access/limits/quotas.js';
import { badInput, WordwireError } from '../../base/errors.js';
import type { Logger } from '../../base/log.js';
import type { Settings } from '../../config/settings.js';
import { type Requester, unlimitedRequester } from '../../pages/requester.js';
import type { Uploads } from '../../pages/uploads/uploads.js';
import type { SearchIndex } from '../../search/search-index.js';
import { Crawl } from '../crawl.js';
import type { FetcherParts } from '../fetching/site-fetcher.js';
import type { CrawledPage } from '../outcome.js';
import { startingProgress } from '../progress.js';
import {
  endJob,
  JOB_FORMAT,
  type Job,
  type JobSpec,
  type JobStore,
  MAX_RUNNING_JOBS,
  type Payer,
  PLACE,
  specOf,
  storedPages,
} from './job.js';
import { JobReports } from './job-reports.js';
import { HOLD_MS, type RunParts } from './job-run.js';
import { type JobQueue, JobRunner } from './job-runner.js';
import { sweepJobs } from './job-sweep.js';

const ID = /^[\da-f]{32}$/;
const MAX_RUNNING_MS = 30 * 86_400_000;
const FOLLOW_MS = { first: 100, most: 1000 };

export interface SiteCountParts extends FetcherParts {
  settings: Pick<Settings, 'siteCountLifetime' | 'siteCountStoreSize'>;
  store: JobStore;
  queue: JobQueue | undefined;
  uploads: Uploads;
  index: SearchIndex;
  quotas: Quotas;
  isDiskFull(): boolean;
  log: Logger;
}

const isKept = ({ status, expiresAt }: Job): boolean => status === 'RUNNING' || expiresAt > Date.now();

/** Charges a job's work as if its starter had asked for each page. */
function requesterFor({ caller, isExempt }: Payer, quotas: Quotas, signal: AbortSignal): Requester {
  const billing = isExempt
    ? FREE
    : quotaBilling(quotas, (field, args) => ({ caller, headers: {}, url: '', field, args }));
  return { ...unlimitedRequester(signal, caller.id), billing };
}

/** Site counts as jobs, which outlive their clients and their instances. */
export class SiteCounts {
  readonly reports: JobReports;
  private readonly store: JobStore;
  private readonly runner: JobRunner;
  private lastStart: Promise<unknown> = Promise.resolve();

  constructor(private readonly parts: SiteCountParts) {
    const { store, queue, quotas, log, settings, isDiskFull } = parts;
    this.store = store;
    this.reports = new JobReports(store, parts.siteWorkers, log);
    const crawlFor: RunParts['crawlFor'] = ({ plan, payer }, signal, onWait) =>
      new Crawl(parts, plan, { requester: requesterFor(payer, quotas, signal), onWait });
    this.runner = new JobRunner({ store, log, lifetimeMs: settings.siteCountLifetime, isDiskFull, crawlFor }, queue);
  }

  /** From now on this instance takes its share of the jobs. A command that only uses the stores never does. */
  join(): void {
    this.runner.start();
  }

  /** `admit` is told how many its caller has running, and may refuse. */
  async start(spec: JobSpec, hasKey: boolean, admit: (running: number) => void): Promise<Job> {
    // One at a time, or a burst would pass the check together.
    const started = this.lastStart.then(() => this.create(spec, hasKey, admit));
    this.lastStart = started.catch(() => undefined);
    const job = await started;
    await this.parts.uploads.keepFor(job.id, spec.plan.list);
    return job;
  }

  async find(id: string): Promise<Job | undefined> {
    const job = ID.test(id) ? await this.store.read(id) : undefined;
    if (job && job.format > JOB_FORMAT)
      throw new WordwireError('UNAVAILABLE', 'This site count was stored by a newer release of wordwire.');
    return job && isKept(job) ? this.asShown(job) : undefined;
  }

  /** The newest first. */
  async startedBy(callerId: string): Promise<Job[]> {
    return (await this.store.list('all'))
      .filter((job) => job.callerId === callerId && job.format <= JOB_FORMAT && isKept(job))
      .sort((a, b) => b.startedAt - a.startedAt)
      .map((job) => this.asShown(job));
  }

  async get(id: string): Promise<Job> {
    const job = await this.find(id);
    if (!job) throw badInput('There is no site count with this id. It may have expired.');
    return job;
  }

  specOf({ id }: Job): Promise<JobSpec> {
    return specOf(this.store, id);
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

  /** The job as it stands, and again whenever it has more pages, starts or stops waiting, or ends. */
  async *changesOf(id: string, signal: AbortSignal): AsyncGenerator<Job> {
    for (let [shown, pauseMs] = ['', FOLLOW_MS.first]; ; ) {
      const job = await this.get(id);
      const state = JSON.stringify([job.status, job.position, job.wait]);
      if (state !== shown) yield job;
      if (job.status !== 'RUNNING') return;
      pauseMs = state !== shown ? FOLLOW_MS.first : Math.min(1.5 * pauseMs, FOLLOW_MS.most);
      shown = state;
      await sleep(pauseMs, undefined, { signal }).catch(() => signal.throwIfAborted());
    }
  }

  /** Every page past `after`, then the new ones, until the job ends. */
  async *follow(id: string, after: number, signal: AbortSignal): AsyncGenerator<CrawledPage> {
    let position = after;
    for await (const job of this.changesOf(id, signal)) {
      yield* this.pagesOf(job, position);
      if (job.error) throw new WordwireError(job.error.code, job.error.message);
      position = Math.max(position, job.position);
    }
  }

  sweep(): Promise<void> {
    return sweepJobs(this.store, this.parts.settings.siteCountStoreSize);
  }

  async close(): Promise<void> {
    await this.lastStart;
    await this.runner.close();
  }

  /** A job that waits for the disk can't store that it does. */
  private asShown(job: Job): Job {
    const isWaiting = job.status === 'RUNNING' && job.heldUntil <= Date.now() && this.parts.isDiskFull();
    return isWaiting ? { ...job, wait: { reason: 'room on the disk of the data folder' } } : job;
  }

  private async create(spec: JobSpec, hasKey: boolean, admit: (running: number) => void): Promise<Job> {
    const { plan, payer } = spec;
    const running = await this.store.list('running');
    admit(running.filter(({ callerId }) => callerId === payer.caller.id).length);
    if (running.length >= (hasKey ? MAX_RUNNING_JOBS : MAX_RUNNING_JOBS / 2))
      throw new WordwireError(
        'UNAVAILABLE',
        `${running.length} site counts are running, which is the limit. Try again later.`,
      );
    const [json, now] = [JSON.stringify(spec), Date.now()];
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
      (await this.store.swap(job)) && (await this.store.append(job.id, [{ position: PLACE.spec, json }]));
    if (!isStored) throw new Error('Expected a new id to be free');
    void this.runner.enqueue(job.id);
    return job;
  }
}
