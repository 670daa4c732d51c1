import type { GraphQLResolveInfo } from 'graphql';
import { getGraphQLRateLimiter, type Identity, type Store } from 'graphql-rate-limit';
import { digestOf } from '../../base/digest.js';
import type { LimitRequest } from '../../config/limit-types.js';
import { millisecondsOf } from '../../config/values.js';
import { type Generation, Generations } from './generations.js';
import type { LimitPolicy } from './policy.js';
import { secondsOf } from './quotas.js';

const MAX_IDENTITIES = 50_000;
const MAX_IDENTITY_LENGTH = 100;

export interface BurstRule {
  max: number;
  window: string;
  identityArgs?: readonly string[] | null | undefined;
  message?: string | null | undefined;
}

interface CallLog {
  times: number[];
  /** The entries before this one are out of reach. */
  first: number;
}

class CallLogs extends Map<string, CallLog> implements Generation<CallLog> {
  get isFull(): boolean {
    return this.size >= MAX_IDENTITIES;
  }
}

/**
 * The library reads, awaits, then writes, so concurrent calls would all pass, and it copies the whole log each time.
 * This store records a call as it is read, and shows the one entry that decides: the call `max` calls ago.
 */
class BoundedStore implements Store {
  private readonly logs = new Generations<CallLog>(() => new CallLogs());

  constructor(
    private readonly max: number,
    private readonly windowMs: number,
  ) {}

  getForIdentity({ contextIdentity, fieldIdentity }: Identity): number[] {
    const now = Date.now();
    const key = fieldIdentity
      ? `${contextIdentity} ${fieldIdentity.length > MAX_IDENTITY_LENGTH ? digestOf(fieldIdentity) : fieldIdentity}`
      : contextIdentity;
    const log = this.logs.get(key) ?? { times: [], first: 0 };
    while ((log.times[log.first] ?? now) + this.windowMs <= now) log.first++;
    if (log.times.length - log.first >= this.max) return log.times.slice(log.first, log.first + 1);
    if (log.first > log.times.length / 2) [log.times, log.first] = [log.times.slice(log.first), 0];
    log.times.push(now);
    this.logs.set(key, log, now + this.windowMs, now);
    return [];
  }

  setForIdentity(): void {}
}

// Each guard has a store of its own, so the field's name need not be part of the key.
const NO_FIELD = { fieldName: '' } as GraphQLResolveInfo;

/** One `@rateLimit`: a sliding log inside this process. */
export class BurstGuard {
  private readonly max: number;
  private readonly windowMs: number;
  private readonly limiter: ReturnType<typeof getGraphQLRateLimiter>;
  private readonly options: Parameters<ReturnType<typeof getGraphQLRateLimiter>>[1];

  constructor(
    private readonly rule: BurstRule,
    factor: number,
    private readonly policy: LimitPolicy,
  ) {
    this.max = rule.max * factor;
    this.windowMs = millisecondsOf(rule.window);
    if (!(this.windowMs > 0)) throw new Error(`Expected a @rateLimit window such as "10s", got "${rule.window}"`);
    this.limiter = getGraphQLRateLimiter({
      identifyContext: (request: LimitRequest) => request.caller.id,
      store: new BoundedStore(this.max, this.windowMs),
    });
    this.options = {
      max: 1,
      window: `${this.windowMs}`,
      identityArgs: rule.identityArgs ?? [],
      message: 'refused',
      readOnly: true,
    };
  }

  async pass(request: LimitRequest): Promise<void> {
    if (this.policy.isExempt(request)) return;
    if (
      !(await this.limiter({ parent: undefined, args: request.args, context: request, info: NO_FIELD }, this.options))
    )
      return;
    const window = this.windowMs / 1000;
    throw this.policy.refusal(
      { request, pool: 'burst', limit: this.max, window, retryAfter: secondsOf(this.windowMs) },
      this.rule.message ?? `Too many calls of ${request.field}: at most ${this.max} in ${window} s.`,
    );
  }
}
