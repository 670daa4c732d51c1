/* eslint-disable */
import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';
export type Maybe<T> = T | null;
export type InputMaybe<T> = T | null | undefined;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  /** A moment in ISO 8601 form and UTC, such as `2026-01-31T09:30:00.000Z`. */
  DateTime: { input: string; output: string; }
};

/** A match band, which says how much work a segment is for a translator. Each segment is in one band. */
export type Band =
  /** The segment's own file marks it as translated or locked. This band takes precedence over the others. */
  | 'DONE'
  /** The segment is at least 75% similar to one of those, but less than 85%. */
  | 'FUZZY_75'
  /** The segment is at least 85% similar to one of those, but less than 95%. */
  | 'FUZZY_85'
  /** The segment is at least 95% similar to an earlier segment or to one in a translation memory. */
  | 'FUZZY_95'
  /** The segment is in a translation memory. White space is ignored. */
  | 'MEMORY'
  /** The segment has no match. */
  | 'NEW'
  /** The segment repeats an earlier segment. */
  | 'REPEATED';

/** The mode of the circuit breaker that decides whether quotas use Redis. */
export type BreakerMode =
  /** Redis is used while it is healthy. */
  | 'AUTO'
  /** Redis is always tried first, even if it seems down. */
  | 'CLOSED'
  /** Redis is not used, even if it is up. */
  | 'OPEN';

/** How a correction was found. */
export type CorrectionKind =
  /** The words sound alike in English. */
  | 'SOUND'
  /** The words are spelled almost the same. */
  | 'SPELLING';

/** The file format of a page or document. Later releases may add more. */
export type Format =
  /** A document of Word 97 to 2003. */
  | 'DOC'
  /** A Word document. */
  | 'DOCX'
  /** An electronic book. */
  | 'EPUB'
  /** HTML or XHTML. */
  | 'HTML'
  /** The stories of an InDesign file. */
  | 'IDML'
  /** The source strings of a program, such as Java properties or Android strings. */
  | 'LOCALE'
  /** Markdown. */
  | 'MARKDOWN'
  /** OpenDocument slides. */
  | 'ODP'
  /** OpenDocument sheets. */
  | 'ODS'
  /** OpenDocument text. */
  | 'ODT'
  /** PDF. */
  | 'PDF'
  /** The source text of a gettext catalogue. */
  | 'PO'
  /** PowerPoint slides. */
  | 'PPTX'
  /** Rich Text Format. */
  | 'RTF'
  /** SubRip subtitles. */
  | 'SRT'
  /** Plain text, CSV or JSON. */
  | 'TEXT'
  /** The source text of a translation memory. */
  | 'TMX'
  /** WebVTT subtitles. */
  | 'VTT'
  /** The source text of XLIFF 1.2 or 2, or of a package of such files. */
  | 'XLIFF'
  /** An Excel workbook. */
  | 'XLSX'
  /** Any other XML, such as a feed. */
  | 'XML';

/** How a word or phrase is matched. A phrase is matched word by word. */
export type Match =
  /** The word as typed, with exactly the same upper and lower case. */
  | 'CASE'
  /**
   * Every inflection of the word: `go` also finds `goes` and `went`. In scripts without spaces, it also finds longer
   * words that contain the term.
   */
  | 'FORMS'
  /** Whole words that fit a pattern of up to 100 characters. `*` stands for any number of letters, and `?` for one. */
  | 'WILDCARD'
  /** The word as typed, in upper or lower case. */
  | 'WORD';

/** When a browser runs a page's scripts and applies its stylesheets. */
export type Render =
  /** Renders every HTML page. Without a usable browser, the error is UNAVAILABLE. */
  | 'ALWAYS'
  /**
   * Renders only a page that is empty without its scripts or frames, such as a single-page app. If rendering fails,
   * the HTML is counted, with a warning.
   */
  | 'AUTO'
  /** Counts the HTML as the site sends it. */
  | 'NEVER';

/** What a caller may do. Each role includes those before it. */
export type Role =
  /** May also use `limiter` and `forceLimiterBreaker`, and delete any watch. */
  | 'ADMIN'
  /**
   * May count, search, upload, watch live, and start site counts of up to 100 pages (the setting
   * `maxReaderSitePages`). Anonymous callers are readers.
   */
  | 'READER'
  /** May also index and remove pages, store watches, start larger site counts, and use `countSite`. */
  | 'WRITER';

/** The part of a page to count. */
export type Scope =
  /** Only the main text, without menus and footers. If no main text is found, the whole page is counted, with a warning. */
  | 'MAIN'
  /** The title and all visible text. */
  | 'PAGE';

/** The site or pages to count. Give either `uri` or `uris`. */
export type SiteCountInput = {
  /** Also counts linked PDF and office files. */
  documents?: Scalars['Boolean']['input'];
  /** A CSS selector. The matching elements are left out. */
  exclude?: InputMaybe<Scalars['String']['input']>;
  /** Also makes each counted page searchable. */
  index?: Scalars['Boolean']['input'];
  /** How the words are matched. */
  match?: Match;
  /** The oldest cached copy of a page to accept, in seconds. With 0, the site is always asked. */
  maxAge?: InputMaybe<Scalars['Int']['input']>;
  /**
   * The most pages to count in a crawl: 100 by default, and up to the setting `maxSitePages`. Duplicates and skipped
   * pages do not use it up.
   */
  maxPages?: InputMaybe<Scalars['Int']['input']>;
  /** When to render the page in a browser before counting. */
  render?: Render;
  /** The part of each page to count. In a crawl, `MAIN` also skips listings, such as archives, and `noindex` pages. */
  scope?: Scope;
  /** A CSS selector. Only the matching elements are counted, so the page's title is left out. */
  select?: InputMaybe<Scalars['String']['input']>;
  /** The language to translate into, such as `de`. It is the default for `bands`. */
  targetLanguage?: InputMaybe<Scalars['String']['input']>;
  /** The page or sitemap to start a crawl from. */
  uri?: InputMaybe<Scalars['String']['input']>;
  /**
   * A list of up to 10,000 URLs or uploads to count. No link is followed, and a page that fails does not stop the
   * others.
   */
  uris?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Crawls only the paths that start with one of these prefixes, such as `/docs/`. Give up to 100. */
  within?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Leaves out the paths that start with one of these prefixes. Give up to 100. */
  without?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Up to 1,000 words or phrases to count on each page. */
  words?: Array<Scalars['String']['input']>;
};

/** Whether a site count is running or has ended. */
export type SiteCountStatus =
  /** The job was stopped with `cancelSiteCount`. */
  | 'CANCELLED'
  /** The job has ended normally. `totals.isComplete` says whether anything was missed. */
  | 'DONE'
  /** The job could not continue, and `error` says why. */
  | 'FAILED'
  /** Pages are being counted. */
  | 'RUNNING'
  /** The job is waiting for the site, for quota or for disk space. It resumes by itself. */
  | 'WAITING';

