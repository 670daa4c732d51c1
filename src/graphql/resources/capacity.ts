import { settlesWithin } from '../../base/abort.js';
import { WordwireError } from '../../base/errors.js';
import type { Settings } from '../../config/settings.js';
import type { Operation } from '../operation.js';

const unavailable = (why: string): WordwireError =>
  new WordwireError('UNAVAILABLE', `${why} Try again shortly.`, { retryAfter: 1 });

/** Bounds what one process has under way: operations and long subscriptions. */
export class Capacity {
  isDraining = false;
  private readonly brief = new Set<Operation>();
  private readonly lasting = new Set<Operation>();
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
    });
  }

  /** Moves a watch or a crawl to a bound of its own. A shutdown does not wait for these. */
  prolong(operation: Operation): void {
    const { maxSubscriptions } = this.settings;
    if (this.lasting.size >= maxSubscriptions)
      throw unavailable(`The server is at its limit of ${maxSubscriptions} subscriptions.`);
    if (this.leaveBrief(operation)) this.lasting.add(operation);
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
}
