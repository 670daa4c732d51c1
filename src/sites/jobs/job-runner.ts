import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { warnOf } from '../../base/log.js';
import { JOB_FORMAT, type Job } from './job.js';
import { HOLD_MS, JobRun, type RunParts } from './job-run.js';

const LOOK_EVERY_MS = 2000;
/** A job that is taken up so often without getting further may be what kills its instances. */
const MAX_STARTS = 20;

/** Says which instance of a fleet runs each job, and hands on those of one that has died. */
export interface JobQueue {
  /** Does nothing for a job that it has already. False when the queue can't be reached. */
  add(id: string): Promise<boolean>;
  /** A job stays this instance's until `run` ends. */
  work(run: (id: string) => Promise<void>): void;
  close(): Promise<void>;
}

/** Runs whole jobs on this instance. The queue only proposes: the store's revisions decide. */
export class JobRunner {
  private readonly runs = new Map<string, JobRun>();
  private readonly taking = new Map<string, Promise<void>>();
  private readonly closing = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private looking: Promise<unknown> | undefined;

  constructor(
    private readonly parts: RunParts,
    private readonly queue: JobQueue | undefined,
  ) {
    setMaxListeners(0, this.closing.signal);
  }

  start(): void {
    const look = (): void => {
      this.looking ??= this.queueUnheld()
        .catch(warnOf(this.parts.log, 'look for site counts'))
        .finally(() => {
          this.looking = undefined;
        });
    };
    this.queue?.work((id) => this.take(id));
    this.timer = setInterval(look, LOOK_EVERY_MS).unref();
    look();
  }

  /** Without a queue, or while it is away, the job runs here. */
  async enqueue(id: string): Promise<void> {
    if (!(await this.queue?.add(id))) void this.take(id);
  }

  async stop(id: string): Promise<void> {
    await this.runs.get(id)?.stop();
  }

  async close(): Promise<void> {
    this.closing.abort();
    clearInterval(this.timer);
    const stopping = [...this.runs.values()].map((run) => run.stop());
    await Promise.all([this.queue?.close(), this.looking, ...stopping, ...this.taking.values()]);
  }

  /** Those that were left at a shutdown, or that the queue has lost. */
  private async queueUnheld(): Promise<void> {
    const jobs = await this.parts.store.list('running');
    const unheld = jobs.filter(
      ({ id, format, heldUntil }) => format <= JOB_FORMAT && heldUntil <= Date.now() && !this.taking.has(id),
    );
    await Promise.all(unheld.map(({ id }) => this.enqueue(id)));
  }

  private take(id: string): Promise<void> {
    const taking =
      this.taking.get(id) ??
      this.run(id)
        .catch(warnOf(this.parts.log, 'take up a site count'))
        .finally(() => this.taking.delete(id));
    this.taking.set(id, taking);
    return taking;
  }

  private async run(id: string): Promise<void> {
    const job = await this.hold(id);
    if (!job) return;
    const run = new JobRun(this.parts, job);
    this.runs.set(id, run);
    await (this.closing.signal.aborted ? run.stop() : run.ended);
    this.runs.delete(id);
  }

  /** Undefined when the job has ended, or another instance is alive and running it. */
  private async hold(id: string): Promise<Job | undefined> {
    const [{ store }, { signal }] = [this.parts, this.closing];
    const job = signal.aborted || this.parts.isDiskFull() ? undefined : await store.read(id);
    if (job?.status !== 'RUNNING' || job.format > JOB_FORMAT) return undefined;
    // A living holder writes within this time, and the swap then fails.
    const heldMs = job.revision === 1 ? 0 : Math.min(job.heldUntil - Date.now(), HOLD_MS);
    if (heldMs > 0 && !(await sleep(heldMs, true, { signal }).catch(() => false))) return undefined;
    const held: Job = {
      ...job,
      format: JOB_FORMAT,
      revision: job.revision + 1,
      starts: job.starts + 1,
      heldUntil: Date.now() + HOLD_MS,
      wait: undefined,
    };
    if (held.starts <= MAX_STARTS) return (await store.swap(held)) ? held : undefined;
    const message = `The site count was restarted ${MAX_STARTS} times without making progress.`;
    await store.swap({ ...held, status: 'FAILED', error: { code: 'UNAVAILABLE', message } });
    return undefined;
  }
}