/** A table of a site count's report. */
export type SiteCountTable =
  /** The match bands. */
  | 'BANDS'
  /** The figures of each language. */
  | 'LANGUAGES'
  /** Each page with its counts and figures, then the totals. */
  | 'PAGES'
  /** The most repeated segments. */
  | 'REPEATS'
  /** The 1,000 most frequent words. */
  | 'WORDS';

/** Whether a page of a site count was counted. */
export type SitePageStatus =
  /** The page is included in the totals. */
  | 'COUNTED'
  /** The page has the same final URL or text as an earlier page, or is a variant of its canonical page. */
  | 'DUPLICATE'
  /** The page could not be read or indexed. The crawl continues. */
  | 'FAILED'
  /**
   * The page was left out on purpose, and `error` says why. For example, it redirects to another site, or it is a
   * listing under `scope: MAIN`.
   */
  | 'SKIPPED';

/** Where an answer came from: one of the cache tiers, or the site. */
export type Source =
  /** The embedded store, or MongoDB. */
  | 'DOCUMENT_STORE'
  /** The memory of this instance. */
  | 'MEMORY'
  /** The site, which sent the page or confirmed that the cached copy is current. */
  | 'ORIGIN'
  /** Redis, which keeps counts that were asked for before. */
  | 'RESULT_CACHE';

/** When a search corrects typing errors. */
export type Typos =
  /** Also looks for near spellings of every word. Exact matches still come first. */
  | 'ALWAYS'
  /** Corrects only a word that no indexed page has. */
  | 'AUTO'
  /** Corrects nothing. */
  | 'NEVER';

/** A reason to doubt a count. Later releases may add more. */
export type WarningCode =
  /** In a sample of the pages, a browser shows fewer words than the HTML has. The count stays complete. */
  | 'BROWSER_SHOWS_FEWER'
  /** In a sample of the pages, a browser shows words that the HTML lacks. */
  | 'BROWSER_SHOWS_MORE'
  /** Several checks of a watched page have failed in a row, so these are its last known counts. */
  | 'CHECK_FAILING'
  /** Addresses were left out because robots.txt forbids them. */
  | 'DISALLOWED_PAGES'
  /** The site links to documents outside the paths in `within`. */
  | 'DOCUMENTS_OUTSIDE'
  /** It is unclear which part of the page is its main text. */
  | 'DOUBTFUL_MAIN_TEXT'
  /** The page's body has no words. */
  | 'EMPTY_PAGE'
  /** Some pages of the site count could not be read. */
  | 'FAILED_PAGES'
  /**
   * Forms in the page's language are found only by their stems, so irregular forms are missed. A site count stays
   * complete.
   */
  | 'FORMS_BY_STEMS'
  /** The start page forwards to another site, which was not counted. */
  | 'FORWARDS_ELSEWHERE'
  /** The page names no encoding, so one was guessed. */
  | 'GUESSED_ENCODING'
  /** In a script without spaces, the term also appears inside longer words. Only `match: FORMS` counts those. */
  | 'INSIDE_WORDS'
  /** A term has a `*` and was not found. `*` is a wildcard only with `match: WILDCARD`. */
  | 'LITERAL_WILDCARD'
  /** The site answered with a login page in place of the page. */
  | 'LOGIN_PAGE'
  /** A part of the page or document could not be loaded or read, such as a frame, a script or a chapter. */
  | 'MISSING_PARTS'
  /** Some pages say `nofollow`, so their links were not followed. */
  | 'NOFOLLOW_PAGES'
  /** A selector matches no element, or only hidden or empty ones. */
  | 'NOTHING_SELECTED'
  /** No main text was found, so the whole page was counted. A site count stays complete. */
  | 'NO_MAIN_TEXT'
  /** Forms were asked for, but they are not known for the page's language, or the language could not be detected. */
  | 'NO_STEMMER'
  /** Some pages of the document are pictures, such as scans, whose text is not counted. */
  | 'NO_TEXT_LAYER'
  /** A watched page now leads to another address, or over half of its words are gone. */
  | 'PAGE_REPLACED'
  /** The outbound proxy requested the page by its IP address, and may have received another site on the same server. */
  | 'PROXIED_BY_ADDRESS'
  /**
   * Some of the counted pages are listings or `noindex` pages, which `scope: MAIN` would leave out. The count stays
   * complete.
   */
  | 'REPEATED_PAGES'
  /** The page needs scripts or frames to show its text. It was not rendered, or it was still empty after rendering. */
  | 'SCRIPT_SHELL'
  /** Some pages have more links than a crawl follows. */
  | 'TOO_MANY_LINKS'
  /** The site has more pages than `maxPages`. */
  | 'TRUNCATED'
  /** The site links to documents, and `documents` was not set. */
  | 'UNCOUNTED_DOCUMENTS'
  /** The site count is still running, was cancelled or has failed. */
  | 'UNFINISHED'
  /** The site count reached its limit on stored text. Some pages are in the totals, but not in the analysis. */
  | 'UNKEPT_TEXTS'
  /** A font in the PDF does not say which letters it draws, so some words may be garbled. */
  | 'UNMAPPED_TEXT'
  /** The text has markup that wordwire does not understand, such as TeX or mail headers. The markup was counted as words. */
  | 'UNREAD_MARKUP'
  /** Addresses were left out because their robots.txt could not be read. */
  | 'UNREAD_ROBOTS_TXT'
  /** A sitemap could not be read in full, so pages may be missing. */
  | 'UNREAD_SITEMAPS'
  /** The rendered page was still loading or changing when it was read. */
  | 'UNSETTLED'
  /** Too many addresses end like files, such as `.jpg`, so some were not requested. */
  | 'UNTRIED_FILES'
  /** A translation memory has no finished translation for the job's language pair. */
  | 'UNUSED_MEMORY';

/** What a stored watch checks, and where it sends changes. */
export type WatchInput = {
  /**
   * The time between checks, up to a day. A value below the setting `minWatchInterval` (5 seconds by default) is
   * raised to it.
   */
  everySeconds?: Scalars['Int']['input'];
  /** A CSS selector. The matching elements are left out. */
  exclude?: InputMaybe<Scalars['String']['input']>;
  /** How the words are matched. */
  match?: Match;
  /** When to render the page in a browser before counting. */
  render?: Render;
  /** The part of the page to count. */
  scope?: Scope;
  /** A CSS selector. Only the matching elements are counted, so the page's title is left out. */
  select?: InputMaybe<Scalars['String']['input']>;
  /** The page's URL. A URL without a scheme gets `https://`. */
  uri: Scalars['String']['input'];
  /** An http or https address that gets each change as a signed POST. */
  webhook?: InputMaybe<Scalars['String']['input']>;
  /** From 1 to 1,000 words or phrases. */
  words: Array<Scalars['String']['input']>;
};

