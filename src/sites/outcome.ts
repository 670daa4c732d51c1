import type { ErrorCode } from '../base/errors.js';
import type { Warning } from '../formats/warning.js';
import type { Marks } from './duplicates.js';
import type { Finds } from './frontier.js';
import type { PageSummary } from './reading/page-summary.js';
import type { Progress } from './totals.js';

/** What became of one address. */
export interface Outcome {
  uri: string;
  status: 'COUNTED' | 'DUPLICATE' | 'SKIPPED' | 'FAILED';
  finalUri?: string | undefined;
  title?: string | null | undefined;
  totalWords?: number;
  counts?: number[];
  duplicateOf?: string | undefined;
  error?: { code: ErrorCode; message: string } | undefined;
  warnings?: Warning[];
}

/** Plain data: the pages of a crawl so far are all that it takes to go on with it. */
export interface CrawledPage extends Outcome {
  /** From 1. */
  position: number;
  progress: Progress;
  trace: Finds & { marks: Marks | undefined; home?: Home | undefined };
  /** For a counted page that is in the report. */
  textFacts?: PageSummary['textFacts'];
}

/** Where the start address led. */
export interface Home {
  uri: string;
  isSitemap: boolean;
}

export interface CrawlStep {
  page: CrawledPage;
  packedText: Uint8Array | undefined;
}
