import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { settlesWithin, untilAborted } from '../../base/abort.js';
import type { Fleet } from '../../sites/jobs/shared-reading.js';
import type { RedisConnection } from './connection.js';
import type { ErrandQueue, QueuedErrand } from './errand-queue.js';

const CHECK_EVERY_MS = 2000;
const MAX_WAIT_MS = 180_000;
const WAKE_EVERY_MS = 1000;
/** Redis drops a subscriber that falls a few megabytes behind. */
const MAX_ANSWER_LENGTH = 2 ** 20;
const ID_LENGTH = randomUUID().length;

type Answerer = Parameters<Fleet['answerWith']>[0];

/**
 * Errands go through BullMQ, and answers straight back by message. Nothing in Redis is needed for long: an errand that
 * is lost there is noticed, and done by whoever asked. An instance opens the queue only when it first hears of work.
 */
export class RedisFleet implements Fleet {
  private readonly name = randomUUID();
  private readonly closing = new AbortController();
  private readonly waiting = new Map<string, (answer: string | undefined) => void>();
  private answer: Answerer | undefined;
  private queue: Promise<ErrandQueue> | undefined;
  private wokeAt = 0;

  constructor(private readonly redis: RedisConnection) {
    setMaxListeners(0, this.closing.signal);
  }

  async answerWith(answer: Answerer): Promise<void> {
    this.answer = answer;
    await this.redis.listen('errands', () => void (this.closing.signal.aborted || this.open().catch(() => undefined)));
    await this.redis.listen(`answers:${this.name}`, (message) =>
      this.waiting.get(message.slice(0, ID_LENGTH))?.(message.slice(ID_LENGTH) || undefined),
    );
  }

  async ask(errand: string, signal: AbortSignal): Promise<string | undefined> {
    if (this.redis.listeningSince === undefined) return undefined;
    const id = randomUUID();
    const answered = new Promise<string | undefined>((resolve) => this.waiting.set(id, resolve));
    try {
      const queue = await this.open();
      return await untilAborted(this.send(queue, id, errand, answered), signal).catch(() => {
        queue.remove(id).catch(() => undefined);
        signal.throwIfAborted();
        return undefined;
      });
    } finally {
      this.waiting.get(id)?.(undefined);
      this.waiting.delete(id);
    }
  }

  async close(): Promise<void> {
    this.closing.abort();
    await (await this.queue?.catch(() => undefined))?.close();
  }

  private open(): Promise<ErrandQueue> {
    this.queue ??= import('./errand-queue.js').then(
      ({ ErrandQueue }) => new ErrandQueue(this.redis, (id, errand) => this.work(id, errand)),
    );
    return this.queue;
  }

  /** Throws when the answer will not come. */
  private async send(
    queue: ErrandQueue,
    id: string,
    errand: string,
    answered: Promise<string | undefined>,
  ): Promise<string | undefined> {
    const within = <T>(call: Promise<T>): Promise<T> => untilAborted(call, AbortSignal.timeout(CHECK_EVERY_MS));
    if (Date.now() - this.wokeAt > WAKE_EVERY_MS) {
      this.wokeAt = Date.now();
      await this.publish('errands', '');
    }
    await within(queue.add(id, { errand, from: this.name }));
    for (const deadline = Date.now() + MAX_WAIT_MS; !(await settlesWithin(answered, CHECK_EVERY_MS)); ) {
      const isLost = Date.now() > deadline || !(await within(queue.has(id)));
      if (isLost && !(await settlesWithin(answered, 100))) throw new Error('the errand was lost');
    }
    return answered;
  }

  private async work(id: string, { errand, from }: QueuedErrand): Promise<void> {
    const answer = (await this.answer?.(errand, this.closing.signal)) ?? '';
    await this.publish(`answers:${from}`, answer.length <= MAX_ANSWER_LENGTH ? id + answer : id);
  }

  private publish(channel: string, message: string): Promise<number> {
    const { breaker, client, prefix } = this.redis;
    return breaker.run(() => client.publish(prefix + channel, message));
  }
}
