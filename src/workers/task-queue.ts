import { WordwireError } from '../base/errors.js';

const MAX_WAITING = 2000;
/** A task larger than this never gets the last free worker. */
export const HEAVY_BYTES = 2 ** 20;
/** A task up to this size ends within moments, so even a caller that has a worker already may take the last one for it. */
const LIGHT_BYTES = 128 * 1024;

interface Waiting {
  size: number;
  start(): void;
  refuse(error: unknown): void;
}

interface Caller {
  running: number;
  waiting: Set<Waiting>;
  /** The workers' time that it has had since it was last idle. */
  spentMs: number;
}

const unavailable = (why: string): WordwireError => new WordwireError('UNAVAILABLE', `${why} Try again shortly.`);

/** Gives each free worker to the caller that has had the least of them, and keeps the last for those that have none. */
export class TaskQueue {
  private readonly callers = new Map<string, Caller>();
  private waiting = 0;
  private running = 0;
  private runningHeavy = 0;

  constructor(
    private readonly workers: number,
    private readonly maxWaitMs: number,
    private readonly what = 'workers',
    private readonly maxWaiting = MAX_WAITING,
  ) {}

  async run<T>(size: number, task: () => Promise<T>, callerId = '', signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const caller = this.callers.get(callerId) ?? { running: 0, waiting: new Set(), spentMs: 0 };
    this.callers.set(callerId, caller);
    let startedAt: number | undefined;
    try {
      if (this.hasRoom(caller, size)) this.occupy(caller, size, 1);
      else await this.wait(caller, size, signal);
      startedAt = performance.now();
      return await task();
    } finally {
      if (startedAt !== undefined) {
        caller.spentMs += performance.now() - startedAt;
        this.occupy(caller, size, -1);
        this.startWaiting();
      }
      if (caller.running + caller.waiting.size === 0 && this.callers.get(callerId) === caller)
        this.callers.delete(callerId);
    }
  }

  private hasRoom(caller: Caller, size: number): boolean {
    const allButOne = Math.max(this.workers - 1, 1);
    if (this.running === this.workers || (size > HEAVY_BYTES && this.runningHeavy >= allButOne)) return false;
    return this.running < allButOne || caller.running === 0 || size <= LIGHT_BYTES;
  }

  private occupy(caller: Caller, size: number, workers: 1 | -1): void {
    this.running += workers;
    caller.running += workers;
    if (size > HEAVY_BYTES) this.runningHeavy += workers;
  }

  private startWaiting(): void {
    if (this.waiting === 0) return;
    for (const caller of [...this.callers.values()].sort((a, b) => a.running - b.running || a.spentMs - b.spentMs)) {
      for (const next of caller.waiting) {
        if (this.running === this.workers) return;
        if (this.hasRoom(caller, next.size)) next.start();
      }
    }
  }

  private wait(caller: Caller, size: number, signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const stopWaiting = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', leave);
        caller.waiting.delete(entry);
        this.waiting--;
      };
      const entry: Waiting = {
        size,
        start: () => {
          stopWaiting();
          this.occupy(caller, size, 1);
          resolve();
        },
        refuse(error) {
          stopWaiting();
          reject(error);
        },
      };
      const leave = (): void => entry.refuse(signal?.reason);
      const timer = setTimeout(() => entry.refuse(unavailable(`All ${this.what} are busy.`)), this.maxWaitMs);
      signal?.addEventListener('abort', leave);
      caller.waiting.add(entry);
      if (++this.waiting > this.maxWaiting) this.refuseFromLongestQueue();
    });
  }

  /** A full queue is the fault of whoever has most in it, not of whoever came last. */
  private refuseFromLongestQueue(): void {
    const longest = [...this.callers.values()].reduce((a, b) => (b.waiting.size > a.waiting.size ? b : a));
    [...longest.waiting]
      .at(-1)
      ?.refuse(unavailable(`The ${this.what}' queue is at its limit of ${this.maxWaiting} tasks.`));
  }
}
