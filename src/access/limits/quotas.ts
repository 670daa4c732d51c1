import type { WordwireError } from '../../base/errors.js';
import {
  type Charge,
  type LimitRequest,
  POOLS,
  type Pool,
  type QuotaBackend,
  type Verdict,
} from '../../config/limit-types.js';
import type { LimitPolicy } from './policy.js';
import type { Costs, TierRules } from './tier-rules.js';

/** Where a caller stands under one rule. */
export interface QuotaStatus extends Charge, Verdict {}

const LOOK_AT_ALL: Costs = POOLS.map((pool) => [pool, 0]);

export const secondsOf = (ms: number): number => Math.ceil(ms / 1000);

/** The budgets that all instances share. */
export class Quotas {
  constructor(
    private readonly rules: TierRules,
    private readonly backend: QuotaBackend,
    private readonly policy: LimitPolicy,
  ) {}

  /** Spends from every pool or from none. `quotaStatuses` gets the outcome by rule id, refused or not. */
  async charge(
    request: LimitRequest,
    costs: Costs,
    quotaStatuses?: Map<string, QuotaStatus>,
    isExtra = false,
  ): Promise<void> {
    let worst: QuotaStatus | undefined;
    for (const status of await this.decide(request, costs, isExtra)) {
      quotaStatuses?.set(status.rule.id, status);
      if (status.retryAfterMs > (worst?.retryAfterMs ?? 0)) worst = status;
    }
    if (worst) throw this.refusal(request, worst);
    for (const [pool] of costs) this.policy.observer.limiterDecision(pool, true);
  }

  /** For the size of a field's work. It takes at most half of a rule's budget, so no page is too large for a small quota. */
  chargeExtra(
    request: LimitRequest,
    pool: Pool,
    cost: number,
    quotaStatuses?: Map<string, QuotaStatus>,
  ): Promise<void> {
    return this.charge(request, [[pool, cost]], quotaStatuses, true);
  }

  async look(request: LimitRequest): Promise<QuotaStatus[]> {
    return this.decide(request, LOOK_AT_ALL);
  }

  private decide(request: LimitRequest, costs: Costs, isExtra = false): QuotaStatus[] | Promise<QuotaStatus[]> {
    if (this.policy.isExempt(request)) return [];
    const { charges, shard } = this.rules.chargesOf(request, costs);
    if (charges.length === 0) return [];
    if (isExtra) for (const charge of charges) charge.cost = Math.min(charge.cost, Math.floor(charge.rule.burst / 2));
    const combine = (verdicts: readonly Verdict[]): QuotaStatus[] =>
      charges.map(({ rule, key, cost }, index) => {
        const { retryAfterMs, remaining, resetMs } = verdicts[index] as Verdict;
        return { rule, key, cost, retryAfterMs, remaining, resetMs };
      });
    const verdicts = this.backend.decide(charges, shard);
    return verdicts instanceof Promise ? verdicts.then(combine) : combine(verdicts);
  }

  private refusal(request: LimitRequest, { rule, cost, retryAfterMs }: QuotaStatus): WordwireError {
    const { pool, max, burst } = rule;
    const [window, retryAfter] = [rule.windowMs / 1000, secondsOf(retryAfterMs)];
    const message =
      cost > burst
        ? `This request costs ${cost}, but the ${pool} quota allows at most ${burst} at once.`
        : `The ${pool} quota of ${max} in ${window} s is used up. Try again in ${retryAfter} s.`;
    return this.policy.refusal({ request, pool, limit: max, window, retryAfter }, message);
  }
}
