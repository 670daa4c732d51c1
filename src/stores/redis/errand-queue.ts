import { Queue, Worker } from 'bullmq';
import { settlesWithin } from '../../base/abort.js';
import { RULES_VERSION } from '../../words/rules-version.js';
import type { RedisClient } from './client.js';
import type { RedisConnection } from './connection.js';

const CONCURRENCY = 8;
/** An errand whose instance is silent for this long goes to another. */
const LOCK_MS = 4000;

export interface QueuedErrand {
  errand: string;
  /** The instance that waits for the answer. */
  from: string;
}

/** This instance's end of the BullMQ queue: it adds errands, and takes its share of everybody's. */
export class ErrandQueue {
  private readonly client: RedisClient;
  private readonly queue: Queue<QueuedErrand>;
  private readonly worker: Worker<QueuedErrand>;

  constructor(redis: RedisConnection, work: (id: string, errand: QueuedErrand) => Promise<void>) {
    this.client = redis.newPatientClient();
    // Instances with other counting rules must not count for each other. The braces keep the keys in one slot.
    const name = `pages-${RULES_VERSION}`;
    const options = { connection: this.client, prefix: `${redis.prefix}{site-counts}`, skipVersionCheck: true };
    this.queue = new Queue(name, { ...options, streams: { events: { maxLen: 100 } } });
    this.worker = new Worker(name, ({ id = '', data }) => work(id, data), {
      ...options,
      concurrency: CONCURRENCY,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 2,
    });
    // The breaker reports an outage, once.
    const ignore = (): void => undefined;
    this.client.on('error', ignore);
    this.queue.on('error', ignore);
    this.worker.on('error', ignore);
  }

  async add(id: string, errand: QueuedErrand): Promise<void> {
    await this.queue.add('page', errand, { jobId: id, removeOnComplete: true, removeOnFail: true });
  }

  async has(id: string): Promise<boolean> {
    return ['waiting', 'active'].includes(await this.queue.getJobState(id));
  }

  async remove(id: string): Promise<void> {
    await this.queue.remove(id);
  }

  async close(): Promise<void> {
    const closing = Promise.allSettled([this.worker.close(true), this.queue.close()]);
    await settlesWithin(closing, 1000);
    this.client.disconnect();
  }
}
