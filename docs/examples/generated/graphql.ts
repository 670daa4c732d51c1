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

/** How well a segment matches. It falls in the first band that fits. */
export type Band =
  /** Its own file marks it as translated or locked. This band is tried first, and is not charged. */
  | 'DONE'
  /** At least 75%. */
  | 'FUZZY_75'
  /** At least 85%. */
  | 'FUZZY_85'
  /** It is at least 95% similar to one in a memory or an earlier one, by the edit distance between their words. */
  | 'FUZZY_95'
  /** It is the same as one in a memory, white space aside. */
  | 'MEMORY'
  /** It is none of the others. */
  | 'NEW'
  /** It is the same as an earlier one. */
  | 'REPEATED';

/** Who controls the breaker between Redis and its fallback. */
export type BreakerMode =
  /** It follows the health of Redis. */
  | 'AUTO'
  /** Redis is always tried first, even if it seems down. */
  | 'CLOSED'
  /** The fallback decides, even if Redis is up. */
  | 'OPEN';

/** How a correction was found. */
export type CorrectionKind =
  /** By Double Metaphone. */
  | 'SOUND'
  /** By edit distance. */
  | 'SPELLING';

/** What a page is made of. Later releases may add more. */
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

/** What a term finds. All four work on phrases, word by word. */
export type Match =
  /** The same, in that case only. */
  | 'CASE'
  /** Every inflection of the term's dictionary word, in the language of each line, also with an elision, possessive, particle or article attached. In scripts without spaces, also the longer words that have the term in them. */
  | 'FORMS'
  /** Whole words that fit, where `*` is any run of letters or none, and `?` is one. Up to 100 characters. */
  | 'WILDCARD'
  /** The word as written, in any case. */
  | 'WORD';

/** When a browser runs a page's scripts and applies its stylesheets. */
export type Render =
  /** For every HTML page. Without a usable browser this is UNAVAILABLE. */
  | 'ALWAYS'
  /** For a shell, a frameset or an unfilled template. If that fails, the plain page is counted, with a warning. */
  | 'AUTO'
  /** The HTML is counted as the site sends it. */
  | 'NEVER';

/** What a caller may do. Each role includes those before it. */
export type Role =
  /** Also see and force the limiter's breaker. */
  | 'ADMIN'
  /** Count, watch and search. */
  | 'READER'
  /** Also index, remove, crawl and store watches. */
  | 'WRITER';

/** A part of a page. */
export type Scope =
  /** Only the main text, without menus and footers. The whole page, with a warning, when there is none. */
  | 'MAIN'
  /** The title and all visible text. */
  | 'PAGE';

/** What a site count is to count. Give `uri` or `uris`. */
export type SiteCountInput = {
  /** Also counts linked PDF and office files. */
  documents?: Scalars['Boolean']['input'];
  /** A CSS selector list: the elements that match are taken out first. */
  exclude?: InputMaybe<Scalars['String']['input']>;
  /** Also makes each counted page searchable. */
  index?: Scalars['Boolean']['input'];
  /** How the words are matched. */
  match?: Match;
  /** In seconds: an older copy of a page is checked with the site first. */
  maxAge?: InputMaybe<Scalars['Int']['input']>;
  /** How many pages of a site to count: 100 by default, and up to the setting `maxSitePages`. Duplicates and skipped pages are not among them. */
  maxPages?: InputMaybe<Scalars['Int']['input']>;
  /** When to let a browser build the page. */
  render?: Render;
  /** The part of each page to count. In a crawl, `MAIN` also skips listings and `noindex` views. */
  scope?: Scope;
  /** A CSS selector list: only the elements that match are counted, without the title. */
  select?: InputMaybe<Scalars['String']['input']>;
  /** A code such as `de`. For `bands`, it chooses a memory's units where the files name no target language. */
  targetLanguage?: InputMaybe<Scalars['String']['input']>;
  /** A site to crawl: a page of it, or a sitemap. */
  uri?: InputMaybe<Scalars['String']['input']>;
  /** Exactly these pages, up to 10,000, with no link followed. One that fails does so alone. */
  uris?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Only addresses whose path starts with one of these, such as `/docs/`. Up to 100. */
  within?: InputMaybe<Array<Scalars['String']['input']>>;
  /** No address whose path starts with one of these. Up to 100. */
  without?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Up to 1,000 words or phrases to count on each page. */
  words?: Array<Scalars['String']['input']>;
};

