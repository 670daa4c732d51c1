import { MongoServerError } from 'mongodb';
import { settlesWithin } from '../../base/abort.js';
import type { Logger } from '../../base/log.js';

const MAX_WAIT_MS = 5000;
const FIRST_PAUSE_MS = 500;
const MAX_PAUSE_MS = 60_000;

/**
 * Work that a collection needs once, such as creating its indexes, tried until it succeeds. It goes around the breaker:
 * a server that is slow to build an index, or refuses to, can still serve.
 */
export class Preparation {
  /** Moves with each start and stop, which ends the tries that came before. */
  private round = 0;
  private timer: NodeJS.Timeout | undefined;
  private hasWarned = false;

  constructor(
    private readonly prepare: () => Promise<unknown>,
    private readonly log: Logger,
  ) {}

  /** Waits a little for the first try, and never fails. */
  async start(): Promise<void> {
    this.stop();
    await settlesWithin(this.attempt(this.round, FIRST_PAUSE_MS), MAX_WAIT_MS);
  }

  stop(): void {
    this.round++;
    clearTimeout(this.timer);
  }

  private async attempt(round: number, pauseMs: number): Promise<void> {
    try {
      await this.prepare();
      this.hasWarned = false;
    } catch (error) {
      if (round !== this.round) return;
      // A lost connection is the breaker's to report.
      if (error instanceof MongoServerError && !this.hasWarned) {
        this.hasWarned = true;
        this.log.warn({ err: error }, 'could not prepare a MongoDB collection, and will keep trying');
      }
      this.timer = setTimeout(() => this.attempt(round, Math.min(2 * pauseMs, MAX_PAUSE_MS)), pauseMs).unref();
    }
  }
}
