import { WordwireError } from '../../base/errors.js';

export interface SlotLimits {
  maxDownloads: number;
  maxDownloadsPerHost: number;
  maxQueuedDownloads: number;
}

interface Slot {
  host: string;
  callerId: string;
}

interface Waiter extends Slot {
  start(): void;
  refuse(error: unknown): void;
}

/** Bounds downloads overall and per host. Neither a host that is full nor a caller with slow pages holds up the others. */
export class DownloadSlots {
  private readonly running = new Set<Slot>();
  private readonly queue = new Set<Waiter>();
  private readonly byHost = new Map<string, number>();
  private readonly byCaller = new Map<string, number>();

  constructor(private readonly limits: SlotLimits) {}

  async run<T>(slot: Slot, signal: AbortSignal, download: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    if (this.hasRoom(slot)) this.take(slot, 1);
    else await this.wait(slot, signal);
    try {
      return await download();
    } finally {
      this.take(slot, -1);
      const share = ({ callerId }: Slot): number => this.byCaller.get(callerId) ?? 0;
      for (const waiter of [...this.queue].sort((a, b) => share(a) - share(b)))
        if (this.hasRoom(waiter)) waiter.start();
    }
  }

  /** When one caller has every slot, overall or of a host, there is one more for somebody else. */
  private hasRoom({ host, callerId }: Slot): boolean {
    const { maxDownloads, maxDownloadsPerHost } = this.limits;
    const ofHost = this.byHost.get(host) ?? 0;
    if (this.running.size < maxDownloads && ofHost < maxDownloadsPerHost) return true;
    if (this.byCaller.has(callerId) || this.running.size > maxDownloads || ofHost > maxDownloadsPerHost) return false;
    const inTheWay = [...this.running].filter((slot) => this.running.size === maxDownloads || slot.host === host);
    return inTheWay.every((slot) => slot.callerId === inTheWay[0]?.callerId);
  }

  private take(slot: Slot, change: 1 | -1): void {
    if (change > 0) this.running.add(slot);
    else this.running.delete(slot);
    addTo(this.byHost, slot.host, change);
    addTo(this.byCaller, slot.callerId, change);
  }

  private wait(slot: Slot, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const stopWaiting = (): void => {
        signal.removeEventListener('abort', leave);
        this.queue.delete(waiter);
      };
      const leave = (): void => waiter.refuse(signal.reason);
      const waiter: Waiter = {
        ...slot,
        start: () => {
          stopWaiting();
          this.take(slot, 1);
          resolve();
        },
        refuse(error) {
          stopWaiting();
          reject(error);
        },
      };
      signal.addEventListener('abort', leave);
      this.queue.add(waiter);
      this.trimQueue(slot.host);
    });
  }

  /** A full queue refuses the latest download of the caller with most in it. */
  private trimQueue(host: string): void {
    const { maxQueuedDownloads: max } = this.limits;
    const ofHost = [...this.queue].filter((waiter) => waiter.host === host);
    const overfull = ofHost.length > Math.ceil(max / 2) ? ofHost : this.queue.size > max ? [...this.queue] : [];
    const queued = new Map<string, number>();
    for (const { callerId } of overfull) addTo(queued, callerId, 1);
    const most = Math.max(...queued.values());
    overfull
      .findLast(({ callerId }) => queued.get(callerId) === most)
      ?.refuse(
        new WordwireError(
          'UNAVAILABLE',
          `The download queue is full (${max} in all, half of that for one host). Try again shortly.`,
        ),
      );
  }
}

function addTo(counts: Map<string, number>, key: string, change: number): void {
  const count = (counts.get(key) ?? 0) + change;
  if (count === 0) counts.delete(key);
  else counts.set(key, count);
}
