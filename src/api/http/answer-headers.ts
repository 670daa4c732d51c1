import type { OutgoingHttpHeaders } from 'node:http';
import { type QuotaStatus, secondsOf } from '../../access/limits/quotas.js';
import type { Operation } from '../graphql/operation.js';
import type { Answer } from '../graphql/present-errors.js';

const STATUS_OF_REFUSAL: Record<string, number> = {
  UNAUTHENTICATED: 401,
  UNAVAILABLE: 503,
  INTERNAL_SERVER_ERROR: 500,
  PERSISTED_QUERY_NOT_FOUND: 200,
};

/** GraphQL over HTTP reports a bad request by its status only to clients that ask for the newer media type. */
export function statusOf({ data, errors }: Answer, contentType: string, headers: OutgoingHttpHeaders): number {
  if (!errors) return 200;
  const isAllRefused =
    errors.every(({ extensions }) => extensions.code === 'RATE_LIMITED') &&
    !Object.values(data ?? {}).some((value) => value !== null);
  if (data !== undefined && !isAllRefused) return 200;
  const waits = errors.map(({ extensions }) => Number(extensions.retryAfter ?? 0));
  if (waits.some(Boolean)) headers['retry-after'] = String(Math.max(...waits));
  if (isAllRefused) return 429;
  const status = STATUS_OF_REFUSAL[String(errors[0]?.extensions.code)];
  if (status === 401) headers['www-authenticate'] = 'Bearer';
  return status ?? (contentType.startsWith('application/graphql-response+json') ? 400 : 200);
}

const isRare = ({ rule }: QuotaStatus): boolean => rule.pool === 'download' || rule.pool === 'render';

/** A refusal matters most, then the least room. A pool that is rarely charged shows only when it refuses. */
function isTighter(one: QuotaStatus, other: QuotaStatus): boolean {
  if (one.retryAfterMs !== other.retryAfterMs) return one.retryAfterMs > other.retryAfterMs;
  if (isRare(one) !== isRare(other)) return isRare(other);
  return one.remaining < other.remaining;
}

/** Of a batch, each rule as its tightest operation saw it. */
function statusesOf(operations: readonly Operation[]): Iterable<QuotaStatus> {
  if (operations.length === 1) return operations[0]?.quotaStatuses.values() ?? [];
  const statuses = new Map<string, QuotaStatus>();
  for (const [name, status] of operations.flatMap(({ quotaStatuses }) => [...quotaStatuses])) {
    const other = statuses.get(name);
    if (!other || isTighter(status, other)) statuses.set(name, status);
  }
  return statuses.values();
}

/** The `X-RateLimit` headers describe the tightest rule, and the IETF ones every rule that was consulted. */
export function addRateLimitHeaders(operations: readonly Operation[], headers: OutgoingHttpHeaders): void {
  let tightest: QuotaStatus | undefined;
  let [policies, states] = ['', ''];
  for (const status of statusesOf(operations)) {
    const { name, max, windowMs } = status.rule;
    const start = `${tightest ? ', ' : ''}"${name}"`;
    policies += `${start};q=${max};w=${secondsOf(windowMs)}`;
    states += `${start};r=${status.remaining};t=${secondsOf(status.retryAfterMs || status.resetMs)}`;
    if (!tightest || isTighter(status, tightest)) tightest = status;
  }
  if (!tightest) return;
  const { rule, remaining, resetMs } = tightest;
  headers['ratelimit-policy'] = policies;
  headers.ratelimit = states;
  headers['x-ratelimit-limit'] = rule.max;
  headers['x-ratelimit-remaining'] = remaining;
  headers['x-ratelimit-used'] = rule.burst - remaining;
  headers['x-ratelimit-window'] = secondsOf(rule.windowMs);
  headers['x-ratelimit-reset'] = secondsOf(Date.now() + resetMs);
}

/** For a GET. Shared caches may keep only an answer with nothing of the caller's in it, its quota included. */
export function addCacheHeaders({ freshUntil, caller, quotaStatuses }: Operation, headers: OutgoingHttpHeaders): void {
  const seconds = Math.floor((Math.min(freshUntil, caller.token?.expiresAt ?? freshUntil) - Date.now()) / 1000);
  if (!Number.isFinite(seconds) || seconds <= 0) return;
  headers['cache-control'] = `${caller.keyId || quotaStatuses.size > 0 ? 'private' : 'public'}, max-age=${seconds}`;
  headers.vary = 'Accept, Origin, Authorization, X-API-Key';
}
