import { badInput, WordwireError } from '../../base/errors.js';
import { type Logger, warnOf } from '../../base/log.js';
import type { LimitSettings } from '../../config/limit-settings.js';
import type { Charge, QuotaBackend, Verdict } from '../../config/limit-types.js';
import { MemoryQuotaBackend } from './memory-backend.js';

const DENIED_FOR_MS = 5000;

export type BreakerMode = 'AUTO' | 'OPEN' | 'CLOSED';

export interface SharedBackend {
  name: 'REDIS' | 'CUSTOM';
  backend: QuotaBackend;
  isUp(): boolean;
}

/** Decides on the shared backend if there is one and it answers, and otherwise as `whenRedisDown` says. */
export class Failover implements QuotaBackend {
  mode: BreakerMode = 'AUTO';
  private readonly memory = new MemoryQuotaBackend();

  constructor(
    readonly shared: SharedBackend | undefined,
    readonly policy: LimitSettings['whenRedisDown'],
    private readonly log: Logger,
  ) {}

  get isOpen(): boolean {
    return this.shared !== undefined && (this.mode === 'AUTO' ? !this.shared.isUp() : this.mode === 'OPEN');
  }

  force(mode: BreakerMode): void {
    if (!this.shared) throw badInput('There is no breaker to force: quotas are counted in memory.');
    if (mode !== this.mode) this.log.warn({ mode }, "an admin set the limiter's breaker");
    this.mode = mode;
  }

  decide(charges: readonly Charge[], shard: string): readonly Verdict[] | Promise<readonly Verdict[]> {
    if (!this.shared) return this.memory.decide(charges);
    return this.isOpen ? this.fallBack(charges) : this.decideOn(this.shared.backend, charges, shard);
  }

  private async decideOn(
    backend: QuotaBackend,
    charges: readonly Charge[],
    shard: string,
  ): Promise<readonly Verdict[]> {
    try {
      const verdicts = await backend.decide(charges, shard);
      if (verdicts.length !== charges.length)
        throw new Error(`Expected ${charges.length} verdicts, got ${verdicts.length}`);
      return verdicts;
    } catch (error) {
      warnOf(this.log, 'ask the quota backend')(error);
      return this.fallBack(charges);
    }
  }

  private fallBack(charges: readonly Charge[]): Verdict[] {
    switch (this.policy) {
      case 'memory':
        return this.memory.decide(charges);
      case 'allow':
        return charges.map(({ rule }) => ({ retryAfterMs: 0, remaining: rule.burst, resetMs: 0 }));
      case 'deny':
        return charges.map(({ cost }) => ({
          retryAfterMs: cost > 0 ? DENIED_FOR_MS : 0,
          remaining: 0,
          resetMs: DENIED_FOR_MS,
        }));
      case 'unavailable':
        throw new WordwireError('UNAVAILABLE', 'Quotas cannot be checked right now. Try again shortly.');
    }
  }
}
