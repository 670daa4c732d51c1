import { WordwireError } from '../base/errors.js';

export interface SlotLimits {
  maxDownloads: number;
  maxDownloadsPerHost: number;
  maxQueuedDownloads: number;
}

interface Waiter {
  host: string;
  start(): void;
}

/** Bounds downloads overall and per host. A host that is full does not hold up the others. */
export class DownloadSlots {
  private running = 0;
  private readonly runningByHost = new Map<string, number>();
  private readonly queue = new Set<Waiter>();

  constructor(private readonly limits: SlotLimits) {}

  async run<T>(host: string, signal: AbortSignal, download: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    if (this.hasRoom(host)) this.take(host, 1);
    else await this.wait(host, signal);
    try {
      return await download();
    } finally {
      this.take(host, -1);
      for (const waiter of this.queue) if (this.hasRoom(waiter.host)) waiter.start();
    }
  }

  private hasRoom(host: string): boolean {
    const { maxDownloads, maxDownloadsPerHost } = this.limits;
    return this.running < maxDownloads && (this.runningByHost.get(host) ?? 0) < maxDownloadsPerHost;
  }

  private take(host: string, slots: 1 | -1): void {
    this.running += slots;
    const ofHost = (this.runningByHost.get(host) ?? 0) + slots;
    if (ofHost === 0) this.runningByHost.delete(host);
    else this.runningByHost.set(host, ofHost);
  }

  private wait(host: string, signal: AbortSignal): Promise<void> {
    const { maxQueuedDownloads } = this.limits;
    const waitingForHost = [...this.queue].filter((waiter) => waiter.host === host).length;
    if (this.queue.size >= maxQueuedDownloads || waitingForHost >= maxQueuedDownloads / 2) {
      throw new WordwireError(
        'UNAVAILABLE',
        `The download queue is full (${maxQueuedDownloads} in all, half of that for one host). Try again shortly.`,
      );
    }
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.queue.delete(waiter);
        reject(signal.reason);
      };
      const waiter: Waiter = {
        host,
        start: () => {
          signal.removeEventListener('abort', leave);
          this.queue.delete(waiter);
          this.take(host, 1);
          resolve();
        },
      };
      signal.addEventListener('abort', leave, { once: true });
      this.queue.add(waiter);
    });
  }
}