export type CountedFragment = { __typename?: 'WordCount', index: number, count: number, previousCount?: number | null, share: number, warnings: Array<string>, warningCodes: Array<WarningCode>, forms: Array<{ __typename?: 'WordFrequency', word: string, count: number }> };

export type FiguresFragment = { __typename?: 'TextAnalysis', spacedWords: number, newWords: number, repeatedWords: number, untranslatableWords: number, attributeWords: number, characters: number, languages: Array<{ __typename?: 'LanguageAnalysis', language?: string | null, spacedWords: number, newWords: number, repeatedWords: number, untranslatableWords: number, attributeWords: number, characters: number }>, mostRepeated: Array<{ __typename?: 'RepeatedSegment', text: string, count: number, spacedWords: number }> };

export type CountWordsSubscriptionVariables = Exact<{
  uri: Scalars['String']['input'];
  scope: Scope;
  render: Render;
  select?: InputMaybe<Scalars['String']['input']>;
  exclude?: InputMaybe<Scalars['String']['input']>;
  words: Array<Scalars['String']['input']> | Scalars['String']['input'];
  match: Match;
}>;


export type CountWordsSubscription = { __typename?: 'Subscription', counted: { __typename?: 'WordCount', index: number, count: number, previousCount?: number | null, share: number, warnings: Array<string>, warningCodes: Array<WarningCode>, forms: Array<{ __typename?: 'WordFrequency', word: string, count: number }> } };

export type WatchWordsSubscriptionVariables = Exact<{
  uri: Scalars['String']['input'];
  scope: Scope;
  render: Render;
  select?: InputMaybe<Scalars['String']['input']>;
  exclude?: InputMaybe<Scalars['String']['input']>;
  words: Array<Scalars['String']['input']> | Scalars['String']['input'];
  match: Match;
}>;


export type WatchWordsSubscription = { __typename?: 'Subscription', counted: { __typename?: 'WordCount', index: number, count: number, previousCount?: number | null, share: number, warnings: Array<string>, warningCodes: Array<WarningCode>, forms: Array<{ __typename?: 'WordFrequency', word: string, count: number }> } };

export type AboutPageQueryVariables = Exact<{
  uri: Scalars['String']['input'];
  scope: Scope;
  render: Render;
  select?: InputMaybe<Scalars['String']['input']>;
  exclude?: InputMaybe<Scalars['String']['input']>;
  mergeForms: Scalars['Boolean']['input'];
  match: Match;
}>;


export type AboutPageQuery = { __typename?: 'Query', page?: { __typename?: 'Page', title?: string | null, finalUri: string, format: Format, isRendered: boolean, language?: string | null, totalWords: number, distinctWords: number, readingSeconds: number, warnings: Array<string>, warningCodes: Array<WarningCode>, topWords: Array<{ __typename?: 'WordFrequency', word: string, count: number, share: number }>, topPhrases: Array<{ __typename?: 'PhraseFrequency', count: number, word: string }>, analysis: { __typename?: 'TextAnalysis', spacedWords: number, newWords: number, repeatedWords: number, untranslatableWords: number, attributeWords: number, characters: number, languages: Array<{ __typename?: 'LanguageAnalysis', language?: string | null, spacedWords: number, newWords: number, repeatedWords: number, untranslatableWords: number, attributeWords: number, characters: number }>, mostRepeated: Array<{ __typename?: 'RepeatedSegment', text: string, count: number, spacedWords: number }> } } | null };

export type RenderedWordsQueryVariables = Exact<{
  uri: Scalars['String']['input'];
  scope: Scope;
  select?: InputMaybe<Scalars['String']['input']>;
  exclude?: InputMaybe<Scalars['String']['input']>;
}>;


export type RenderedWordsQuery = { __typename?: 'Query', page?: { __typename?: 'Page', totalWords: number } | null };

export type ContextsQueryVariables = Exact<{
  uri: Scalars['String']['input'];
  scope: Scope;
  render: Render;
  select?: InputMaybe<Scalars['String']['input']>;
  exclude?: InputMaybe<Scalars['String']['input']>;
  word: Scalars['String']['input'];
  match: Match;
}>;


export type ContextsQuery = { __typename?: 'Query', page?: { __typename?: 'Page', distribution: Array<number>, contexts: Array<{ __typename?: 'WordContext', left: string, match: string, right: string, page?: number | null }>, collocates: Array<{ __typename?: 'Collocate', word: string, count: number }> } | null };

export type CompareQueryVariables = Exact<{
  uri: Scalars['String']['input'];
  scope: Scope;
  render: Render;
  select?: InputMaybe<Scalars['String']['input']>;
  exclude?: InputMaybe<Scalars['String']['input']>;
  against: Array<Scalars['String']['input']> | Scalars['String']['input'];
  mergeForms: Scalars['Boolean']['input'];
  match: Match;
}>;


export type CompareQuery = { __typename?: 'Query', page?: { __typename?: 'Page', warnings: Array<string>, more: Array<{ __typename?: 'Keyword', word: string, count: number, otherCount: number, logLikelihood: number }>, less: Array<{ __typename?: 'Keyword', word: string, count: number, otherCount: number, logLikelihood: number }> } | null };

export type PageBandsQueryVariables = Exact<{
  uri: Scalars['String']['input'];
  scope: Scope;
  render: Render;
  select?: InputMaybe<Scalars['String']['input']>;
  exclude?: InputMaybe<Scalars['String']['input']>;
  memory: Array<Scalars['String']['input']> | Scalars['String']['input'];
  targetLanguage?: InputMaybe<Scalars['String']['input']>;
}>;


export type PageBandsQuery = { __typename?: 'Query', page?: { __typename?: 'Page', warnings: Array<string>, bands: Array<{ __typename?: 'BandTotal', band: Band, segments: number, spacedWords: number }>, memories: Array<{ __typename?: 'LoadedMemory', name: string, summary: string }> } | null };

export type JobBandsQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  memory: Array<Scalars['String']['input']> | Scalars['String']['input'];
  targetLanguage?: InputMaybe<Scalars['String']['input']>;
}>;


export type JobBandsQuery = { __typename?: 'Query', siteCount?: { __typename?: 'SiteCount', warnings: Array<string>, bands: Array<{ __typename?: 'BandTotal', band: Band, segments: number, spacedWords: number }>, memories: Array<{ __typename?: 'LoadedMemory', name: string, summary: string }>, bandsByPage: Array<{ __typename?: 'PageBands', uri: string, bands: Array<{ __typename?: 'BandTotal', band: Band, segments: number, spacedWords: number }> }> } | null };

export type JobCountsQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  words: Array<Scalars['String']['input']> | Scalars['String']['input'];
  match: Match;
}>;