/** Where a site count stands. */
export type SiteCountStatus =
  /** It was cancelled. */
  | 'CANCELLED'
  /** It has tried all that it was to. `totals.isComplete` says whether that was everything. */
  | 'DONE'
  /** It could not go on: see `error`. */
  | 'FAILED'
  /** It is under way. */
  | 'RUNNING'
  /** It waits for the site, for quota or for room on the disk, and goes on by itself. */
  | 'WAITING';

/** A table of a site count. */
export type SiteCountTable =
  /** The match bands. */
  | 'BANDS'
  /** The figures of each language. */
  | 'LANGUAGES'
  /** Each page with its counts and figures, then the totals. */
  | 'PAGES'
  /** The most repeated segments. */
  | 'REPEATS'
  /** The 1,000 commonest words. */
  | 'WORDS';

/** What became of a page in a crawl. */
export type SitePageStatus =
  /** It is part of the totals. */
  | 'COUNTED'
  /** It has the same final address or text as an earlier page, or is a variant of its canonical page. */
  | 'DUPLICATE'
  /** It could not be read or indexed. The crawl goes on. */
  | 'FAILED'
  /** It leads to another site or to a page that robots.txt forbids, or is a path or a document that was not asked for. With `scope: MAIN`, also a listing or a `noindex` view. */
  | 'SKIPPED';

/** The tier that answered. */
export type Source =
  /** The embedded store, or MongoDB. */
  | 'DOCUMENT_STORE'
  /** This process's memory. */
  | 'MEMORY'
  /** The site, which sent the page or confirmed the stored copy. */
  | 'ORIGIN'
  /** Counts that were asked for before, in Redis. */
  | 'RESULT_CACHE';

/** When a search looks for near spellings. */
export type Typos =
  /** For every word. Exact matches still come first. */
  | 'ALWAYS'
  /** Only for a word that no indexed page has. */
  | 'AUTO'
  /** Not at all. */
  | 'NEVER';

