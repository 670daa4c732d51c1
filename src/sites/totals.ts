import { labelled } from '../base/upload-address.js';
import { wildcardWarningsOf } from '../pages/counts/count-text.js';
import { distinctWarnings, type Warning } from '../text/warning.js';
import { warningLists, worded } from '../text/warning-sentences.js';
import type { Terms } from '../text/words/terms.js';
import { browserWarningsOf } from './browser-check.js';
import type { Outcome, PageRow } from './outcome.js';
import { codeOfGap, type Figures, isRemark, type Progress, type SummedGap } from './progress.js';

export interface SiteTotals extends Figures {
  isComplete: boolean;
  warnings: Warning[];
}

const FIGURE_OF = { COUNTED: 'pages', DUPLICATE: 'duplicates', SKIPPED: 'skipped', FAILED: 'failed' } as const;
const MAX_EXAMPLE_LENGTH = 400;

/** `queued` is how many pages are still without an outcome. */
export function withOutcome(before: Progress, { row, gaps }: Outcome, queued: number): Progress {
  const after = { ...before, queued, gaps: { ...before.gaps } };
  if (row) after[FIGURE_OF[row.status]]++;
  after.totalWords += row?.totalWords ?? 0;
  if (row?.counts) after.counts = before.counts.map((total, at) => total + (row.counts?.[at] ?? 0));
  for (const { kind, example } of gaps) {
    if (kind === 'truncated') after.isTruncated = true;
    else {
      const known = after.gaps[kind] ?? { count: 0, example: example.slice(0, MAX_EXAMPLE_LENGTH) };
      after.gaps[kind] = { ...known, count: known.count + 1 };
    }
    if (!row && (kind === 'disallowed' || kind === 'robots')) after.disallowed++;
  }
  return after;
}

/** `unfinished` says why a count that is not at its end is not. */
export function totalsOf(
  { gaps, browserCheck, ...figures }: Progress,
  { match, keys }: Terms,
  unfinished?: Warning,
): SiteTotals {
  const warnings: Warning[] = [];
  if (unfinished || figures.queued > 0) warnings.push(unfinished ?? { code: 'UNFINISHED', status: 'RUNNING' });
  if (figures.isTruncated) warnings.push({ code: 'TRUNCATED' });
  for (const [kind, sum] of Object.entries(gaps)) warnings.push({ code: codeOfGap(kind as SummedGap), ...sum });
  if (figures.pages > 0)
    warnings.push(
      ...distinctWarnings(keys.flatMap((key, at) => wildcardWarningsOf(key, match, figures.counts[at] ?? 0))),
    );
  if (browserCheck) warnings.push(...browserWarningsOf(browserCheck));
  return { ...figures, isComplete: warnings.every(isRemark), warnings };
}

/** As the API, the library and `--json` give them. */
export const shownTotals = (totals: SiteTotals, words: readonly string[]) => ({
  ...totals,
  counts: namedCounts(totals.counts, words),
  ...warningLists(totals.warnings),
});

/** A page as the library and `--json` give it. */
export const shownRow = ({ warnings, ...row }: PageRow, words: readonly string[]) => ({
  ...labelled(row),
  counts: namedCounts(row.counts, words),
  ...(warnings && { warnings: warnings.map(worded) }),
});

export const namedCounts = (
  counts: number[] | undefined,
  words: readonly string[],
): { word: string; count: number }[] => counts?.map((count, index) => ({ word: words[index] ?? '', count })) ?? [];
