import { createHash } from 'node:crypto';
import { countAll } from '../../pages/counts/count-text.js';
import type { Engine } from '../../pages/engine.js';
import { pageRequestOf, termsOf } from '../../pages/input.js';
import type { FoundPage } from '../../pages/page.js';
import type { Requester } from '../../pages/requester.js';
import { viewOf } from '../../pages/view.js';
import {
  type Check,
  type CheckParts,
  type CheckState,
  checkPage,
  failedCheck,
  firstState,
  isNews,
  pauseAfter,
  warningsOfWatch,
} from '../check.js';
import { lineDiff } from './line-diff.js';
import type { StoredWatch, WatchPlan } from './watch.js';

export interface StoredCheckParts extends CheckParts {
  engine: Engine;
  minIntervalMs: number;
}

/** The parts of a watch that a check writes. */
type Checked = Pick<StoredWatch, 'state' | 'nextCheckAt' | 'lines' | 'pageWarnings' | 'latest'>;

export const intervalOf = ({ everySeconds }: WatchPlan, minIntervalMs: number): number =>
  Math.max(everySeconds * 1000, minIntervalMs);

/**
 * Each address has its own moment in the interval. So checks are spread out, also after an import or an outage, and
 * the watches of one page come due together and share a download.
 */
function nextCheckAt({ minIntervalMs }: StoredCheckParts, plan: WatchPlan, state: CheckState, from: number): number {
  const intervalMs = intervalOf(plan, minIntervalMs);
  const moment = createHash('sha256').update(pageRequestOf(plan).uri).digest().readUInt32BE() % intervalMs;
  const latest = from + pauseAfter(state, intervalMs);
  return Math.max(latest - ((latest - moment) % intervalMs), from + minIntervalMs);
}

async function readCopy({ engine }: StoredCheckParts, plan: WatchPlan, page: FoundPage, requester: Requester) {
  const [details, terms] = [engine.detailsOf(page, viewOf(plan), requester), termsOf(plan)];
  const { counts, warnings } = await countAll(details, terms);
  return { counts, pageWarnings: warnings, lines: await details.get('matchingLines', terms) };
}

export async function firstLook(parts: StoredCheckParts, plan: WatchPlan, requester: Requester): Promise<Checked> {
  const now = Date.now();
  const page = await parts.pages.get({ ...pageRequestOf(plan), fetchedAfter: now - parts.minIntervalMs }, requester);
  const { counts, ...read } = await readCopy(parts, plan, page, requester);
  const state = firstState(page);
  return {
    ...read,
    state,
    nextCheckAt: nextCheckAt(parts, plan, state, now),
    latest: { position: 1, at: state.checkedAt, counts, ...lineDiff([], read.lines), warnings: read.pageWarnings },
  };
}

/** Makes the check that a live watch makes. The answer has a new `latest` when a live watch would send something. */
export async function nextLook(parts: StoredCheckParts, watch: StoredWatch, requester: Requester): Promise<Checked> {
  const [{ plan, state: before, latest }, now] = [watch, Date.now()];
  // An older copy would put the news off by most of another interval.
  const fetchedAfter = Math.max(before.checkedAt, now - intervalOf(plan, parts.minIntervalMs) / 2);
  const request = { ...pageRequestOf(plan), fetchedAfter, dueAt: watch.nextCheckAt };
  let check: Check = await checkPage(parts, before, request, requester);
  let read = { counts: latest.counts, lines: watch.lines, pageWarnings: watch.pageWarnings };
  try {
    if (check.page && check.state.baseline !== before.baseline)
      read = await readCopy(parts, plan, check.page, requester);
  } catch (error) {
    requester.signal.throwIfAborted();
    check = failedCheck(before, error, parts.log);
  }
  const [{ state }, { counts, lines, pageWarnings }] = [check, read];
  const checked = { state, lines, pageWarnings, latest, nextCheckAt: nextCheckAt(parts, plan, state, now) };
  if (!isNews(before, check) && counts.every((count, index) => count === latest.counts[index])) return checked;
  const change = {
    position: latest.position + 1,
    at: state.checkedAt,
    counts,
    previousCounts: latest.counts,
    ...lineDiff(watch.lines, lines),
    warnings: [...warningsOfWatch(check), ...pageWarnings],
  };
  return { ...checked, latest: change };
}
