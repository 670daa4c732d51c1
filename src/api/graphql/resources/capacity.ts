import { settlesWithin } from '../../../base/abort.js';
import { WordwireError } from '../../../base/errors.js';
import { Roster } from '../../../base/roster.js';
import type { Settings } from '../../../config/settings.js';
import type { Operation } from '../operation.js';

const unavailable = (why: string): WordwireError =>
  new WordwireError('UNAVAILABLE', `${why} Try again shortly.`, { retryAfter: 1 });

/** Bounds what one process has under way: operations and long subscriptions. */
export class Capacity {
  isDraining = false;
  private readonly brief = new Roster<Operation>();
  private readonly lasting = new Set<Operation>();
  private onIdle: (() => void) | undefined;

  constructor(private readonly settings: Pick<Settings, 'maxOperations' | 'maxSubscriptions' | 'drainTimeout'>) {}

  /** Returns the way to move a watch or a crawl to a bound of its own. A shutdown does not wait for those. */
  enter(operation: Operation): () => void {
    const { maxOperations } = this.settings;
    if (this.isDraining) throw unavailable('The server is shutting down.');
    if (this.brief.size >= maxOperations)
      throw unavailable(`The server is at its limit of ${maxOperations} operations at once.`);
    const remove = this.brief.add(operation);
    const leave = (): void => {
      remove();
      if (this.brief.size === 0) this.onIdle?.();
    };
    operation.onEnd(leave);
    return () => {
      this.prolong(operation);
      leave();
    };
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
    for (const operation of [...this.brief.members(), ...this.lasting])
      operation.end(unavailable('The server is shutting down.'));
  }

  private prolong(operation: Operation): void {
    const { maxSubscriptions } = this.settings;
    if (this.lasting.size >= maxSubscriptions)
      throw unavailable(`The server is at its limit of ${maxSubscriptions} subscriptions.`);
    this.lasting.add(operation);
    operation.onEnd(() => this.lasting.delete(operation));
  }
}
