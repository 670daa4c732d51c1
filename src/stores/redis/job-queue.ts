import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue, Worker } from 'bullmq';
import { settlesWithin } from '../../base/abort.js';
import { JOB_FORMAT, MAX_RUNNING_JOBS } from '../../sites/jobs/job.js';
import type { JobQueue } from '../../sites/jobs/job-runner.js';
import type { RedisClient } from './client.js';
import type { RedisConnection } from './connection.js';

/** A job whose instance is silent for this long goes to another. */
const LOCK_MS = 4000;
const ADD_WAIT_MS = 2000;
const CLOSE_WAIT_MS = 1000;
const REOPEN_MS = 1000;

interface Opened {
  client: RedisClient;
  queue: Queue;
  worker: Worker;
}

/** Whole site counts on BullMQ. It holds only their ids, so nothing is lost with it. */
export class RedisJobQueue implements JobQueue {
  private opening: Promise<Opened | undefined> | undefined;
  private readonly closing = new AbortController();

  /** Instances share a queue only if they share the store whose `identity` this is. */
  constructor(
    private readonly redis: RedisConnection,
    private readonly identity: () => Promise<string>,
  ) {}

  work(run: (id: string) => Promise<void>): void {
    this.opening = this.open(run);
  }

  async add(id: string): Promise<boolean> {
    if (!this.opening || !this.redis.breaker.isUp) return false;
    // BullMQ refuses an id that is all digits.
    const options = { jobId: `job-${id}`, removeOnComplete: true, removeOnFail: true };
    const added = this.opening.then((opened) => opened?.queue.add(id, {}, options)).then(Boolean, () => false);
    return (await settlesWithin(added, ADD_WAIT_MS)) && added;
  }

  async close(): Promise<void> {
    this.closing.abort();
    const opened = await this.opening;
    if (!opened) return;
    await settlesWithin(Promise.allSettled([opened.worker.close(), opened.queue.close()]), CLOSE_WAIT_MS);
    opened.client.disconnect();
  }

  private async open(run: (id: string) => Promise<void>): Promise<Opened | undefined> {
    const { signal } = this.closing;
    const [{ Queue, Worker }, identity] = await Promise.all([import('bullmq'), this.identity().catch(() => undefined)]);
    if (signal.aborted) return undefined;
    // While the URL's database is refused, this client would work in database 0.
    if (!identity || !this.redis.breaker.isUp)
      return sleep(REOPEN_MS, undefined, { signal }).then(
        () => this.open(run),
        () => undefined,
      );
    const client = this.redis.newBlockingClient();
    // The braces keep the keys in one slot of a cluster.
    const options = { connection: client, prefix: `${this.redis.prefix}{site-counts}`, skipVersionCheck: true };
    const name = `jobs-${JOB_FORMAT}-${identity}`;
    const queue = new Queue(name, { ...options, streams: { events: { maxLen: 100 } } });
    const worker = new Worker(name, (job) => run(job.name), {
      ...options,
      concurrency: MAX_RUNNING_JOBS,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 2,
    });
    // The breaker reports an outage, once.
    const ignore = (): void => undefined;
    client.on('error', ignore);
    queue.on('error', ignore);
    worker.on('error', ignore);
    return { client, queue, worker };
  }
}