export type JobCountsQuery = { __typename?: 'Query', siteCount?: { __typename?: 'SiteCount', totals: { __typename?: 'SiteTotals', totalWords: number }, counts: Array<{ __typename?: 'TermCount', word: string, count: number }> } | null };

export type JobContextsQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  word: Scalars['String']['input'];
  match: Match;
}>;


export type JobContextsQuery = { __typename?: 'Query', siteCount?: { __typename?: 'SiteCount', counts: Array<{ __typename?: 'TermCount', count: number }>, contexts: Array<{ __typename?: 'WordContext', left: string, match: string, right: string, uri: string }>, collocates: Array<{ __typename?: 'Collocate', word: string, count: number }> } | null };

export type StartJobMutationVariables = Exact<{
  input: SiteCountInput;
}>;


export type StartJobMutation = { __typename?: 'Mutation', startSiteCount: { __typename?: 'SiteCount', id: string } };

export type CancelJobMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type CancelJobMutation = { __typename?: 'Mutation', cancelSiteCount: { __typename?: 'SiteCount', id: string } };

export type JobProgressQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  offset: Scalars['Int']['input'];
}>;


export type JobProgressQuery = { __typename?: 'Query', siteCount?: { __typename?: 'SiteCount', status: SiteCountStatus, waitingFor?: string | null, waitingUntil?: string | null, error?: { __typename?: 'PageError', message: string } | null, totals: { __typename?: 'SiteTotals', pages: number, duplicates: number, skipped: number, failed: number, queued: number, totalWords: number, isTruncated: boolean, isComplete: boolean, warnings: Array<string>, warningCodes: Array<WarningCode>, counts: Array<{ __typename?: 'TermCount', word: string, count: number }> }, pages: Array<{ __typename?: 'SitePage', uri: string, status: SitePageStatus, totalWords: number, duplicateOf?: string | null, counts: Array<{ __typename?: 'TermCount', count: number }>, error?: { __typename?: 'PageError', message: string } | null }> } | null };

export type JobReportQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  mergeForms: Scalars['Boolean']['input'];
}>;


export type JobReportQuery = { __typename?: 'Query', siteCount?: { __typename?: 'SiteCount', analysis: { __typename?: 'TextAnalysis', spacedWords: number, newWords: number, repeatedWords: number, untranslatableWords: number, attributeWords: number, characters: number, languages: Array<{ __typename?: 'LanguageAnalysis', language?: string | null, spacedWords: number, newWords: number, repeatedWords: number, untranslatableWords: number, attributeWords: number, characters: number }>, mostRepeated: Array<{ __typename?: 'RepeatedSegment', text: string, count: number, spacedWords: number }> }, topWords: Array<{ __typename?: 'WordFrequency', word: string, count: number, share: number }> } | null };

export type JobCsvQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type JobCsvQuery = { __typename?: 'Query', siteCount?: { __typename?: 'SiteCount', csv: string } | null };

export type CreateWatchMutationVariables = Exact<{
  input: WatchInput;
}>;


export type CreateWatchMutation = { __typename?: 'Mutation', createWatch: { __typename?: 'CreatedWatch', watch: { __typename?: 'Watch', id: string } } };

export type DeleteWatchMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type DeleteWatchMutation = { __typename?: 'Mutation', deleteWatch: boolean };

export type WatchesQueryVariables = Exact<{ [key: string]: never; }>;


export type WatchesQuery = { __typename?: 'Query', watches: Array<{ __typename?: 'Watch', id: string, uri: string, everySeconds: number, checkedAt?: string | null, webhookHost?: string | null, error?: { __typename?: 'PageError', message: string } | null, latest: { __typename?: 'WatchChange', position: number, warnings: Array<string>, counts: Array<{ __typename?: 'TermCount', word: string, count: number }> }, lastDelivery?: { __typename?: 'WebhookDelivery', isDelivered: boolean, status?: number | null, retryAt?: string | null, error?: { __typename?: 'PageError', message: string } | null } | null }> };

export type WatchHistoryQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  after: Scalars['Int']['input'];
}>;


export type WatchHistoryQuery = { __typename?: 'Query', watch?: { __typename?: 'Watch', changes: Array<{ __typename?: 'WatchChange', position: number, at: string, added: Array<string>, removed: Array<string>, hasMoreLines: boolean, warnings: Array<string>, warningCodes: Array<WarningCode>, counts: Array<{ __typename?: 'TermCount', word: string, count: number }> }> } | null };

export type IndexPageMutationVariables = Exact<{
  uri: Scalars['String']['input'];
  render: Render;
}>;


export type IndexPageMutation = { __typename?: 'Mutation', indexPage: { __typename?: 'Page', uri: string } };

export type SearchQueryVariables = Exact<{
  query: Scalars['String']['input'];
  offset: Scalars['Int']['input'];
}>;


export type SearchQuery = { __typename?: 'Query', search: { __typename?: 'SearchResults', totalCount: number, corrections: Array<{ __typename?: 'Correction', from: string, to: string }>, hits: Array<{ __typename?: 'SearchHit', uri: string, title?: string | null, snippet: { __typename?: 'Snippet', text: string, matches: Array<{ __typename?: 'TextRange', start: number, end: number }> } }> } };

export type CompleteQueryVariables = Exact<{
  prefix: Scalars['String']['input'];
}>;


export type CompleteQuery = { __typename?: 'Query', completeWord: Array<{ __typename?: 'Completion', word: string }> };

export type QuotaQueryVariables = Exact<{ [key: string]: never; }>;


export type QuotaQuery = { __typename?: 'Query', rateLimit: Array<{ __typename?: 'QuotaStanding', pool: string, remaining: number, limit: number }> };

