import { WordwireError } from '../base/errors.js';

const MAX_WAITING = 2000;
/** A task on a page larger than this is heavy. */
const HEAVY_BYTES = 4 * 2 ** 20;

interface Waiting {
  isHeavy: boolean;
  start(): void;
}

/** Hands out the workers in order of arrival, but never the last one to a heavy task, so ordinary pages keep moving. */
export class TaskQueue {
  private readonly waiting = new Set<Waiting>();
  private running = 0;
  private runningHeavy = 0;

  constructor(
    private readonly workers: number,
    private readonly maxWaitMs: number,
  ) {}

  async run<T>(pageBytes: number, task: () => Promise<T>): Promise<T> {
    const isHeavy = pageBytes > HEAVY_BYTES;
    if (this.hasRoom(isHeavy)) this.occupy(isHeavy, 1);
    else await this.wait(isHeavy);
    try {
      return await task();
    } finally {
      this.occupy(isHeavy, -1);
      for (const next of this.waiting) {
        if (this.running === this.workers) break;
        if (this.hasRoom(next.isHeavy)) next.start();
      }
    }
  }

  private hasRoom(isHeavy: boolean): boolean {
    return this.running < this.workers && (!isHeavy || this.runningHeavy < Math.max(this.workers - 1, 1));
  }

  private occupy(isHeavy: boolean, workers: 1 | -1): void {
    this.running += workers;
    if (isHeavy) this.runningHeavy += workers;
  }

  private wait(isHeavy: boolean): Promise<void> {
    if (this.waiting.size >= MAX_WAITING) {
      throw new WordwireError(
        'UNAVAILABLE',
        `The workers' queue is at its limit of ${MAX_WAITING} tasks. Try again shortly.`,
      );
    }
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.waiting.delete(entry);
        reject(new WordwireError('UNAVAILABLE', 'All workers are busy. Try again shortly.'));
      }, this.maxWaitMs);
      const entry: Waiting = {
        isHeavy,
        start: () => {
          clearTimeout(timer);
          this.waiting.delete(entry);
          this.occupy(isHeavy, 1);
          resolve();
        },
      };
      this.waiting.add(entry);
    });
  }
}
