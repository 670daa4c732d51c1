import { warnOf } from '../../base/log.js';
import { JOB_FORMAT, type Job } from './job.js';
import { HOLD_MS, JobRun, type RunParts } from './job-run.js';

const LOOK_EVERY_MS = 2000;
/** A job that is taken up so often without getting further may be what kills its instances. */
const MAX_STARTS = 20;

/** Runs the jobs that were started here, and those that no living instance holds. */
export class JobRunner {
  private readonly runs = new Map<string, JobRun>();
  private timer: NodeJS.Timeout | undefined;
  private looking: Promise<unknown> | undefined;
  private isClosed = false;

  constructor(private readonly parts: RunParts) {}

  watchForOrphans(): void {
    const look = (): void => {
      this.looking ??= this.adoptOrphans()
        .catch(warnOf(this.parts.log, 'look for site counts'))
        .finally(() => {
          this.looking = undefined;
        });
    };
    this.timer = setInterval(look, LOOK_EVERY_MS).unref();
    look();
  }

  /** `job` is held by this instance. */
  run(job: Job): void {
    if (this.isClosed) return;
    const run = new JobRun(this.parts, job);
    this.runs.set(job.id, run);
    void run.ended.then(() => this.runs.delete(job.id));
  }

  async stop(id: string): Promise<void> {
    await this.runs.get(id)?.stop();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.timer);
    await Promise.all([this.looking, ...[...this.runs.values()].map((run) => run.stop())]);
  }

  private async adoptOrphans(): Promise<void> {
    const { store } = this.parts;
    for (const job of await store.list('running')) {
      if (this.isClosed || job.format > JOB_FORMAT || job.heldUntil > Date.now() || this.runs.has(job.id)) continue;
      const held: Job = {
        ...job,
        revision: job.revision + 1,
        starts: job.starts + 1,
        heldUntil: Date.now() + HOLD_MS,
        wait: undefined,
      };
      const error = {
        code: 'UNAVAILABLE',
        message: `It was taken up ${MAX_STARTS} times without getting further.`,
      } as const;
      if (held.starts > MAX_STARTS) await store.swap({ ...held, status: 'FAILED', error });
      else if (await store.swap(held)) this.run(held);
    }
  }
}