export const CountedFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Counted"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"WordCount"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"index"}},{"kind":"Field","name":{"kind":"Name","value":"count"}},{"kind":"Field","name":{"kind":"Name","value":"previousCount"}},{"kind":"Field","name":{"kind":"Name","value":"share"}},{"kind":"Field","name":{"kind":"Name","value":"forms"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}}]}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}},{"kind":"Field","name":{"kind":"Name","value":"warningCodes"}}]}}]} as unknown as DocumentNode<CountedFragment, unknown>;
export const FiguresFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Figures"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"TextAnalysis"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"spacedWords"}},{"kind":"Field","name":{"kind":"Name","value":"newWords"}},{"kind":"Field","name":{"kind":"Name","value":"repeatedWords"}},{"kind":"Field","name":{"kind":"Name","value":"untranslatableWords"}},{"kind":"Field","name":{"kind":"Name","value":"attributeWords"}},{"kind":"Field","name":{"kind":"Name","value":"characters"}},{"kind":"Field","name":{"kind":"Name","value":"languages"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"language"}},{"kind":"Field","name":{"kind":"Name","value":"spacedWords"}},{"kind":"Field","name":{"kind":"Name","value":"newWords"}},{"kind":"Field","name":{"kind":"Name","value":"repeatedWords"}},{"kind":"Field","name":{"kind":"Name","value":"untranslatableWords"}},{"kind":"Field","name":{"kind":"Name","value":"attributeWords"}},{"kind":"Field","name":{"kind":"Name","value":"characters"}}]}},{"kind":"Field","name":{"kind":"Name","value":"mostRepeated"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"text"}},{"kind":"Field","name":{"kind":"Name","value":"count"}},{"kind":"Field","name":{"kind":"Name","value":"spacedWords"}}]}}]}}]} as unknown as DocumentNode<FiguresFragment, unknown>;
export const CountWordsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"subscription","name":{"kind":"Name","value":"CountWords"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"uri"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"scope"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Scope"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"render"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Render"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"select"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"words"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"match"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Match"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"counted"},"name":{"kind":"Name","value":"countWords"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"uri"},"value":{"kind":"Variable","name":{"kind":"Name","value":"uri"}}},{"kind":"Argument","name":{"kind":"Name","value":"scope"},"value":{"kind":"Variable","name":{"kind":"Name","value":"scope"}}},{"kind":"Argument","name":{"kind":"Name","value":"render"},"value":{"kind":"Variable","name":{"kind":"Name","value":"render"}}},{"kind":"Argument","name":{"kind":"Name","value":"select"},"value":{"kind":"Variable","name":{"kind":"Name","value":"select"}}},{"kind":"Argument","name":{"kind":"Name","value":"exclude"},"value":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}}},{"kind":"Argument","name":{"kind":"Name","value":"words"},"value":{"kind":"Variable","name":{"kind":"Name","value":"words"}}},{"kind":"Argument","name":{"kind":"Name","value":"match"},"value":{"kind":"Variable","name":{"kind":"Name","value":"match"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Counted"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Counted"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"WordCount"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"index"}},{"kind":"Field","name":{"kind":"Name","value":"count"}},{"kind":"Field","name":{"kind":"Name","value":"previousCount"}},{"kind":"Field","name":{"kind":"Name","value":"share"}},{"kind":"Field","name":{"kind":"Name","value":"forms"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}}]}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}},{"kind":"Field","name":{"kind":"Name","value":"warningCodes"}}]}}]} as unknown as DocumentNode<CountWordsSubscription, CountWordsSubscriptionVariables>;
export const WatchWordsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"subscription","name":{"kind":"Name","value":"WatchWords"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"uri"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"scope"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Scope"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"render"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Render"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"select"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"words"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"match"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Match"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"counted"},"name":{"kind":"Name","value":"watchWords"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"uri"},"value":{"kind":"Variable","name":{"kind":"Name","value":"uri"}}},{"kind":"Argument","name":{"kind":"Name","value":"scope"},"value":{"kind":"Variable","name":{"kind":"Name","value":"scope"}}},{"kind":"Argument","name":{"kind":"Name","value":"render"},"value":{"kind":"Variable","name":{"kind":"Name","value":"render"}}},{"kind":"Argument","name":{"kind":"Name","value":"select"},"value":{"kind":"Variable","name":{"kind":"Name","value":"select"}}},{"kind":"Argument","name":{"kind":"Name","value":"exclude"},"value":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}}},{"kind":"Argument","name":{"kind":"Name","value":"words"},"value":{"kind":"Variable","name":{"kind":"Name","value":"words"}}},{"kind":"Argument","name":{"kind":"Name","value":"match"},"value":{"kind":"Variable","name":{"kind":"Name","value":"match"}}},{"kind":"Argument","name":{"kind":"Name","value":"everySeconds"},"value":{"kind":"IntValue","value":"0"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Counted"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Counted"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"WordCount"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"index"}},{"kind":"Field","name":{"kind":"Name","value":"count"}},{"kind":"Field","name":{"kind":"Name","value":"previousCount"}},{"kind":"Field","name":{"kind":"Name","value":"share"}},{"kind":"Field","name":{"kind":"Name","value":"forms"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}}]}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}},{"kind":"Field","name":{"kind":"Name","value":"warningCodes"}}]}}]} as unknown as DocumentNode<WatchWordsSubscription, WatchWordsSubscriptionVariables>;
export const AboutPageDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AboutPage"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"uri"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"scope"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Scope"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"render"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Render"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"select"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"mergeForms"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"match"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Match"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"page"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"uri"},"value":{"kind":"Variable","name":{"kind":"Name","value":"uri"}}},{"kind":"Argument","name":{"kind":"Name","value":"scope"},"value":{"kind":"Variable","name":{"kind":"Name","value":"scope"}}},{"kind":"Argument","name":{"kind":"Name","value":"render"},"value":{"kind":"Variable","name":{"kind":"Name","value":"render"}}},{"kind":"Argument","name":{"kind":"Name","value":"select"},"value":{"kind":"Variable","name":{"kind":"Name","value":"select"}}},{"kind":"Argument","name":{"kind":"Name","value":"exclude"},"value":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"title"}},{"kind":"Field","name":{"kind":"Name","value":"finalUri"}},{"kind":"Field","name":{"kind":"Name","value":"format"}},{"kind":"Field","name":{"kind":"Name","value":"isRendered"}},{"kind":"Field","name":{"kind":"Name","value":"language"}},{"kind":"Field","name":{"kind":"Name","value":"totalWords"}},{"kind":"Field","name":{"kind":"Name","value":"distinctWords"}},{"kind":"Field","name":{"kind":"Name","value":"readingSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"warnings"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"match"},"value":{"kind":"Variable","name":{"kind":"Name","value":"match"}}}]},{"kind":"Field","name":{"kind":"Name","value":"warningCodes"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"match"},"value":{"kind":"Variable","name":{"kind":"Name","value":"match"}}}]},{"kind":"Field","name":{"kind":"Name","value":"topWords"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"8"}},{"kind":"Argument","name":{"kind":"Name","value":"skipStopWords"},"value":{"kind":"BooleanValue","value":true}},{"kind":"Argument","name":{"kind":"Name","value":"mergeForms"},"value":{"kind":"Variable","name":{"kind":"Name","value":"mergeForms"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}},{"kind":"Field","name":{"kind":"Name","value":"share"}}]}},{"kind":"Field","name":{"kind":"Name","value":"topPhrases"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"8"}},{"kind":"Argument","name":{"kind":"Name","value":"skipStopWords"},"value":{"kind":"BooleanValue","value":true}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"word"},"name":{"kind":"Name","value":"phrase"}},{"kind":"Field","name":{"kind":"Name","value":"count"}}]}},{"kind":"Field","name":{"kind":"Name","value":"analysis"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Figures"}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Figures"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"TextAnalysis"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"spacedWords"}},{"kind":"Field","name":{"kind":"Name","value":"newWords"}},{"kind":"Field","name":{"kind":"Name","value":"repeatedWords"}},{"kind":"Field","name":{"kind":"Name","value":"untranslatableWords"}},{"kind":"Field","name":{"kind":"Name","value":"attributeWords"}},{"kind":"Field","name":{"kind":"Name","value":"characters"}},{"kind":"Field","name":{"kind":"Name","value":"languages"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"language"}},{"kind":"Field","name":{"kind":"Name","value":"spacedWords"}},{"kind":"Field","name":{"kind":"Name","value":"newWords"}},{"kind":"Field","name":{"kind":"Name","value":"repeatedWords"}},{"kind":"Field","name":{"kind":"Name","value":"untranslatableWords"}},{"kind":"Field","name":{"kind":"Name","value":"attributeWords"}},{"kind":"Field","name":{"kind":"Name","value":"characters"}}]}},{"kind":"Field","name":{"kind":"Name","value":"mostRepeated"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"text"}},{"kind":"Field","name":{"kind":"Name","value":"count"}},{"kind":"Field","name":{"kind":"Name","value":"spacedWords"}}]}}]}}]} as unknown as DocumentNode<AboutPageQuery, AboutPageQueryVariables>;
export const RenderedWordsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"RenderedWords"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"uri"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"scope"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Scope"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"select"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"page"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"uri"},"value":{"kind":"Variable","name":{"kind":"Name","value":"uri"}}},{"kind":"Argument","name":{"kind":"Name","value":"scope"},"value":{"kind":"Variable","name":{"kind":"Name","value":"scope"}}},{"kind":"Argument","name":{"kind":"Name","value":"render"},"value":{"kind":"EnumValue","value":"ALWAYS"}},{"kind":"Argument","name":{"kind":"Name","value":"select"},"value":{"kind":"Variable","name":{"kind":"Name","value":"select"}}},{"kind":"Argument","name":{"kind":"Name","value":"exclude"},"value":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalWords"}}]}}]}}]} as unknown as DocumentNode<RenderedWordsQuery, RenderedWordsQueryVariables>;
export const ContextsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Contexts"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"uri"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"scope"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Scope"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"render"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Render"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"select"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"word"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"match"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Match"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"page"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"uri"},"value":{"kind":"Variable","name":{"kind":"Name","value":"uri"}}},{"kind":"Argument","name":{"kind":"Name","value":"scope"},"value":{"kind":"Variable","name":{"kind":"Name","value":"scope"}}},{"kind":"Argument","name":{"kind":"Name","value":"render"},"value":{"kind":"Variable","name":{"kind":"Name","value":"render"}}},{"kind":"Argument","name":{"kind":"Name","value":"select"},"value":{"kind":"Variable","name":{"kind":"Name","value":"select"}}},{"kind":"Argument","name":{"kind":"Name","value":"exclude"},"value":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"distribution"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"word"},"value":{"kind":"Variable","name":{"kind":"Name","value":"word"}}},{"kind":"Argument","name":{"kind":"Name","value":"match"},"value":{"kind":"Variable","name":{"kind":"Name","value":"match"}}},{"kind":"Argument","name":{"kind":"Name","value":"parts"},"value":{"kind":"IntValue","value":"40"}}]},{"kind":"Field","name":{"kind":"Name","value":"contexts"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"word"},"value":{"kind":"Variable","name":{"kind":"Name","value":"word"}}},{"kind":"Argument","name":{"kind":"Name","value":"match"},"value":{"kind":"Variable","name":{"kind":"Name","value":"match"}}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"50"}},{"kind":"Argument","name":{"kind":"Name","value":"around"},"value":{"kind":"IntValue","value":"7"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"left"}},{"kind":"Field","name":{"kind":"Name","value":"match"}},{"kind":"Field","name":{"kind":"Name","value":"right"}},{"kind":"Field","name":{"kind":"Name","value":"page"}}]}},{"kind":"Field","name":{"kind":"Name","value":"collocates"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"word"},"value":{"kind":"Variable","name":{"kind":"Name","value":"word"}}},{"kind":"Argument","name":{"kind":"Name","value":"match"},"value":{"kind":"Variable","name":{"kind":"Name","value":"match"}}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"8"}},{"kind":"Argument","name":{"kind":"Name","value":"skipStopWords"},"value":{"kind":"BooleanValue","value":true}},{"kind":"Argument","name":{"kind":"Name","value":"skipNumbers"},"value":{"kind":"BooleanValue","value":true}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}}]}}]}}]}}]} as unknown as DocumentNode<ContextsQuery, ContextsQueryVariables>;
export const CompareDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Compare"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"uri"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"scope"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Scope"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"render"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Render"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"select"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"against"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"mergeForms"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"match"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Match"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"page"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"uri"},"value":{"kind":"Variable","name":{"kind":"Name","value":"uri"}}},{"kind":"Argument","name":{"kind":"Name","value":"scope"},"value":{"kind":"Variable","name":{"kind":"Name","value":"scope"}}},{"kind":"Argument","name":{"kind":"Name","value":"render"},"value":{"kind":"Variable","name":{"kind":"Name","value":"render"}}},{"kind":"Argument","name":{"kind":"Name","value":"select"},"value":{"kind":"Variable","name":{"kind":"Name","value":"select"}}},{"kind":"Argument","name":{"kind":"Name","value":"exclude"},"value":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"more"},"name":{"kind":"Name","value":"keywords"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"against"},"value":{"kind":"Variable","name":{"kind":"Name","value":"against"}}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"10"}},{"kind":"Argument","name":{"kind":"Name","value":"skipStopWords"},"value":{"kind":"BooleanValue","value":true}},{"kind":"Argument","name":{"kind":"Name","value":"skipNumbers"},"value":{"kind":"BooleanValue","value":true}},{"kind":"Argument","name":{"kind":"Name","value":"mergeForms"},"value":{"kind":"Variable","name":{"kind":"Name","value":"mergeForms"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}},{"kind":"Field","name":{"kind":"Name","value":"otherCount"}},{"kind":"Field","name":{"kind":"Name","value":"logLikelihood"}}]}},{"kind":"Field","alias":{"kind":"Name","value":"less"},"name":{"kind":"Name","value":"keywords"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"against"},"value":{"kind":"Variable","name":{"kind":"Name","value":"against"}}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"10"}},{"kind":"Argument","name":{"kind":"Name","value":"skipStopWords"},"value":{"kind":"BooleanValue","value":true}},{"kind":"Argument","name":{"kind":"Name","value":"skipNumbers"},"value":{"kind":"BooleanValue","value":true}},{"kind":"Argument","name":{"kind":"Name","value":"mergeForms"},"value":{"kind":"Variable","name":{"kind":"Name","value":"mergeForms"}}},{"kind":"Argument","name":{"kind":"Name","value":"lacking"},"value":{"kind":"BooleanValue","value":true}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}},{"kind":"Field","name":{"kind":"Name","value":"otherCount"}},{"kind":"Field","name":{"kind":"Name","value":"logLikelihood"}}]}},{"kind":"Field","name":{"kind":"Name","value":"warnings"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"match"},"value":{"kind":"Variable","name":{"kind":"Name","value":"match"}}}]}]}}]}}]} as unknown as DocumentNode<CompareQuery, CompareQueryVariables>;
export const PageBandsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"PageBands"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"uri"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"scope"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Scope"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"render"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Render"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"select"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"memory"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"targetLanguage"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"page"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"uri"},"value":{"kind":"Variable","name":{"kind":"Name","value":"uri"}}},{"kind":"Argument","name":{"kind":"Name","value":"scope"},"value":{"kind":"Variable","name":{"kind":"Name","value":"scope"}}},{"kind":"Argument","name":{"kind":"Name","value":"render"},"value":{"kind":"Variable","name":{"kind":"Name","value":"render"}}},{"kind":"Argument","name":{"kind":"Name","value":"select"},"value":{"kind":"Variable","name":{"kind":"Name","value":"select"}}},{"kind":"Argument","name":{"kind":"Name","value":"exclude"},"value":{"kind":"Variable","name":{"kind":"Name","value":"exclude"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"bands"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"memory"},"value":{"kind":"Variable","name":{"kind":"Name","value":"memory"}}},{"kind":"Argument","name":{"kind":"Name","value":"targetLanguage"},"value":{"kind":"Variable","name":{"kind":"Name","value":"targetLanguage"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"band"}},{"kind":"Field","name":{"kind":"Name","value":"segments"}},{"kind":"Field","name":{"kind":"Name","value":"spacedWords"}}]}},{"kind":"Field","name":{"kind":"Name","value":"memories"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"summary"}}]}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}}]}}]}}]} as unknown as DocumentNode<PageBandsQuery, PageBandsQueryVariables>;
export const JobBandsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"JobBands"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"memory"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"targetLanguage"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"siteCount"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"bands"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"memory"},"value":{"kind":"Variable","name":{"kind":"Name","value":"memory"}}},{"kind":"Argument","name":{"kind":"Name","value":"targetLanguage"},"value":{"kind":"Variable","name":{"kind":"Name","value":"targetLanguage"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"band"}},{"kind":"Field","name":{"kind":"Name","value":"segments"}},{"kind":"Field","name":{"kind":"Name","value":"spacedWords"}}]}},{"kind":"Field","name":{"kind":"Name","value":"memories"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"summary"}}]}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}},{"kind":"Field","name":{"kind":"Name","value":"bandsByPage"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"memory"},"value":{"kind":"Variable","name":{"kind":"Name","value":"memory"}}},{"kind":"Argument","name":{"kind":"Name","value":"targetLanguage"},"value":{"kind":"Variable","name":{"kind":"Name","value":"targetLanguage"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"uri"}},{"kind":"Field","name":{"kind":"Name","value":"bands"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"band"}},{"kind":"Field","name":{"kind":"Name","value":"segments"}},{"kind":"Field","name":{"kind":"Name","value":"spacedWords"}}]}}]}}]}}]}}]} as unknown as DocumentNode<JobBandsQuery, JobBandsQueryVariables>;
export const JobCountsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"JobCounts"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"words"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"match"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Match"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"siteCount"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totals"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalWords"}}]}},{"kind":"Field","name":{"kind":"Name","value":"counts"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"words"},"value":{"kind":"Variable","name":{"kind":"Name","value":"words"}}},{"kind":"Argument","name":{"kind":"Name","value":"match"},"value":{"kind":"Variable","name":{"kind":"Name","value":"match"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}}]}}]}}]}}]} as unknown as DocumentNode<JobCountsQuery, JobCountsQueryVariables>;
export const JobContextsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"JobContexts"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"word"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"match"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Match"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"siteCount"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"counts"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"words"},"value":{"kind":"ListValue","values":[{"kind":"Variable","name":{"kind":"Name","value":"word"}}]}},{"kind":"Argument","name":{"kind":"Name","value":"match"},"value":{"kind":"Variable","name":{"kind":"Name","value":"match"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"count"}}]}},{"kind":"Field","name":{"kind":"Name","value":"contexts"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"word"},"value":{"kind":"Variable","name":{"kind":"Name","value":"word"}}},{"kind":"Argument","name":{"kind":"Name","value":"match"},"value":{"kind":"Variable","name":{"kind":"Name","value":"match"}}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"50"}},{"kind":"Argument","name":{"kind":"Name","value":"around"},"value":{"kind":"IntValue","value":"7"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"left"}},{"kind":"Field","name":{"kind":"Name","value":"match"}},{"kind":"Field","name":{"kind":"Name","value":"right"}},{"kind":"Field","name":{"kind":"Name","value":"uri"}}]}},{"kind":"Field","name":{"kind":"Name","value":"collocates"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"word"},"value":{"kind":"Variable","name":{"kind":"Name","value":"word"}}},{"kind":"Argument","name":{"kind":"Name","value":"match"},"value":{"kind":"Variable","name":{"kind":"Name","value":"match"}}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"8"}},{"kind":"Argument","name":{"kind":"Name","value":"skipStopWords"},"value":{"kind":"BooleanValue","value":true}},{"kind":"Argument","name":{"kind":"Name","value":"skipNumbers"},"value":{"kind":"BooleanValue","value":true}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}}]}}]}}]}}]} as unknown as DocumentNode<JobContextsQuery, JobContextsQueryVariables>;
export const StartJobDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"StartJob"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"SiteCountInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startSiteCount"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}}]}}]} as unknown as DocumentNode<StartJobMutation, StartJobMutationVariables>;
export const CancelJobDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"CancelJob"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"cancelSiteCount"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}}]}}]} as unknown as DocumentNode<CancelJobMutation, CancelJobMutationVariables>;
export const JobProgressDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"JobProgress"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"offset"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"siteCount"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"waitingFor"}},{"kind":"Field","name":{"kind":"Name","value":"waitingUntil"}},{"kind":"Field","name":{"kind":"Name","value":"error"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"message"}}]}},{"kind":"Field","name":{"kind":"Name","value":"totals"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pages"}},{"kind":"Field","name":{"kind":"Name","value":"duplicates"}},{"kind":"Field","name":{"kind":"Name","value":"skipped"}},{"kind":"Field","name":{"kind":"Name","value":"failed"}},{"kind":"Field","name":{"kind":"Name","value":"queued"}},{"kind":"Field","name":{"kind":"Name","value":"totalWords"}},{"kind":"Field","name":{"kind":"Name","value":"isTruncated"}},{"kind":"Field","name":{"kind":"Name","value":"isComplete"}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}},{"kind":"Field","name":{"kind":"Name","value":"warningCodes"}},{"kind":"Field","name":{"kind":"Name","value":"counts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"pages"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"500"}},{"kind":"Argument","name":{"kind":"Name","value":"offset"},"value":{"kind":"Variable","name":{"kind":"Name","value":"offset"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"uri"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"totalWords"}},{"kind":"Field","name":{"kind":"Name","value":"counts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"count"}}]}},{"kind":"Field","name":{"kind":"Name","value":"duplicateOf"}},{"kind":"Field","name":{"kind":"Name","value":"error"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"message"}}]}}]}}]}}]}}]} as unknown as DocumentNode<JobProgressQuery, JobProgressQueryVariables>;
export const JobReportDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"JobReport"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"mergeForms"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"siteCount"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"analysis"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Figures"}}]}},{"kind":"Field","name":{"kind":"Name","value":"topWords"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"8"}},{"kind":"Argument","name":{"kind":"Name","value":"skipStopWords"},"value":{"kind":"BooleanValue","value":true}},{"kind":"Argument","name":{"kind":"Name","value":"mergeForms"},"value":{"kind":"Variable","name":{"kind":"Name","value":"mergeForms"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}},{"kind":"Field","name":{"kind":"Name","value":"share"}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Figures"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"TextAnalysis"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"spacedWords"}},{"kind":"Field","name":{"kind":"Name","value":"newWords"}},{"kind":"Field","name":{"kind":"Name","value":"repeatedWords"}},{"kind":"Field","name":{"kind":"Name","value":"untranslatableWords"}},{"kind":"Field","name":{"kind":"Name","value":"attributeWords"}},{"kind":"Field","name":{"kind":"Name","value":"characters"}},{"kind":"Field","name":{"kind":"Name","value":"languages"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"language"}},{"kind":"Field","name":{"kind":"Name","value":"spacedWords"}},{"kind":"Field","name":{"kind":"Name","value":"newWords"}},{"kind":"Field","name":{"kind":"Name","value":"repeatedWords"}},{"kind":"Field","name":{"kind":"Name","value":"untranslatableWords"}},{"kind":"Field","name":{"kind":"Name","value":"attributeWords"}},{"kind":"Field","name":{"kind":"Name","value":"characters"}}]}},{"kind":"Field","name":{"kind":"Name","value":"mostRepeated"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"text"}},{"kind":"Field","name":{"kind":"Name","value":"count"}},{"kind":"Field","name":{"kind":"Name","value":"spacedWords"}}]}}]}}]} as unknown as DocumentNode<JobReportQuery, JobReportQueryVariables>;
export const JobCsvDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"JobCsv"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"siteCount"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"csv"}}]}}]}}]} as unknown as DocumentNode<JobCsvQuery, JobCsvQueryVariables>;
export const CreateWatchDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"CreateWatch"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"WatchInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"createWatch"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"watch"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}}]}}]}}]} as unknown as DocumentNode<CreateWatchMutation, CreateWatchMutationVariables>;
export const DeleteWatchDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"DeleteWatch"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"deleteWatch"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}]}]}}]} as unknown as DocumentNode<DeleteWatchMutation, DeleteWatchMutationVariables>;
export const WatchesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Watches"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"watches"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"uri"}},{"kind":"Field","name":{"kind":"Name","value":"everySeconds"}},{"kind":"Field","name":{"kind":"Name","value":"checkedAt"}},{"kind":"Field","name":{"kind":"Name","value":"error"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"message"}}]}},{"kind":"Field","name":{"kind":"Name","value":"webhookHost"}},{"kind":"Field","name":{"kind":"Name","value":"latest"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"position"}},{"kind":"Field","name":{"kind":"Name","value":"counts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}}]}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}}]}},{"kind":"Field","name":{"kind":"Name","value":"lastDelivery"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"isDelivered"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"error"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"message"}}]}},{"kind":"Field","name":{"kind":"Name","value":"retryAt"}}]}}]}}]}}]} as unknown as DocumentNode<WatchesQuery, WatchesQueryVariables>;
export const WatchHistoryDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"WatchHistory"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"watch"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"changes"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"position"}},{"kind":"Field","name":{"kind":"Name","value":"at"}},{"kind":"Field","name":{"kind":"Name","value":"counts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}}]}},{"kind":"Field","name":{"kind":"Name","value":"added"}},{"kind":"Field","name":{"kind":"Name","value":"removed"}},{"kind":"Field","name":{"kind":"Name","value":"hasMoreLines"}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}},{"kind":"Field","name":{"kind":"Name","value":"warningCodes"}}]}}]}}]}}]} as unknown as DocumentNode<WatchHistoryQuery, WatchHistoryQueryVariables>;
export const IndexPageDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"IndexPage"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"uri"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"render"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Render"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"indexPage"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"uri"},"value":{"kind":"Variable","name":{"kind":"Name","value":"uri"}}},{"kind":"Argument","name":{"kind":"Name","value":"render"},"value":{"kind":"Variable","name":{"kind":"Name","value":"render"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"uri"}}]}}]}}]} as unknown as DocumentNode<IndexPageMutation, IndexPageMutationVariables>;
export const SearchDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Search"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"query"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"offset"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"search"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"query"},"value":{"kind":"Variable","name":{"kind":"Name","value":"query"}}},{"kind":"Argument","name":{"kind":"Name","value":"offset"},"value":{"kind":"Variable","name":{"kind":"Name","value":"offset"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalCount"}},{"kind":"Field","name":{"kind":"Name","value":"corrections"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"from"}},{"kind":"Field","name":{"kind":"Name","value":"to"}}]}},{"kind":"Field","name":{"kind":"Name","value":"hits"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"uri"}},{"kind":"Field","name":{"kind":"Name","value":"title"}},{"kind":"Field","name":{"kind":"Name","value":"snippet"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"text"}},{"kind":"Field","name":{"kind":"Name","value":"matches"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"start"}},{"kind":"Field","name":{"kind":"Name","value":"end"}}]}}]}}]}}]}}]}}]} as unknown as DocumentNode<SearchQuery, SearchQueryVariables>;
export const CompleteDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Complete"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"prefix"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"completeWord"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"prefix"},"value":{"kind":"Variable","name":{"kind":"Name","value":"prefix"}}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"6"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}}]}}]}}]} as unknown as DocumentNode<CompleteQuery, CompleteQueryVariables>;
export const QuotaDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Quota"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"rateLimit"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pool"}},{"kind":"Field","name":{"kind":"Name","value":"remaining"}},{"kind":"Field","name":{"kind":"Name","value":"limit"}}]}}]}}]} as unknown as DocumentNode<QuotaQuery, QuotaQueryVariables>;