import { labelled } from '../base/upload-address.js';
import { wildcardWarningsOf } from '../pages/counts/count-text.js';
import type { Warning } from '../text/warning.js';
import { distinctWarnings } from '../text/warning.js';
import { warningLists, worded } from '../text/warning-sentences.js';
import type { Terms } from '../text/words/terms.js';
import type { BrowserCheck } from './browser-check.js';
import { browserWarningsOf } from './browser-check.js';
import type { Outcome, PageRow } from './outcome.js';

export interface Figures {
  pages: number;
  duplicates: number;
  skipped: number;
  failed: number;
  disallowed: number;
  queued: number;
  isTruncated: boolean;
  totalWords: number;
  counts: number[];
}

export interface SiteTotals extends Figures {
  isComplete: boolean;
  warnings: Warning[];
}

/** The warnings of a page that may have cost words. */
const DOUBTS = [
  'SCRIPT_SHELL',
  'LOGIN_PAGE',
  'UNREAD_MARKUP',
  'UNSETTLED',
  'MISSING_PARTS',
  'NO_TEXT_LAYER',
  'UNMAPPED_TEXT',
  'NOTHING_SELECTED',
  'DOUBTFUL_MAIN_TEXT',
  'PROXIED_BY_ADDRESS',
  'NO_STEMMER',
] as const;
/** These are told too, but leave a count complete. */
const REMARKS = ['INSIDE_WORDS'] as const;

/** The crawl's own gaps, by the names that they are stored under. */
const CODES_OF_GAPS = {
  failed: 'FAILED_PAGES',
  sitemap: 'UNREAD_SITEMAPS',
  robots: 'UNREAD_ROBOTS_TXT',
  disallowed: 'DISALLOWED_PAGES',
  documents: 'UNCOUNTED_DOCUMENTS',
  outside: 'DOCUMENTS_OUTSIDE',
  nofollow: 'NOFOLLOW_PAGES',
  links: 'TOO_MANY_LINKS',
  files: 'UNTRIED_FILES',
  elsewhere: 'FORWARDS_ELSEWHERE',
  report: 'UNKEPT_TEXTS',
} as const;

const FIGURE_OF = { COUNTED: 'pages', DUPLICATE: 'duplicates', SKIPPED: 'skipped', FAILED: 'failed' } as const;
const MAX_EXAMPLE_LENGTH = 400;

type PageGap = (typeof DOUBTS | typeof REMARKS)[number];
type SummedGap = keyof typeof CODES_OF_GAPS | PageGap;
export type GapKind = SummedGap | 'truncated';

export const isPageGap = (code: string): code is PageGap => [...DOUBTS, ...REMARKS].some((known) => known === code);

const isRemark = ({ code }: Warning): boolean =>
  code === 'BROWSER_SHOWS_FEWER' || REMARKS.some((known) => known === code);

/** The sum of a crawl's outcomes up to some point, as plain data. */
export interface Progress extends Figures {
  /** Each kind of reason to think the totals short: how often it was met, and where first. */
  gaps: Partial<Record<SummedGap, { count: number; example: string }>>;
  browserCheck?: BrowserCheck | undefined;
}

export const startingProgress = (words: readonly string[], queued = 0): Progress => ({
  pages: 0,
  duplicates: 0,
  skipped: 0,
  failed: 0,
  disallowed: 0,
  queued,
  isTruncated: false,
  totalWords: 0,
  counts: words.map(() => 0),
  gaps: {},
});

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
  for (const [kind, sum] of Object.entries(gaps))
    warnings.push({ code: isPageGap(kind) ? kind : CODES_OF_GAPS[kind as keyof typeof CODES_OF_GAPS], ...sum });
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