/** A reason to doubt a page's counts. Later releases may add more. */
export type WarningCode =
  /** In a sample of the pages, a browser shows fewer words than the HTML has. The count stays complete. */
  | 'BROWSER_SHOWS_FEWER'
  /** In a sample of the pages, a browser shows words that the HTML lacks. */
  | 'BROWSER_SHOWS_MORE'
  /** Several checks of a watched page have failed in a row, so the counts are the last that are known. */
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
  /** A language of the page has no dictionary here, so its forms are found only by their stems. A site count stays complete. */
  | 'FORMS_BY_STEMS'
  /** The start page forwards to another site, which was not counted. */
  | 'FORWARDS_ELSEWHERE'
  /** The page names no encoding, so one was guessed. */
  | 'GUESSED_ENCODING'
  /** In a script without spaces, the term also stands inside longer words, which only `match: FORMS` counts. */
  | 'INSIDE_WORDS'
  /** A term with `*` was looked for as it stands, and not found. */
  | 'LITERAL_WILDCARD'
  /** The site answered with a login page in place of the page. */
  | 'LOGIN_PAGE'
  /** Something that the page needs for its text could not be had or read. */
  | 'MISSING_PARTS'
  /** Some pages say `nofollow`, so their links were not followed. */
  | 'NOFOLLOW_PAGES'
  /** A selector matches no element, or only hidden or empty ones. */
  | 'NOTHING_SELECTED'
  /** No main text was found, so the whole page was counted. */
  | 'NO_MAIN_TEXT'
  /** Forms were asked for, but they are not known for a language of the page, or that could not be told. */
  | 'NO_STEMMER'
  /** Some pages of the document are pictures, such as scans, whose text is not counted. */
  | 'NO_TEXT_LAYER'
  /** A watched page now leads to another address, or over half of its words are gone. */
  | 'PAGE_REPLACED'
  /** An outbound proxy was asked for the page by its IP address, and may have got another site of the same server. */
  | 'PROXIED_BY_ADDRESS'
  /** Some of the counted pages are listings or `noindex` views, which `scope: MAIN` leaves out. The count stays complete. */
  | 'REPEATED_PAGES'
  /** The page is a shell, a frameset or an unfilled template, and was not rendered or stayed one. */
  | 'SCRIPT_SHELL'
  /** Some pages have more links than a crawl follows. */
  | 'TOO_MANY_LINKS'
  /** The site has more pages than `maxPages`. */
  | 'TRUNCATED'
  /** The site links to documents, and `documents` was not set. */
  | 'UNCOUNTED_DOCUMENTS'
  /** The site count is still running, was cancelled or has failed. */
  | 'UNFINISHED'
  /** The texts of some pages were too large to keep. They are in the totals, but not in the analysis. */
  | 'UNKEPT_TEXTS'
  /** Some of the document's text can't be mapped to letters. */
  | 'UNMAPPED_TEXT'
  /** The text is in a markup that is not read, such as TeX or mail, so that was counted too. */
  | 'UNREAD_MARKUP'
  /** Addresses were left out because their robots.txt could not be read. */
  | 'UNREAD_ROBOTS_TXT'
  /** A sitemap could not be read in full, so pages may be missing. */
  | 'UNREAD_SITEMAPS'
  /** The rendered page was still loading or changing when it was read. */
  | 'UNSETTLED'
  /** Too many addresses end like files, such as `.jpg`, so some were not requested. */
  | 'UNTRIED_FILES'
  /** No unit of a memory is a translation for the job's languages. */
  | 'UNUSED_MEMORY';

/** What a stored watch checks, and whom it tells. */
export type WatchInput = {
  /** How often to check, up to a day. Anything below the server's floor (5 by default) means that floor. */
  everySeconds?: Scalars['Int']['input'];
  /** A CSS selector list: the elements that match are taken out first. */
  exclude?: InputMaybe<Scalars['String']['input']>;
  /** How the words are matched. */
  match?: Match;
  /** When to let a browser build the page. */
  render?: Render;
  /** The part of the page to count. */
  scope?: Scope;
  /** A CSS selector list: only the elements that match are counted, without the title. */
  select?: InputMaybe<Scalars['String']['input']>;
  /** The page. Without a scheme it means https. */
  uri: Scalars['String']['input'];
  /** An http or https address that gets each change as a signed POST. */
  webhook?: InputMaybe<Scalars['String']['input']>;
  /** From 1 to 1,000 words or phrases. */
  words: Array<Scalars['String']['input']>;
};

export type WordCountsQueryVariables = Exact<{
  uri: Scalars['String']['input'];
  words: Array<Scalars['String']['input']> | Scalars['String']['input'];
}>;


export type WordCountsQuery = { __typename?: 'Query', wordCounts: Array<{ __typename?: 'WordCount', uri: string, word: string, count: number }> };

export type CountWordsSubscriptionVariables = Exact<{
  uri: Scalars['String']['input'];
  words: Array<Scalars['String']['input']> | Scalars['String']['input'];
}>;


export type CountWordsSubscription = { __typename?: 'Subscription', countWords: { __typename?: 'WordCount', index: number, word: string, count: number, warnings: Array<string> } };

export type WatchWordsSubscriptionVariables = Exact<{
  uri: Scalars['String']['input'];
  words: Array<Scalars['String']['input']> | Scalars['String']['input'];
}>;


export type WatchWordsSubscription = { __typename?: 'Subscription', countWords: { __typename?: 'WordCount', index: number, word: string, count: number, warnings: Array<string> } };

export type StartSiteCountMutationVariables = Exact<{
  uri: Scalars['String']['input'];
  words: Array<Scalars['String']['input']> | Scalars['String']['input'];
}>;


