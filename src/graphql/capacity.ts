import { settlesWithin } from '../base/abort.js';
import { WordwireError } from '../base/errors.js';
import type { Settings } from '../config/settings.js';
import type { Operation } from './operation.js';

const MAX_ANSWER_SIZE = 64 * 2 ** 20;
const MAX_UNSENT_SIZE = 512 * 2 ** 20;
const SMALL_ANSWER_SIZE = 64 * 1024;

const unavailable = (why: string): WordwireError =>
  new WordwireError('UNAVAILABLE', `${why} Try again shortly.`, { retryAfter: 1 });

/** About the length as JSON. Aliases share their strings, so an answer is small in memory until it is written out. */
function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length + 2;
  if (typeof value !== 'object' || value === null) return 6;
  let size = 2;
  if (Array.isArray(value)) for (const item of value) size += sizeOf(item);
  else for (const name in value) size += name.length + 4 + sizeOf((value as Record<string, unknown>)[name]);
  return size;
}

/** Bounds what one process has under way: operations, long subscriptions, and answers that clients have yet to read. */
export class Capacity {
  isDraining = false;
  private readonly brief = new Set<Operation>();
  private readonly lasting = new Set<Operation>();
  private readonly unsentBy = new Map<Operation, number>();
  private unsentSize = 0;
  private onIdle: (() => void) | undefined;

  constructor(private readonly settings: Pick<Settings, 'maxOperations' | 'maxSubscriptions' | 'drainTimeout'>) {}

  enter(operation: Operation): void {
    const { maxOperations } = this.settings;
    if (this.isDraining) throw unavailable('The server is shutting down.');
    if (this.brief.size >= maxOperations)
      throw unavailable(`The server is at its limit of ${maxOperations} operations at once.`);
    this.brief.add(operation);
    operation.onEnd(() => {
      this.lasting.delete(operation);
      this.leaveBrief(operation);
      this.forgetAnswer(operation);
    });
  }

  /** Moves a watch or a crawl to a bound of its own. A shutdown does not wait for these. */
  prolong(operation: Operation): void {
    const { maxSubscriptions } = this.settings;
    if (this.lasting.size >= maxSubscriptions)
      throw unavailable(`The server is at its limit of ${maxSubscriptions} subscriptions.`);
    if (this.leaveBrief(operation)) this.lasting.add(operation);
  }

  /** Counts an answer as unsent until the operation's next one, or its end. */
  holdAnswer(operation: Operation, data: unknown): void {
    this.forgetAnswer(operation);
    const size = sizeOf(data);
    if (size <= SMALL_ANSWER_SIZE || operation.isEnded) return;
    if (size > MAX_ANSWER_SIZE)
      throw new WordwireError('TOO_LARGE', 'An answer may have at most 64 MiB. Ask for less at once.');
    if (this.unsentSize + size > MAX_UNSENT_SIZE) throw unavailable('Too many large answers are waiting to be read.');
    this.unsentSize += size;
    this.unsentBy.set(operation, size);
  }

  /** Refuses new operations, and waits for the brief ones. */
  async drain(): Promise<void> {
    this.isDraining = true;
    if (this.brief.size === 0) return;
    const idle = new Promise<void>((resolve) => {
      this.onIdle = resolve;
    });
    await settlesWithin(idle, this.settings.drainTimeout);
  }

  endAll(): void {
    for (const operation of [...this.brief, ...this.lasting])
      operation.end(unavailable('The server is shutting down.'));
  }

  private leaveBrief(operation: Operation): boolean {
    const wasThere = this.brief.delete(operation);
    if (this.brief.size === 0) this.onIdle?.();
    return wasThere;
  }

  private forgetAnswer(operation: Operation): void {
    if (this.unsentSize === 0) return;
    this.unsentSize -= this.unsentBy.get(operation) ?? 0;
    this.unsentBy.delete(operation);
  }
}
