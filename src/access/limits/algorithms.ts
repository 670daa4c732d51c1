import type { Algorithm, Rule, Verdict } from '../../config/limit-types.js';

/*
 * The twin of stores/redis/quota-script.ts: keep the arithmetic the same, step for step.
 * A state is a list of numbers whose first is the moment from which it may be forgotten.
 */
export type State = readonly number[];

export interface Step extends Verdict {
  /** To be kept if the charge goes through. */
  state: State;
}

type Arithmetic = (rule: Rule, state: State | undefined, cost: number, now: number) => Step;

/** The window opens with its first use. */
const fixedWindow: Arithmetic = ({ max, windowMs }, state, cost, now) => {
  const closesAt = state?.[0] ?? now + windowMs;
  const used = (state?.[1] ?? 0) + cost;
  const resetMs = used > 0 ? closesAt - now : 0;
  return { retryAfterMs: used > max ? resetMs : 0, remaining: max - used, resetMs, state: [closesAt, used] };
};

/** The previous window counts by the share of it that is still in reach. */
const slidingWindow: Arithmetic = ({ max, windowMs }, state, cost, now) => {
  let [expiresAt = now + 2 * windowMs, current = 0, previous = 0] = state ?? [];
  if (now >= expiresAt - windowMs) [expiresAt, current, previous] = [expiresAt + windowMs, 0, current];
  const left = expiresAt - windowMs - now;
  const used = current + cost + Math.ceil((previous * left) / windowMs);
  let retryAfterMs = 0;
  if (current + cost > max) retryAfterMs = left + windowMs - Math.floor(((max - cost) * windowMs) / current);
  else if (used > max) retryAfterMs = left - Math.floor(((max - current - cost) * windowMs) / previous);
  const resetMs = current + cost > 0 ? left + windowMs : previous > 0 ? left : 0;
  return { retryAfterMs, remaining: max - used, resetMs, state: [expiresAt, current + cost, previous] };
};

/** After the expiry: the running total before the log, then each call's time and the running total with it. */
const slidingLog: Arithmetic = ({ max, windowMs }, state = [0, 0], cost, now) => {
  const at = (index: number): number => state[index] ?? 0;
  let first = 2;
  while (first < state.length && at(first) + windowMs <= now) first += 2;
  const total = at(state.length - 1) + cost;
  let freeing = first;
  while (freeing < state.length && total - at(freeing - 1) > max) freeing += 2;
  return {
    retryAfterMs: freeing > first ? at(freeing - 2) + windowMs - now : 0,
    remaining: max - (total - at(first - 1)),
    resetMs: cost > 0 ? windowMs : Math.max(at(0) - now, 0),
    state: [now + windowMs].concat(state.slice(first - 1), now, total),
  };
};

/**
 * A token bucket, a leaky bucket used as a meter, and GCRA admit exactly the same calls. The level is kept
 * in cost × window, and drains by `max` a millisecond, so that it is always a whole number.
 */
const bucket: Arithmetic = ({ max, windowMs, burst }, state, cost, now) => {
  const [, stored = 0, storedAt = now] = state ?? [];
  const level = Math.max(stored - Math.max(now - storedAt, 0) * max, 0) + cost * windowMs;
  const room = burst * windowMs - level;
  const resetMs = level > 0 ? Math.ceil(level / max) : 0;
  return {
    retryAfterMs: room < 0 ? Math.ceil(-room / max) : 0,
    remaining: Math.floor(room / windowMs),
    resetMs,
    state: [now + resetMs, level, now],
  };
};

const ARITHMETIC: Record<Algorithm, Arithmetic> = {
  'fixed-window': fixedWindow,
  'sliding-window': slidingWindow,
  'sliding-log': slidingLog,
  'token-bucket': bucket,
  'leaky-bucket': bucket,
  gcra: bucket,
};

/** What `rule` would say to `cost`. A cost that can never fit is told to wait one window. */
export function step(rule: Rule, stored: State | undefined, cost: number, now: number): Step {
  const state = stored && (stored[0] ?? 0) > now ? stored : undefined;
  const result = ARITHMETIC[rule.algorithm](rule, state, cost > rule.burst ? 0 : cost, now);
  if (cost > rule.burst) result.retryAfterMs = rule.windowMs;
  else if (cost === 0) result.retryAfterMs = 0;
  result.remaining = Math.max(result.remaining, 0);
  return result;
}
