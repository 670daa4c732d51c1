export const POOLS = ['all', 'count', 'search', 'write', 'download', 'render'] as const;
export type Pool = (typeof POOLS)[number];

export type Algorithm = 'fixed-window' | 'sliding-window' | 'sliding-log' | 'token-bucket' | 'leaky-bucket' | 'gcra';

export interface Rule {
  /** The same on every instance, and different for any two rules whose counters must not mix. */
  id: string;
  /** Tells a caller's rules apart in headers. */
  name: string;
  pool: Pool;
  algorithm: Algorithm;
  max: number;
  windowMs: number;
  /** The most that can be spent at once: `max`, unless a bucket says otherwise. */
  burst: number;
}

export interface Charge {
  rule: Rule;
  /** Whose counter under that rule. */
  key: string;
  /** 0 looks without spending. */
  cost: number;
}

export interface Verdict {
  /** 0 when this rule admits the charge. */
  retryAfterMs: number;
  remaining: number;
  /** Until the whole budget is back. */
  resetMs: number;
}

/** Where the counters live. */
export interface QuotaBackend {
  /**
   * One verdict for each charge, decided atomically: if any rule refuses, nothing is spent.
   * A counter is always asked for under the same `shard`.
   */
  decide(charges: readonly Charge[], shard: string): readonly Verdict[] | Promise<readonly Verdict[]>;
}

export interface LimitedCaller {
  /** Tells callers apart, and is no secret. */
  id: string;
  /** The id of the API key's holder for a token, else the same as `id`. */
  account: string;
  tier: string;
  address: string;
  /** The address, or for IPv6 its /64. */
  network: string;
}

/** What a rule's key, an exemption or a hook can look at. */
export interface LimitRequest {
  caller: LimitedCaller;
  headers: Readonly<Record<string, string | string[] | undefined>>;
  /** The request's path and query string. */
  url: string;
  field: string;
  args: Readonly<Record<string, unknown>>;
}

export interface LimitEvent {
  request: LimitRequest;
  /** A quota's pool, or `burst`. */
  pool: string;
  limit: number;
  /** Seconds, as is `retryAfter`. */
  window: number;
  retryAfter: number;
}
