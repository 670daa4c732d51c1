import type { ErrorCode } from '../base/errors.js';
import type { Warning } from '../text/warning.js';
import type { GapKind, Progress } from './progress.js';
import type { PageSummary } from './reading/page-summary.js';
import type { Fingerprint } from './repeats/duplicates.js';
import type { Quoting } from './repeats/listings.js';
import type { Discoveries, Target } from './target.js';

/** A page as users see it. */
export interface PageRow {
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

/** A reason to think the totals short. */
export interface Gap {
  kind: GapKind;
  example: string;
}

/** What became of one address. Each that a crawl finds ends in exactly one. */
export interface Outcome extends Pick<Target, 'uri' | 'kind'> {
  gaps: Gap[];
  /** A sitemap has none, nor has an address that was left out or turned out to be a picture. */
  row?: PageRow;
  fingerprint?: Fingerprint;
  /** For a page whose text was counted, in itself or in a duplicate. */
  quoting?: Quoting | undefined;
  /** It is known to be no part of the site's own text. */
  isRepeat?: boolean | undefined;
  /** It was counted without its scripts or stylesheets. */
  mayLookDifferent?: boolean | undefined;
  /** For a counted page that is in the report. */
  text?: { packed: Uint8Array; facts: PageSummary['textFacts'] } | undefined;
}

/** `gap` says why the address may have had words to count. */
export const outcomeWithoutRow = ({ uri, kind }: Target, gap?: GapKind, why?: string): Outcome => ({
  uri,
  kind,
  gaps: gap ? [{ kind: gap, example: why ? `${uri} (${why})` : uri }] : [],
});

/** Where the start address led. */
export interface Landing {
  uri: string;
  isSitemap: boolean;
  setsCookies?: boolean | undefined;
  /** It is a page that does not say noindex, as all pages of a staging site do. */
  isIndexable?: boolean | undefined;
}

/** Plain data: the pages of a crawl so far are all that it takes to go on with it. */
export interface CrawledPage extends PageRow {
  /** From 1. */
  position: number;
  progress: Progress;
  checkpoint: Discoveries &
    Pick<Outcome, 'mayLookDifferent' | 'quoting' | 'isRepeat'> & {
      fingerprint: Fingerprint | undefined;
      landing: Landing | undefined;
    };
  textFacts?: PageSummary['textFacts'];
}

export interface CrawlStep {
  page: CrawledPage;
  packedText: Uint8Array | undefined;
}

export const rowOf = ({ position, progress, checkpoint, textFacts, ...row }: CrawledPage): PageRow => row;
