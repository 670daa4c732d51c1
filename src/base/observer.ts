/** What the service reports about itself. Every value is from a small fixed set, so it is safe as a metric label. */
export interface Observer {
  tierHit(tier: string): void;
  /** `outcome` is `ok`, `not_modified`, `aborted` or an error code. */
  download(outcome: string, seconds: number): void;
  limiterDecision(pool: string, isAllowed: boolean): void;
  operation(transport: string, type: string, seconds: number): void;
  error(code: string): void;
  watchCheck(outcome: 'ok' | 'failed', lateSeconds: number): void;
  webhookCall(outcome: 'delivered' | 'failed' | 'given_up'): void;
}

export const NO_OBSERVER: Observer = {
  tierHit: () => undefined,
  download: () => undefined,
  limiterDecision: () => undefined,
  operation: () => undefined,
  error: () => undefined,
  watchCheck: () => undefined,
  webhookCall: () => undefined,
};
