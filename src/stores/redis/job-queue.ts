import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue, Worker } from 'bullmq';
import { settlesWithin } from '../../base/abort.js';
import { messageOf } from '../../base/errors.js';
import type { Logger } from '../../base/log.js';
import { JOB_FORMAT, MAX_RUNNING_JOBS } from '../../sites/jobs/job.js';
import type { JobQueue } from '../../sites/jobs/job-runner.js';
import type { RedisClient } from './client.js';
import type { RedisConnection } from './connection.js';
import { isReply, unfitnessOf } from './refusals.js';

/** A job whose instance is silent for this long goes to another. */
const LOCK_MS = 4000;
const ADD_WAIT_MS = 2000;
const CLOSE_WAIT_MS = 1000;
const REOPEN_MS = 1000;
/** How long jobs run here after Redis has refused one of the queue's commands. */
const REFUSED_MS = 300_000;

const NEEDED_COMMANDS = '+@read +@write +@blocking +@scripting +@pubsub +@connection +@transaction +info +time';

interface Opened {
  client: RedisClient;
  queue: Queue;
  worker: Worker;
  onError(error: unknown): void;
}

/**
 * Whole site counts on BullMQ. It holds only their ids, so nothing is lost with it, and Redis can do without the
 * `noeviction` that BullMQ asks for. An evicted lock offers a job to a second instance, which finds it held.
 */
export class RedisJobQueue implements JobQueue {
  private opening: Promise<Opened | undefined> | undefined;
  private isRefused = false;
  private readonly closing = new AbortController();

  /** Instances share a queue only if they share the store whose `identity` this is. */
  constructor(
    private readonly redis: RedisConnection,
    private readonly identity: () => Promise<string>,
    private readonly log: Logger,
  ) {}

  work(run: (id: string) => Promise<void>): void {
    this.opening = this.open(run);
  }

  async add(id: string): Promise<boolean> {
    if (!this.opening || this.isRefused || !this.redis.breaker.isUp) return false;
    // BullMQ refuses an id that is all digits.
    const options = { jobId: `job-${id}`, removeOnComplete: true, removeOnFail: true };
    const added = this.opening.then(async (opened) =>
      Boolean(await opened?.queue.add(id, {}, options).catch(opened.onError)),
    );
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
    if (!identity || !this.redis.breaker.isUp) return this.reopenIn(REOPEN_MS, run);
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
    let hasWarned = false;
    const onError = (error: unknown): void => {
      // The breaker reports an outage, once.
      if (signal.aborted || this.isRefused || !this.redis.breaker.isUp || unfitnessOf(error)) return;
      if (isReply(error)) return void this.pause({ client, queue, worker }, error, run);
      if (!hasWarned && client.status === 'ready')
        this.log.warn({ reason: messageOf(error) }, 'the queue of site counts had an error');
      hasWarned ||= client.status === 'ready';
    };
    client.on('error', onError);
    queue.on('error', onError);
    worker.on('error', onError);
    this.isRefused = false;
    return { client, queue, worker, onError };
  }

  /** BullMQ would repeat a refused command without end. The jobs that it has begun go on. */
  private async pause(
    { client, queue, worker }: Omit<Opened, 'onError'>,
    error: unknown,
    run: (id: string) => Promise<void>,
  ): Promise<void> {
    this.isRefused = true;
    this.log.warn(
      { reason: messageOf(error) },
      `Redis refuses the queue of site counts, so they run on the instance that finds them. Its user needs ${NEEDED_COMMANDS}`,
    );
    await settlesWithin(Promise.allSettled([worker.close(true), queue.close()]), CLOSE_WAIT_MS);
    client.disconnect();
    this.opening = this.reopenIn(REFUSED_MS, run);
  }

  private reopenIn(ms: number, run: (id: string) => Promise<void>): Promise<Opened | undefined> {
    return sleep(ms, undefined, { signal: this.closing.signal }).then(
      () => this.open(run),
      () => undefined,
    );
  }
}
