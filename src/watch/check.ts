import { type ErrorCode, WordwireError } from '../base/errors.js';
import type { Logger } from '../base/log.js';
import type { Observer } from '../base/observer.js';
import type { FoundPage, PageRequest } from '../pages/page.js';
import type { Requester } from '../pages/requester.js';
import type { PageFinder } from '../pages/tiers/page-finder.js';
import type { Warning } from '../text/warning.js';
import { type Baseline, baselineOf, replacementOf } from './baseline.js';

const MAX_BACKOFF_MS = 15 * 60_000;
/** How many checks in a row it takes to say that a watch is failing. A login page is often up for maintenance only. */
const FAILING_AFTER = { failures: 3, gone: 2, logins: 5 };
const GONE_STATUSES: unknown[] = [404, 410];

/** The checks that have failed since the last good one. */
interface Streak {
  failures: number;
  /** How many of the latest failures in a row were a 404 or 410. */
  gone: number;
  logins: number;
  error: { code: ErrorCode; message: string };
  /** Once the streak is long enough to report. */
  warning?: Warning | undefined;
}

/** All that a watch carries from one check to the next. A live watch holds it in memory, and a stored one on disk. */
export interface CheckState {
  baseline: Baseline;
  /** When the latest copy was fetched, or the latest check failed. */
  checkedAt: number;
  /** The latest check found the page empty or replaced, which the next one has to confirm. */
  isSuspect?: boolean | undefined;
  streak?: Streak | undefined;
}

export interface Check {
  state: CheckState;
  /** The copy whose counts now hold. Without one, the earlier counts stand. */
  page?: FoundPage | undefined;
  replacement?: Warning | undefined;
}

export interface CheckParts {
  pages: PageFinder;
  observer: Observer;
  log: Logger;
}

export const firstState = (page: FoundPage): CheckState => ({
  baseline: baselineOf(page),
  checkedAt: page.head.fetchedAt,
});

/** The time from one check to the next, which doubles with each failure. */
export function pauseAfter({ streak }: CheckState, intervalMs: number): number {
  return Math.max(Math.min(intervalMs * 2 ** (streak?.failures ?? 0), MAX_BACKOFF_MS), intervalMs);
}

function lengthened(state: CheckState, { code, message }: WordwireError, tally: Partial<Streak>): Check {
  const streak = { failures: 0, gone: 0, logins: 0, ...state.streak, ...tally, error: { code, message } };
  const isFailing = (['failures', 'gone', 'logins'] as const).some((kind) => streak[kind] >= FAILING_AFTER[kind]);
  if (isFailing || streak.warning) streak.warning = { code: 'CHECK_FAILING', failure: message };
  return { state: { ...state, checkedAt: Date.now(), streak } };
}

export function failedCheck(state: CheckState, error: unknown, log: Logger): Check {
  if (!(error instanceof WordwireError)) log.error({ err: error }, 'a check of a watched page failed unexpectedly');
  const known =
    error instanceof WordwireError ? error : new WordwireError('INTERNAL_SERVER_ERROR', 'Unexpected error.');
  const { failures = 0, gone = 0 } = state.streak ?? {};
  return lengthened(state, known, {
    failures: failures + 1,
    gone: GONE_STATUSES.includes(known.details.status) ? gone + 1 : 0,
  });
}

/** Decides what a copy of the page means for its watchers. */
export function judge(state: CheckState, page: FoundPage): Check {
  const [{ baseline }, { fetchedAt: checkedAt, version }] = [state, page.head];
  if (checkedAt <= state.checkedAt) return { state };
  if (version === baseline.version) return { state: { baseline, checkedAt }, page };
  const found = baselineOf(page);
  if (found.isLogin && !baseline.isLogin) {
    const error = new WordwireError('UPSTREAM_STATUS', 'The site answers with a login page.');
    return lengthened(state, error, { logins: (state.streak?.logins ?? 0) + 1 });
  }
  const replacement = replacementOf(baseline, page);
  // A deployment or a failing backend often serves one such page, which is no change worth an alarm.
  const needsConfirming = !state.isSuspect && (replacement || (found.isEmpty && !baseline.isEmpty));
  if (needsConfirming) return { state: { ...state, checkedAt, isSuspect: true } };
  return { state: { baseline: found, checkedAt }, page, replacement };
}

/**
 * One check of a live or a stored watch. It asks the cache for a recent copy, so all watches of a page share their
 * downloads, on any instance. It rejects only when the requester has left.
 */
export async function checkPage(
  { pages, observer, log }: CheckParts,
  state: CheckState,
  { dueAt, ...request }: PageRequest & { dueAt: number },
  requester: Requester,
): Promise<Check> {
  const lateSeconds = Math.max(Date.now() - dueAt, 0) / 1000;
  const look = async (): Promise<Check> => {
    const page = await pages.get({ ...request, isRetry: true }, requester);
    // The shell's counts would pass for a change of the page.
    if (page.renderFailure && state.baseline.isRendered) throw page.renderFailure;
    return judge(state, page);
  };
  const check = await look().catch((error: unknown) => {
    requester.signal.throwIfAborted();
    return failedCheck(state, error, log);
  });
  observer.watchCheck(check.state.streak === state.streak || !check.state.streak ? 'ok' : 'failed', lateSeconds);
  return check;
}

/** The warnings of a watch itself that go with its counts. */
export const warningsOfWatch = ({ state, replacement }: Check): Warning[] =>
  [state.streak?.warning, replacement].filter((warning) => warning !== undefined);

/** Whether watchers must be told even though no count has changed. */
export const isNews = (before: CheckState, check: Check): boolean =>
  check.replacement !== undefined || !before.streak?.warning !== !check.state.streak?.warning;
