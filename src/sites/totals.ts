import type { Warning } from '../formats/warning.js';
import { type BrowserCheck, findingOf } from './browser-check.js';
import type { Outcome } from './outcome.js';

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
  warnings: string[];
}

/** The warnings of a page that may have cost words. */
const DOUBTS = {
  SCRIPT_SHELL: 'Pages that need scripts or frames, which were not run or showed nothing',
  LOGIN_PAGE: 'Pages that ask for a login',
  UNREAD_MARKUP: 'Files whose markup was counted as words',
  UNSETTLED: 'Pages that were still changing when they were read',
  MISSING_PARTS: 'Pages with parts that could not be read',
  NO_TEXT_LAYER: 'Documents with scanned pages',
  UNMAPPED_TEXT: 'Documents with text that cannot be mapped to letters',
  NOTHING_SELECTED: 'Pages on which the selectors found nothing',
  DOUBTFUL_MAIN_TEXT: 'Pages whose main text is unclear',
  PROXIED_BY_ADDRESS: 'Pages that a proxy may have taken from another site',
  NO_STEMMER: 'Pages in a language whose forms could not be counted',
} satisfies Partial<Record<Warning['code'], string>>;

const GAPS = {
  failed: 'Pages that could not be read',
  sitemap: 'Sitemaps that could not be read in full',
  robots: 'Addresses left out because their robots.txt could not be read',
  disallowed: 'Addresses that robots.txt forbids',
  documents: 'Linked documents that were not counted (ask for documents)',
  outside: 'Linked documents outside the paths that were asked for',
  nofollow: 'Pages that forbid following their links',
  links: 'Pages with more links than are followed',
  files: 'Addresses that end like files, and were not tried',
  elsewhere: 'Other sites that the start page forwards to',
  report: 'Pages left out of the report for their size',
  ...DOUBTS,
};

const FIGURE_OF = { COUNTED: 'pages', DUPLICATE: 'duplicates', SKIPPED: 'skipped', FAILED: 'failed' } as const;
const MAX_EXAMPLE_LENGTH = 400;

export type GapKind = keyof typeof GAPS | 'truncated';
export const isDoubt = (code: string): code is keyof typeof DOUBTS => code in DOUBTS;

/** The sum of a crawl's outcomes up to some point, as plain data. */
export interface Progress extends Figures {
  /** Each kind of reason to think the totals short: how often it was met, and where first. */
  gaps: Partial<Record<keyof typeof GAPS, { count: number; example: string }>>;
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
export function totalsOf({ gaps, browserCheck, ...figures }: Progress, unfinished?: string): SiteTotals {
  const { gap, remark } = findingOf(browserCheck);
  const warnings = [
    ...(unfinished ? [unfinished] : figures.queued > 0 ? ['The count has not finished.'] : []),
    ...(figures.isTruncated ? ['The site has more pages than the count was allowed to try.'] : []),
    ...Object.entries(gaps).map(
      ([kind, { count, example }]) =>
        `${GAPS[kind as keyof typeof GAPS]}: ${count}${count > 1 ? ', such as' : ','} ${example}`,
    ),
    ...(gap ? [gap] : []),
  ];
  return { ...figures, isComplete: warnings.length === 0, warnings: remark ? [...warnings, remark] : warnings };
}

export const namedCounts = (
  counts: number[] | undefined,
  words: readonly string[],
): { word: string; count: number }[] => counts?.map((count, index) => ({ word: words[index] ?? '', count })) ?? [];
