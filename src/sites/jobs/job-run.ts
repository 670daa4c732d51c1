import { WordwireError } from '../../base/errors.js';
import type { Logger } from '../../base/log.js';
import type { Crawl } from '../crawl.js';
import type { OnWait, Wait } from '../fetching/pause.js';
import type { CrawledPage } from '../outcome.js';
import { type Job, type JobEntry, type JobSpec, type JobStore, specOf, storedPages } from './job.js';

/** A job whose instance is silent for this long is taken over. */
export const HOLD_MS = 6000;
const SAVE_EVERY_MS = 150;
const MAX_UNSAVED = { pages: 200, bytes: 4 * 2 ** 20 };

export interface RunParts {
  store: JobStore;
  log: Logger;
  lifetimeMs: number;
  /** That of the store. No job is taken up meanwhile. */
  isDiskFull(): boolean;
  crawlFor(spec: JobSpec, signal: AbortSignal, onWait: OnWait): Crawl;
}

/**
 * One instance's stretch of a job. Each page is stored once, under its position, with all that is needed to go on from
 * it. Two instances that both think that the job is theirs clash on a position or a revision, and the loser stops.
 */
export class JobRun {
  readonly ended: Promise<void>;
  private readonly stopping = new AbortController();
  private readonly waits = new Set<Wait>();
  private unsaved: JobEntry[] = [];
  private unsavedBytes = 0;
  private latest: CrawledPage | undefined;
  private saving: Promise<void> | undefined;
  /** Nothing more may be written. */
  private isLost = false;

  /** `job` is held by this instance. */
  constructor(
    private readonly parts: RunParts,
    private job: Job,
  ) {
    const timer = setInterval(() => this.saveIfDue(), SAVE_EVERY_MS);
    this.ended = this.run().finally(() => clearInterval(timer));
  }

  /** Saves what it has, and leaves the job to whoever comes next. */
  stop(): Promise<void> {
    this.stopping.abort(new WordwireError('UNAVAILABLE', 'The count was stopped.'));
    return this.ended;
  }

  private async run(): Promise<void> {
    const { log, lifetimeMs } = this.parts;
    const ending = await this.crawl().catch((error: unknown): Partial<Job> => {
      if (this.stopping.signal.aborted) return { starts: 0 };
      if (error instanceof WordwireError && error.code === 'UNAVAILABLE') return {};
      if (!(error instanceof WordwireError)) log.error({ err: error }, 'a site count failed unexpectedly');
      const { code, message } =
        error instanceof WordwireError ? error : new WordwireError('INTERNAL_SERVER_ERROR', 'Unexpected error.');
      return { status: 'FAILED', error: { code, message } };
    });
    await this.save({
      ...ending,
      heldUntil: 0,
      wait: undefined,
      ...(ending.status && { expiresAt: Date.now() + lifetimeMs }),
    });
    this.isLost = true;
  }

  private async crawl(): Promise<Partial<Job>> {
    const { store, crawlFor } = this.parts;
    const crawl = crawlFor(await specOf(store, this.job.id), this.stopping.signal, (wait) => {
      this.waits.add(wait);
      return () => this.waits.delete(wait);
    });
    this.latest = await crawl.restore(storedPages(store, this.job.id, {}));
    for await (const { page, packedText: text } of crawl.steps()) {
      const json = JSON.stringify(page);
      this.latest = page;
      this.unsavedBytes += json.length + (text?.length ?? 0);
      const pages = this.unsaved.push({ position: page.position, json, text });
      if (pages >= MAX_UNSAVED.pages || this.unsavedBytes >= MAX_UNSAVED.bytes) await this.save();
    }
    return { status: 'DONE', progress: crawl.progress };
  }

  private get wait(): Wait | undefined {
    return this.waits.values().next().value;
  }

  private saveIfDue(): void {
    const { wait, heldUntil } = this.job;
    const isDue = this.unsaved.length > 0 || this.wait !== wait || heldUntil < Date.now() + 0.75 * HOLD_MS;
    if (isDue && !this.saving) void this.save();
  }

  private async save(changes: Partial<Job> = {}): Promise<void> {
    while (this.saving) await this.saving;
    if (this.isLost) return;
    this.saving = this.write(changes)
      .catch((error: unknown) => {
        if (!(error instanceof WordwireError)) this.parts.log.warn({ err: error }, 'could not save a site count');
        return false;
      })
      .then((isSaved) => {
        this.saving = undefined;
        this.isLost ||= !isSaved;
        if (this.isLost) void this.stop();
      });
    await this.saving;
  }

  private async write(changes: Partial<Job>): Promise<boolean> {
    const { job, latest, unsaved, unsavedBytes } = this;
    [this.unsaved, this.unsavedBytes] = [[], 0];
    if (unsaved.length > 0 && !(await this.parts.store.append(job.id, unsaved))) return false;
    this.job = {
      ...job,
      ...(latest && { position: latest.position, progress: latest.progress }),
      revision: job.revision + 1,
      bytes: job.bytes + unsavedBytes,
      starts: unsaved.length > 0 ? 0 : job.starts,
      heldUntil: Date.now() + HOLD_MS,
      wait: this.wait,
      ...changes,
    };
    return this.parts.store.swap(this.job);
  }
}
