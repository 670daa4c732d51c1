import { WordwireError } from '../../base/errors.js';
import { Unreachable } from '../../net/fetch/unreachable.js';
import type { Pause } from './pause.js';
import { MAX_HOLD_MS, type Throttle } from './throttle.js';

/** How long a site is given to get over a failure. */
export const RECOVERY = { ms: 30_000, longestPauseMs: 4000 };
const MAX_TRIES = { failing: 3, throttled: 6 };
const FIRST_PAUSE_MS = 500;
const OWN_PAUSES = { count: 15, longestMs: 30_000 };

export interface Failure {
  error: WordwireError;
  mayPass: boolean;
}

/** `until it passes` is for what a crawl can't go on without. */
export type Tries = 'a few' | 'once more' | 'until it passes';

/** Whether it was one of our own queues that turned the work down. */
export const isOwnLoad = ({ code, details }: WordwireError): boolean =>
  code === 'RATE_LIMITED' || (code === 'UNAVAILABLE' && details.hasBrowser !== false);

function troubleOf(error: WordwireError): keyof typeof MAX_TRIES | undefined {
  const { status, siteRetryAfter, isBotCheck } = error.details;
  if (isBotCheck || (error instanceof Unreachable && error.isLasting)) return undefined;
  if (status === 429 || (status === 503 && siteRetryAfter !== undefined)) return 'throttled';
  const isFailing =
    error.code === 'UNREACHABLE' ||
    error.code === 'TIMEOUT' ||
    status === 408 ||
    (Number(status) >= 500 && status !== 501);
  return isFailing ? 'failing' : undefined;
}

/** Makes a request until it works, or its tries are used up. Our own waits use up none. */
export async function withRetries<T>(
  request: (isRetry: boolean) => Promise<T>,
  { tries, throttle, pause }: { tries: Tries; throttle: Throttle; pause: Pause },
): Promise<T | Failure> {
  let [failures, ownPauses, recoverBy] = [0, 0, 0];
  while (!throttle.refusal) {
    const requestedAt = Date.now();
    const settled = await request(failures > 0 || tries === 'once more').then(
      (value) => ({ value }),
      (error: unknown) => (error instanceof WordwireError ? error : Promise.reject(error)),
    );
    if (!(settled instanceof WordwireError)) return settled.value;
    const { code, details } = settled;
    if (code === 'RATE_LIMITED') {
      await pause(Number(details.retryAfter) * 1000, `The ${details.pool} quota is used up`);
      continue;
    }
    if (isOwnLoad(settled)) {
      if (ownPauses === OWN_PAUSES.count) return { error: settled, mayPass: false };
      await pause(Math.min(FIRST_PAUSE_MS * 2 ** ownPauses++, OWN_PAUSES.longestMs), 'This server is busy');
      continue;
    }

    const trouble = troubleOf(settled);
    const backoffMs = FIRST_PAUSE_MS * 2 ** failures++;
    if (trouble === 'throttled') {
      const ms = Math.max(Number(details.siteRetryAfter ?? 0) * 1000, backoffMs);
      await throttle.slowDown(ms, requestedAt);
      if (failures >= MAX_TRIES.throttled || tries === 'once more' || ms > MAX_HOLD_MS) {
        throttle.noteRefusal(settled, ms);
        return { error: settled, mayPass: !throttle.refusal };
      }
      await pause(ms, `${throttle.site} asked to slow down`);
      continue;
    }

    const wasRefused = settled instanceof Unreachable && settled.wasRefused;
    await throttle.noteAnswer(!wasRefused);
    recoverBy ||= Date.now() + RECOVERY.ms;
    // A port that was closed from the start is a wrong address, and not a restart.
    const mayPass = Boolean(trouble) && throttle.hasAnswered;
    const isPersisting = tries === 'until it passes' && mayPass && Date.now() < recoverBy;
    if (!trouble || tries === 'once more' || (failures >= MAX_TRIES.failing && !isPersisting))
      return { error: settled, mayPass };
    const reason = failures >= MAX_TRIES.failing ? `${throttle.site} is failing` : undefined;
    await pause(Math.min(backoffMs, RECOVERY.longestPauseMs), reason);
  }
  return { error: throttle.refusal, mayPass: false };
}
