import type { GivenHeaders } from '../net/fetch/origin-headers.js';
import type { Render } from '../pages/view.js';
import type { PageRow } from '../sites/outcome.js';
import type { PageFigures } from '../sites/report/site-report.js';
import type { SiteTotals } from '../sites/totals.js';
import type { TextAnalysis } from '../text/analysis/text-analysis.js';
import type { Format } from '../text/formats/read-page.js';
import type { WarningCode, WordedWarning } from '../text/warning.js';
import type { Match } from '../text/words/terms.js';

/** An address, a text or a file's bytes. A text is plain unless its name says otherwise. */
export type PageSource =
  string | URL | Uint8Array | { text: string; name?: string } | { bytes: Uint8Array; name?: string };

export interface CountOptions {
  scope?: 'PAGE' | 'MAIN';
  match?: Match;
  render?: Render;
  /** CSS selector lists. */
  select?: string;
  exclude?: string;
  /** In seconds: an older copy is checked with the site first. */
  maxAge?: number;
  /** Sent only to the origin that is named. What they fetch is neither stored nor indexed. */
  headers?: GivenHeaders;
  signal?: AbortSignal;
}

export interface WordCount {
  word: string;
  count: number;
  source: 'MEMORY' | 'RESULT_CACHE' | 'DOCUMENT_STORE' | 'ORIGIN';
  fetchedAt: Date;
  /** Reasons to doubt the count, if there are any. */
  warnings?: WordedWarning[];
}

/** With `match: 'FORMS'`, the forms of a word are one top word. */
export interface DescribeOptions extends CountOptions {
  /** How many top words and phrases, up to 1,000. By default 20. */
  top?: number;
  skipStopWords?: boolean;
}

interface TermTotal {
  word: string;
  count: number;
}

export interface PageDescription {
  finalUri: string;
  format: Format;
  title: string | null;
  language: string | null;
  isRendered: boolean;
  fetchedAt: Date;
  warnings: WordedWarning[];
  text: string;
  totalWords: number;
  distinctWords: number;
  spacedWords: number;
  characters: number;
  charactersWithoutSpaces: number;
  readingSeconds: number;
  topWords: (TermTotal & { share: number })[];
  topPhrases: { phrase: string; count: number }[];
  analysis: TextAnalysis;
}

export interface CountSiteOptions extends CountOptions {
  maxPages?: number;
  /** Starts of paths. */
  within?: readonly string[];
  without?: readonly string[];
  documents?: boolean;
  index?: boolean;
  /** Called as each page is entered. The count waits for its promise, and fails with its error. */
  onPage?(page: SitePageResult): unknown;
}

export type SitePageResult = Omit<PageRow, 'counts' | 'warnings'> & { counts: TermTotal[]; warnings?: WordedWarning[] };

export interface SiteResult {
  totals: Omit<SiteTotals, 'counts' | 'warnings'> & {
    counts: TermTotal[];
    warnings: string[];
    warningCodes: WarningCode[];
  };
  pages: SitePageResult[];
  analysis: TextAnalysis;
  analysisByPage: PageFigures[];
  topWords: (TermTotal & { share: number })[];
}

/** Counts with no server and no quota. Each fails with a `WordwireError`. */
export interface Counting {
  count(source: PageSource, words: readonly string[], options?: CountOptions): Promise<WordCount[]>;
  page(source: PageSource, options?: DescribeOptions): Promise<PageDescription>;
  /** Crawls a site or, given a list, counts exactly those pages. */
  countSite(
    site: string | URL | readonly PageSource[],
    words?: readonly string[],
    options?: CountSiteOptions,
  ): Promise<SiteResult>;
}
