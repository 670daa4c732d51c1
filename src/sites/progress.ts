import type { SummedWarningCode, Warning } from '../text/warning.js';
import type { BrowserCheck } from './browser-check.js';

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
const REMARKS = ['INSIDE_WORDS', 'FORMS_BY_STEMS', 'NO_MAIN_TEXT'] as const;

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
  repeated: 'REPEATED_PAGES',
} as const;

type PageGap = (typeof DOUBTS | typeof REMARKS)[number];
export type SummedGap = keyof typeof CODES_OF_GAPS | PageGap;
export type GapKind = SummedGap | 'truncated';

export const isPageGap = (code: string): code is PageGap => [...DOUBTS, ...REMARKS].some((known) => known === code);

export const codeOfGap = (kind: SummedGap): SummedWarningCode => (isPageGap(kind) ? kind : CODES_OF_GAPS[kind]);

export const isRemark = ({ code }: Warning): boolean =>
  code === 'BROWSER_SHOWS_FEWER' || code === 'REPEATED_PAGES' || REMARKS.some((known) => known === code);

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