export type StartSiteCountMutation = { __typename?: 'Mutation', startSiteCount: { __typename?: 'SiteCount', id: string } };

export type SitePagesSubscriptionVariables = Exact<{
  id: Scalars['ID']['input'];
  after?: Scalars['Int']['input'];
}>;


export type SitePagesSubscription = { __typename?: 'Subscription', siteCountPages: { __typename?: 'SitePage', position: number, uri: string, status: SitePageStatus, totalWords: number } };

export type SiteProgressSubscriptionVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type SiteProgressSubscription = { __typename?: 'Subscription', siteCountProgress: { __typename?: 'SiteCount', id: string, status: SiteCountStatus, waitingFor?: string | null, totals: { __typename?: 'SiteTotals', pages: number, queued: number, totalWords: number, warnings: Array<string>, counts: Array<{ __typename?: 'TermCount', word: string, count: number }> } } };


export const WordCountsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"WordCounts"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"uri"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"words"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"wordCounts"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"uri"},"value":{"kind":"Variable","name":{"kind":"Name","value":"uri"}}},{"kind":"Argument","name":{"kind":"Name","value":"words"},"value":{"kind":"Variable","name":{"kind":"Name","value":"words"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"uri"}},{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}}]}}]}}]} as unknown as DocumentNode<WordCountsQuery, WordCountsQueryVariables>;
export const CountWordsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"subscription","name":{"kind":"Name","value":"CountWords"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"uri"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"words"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"countWords"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"uri"},"value":{"kind":"Variable","name":{"kind":"Name","value":"uri"}}},{"kind":"Argument","name":{"kind":"Name","value":"words"},"value":{"kind":"Variable","name":{"kind":"Name","value":"words"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"index"}},{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}}]}}]}}]} as unknown as DocumentNode<CountWordsSubscription, CountWordsSubscriptionVariables>;
export const WatchWordsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"subscription","name":{"kind":"Name","value":"WatchWords"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"uri"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"words"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"countWords"},"name":{"kind":"Name","value":"watchWords"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"uri"},"value":{"kind":"Variable","name":{"kind":"Name","value":"uri"}}},{"kind":"Argument","name":{"kind":"Name","value":"words"},"value":{"kind":"Variable","name":{"kind":"Name","value":"words"}}},{"kind":"Argument","name":{"kind":"Name","value":"everySeconds"},"value":{"kind":"IntValue","value":"0"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"index"}},{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}}]}}]}}]} as unknown as DocumentNode<WatchWordsSubscription, WatchWordsSubscriptionVariables>;
export const StartSiteCountDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"StartSiteCount"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"uri"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"words"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startSiteCount"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"uri"},"value":{"kind":"Variable","name":{"kind":"Name","value":"uri"}}},{"kind":"ObjectField","name":{"kind":"Name","value":"words"},"value":{"kind":"Variable","name":{"kind":"Name","value":"words"}}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}}]}}]} as unknown as DocumentNode<StartSiteCountMutation, StartSiteCountMutationVariables>;
export const SitePagesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"subscription","name":{"kind":"Name","value":"SitePages"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},"defaultValue":{"kind":"IntValue","value":"0"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"siteCountPages"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}},{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"position"}},{"kind":"Field","name":{"kind":"Name","value":"uri"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"totalWords"}}]}}]}}]} as unknown as DocumentNode<SitePagesSubscription, SitePagesSubscriptionVariables>;
export const SiteProgressDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"subscription","name":{"kind":"Name","value":"SiteProgress"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"siteCountProgress"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"waitingFor"}},{"kind":"Field","name":{"kind":"Name","value":"totals"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pages"}},{"kind":"Field","name":{"kind":"Name","value":"queued"}},{"kind":"Field","name":{"kind":"Name","value":"totalWords"}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}},{"kind":"Field","name":{"kind":"Name","value":"counts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"count"}}]}}]}}]}}]}}]} as unknown as DocumentNode<SiteProgressSubscription, SiteProgressSubscriptionVariables>;