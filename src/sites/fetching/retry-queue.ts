import type { Target } from '../target.js';
import type { Pause } from './pause.js';
import { type Failure, RECOVERY } from './retry.js';

const FIRST_PAUSE_MS = 1000;

/** The addresses whose failure may pass. They are tried again when all else is done, in rounds. */
export class RetryQueue {
  private waiting: Target[] = [];
  private readonly deferred = new WeakMap<Target, { failure: Failure; until?: number | undefined }>();
  private rounds = 0;
  private isSiteFailing = false;
  private hasGivenUp = false;

  constructor(private readonly pause: Pause) {}

  get size(): number {
    return this.waiting.length;
  }

  /** Told how every try ended. True when the address is kept for another. */
  defers(target: Target, failure: Failure | undefined): boolean {
    const { until } = this.deferred.get(target) ?? {};
    this.isSiteFailing = failure?.mayPass ?? false;
    if (!failure?.mayPass || this.hasGivenUp || isPast(until)) return false;
    this.deferred.set(target, { failure, until });
    this.waiting.push(target);
    return true;
  }

  /** An address whose time has run out in the queue still gets its try if the site is back. */
  stateOf(target: Target): { lastFailure: Failure | undefined; isOver: boolean } {
    const { failure, until } = this.deferred.get(target) ?? {};
    return { lastFailure: failure, isOver: this.isSiteFailing && isPast(until) };
  }

  /** For a site that has had its time already. */
  giveUp(): void {
    this.hasGivenUp = true;
  }

  async nextRound(): Promise<Target[]> {
    const targets = this.waiting;
    this.waiting = [];
    const entries = targets.flatMap((target) => this.deferred.get(target) ?? []);
    for (const entry of entries) entry.until ??= Date.now() + RECOVERY.ms;
    const ms = Math.min(FIRST_PAUSE_MS * 2 ** this.rounds++, RECOVERY.longestPauseMs);
    const count = targets.length === 1 ? '1 address' : `${targets.length} addresses`;
    await this.pause(
      Math.max(Math.min(ms, (entries[0]?.until ?? 0) - Date.now()), 0),
      `${count} failed, and will be tried again`,
    );
    return targets;
  }
}

const isPast = (moment: number | undefined): boolean => moment !== undefined && Date.now() >= moment;
