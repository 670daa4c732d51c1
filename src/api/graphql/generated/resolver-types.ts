import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { PageModel, WordCountModel, HitModel } from '../models/page-models.js';
import type { SiteCountModel } from '../models/site-count-model.js';
import type { WatchModel, ChangeModel } from '../models/watch-models.js';
import type { Delivery } from '../../../watch/stored/watch.js';
import type { Operation } from '../operation.js';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
export type RequireFields<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  DateTime: { input: number; output: number; }
};

export type Band =
  | 'DONE'
  | 'FUZZY_75'
  | 'FUZZY_85'
  | 'FUZZY_95'
  | 'MEMORY'
  | 'NEW'
  | 'REPEATED';

export type BandTotal = {
  __typename?: 'BandTotal';
  band: Band;
  segments: Scalars['Float']['output'];
  spacedWords: Scalars['Float']['output'];
};

export type BreakerMode =
  | 'AUTO'
  | 'CLOSED'
  | 'OPEN';

export type Collocate = {
  __typename?: 'Collocate';
  count: Scalars['Float']['output'];
  logDice: Scalars['Float']['output'];
  word: Scalars['String']['output'];
};

export type Completion = {
  __typename?: 'Completion';
  pages: Scalars['Int']['output'];
  word: Scalars['String']['output'];
};

export type Correction = {
  __typename?: 'Correction';
  by: CorrectionKind;
  from: Scalars['String']['output'];
  to: Scalars['String']['output'];
};

export type CorrectionKind =
  | 'SOUND'
  | 'SPELLING';

export type CreatedWatch = {
  __typename?: 'CreatedWatch';
  watch: Watch;
  webhookSecret?: Maybe<Scalars['String']['output']>;
};

export type Format =
  | 'DOC'
  | 'DOCX'
  | 'EPUB'
  | 'HTML'
  | 'IDML'
  | 'LOCALE'
  | 'MARKDOWN'
  | 'ODP'
  | 'ODS'
  | 'ODT'
  | 'PDF'
  | 'PO'
  | 'PPTX'
  | 'RTF'
  | 'SRT'
  | 'TEXT'
  | 'TMX'
  | 'VTT'
  | 'XLIFF'
  | 'XLSX'
  | 'XML';

export type Keyword = {
  __typename?: 'Keyword';
  count: Scalars['Float']['output'];
  logLikelihood: Scalars['Float']['output'];
  logRatio: Scalars['Float']['output'];
  otherCount: Scalars['Float']['output'];
  word: Scalars['String']['output'];
};

export type LanguageAnalysis = {
  __typename?: 'LanguageAnalysis';
  attributeWords: Scalars['Float']['output'];
  characters: Scalars['Float']['output'];
  language?: Maybe<Scalars['String']['output']>;
  newWords: Scalars['Float']['output'];
  repeatedWords: Scalars['Float']['output'];
  segments: Scalars['Float']['output'];
  spacedWords: Scalars['Float']['output'];
  untranslatableWords: Scalars['Float']['output'];
};

export type Limiter = {
  __typename?: 'Limiter';
  backend: Scalars['String']['output'];
  breakerMode: BreakerMode;
  isBreakerOpen: Scalars['Boolean']['output'];
  whenRedisDown: Scalars['String']['output'];
};

export type LoadedMemory = {
  __typename?: 'LoadedMemory';
  name: Scalars['String']['output'];
  sourceLanguage?: Maybe<Scalars['String']['output']>;
  summary: Scalars['String']['output'];
  targetLanguage?: Maybe<Scalars['String']['output']>;
  units: Scalars['Int']['output'];
  usedUnits: Scalars['Int']['output'];
};

export type Match =
  | 'CASE'
  | 'FORMS'
  | 'WILDCARD'
  | 'WORD';

export type Mutation = {
  __typename?: 'Mutation';
  cancelSiteCount: SiteCount;
  createToken: TokenPair;
  createWatch: CreatedWatch;
  deleteUpload: Scalars['Boolean']['output'];
  deleteWatch: Scalars['Boolean']['output'];
  forceLimiterBreaker: Limiter;
  indexPage: Page;
  refreshToken: TokenPair;
  removePage: Scalars['Boolean']['output'];
  revokeToken: Scalars['Boolean']['output'];
  startSiteCount: SiteCount;
  uploadText: Upload;
};


export type MutationCancelSiteCountArgs = {
  id: Scalars['ID']['input'];
};


export type MutationCreateTokenArgs = {
  lifetimeSeconds?: InputMaybe<Scalars['Int']['input']>;
  role?: Role;
  subject: Scalars['String']['input'];
};


export type MutationCreateWatchArgs = {
  input: WatchInput;
};


export type MutationDeleteUploadArgs = {
  uri: Scalars['String']['input'];
};


export type MutationDeleteWatchArgs = {
  id: Scalars['ID']['input'];
};


export type MutationForceLimiterBreakerArgs = {
  mode: BreakerMode;
};


export type MutationIndexPageArgs = {
  exclude?: InputMaybe<Scalars['String']['input']>;
  render?: Render;
  scope?: Scope;
  select?: InputMaybe<Scalars['String']['input']>;
  uri: Scalars['String']['input'];
};


export type MutationRefreshTokenArgs = {
  token: Scalars['String']['input'];
};


export type MutationRemovePageArgs = {
  uri: Scalars['String']['input'];
};


export type MutationRevokeTokenArgs = {
  token: Scalars['String']['input'];
};


export type MutationStartSiteCountArgs = {
  input: SiteCountInput;
};


export type MutationUploadTextArgs = {
  name?: InputMaybe<Scalars['String']['input']>;
  text: Scalars['String']['input'];
};

export type Page = {
  __typename?: 'Page';
  analysis: TextAnalysis;
  bands: Array<BandTotal>;
  characters: Scalars['Int']['output'];
  charactersWithoutSpaces: Scalars['Int']['output'];
  collocates: Array<Collocate>;
  contexts: Array<WordContext>;
  counts: Array<WordCount>;
  distinctWords: Scalars['Int']['output'];
  distribution: Array<Scalars['Int']['output']>;
  encoding: Scalars['String']['output'];
  expiresAt: Scalars['DateTime']['output'];
  fetchedAt: Scalars['DateTime']['output'];
  finalUri: Scalars['String']['output'];
  format: Format;
  isRendered: Scalars['Boolean']['output'];
  keywords: Array<Keyword>;
  language?: Maybe<Scalars['String']['output']>;
  memories: Array<LoadedMemory>;
  readingSeconds: Scalars['Int']['output'];
  source: Source;
  spacedWords: Scalars['Int']['output'];
  text: Scalars['String']['output'];
  title?: Maybe<Scalars['String']['output']>;
  topPhrases: Array<PhraseFrequency>;
  topWords: Array<WordFrequency>;
  totalWords: Scalars['Int']['output'];
  uri: Scalars['String']['output'];
  warningCodes: Array<WarningCode>;
  warnings: Array<Scalars['String']['output']>;
};


export type PageBandsArgs = {
  memory?: Array<Scalars['String']['input']>;
  targetLanguage?: InputMaybe<Scalars['String']['input']>;
};


export type PageCollocatesArgs = {
  around?: Scalars['Int']['input'];
  first?: Scalars['Int']['input'];
  match?: Match;
  skip?: InputMaybe<Array<Scalars['String']['input']>>;
  skipNumbers?: Scalars['Boolean']['input'];
  skipStopWords?: Scalars['Boolean']['input'];
  word: Scalars['String']['input'];
};


export type PageContextsArgs = {
  around?: Scalars['Int']['input'];
  first?: Scalars['Int']['input'];
  match?: Match;
  offset?: Scalars['Int']['input'];
  word: Scalars['String']['input'];
};


export type PageCountsArgs = {
  match?: Match;
  words: Array<Scalars['String']['input']>;
};


export type PageDistributionArgs = {
  match?: Match;
  parts?: Scalars['Int']['input'];
  word: Scalars['String']['input'];
};


export type PageKeywordsArgs = {
  against: Array<Scalars['String']['input']>;
  first?: Scalars['Int']['input'];
  lacking?: Scalars['Boolean']['input'];
  mergeForms?: Scalars['Boolean']['input'];
  skip?: InputMaybe<Array<Scalars['String']['input']>>;
  skipNumbers?: Scalars['Boolean']['input'];
  skipStopWords?: Scalars['Boolean']['input'];
};


export type PageTopPhrasesArgs = {
  first?: Scalars['Int']['input'];
  length?: InputMaybe<Scalars['Int']['input']>;
  skipStopWords?: Scalars['Boolean']['input'];
};


export type PageTopWordsArgs = {
  first?: Scalars['Int']['input'];
  mergeForms?: Scalars['Boolean']['input'];
  offset?: Scalars['Int']['input'];
  skip?: InputMaybe<Array<Scalars['String']['input']>>;
  skipNumbers?: Scalars['Boolean']['input'];
  skipStopWords?: Scalars['Boolean']['input'];
};


export type PageWarningCodesArgs = {
  match?: Match;
};


export type PageWarningsArgs = {
  match?: Match;
};

export type PageAnalysis = {
  __typename?: 'PageAnalysis';
  attributeWords: Scalars['Float']['output'];
  characters: Scalars['Float']['output'];
  language?: Maybe<Scalars['String']['output']>;
  newWords: Scalars['Float']['output'];
  repeatedWords: Scalars['Float']['output'];
  segments: Scalars['Float']['output'];
  spacedWords: Scalars['Float']['output'];
  untranslatableWords: Scalars['Float']['output'];
  uri: Scalars['String']['output'];
};

export type PageBands = {
  __typename?: 'PageBands';
  bands: Array<BandTotal>;
  uri: Scalars['String']['output'];
};

export type PageError = {
  __typename?: 'PageError';
  code: Scalars['String']['output'];
  message: Scalars['String']['output'];
};

export type PhraseFrequency = {
  __typename?: 'PhraseFrequency';
  count: Scalars['Int']['output'];
  phrase: Scalars['String']['output'];
};

export type Query = {
  __typename?: 'Query';
  completeWord: Array<Completion>;
  limiter: Limiter;
  page?: Maybe<Page>;
  rateLimit: Array<QuotaStanding>;
  search: SearchResults;
  siteCount?: Maybe<SiteCount>;
  siteCounts: Array<SiteCount>;
  watch?: Maybe<Watch>;
  watches: Array<Watch>;
  wordCounts: Array<WordCount>;
};


export type QueryCompleteWordArgs = {
  first?: Scalars['Int']['input'];
  prefix: Scalars['String']['input'];
};


export type QueryPageArgs = {
  exclude?: InputMaybe<Scalars['String']['input']>;
  maxAge?: InputMaybe<Scalars['Int']['input']>;
  render?: Render;
  scope?: Scope;
  select?: InputMaybe<Scalars['String']['input']>;
  uri: Scalars['String']['input'];
};


export type QuerySearchArgs = {
  first?: Scalars['Int']['input'];
  offset?: Scalars['Int']['input'];
  query: Scalars['String']['input'];
  soundsLike?: Scalars['Boolean']['input'];
  typos?: Typos;
};


export type QuerySiteCountArgs = {
  id: Scalars['ID']['input'];
};


export type QuerySiteCountsArgs = {
  first?: Scalars['Int']['input'];
};


export type QueryWatchArgs = {
  id: Scalars['ID']['input'];
};


export type QueryWordCountsArgs = {
  exclude?: InputMaybe<Scalars['String']['input']>;
  match?: Match;
  maxAge?: InputMaybe<Scalars['Int']['input']>;
  render?: Render;
  scope?: Scope;
  select?: InputMaybe<Scalars['String']['input']>;
  uri: Scalars['String']['input'];
  words: Array<Scalars['String']['input']>;
};

export type QuotaStanding = {
  __typename?: 'QuotaStanding';
  algorithm: Scalars['String']['output'];
  limit: Scalars['Int']['output'];
  pool: Scalars['String']['output'];
  remaining: Scalars['Int']['output'];
  resetAfter: Scalars['Int']['output'];
  used: Scalars['Int']['output'];
  window: Scalars['Float']['output'];
};

export type Render =
  | 'ALWAYS'
  | 'AUTO'
  | 'NEVER';

export type RepeatedSegment = {
  __typename?: 'RepeatedSegment';
  count: Scalars['Int']['output'];
  spacedWords: Scalars['Int']['output'];
  text: Scalars['String']['output'];
};

export type Role =
  | 'ADMIN'
  | 'READER'
  | 'WRITER';

export type Scope =
  | 'MAIN'
  | 'PAGE';

export type SearchHit = {
  __typename?: 'SearchHit';
  counts: Array<TermCount>;
  isExact: Scalars['Boolean']['output'];
  score: Scalars['Float']['output'];
  snippet: Snippet;
  title?: Maybe<Scalars['String']['output']>;
  uri: Scalars['String']['output'];
};

export type SearchResults = {
  __typename?: 'SearchResults';
  corrections: Array<Correction>;
  hits: Array<SearchHit>;
  totalCount: Scalars['Int']['output'];
};

export type SiteCount = {
  __typename?: 'SiteCount';
  analysis: TextAnalysis;
  analysisByPage: Array<PageAnalysis>;
  bands: Array<BandTotal>;
  bandsByPage: Array<PageBands>;
  collocates: Array<Collocate>;
  contexts: Array<WordContext>;
  counts: Array<TermCount>;
  csv: Scalars['String']['output'];
  error?: Maybe<PageError>;
  expiresAt?: Maybe<Scalars['DateTime']['output']>;
  id: Scalars['ID']['output'];
  keywords: Array<Keyword>;
  memories: Array<LoadedMemory>;
  pages: Array<SitePage>;
  startedAt: Scalars['DateTime']['output'];
  status: SiteCountStatus;
  topWords: Array<WordFrequency>;
  totals: SiteTotals;
  uri?: Maybe<Scalars['String']['output']>;
  waitingFor?: Maybe<Scalars['String']['output']>;
  waitingUntil?: Maybe<Scalars['DateTime']['output']>;
  warningCodes: Array<WarningCode>;
  warnings: Array<Scalars['String']['output']>;
  xliff: Scalars['String']['output'];
};


export type SiteCountAnalysisByPageArgs = {
  first?: Scalars['Int']['input'];
  offset?: Scalars['Int']['input'];
};


export type SiteCountBandsArgs = {
  memory?: Array<Scalars['String']['input']>;
  targetLanguage?: InputMaybe<Scalars['String']['input']>;
};


export type SiteCountBandsByPageArgs = {
  memory?: Array<Scalars['String']['input']>;
  targetLanguage?: InputMaybe<Scalars['String']['input']>;
};


export type SiteCountCollocatesArgs = {
  around?: Scalars['Int']['input'];
  first?: Scalars['Int']['input'];
  match?: Match;
  skip?: InputMaybe<Array<Scalars['String']['input']>>;
  skipNumbers?: Scalars['Boolean']['input'];
  skipStopWords?: Scalars['Boolean']['input'];
  word: Scalars['String']['input'];
};


export type SiteCountContextsArgs = {
  around?: Scalars['Int']['input'];
  first?: Scalars['Int']['input'];
  match?: Match;
  offset?: Scalars['Int']['input'];
  word: Scalars['String']['input'];
};


export type SiteCountCountsArgs = {
  match?: Match;
  words: Array<Scalars['String']['input']>;
};


export type SiteCountCsvArgs = {
  memory?: Array<Scalars['String']['input']>;
  table?: SiteCountTable;
};


export type SiteCountKeywordsArgs = {
  against: Scalars['ID']['input'];
  first?: Scalars['Int']['input'];
  lacking?: Scalars['Boolean']['input'];
  mergeForms?: Scalars['Boolean']['input'];
  skip?: InputMaybe<Array<Scalars['String']['input']>>;
  skipNumbers?: Scalars['Boolean']['input'];
  skipStopWords?: Scalars['Boolean']['input'];
};


export type SiteCountPagesArgs = {
  first?: Scalars['Int']['input'];
  offset?: Scalars['Int']['input'];
  status?: InputMaybe<Array<SitePageStatus>>;
};


export type SiteCountTopWordsArgs = {
  first?: Scalars['Int']['input'];
  mergeForms?: Scalars['Boolean']['input'];
  skip?: InputMaybe<Array<Scalars['String']['input']>>;
  skipNumbers?: Scalars['Boolean']['input'];
  skipStopWords?: Scalars['Boolean']['input'];
};

export type SiteCountInput = {
  documents?: Scalars['Boolean']['input'];
  exclude?: InputMaybe<Scalars['String']['input']>;
  index?: Scalars['Boolean']['input'];
  match?: Match;
  maxAge?: InputMaybe<Scalars['Int']['input']>;
  maxPages?: InputMaybe<Scalars['Int']['input']>;
  render?: Render;
  scope?: Scope;
  select?: InputMaybe<Scalars['String']['input']>;
  targetLanguage?: InputMaybe<Scalars['String']['input']>;
  uri?: InputMaybe<Scalars['String']['input']>;
  uris?: InputMaybe<Array<Scalars['String']['input']>>;
  within?: InputMaybe<Array<Scalars['String']['input']>>;
  without?: InputMaybe<Array<Scalars['String']['input']>>;
  words?: Array<Scalars['String']['input']>;
};

export type SiteCountStatus =
  | 'CANCELLED'
  | 'DONE'
  | 'FAILED'
  | 'RUNNING'
  | 'WAITING';

export type SiteCountTable =
  | 'BANDS'
  | 'LANGUAGES'
  | 'PAGES'
  | 'REPEATS'
  | 'WORDS';

export type SitePage = {
  __typename?: 'SitePage';
  counts: Array<TermCount>;
  duplicateOf?: Maybe<Scalars['String']['output']>;
  error?: Maybe<PageError>;
  finalUri?: Maybe<Scalars['String']['output']>;
  position: Scalars['Int']['output'];
  site: SiteTotals;
  status: SitePageStatus;
  title?: Maybe<Scalars['String']['output']>;
  totalWords: Scalars['Int']['output'];
  uri: Scalars['String']['output'];
  warningCodes: Array<WarningCode>;
  warnings: Array<Scalars['String']['output']>;
};

export type SitePageStatus =
  | 'COUNTED'
  | 'DUPLICATE'
  | 'FAILED'
  | 'SKIPPED';

export type SiteTotals = {
  __typename?: 'SiteTotals';
  counts: Array<TermCount>;
  disallowed: Scalars['Int']['output'];
  duplicates: Scalars['Int']['output'];
  failed: Scalars['Int']['output'];
  isComplete: Scalars['Boolean']['output'];
  isTruncated: Scalars['Boolean']['output'];
  pages: Scalars['Int']['output'];
  queued: Scalars['Int']['output'];
  skipped: Scalars['Int']['output'];
  totalWords: Scalars['Float']['output'];
  warningCodes: Array<WarningCode>;
  warnings: Array<Scalars['String']['output']>;
};

export type Snippet = {
  __typename?: 'Snippet';
  matches: Array<TextRange>;
  text: Scalars['String']['output'];
};

export type Source =
  | 'DOCUMENT_STORE'
  | 'MEMORY'
  | 'ORIGIN'
  | 'RESULT_CACHE';

export type Subscription = {
  __typename?: 'Subscription';
  countSite: SitePage;
  countWords: WordCount;
  siteCountPages: SitePage;
  siteCountProgress: SiteCount;
  watchChanges: WatchChange;
  watchWords: WordCount;
};


export type SubscriptionCountSiteArgs = {
  documents?: Scalars['Boolean']['input'];
  exclude?: InputMaybe<Scalars['String']['input']>;
  index?: Scalars['Boolean']['input'];
  match?: Match;
  maxAge?: InputMaybe<Scalars['Int']['input']>;
  maxPages?: Scalars['Int']['input'];
  render?: Render;
  scope?: Scope;
  select?: InputMaybe<Scalars['String']['input']>;
  uri: Scalars['String']['input'];
  within?: InputMaybe<Array<Scalars['String']['input']>>;
  without?: InputMaybe<Array<Scalars['String']['input']>>;
  words?: Array<Scalars['String']['input']>;
};


export type SubscriptionCountWordsArgs = {
  exclude?: InputMaybe<Scalars['String']['input']>;
  match?: Match;
  maxAge?: InputMaybe<Scalars['Int']['input']>;
  render?: Render;
  scope?: Scope;
  select?: InputMaybe<Scalars['String']['input']>;
  uri: Scalars['String']['input'];
  words: Array<Scalars['String']['input']>;
};


export type SubscriptionSiteCountPagesArgs = {
  after?: Scalars['Int']['input'];
  id: Scalars['ID']['input'];
};


export type SubscriptionSiteCountProgressArgs = {
  id: Scalars['ID']['input'];
};


export type SubscriptionWatchChangesArgs = {
  after?: Scalars['Int']['input'];
  id: Scalars['ID']['input'];
};


export type SubscriptionWatchWordsArgs = {
  everySeconds?: Scalars['Int']['input'];
  exclude?: InputMaybe<Scalars['String']['input']>;
  match?: Match;
  render?: Render;
  scope?: Scope;
  select?: InputMaybe<Scalars['String']['input']>;
  uri: Scalars['String']['input'];
  words: Array<Scalars['String']['input']>;
};

export type TermCount = {
  __typename?: 'TermCount';
  count: Scalars['Float']['output'];
  word: Scalars['String']['output'];
};

export type TextAnalysis = {
  __typename?: 'TextAnalysis';
  attributeWords: Scalars['Float']['output'];
  characters: Scalars['Float']['output'];
  languages: Array<LanguageAnalysis>;
  mostRepeated: Array<RepeatedSegment>;
  newWords: Scalars['Float']['output'];
  repeatedWords: Scalars['Float']['output'];
  segments: Scalars['Float']['output'];
  spacedWords: Scalars['Float']['output'];
  untranslatableWords: Scalars['Float']['output'];
};

export type TextRange = {
  __typename?: 'TextRange';
  end: Scalars['Int']['output'];
  start: Scalars['Int']['output'];
};

export type TokenPair = {
  __typename?: 'TokenPair';
  accessToken: Scalars['String']['output'];
  expiresAt: Scalars['DateTime']['output'];
  refreshExpiresAt: Scalars['DateTime']['output'];
  refreshToken: Scalars['String']['output'];
};

export type Typos =
  | 'ALWAYS'
  | 'AUTO'
  | 'NEVER';

export type Upload = {
  __typename?: 'Upload';
  expiresAt: Scalars['DateTime']['output'];
  uri: Scalars['String']['output'];
};

export type WarningCode =
  | 'BROWSER_SHOWS_FEWER'
  | 'BROWSER_SHOWS_MORE'
  | 'CHECK_FAILING'
  | 'DISALLOWED_PAGES'
  | 'DOCUMENTS_OUTSIDE'
  | 'DOUBTFUL_MAIN_TEXT'
  | 'EMPTY_PAGE'
  | 'FAILED_PAGES'
  | 'FORMS_BY_STEMS'
  | 'FORWARDS_ELSEWHERE'
  | 'GUESSED_ENCODING'
  | 'INSIDE_WORDS'
  | 'LITERAL_WILDCARD'
  | 'LOGIN_PAGE'
  | 'MISSING_PARTS'
  | 'NOFOLLOW_PAGES'
  | 'NOTHING_SELECTED'
  | 'NO_MAIN_TEXT'
  | 'NO_STEMMER'
  | 'NO_TEXT_LAYER'
  | 'PAGE_REPLACED'
  | 'PROXIED_BY_ADDRESS'
  | 'REPEATED_PAGES'
  | 'SCRIPT_SHELL'
  | 'TOO_MANY_LINKS'
  | 'TRUNCATED'
  | 'UNCOUNTED_DOCUMENTS'
  | 'UNFINISHED'
  | 'UNKEPT_TEXTS'
  | 'UNMAPPED_TEXT'
  | 'UNREAD_MARKUP'
  | 'UNREAD_ROBOTS_TXT'
  | 'UNREAD_SITEMAPS'
  | 'UNSETTLED'
  | 'UNTRIED_FILES'
  | 'UNUSED_MEMORY';

export type Watch = {
  __typename?: 'Watch';
  changes: Array<WatchChange>;
  checkedAt?: Maybe<Scalars['DateTime']['output']>;
  createdAt: Scalars['DateTime']['output'];
  error?: Maybe<PageError>;
  everySeconds: Scalars['Int']['output'];
  id: Scalars['ID']['output'];
  lastDelivery?: Maybe<WebhookDelivery>;
  latest: WatchChange;
  uri: Scalars['String']['output'];
  webhookHost?: Maybe<Scalars['String']['output']>;
  words: Array<Scalars['String']['output']>;
};


export type WatchChangesArgs = {
  after?: Scalars['Int']['input'];
  first?: Scalars['Int']['input'];
};

export type WatchChange = {
  __typename?: 'WatchChange';
  added: Array<Scalars['String']['output']>;
  at: Scalars['DateTime']['output'];
  counts: Array<TermCount>;
  hasMoreLines: Scalars['Boolean']['output'];
  position: Scalars['Int']['output'];
  removed: Array<Scalars['String']['output']>;
  warningCodes: Array<WarningCode>;
  warnings: Array<Scalars['String']['output']>;
};

export type WatchInput = {
  everySeconds?: Scalars['Int']['input'];
  exclude?: InputMaybe<Scalars['String']['input']>;
  match?: Match;
  render?: Render;
  scope?: Scope;
  select?: InputMaybe<Scalars['String']['input']>;
  uri: Scalars['String']['input'];
  webhook?: InputMaybe<Scalars['String']['input']>;
  words: Array<Scalars['String']['input']>;
};

export type WebhookDelivery = {
  __typename?: 'WebhookDelivery';
  at: Scalars['DateTime']['output'];
  error?: Maybe<PageError>;
  isDelivered: Scalars['Boolean']['output'];
  position: Scalars['Int']['output'];
  retryAt?: Maybe<Scalars['DateTime']['output']>;
  status?: Maybe<Scalars['Int']['output']>;
  tries: Scalars['Int']['output'];
};

export type WordContext = {
  __typename?: 'WordContext';
  left: Scalars['String']['output'];
  match: Scalars['String']['output'];
  offset: Scalars['Int']['output'];
  page?: Maybe<Scalars['Int']['output']>;
  right: Scalars['String']['output'];
  uri: Scalars['String']['output'];
};

export type WordCount = {
  __typename?: 'WordCount';
  count: Scalars['Int']['output'];
  fetchedAt: Scalars['DateTime']['output'];
  forms: Array<WordFrequency>;
  index: Scalars['Int']['output'];
  previousCount?: Maybe<Scalars['Int']['output']>;
  share: Scalars['Float']['output'];
  source: Source;
  uri: Scalars['String']['output'];
  warningCodes: Array<WarningCode>;
  warnings: Array<Scalars['String']['output']>;
  word: Scalars['String']['output'];
};

export type WordFrequency = {
  __typename?: 'WordFrequency';
  count: Scalars['Int']['output'];
  share: Scalars['Float']['output'];
  word: Scalars['String']['output'];
};



export type ResolverTypeWrapper<T> = Promise<T> | T;


export type ResolverWithResolve<TResult, TParent, TContext, TArgs> = {
  resolve: ResolverFn<TResult, TParent, TContext, TArgs>;
};
export type Resolver<TResult, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = ResolverFn<TResult, TParent, TContext, TArgs> | ResolverWithResolve<TResult, TParent, TContext, TArgs>;

export type ResolverFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => Promise<TResult> | TResult;

export type SubscriptionSubscribeFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => AsyncIterable<TResult> | Promise<AsyncIterable<TResult>>;

export type SubscriptionResolveFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

export interface SubscriptionSubscriberObject<TResult, TKey extends string, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<{ [key in TKey]: TResult }, TParent, TContext, TArgs>;
  resolve?: SubscriptionResolveFn<TResult, { [key in TKey]: TResult }, TContext, TArgs>;
}

export interface SubscriptionResolverObject<TResult, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<any, TParent, TContext, TArgs>;
  resolve: SubscriptionResolveFn<TResult, any, TContext, TArgs>;
}

export type SubscriptionObject<TResult, TKey extends string, TParent, TContext, TArgs> =
  | SubscriptionSubscriberObject<TResult, TKey, TParent, TContext, TArgs>
  | SubscriptionResolverObject<TResult, TParent, TContext, TArgs>;

export type SubscriptionResolver<TResult, TKey extends string, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> =
  | ((...args: any[]) => SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>)
  | SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>;

export type TypeResolveFn<TTypes, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (
  parent: TParent,
  context: TContext,
  info: GraphQLResolveInfo
) => Maybe<TTypes> | Promise<Maybe<TTypes>>;

export type IsTypeOfResolverFn<T = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (obj: T, context: TContext, info: GraphQLResolveInfo) => boolean | Promise<boolean>;

export type NextResolverFn<T> = () => Promise<T>;

export type DirectiveResolverFn<TResult = Record<PropertyKey, never>, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = (
  next: NextResolverFn<TResult>,
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;





/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  Band: Band;
  BandTotal: ResolverTypeWrapper<BandTotal>;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  BreakerMode: BreakerMode;
  Collocate: ResolverTypeWrapper<Collocate>;
  Completion: ResolverTypeWrapper<Completion>;
  Correction: ResolverTypeWrapper<Correction>;
  CorrectionKind: CorrectionKind;
  CreatedWatch: ResolverTypeWrapper<Omit<CreatedWatch, 'watch'> & { watch: ResolversTypes['Watch'] }>;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  Float: ResolverTypeWrapper<Scalars['Float']['output']>;
  Format: Format;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  Keyword: ResolverTypeWrapper<Keyword>;
  LanguageAnalysis: ResolverTypeWrapper<LanguageAnalysis>;
  Limiter: ResolverTypeWrapper<Limiter>;
  LoadedMemory: ResolverTypeWrapper<LoadedMemory>;
  Match: Match;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Page: ResolverTypeWrapper<PageModel>;
  PageAnalysis: ResolverTypeWrapper<PageAnalysis>;
  PageBands: ResolverTypeWrapper<PageBands>;
  PageError: ResolverTypeWrapper<PageError>;
  PhraseFrequency: ResolverTypeWrapper<PhraseFrequency>;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  QuotaStanding: ResolverTypeWrapper<QuotaStanding>;
  Render: Render;
  RepeatedSegment: ResolverTypeWrapper<RepeatedSegment>;
  Role: Role;
  Scope: Scope;
  SearchHit: ResolverTypeWrapper<HitModel>;
  SearchResults: ResolverTypeWrapper<Omit<SearchResults, 'hits'> & { hits: Array<ResolversTypes['SearchHit']> }>;
  SiteCount: ResolverTypeWrapper<SiteCountModel>;
  SiteCountInput: SiteCountInput;
  SiteCountStatus: SiteCountStatus;
  SiteCountTable: SiteCountTable;
  SitePage: ResolverTypeWrapper<SitePage>;
  SitePageStatus: SitePageStatus;
  SiteTotals: ResolverTypeWrapper<SiteTotals>;
  Snippet: ResolverTypeWrapper<Snippet>;
  Source: Source;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
  Subscription: ResolverTypeWrapper<Record<PropertyKey, never>>;
  TermCount: ResolverTypeWrapper<TermCount>;
  TextAnalysis: ResolverTypeWrapper<TextAnalysis>;
  TextRange: ResolverTypeWrapper<TextRange>;
  TokenPair: ResolverTypeWrapper<TokenPair>;
  Typos: Typos;
  Upload: ResolverTypeWrapper<Upload>;
  WarningCode: WarningCode;
  Watch: ResolverTypeWrapper<WatchModel>;
  WatchChange: ResolverTypeWrapper<ChangeModel>;
  WatchInput: WatchInput;
  WebhookDelivery: ResolverTypeWrapper<Delivery>;
  WordContext: ResolverTypeWrapper<WordContext>;
  WordCount: ResolverTypeWrapper<WordCountModel>;
  WordFrequency: ResolverTypeWrapper<WordFrequency>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  BandTotal: BandTotal;
  Boolean: Scalars['Boolean']['output'];
  Collocate: Collocate;
  Completion: Completion;
  Correction: Correction;
  CreatedWatch: Omit<CreatedWatch, 'watch'> & { watch: ResolversParentTypes['Watch'] };
  DateTime: Scalars['DateTime']['output'];
  Float: Scalars['Float']['output'];
  ID: Scalars['ID']['output'];
  Int: Scalars['Int']['output'];
  Keyword: Keyword;
  LanguageAnalysis: LanguageAnalysis;
  Limiter: Limiter;
  LoadedMemory: LoadedMemory;
  Mutation: Record<PropertyKey, never>;
  Page: PageModel;
  PageAnalysis: PageAnalysis;
  PageBands: PageBands;
  PageError: PageError;
  PhraseFrequency: PhraseFrequency;
  Query: Record<PropertyKey, never>;
  QuotaStanding: QuotaStanding;
  RepeatedSegment: RepeatedSegment;
  SearchHit: HitModel;
  SearchResults: Omit<SearchResults, 'hits'> & { hits: Array<ResolversParentTypes['SearchHit']> };
  SiteCount: SiteCountModel;
  SiteCountInput: SiteCountInput;
  SitePage: SitePage;
  SiteTotals: SiteTotals;
  Snippet: Snippet;
  String: Scalars['String']['output'];
  Subscription: Record<PropertyKey, never>;
  TermCount: TermCount;
  TextAnalysis: TextAnalysis;
  TextRange: TextRange;
  TokenPair: TokenPair;
  Upload: Upload;
  Watch: WatchModel;
  WatchChange: ChangeModel;
  WatchInput: WatchInput;
  WebhookDelivery: Delivery;
  WordContext: WordContext;
  WordCount: WordCountModel;
  WordFrequency: WordFrequency;
};

export type QuotaDirectiveArgs = {
  cost?: Scalars['Int']['input'];
  perWords?: Maybe<Scalars['Int']['input']>;
  pool: Scalars['String']['input'];
};

export type QuotaDirectiveResolver<Result, Parent, ContextType = Operation, Args = QuotaDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type RateLimitDirectiveArgs = {
  identityArgs?: Maybe<Array<Scalars['String']['input']>>;
  max?: Scalars['Int']['input'];
  message?: Maybe<Scalars['String']['input']>;
  window?: Scalars['String']['input'];
};

export type RateLimitDirectiveResolver<Result, Parent, ContextType = Operation, Args = RateLimitDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type RequiresDirectiveArgs = {
  role: Role;
};

export type RequiresDirectiveResolver<Result, Parent, ContextType = Operation, Args = RequiresDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type BandTotalResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['BandTotal'] = ResolversParentTypes['BandTotal']> = {
  band?: Resolver<ResolversTypes['Band'], ParentType, ContextType>;
  segments?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  spacedWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
};

export type CollocateResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['Collocate'] = ResolversParentTypes['Collocate']> = {
  count?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  logDice?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  word?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type CompletionResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['Completion'] = ResolversParentTypes['Completion']> = {
  pages?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  word?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type CorrectionResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['Correction'] = ResolversParentTypes['Correction']> = {
  by?: Resolver<ResolversTypes['CorrectionKind'], ParentType, ContextType>;
  from?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  to?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type CreatedWatchResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['CreatedWatch'] = ResolversParentTypes['CreatedWatch']> = {
  watch?: Resolver<ResolversTypes['Watch'], ParentType, ContextType>;
  webhookSecret?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export type KeywordResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['Keyword'] = ResolversParentTypes['Keyword']> = {
  count?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  logLikelihood?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  logRatio?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  otherCount?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  word?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type LanguageAnalysisResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['LanguageAnalysis'] = ResolversParentTypes['LanguageAnalysis']> = {
  attributeWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  characters?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  language?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  newWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  repeatedWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  segments?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  spacedWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  untranslatableWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
};

export type LimiterResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['Limiter'] = ResolversParentTypes['Limiter']> = {
  backend?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  breakerMode?: Resolver<ResolversTypes['BreakerMode'], ParentType, ContextType>;
  isBreakerOpen?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  whenRedisDown?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type LoadedMemoryResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['LoadedMemory'] = ResolversParentTypes['LoadedMemory']> = {
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  sourceLanguage?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  summary?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  targetLanguage?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  units?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  usedUnits?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type MutationResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  cancelSiteCount?: Resolver<ResolversTypes['SiteCount'], ParentType, ContextType, RequireFields<MutationCancelSiteCountArgs, 'id'>>;
  createToken?: Resolver<ResolversTypes['TokenPair'], ParentType, ContextType, RequireFields<MutationCreateTokenArgs, 'role' | 'subject'>>;
  createWatch?: Resolver<ResolversTypes['CreatedWatch'], ParentType, ContextType, RequireFields<MutationCreateWatchArgs, 'input'>>;
  deleteUpload?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationDeleteUploadArgs, 'uri'>>;
  deleteWatch?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationDeleteWatchArgs, 'id'>>;
  forceLimiterBreaker?: Resolver<ResolversTypes['Limiter'], ParentType, ContextType, RequireFields<MutationForceLimiterBreakerArgs, 'mode'>>;
  indexPage?: Resolver<ResolversTypes['Page'], ParentType, ContextType, RequireFields<MutationIndexPageArgs, 'render' | 'scope' | 'uri'>>;
  refreshToken?: Resolver<ResolversTypes['TokenPair'], ParentType, ContextType, RequireFields<MutationRefreshTokenArgs, 'token'>>;
  removePage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationRemovePageArgs, 'uri'>>;
  revokeToken?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationRevokeTokenArgs, 'token'>>;
  startSiteCount?: Resolver<ResolversTypes['SiteCount'], ParentType, ContextType, RequireFields<MutationStartSiteCountArgs, 'input'>>;
  uploadText?: Resolver<ResolversTypes['Upload'], ParentType, ContextType, RequireFields<MutationUploadTextArgs, 'text'>>;
};

export type PageResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['Page'] = ResolversParentTypes['Page']> = {
  analysis?: Resolver<ResolversTypes['TextAnalysis'], ParentType, ContextType>;
  bands?: Resolver<Array<ResolversTypes['BandTotal']>, ParentType, ContextType, RequireFields<PageBandsArgs, 'memory'>>;
  characters?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  charactersWithoutSpaces?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  collocates?: Resolver<Array<ResolversTypes['Collocate']>, ParentType, ContextType, RequireFields<PageCollocatesArgs, 'around' | 'first' | 'match' | 'skipNumbers' | 'skipStopWords' | 'word'>>;
  contexts?: Resolver<Array<ResolversTypes['WordContext']>, ParentType, ContextType, RequireFields<PageContextsArgs, 'around' | 'first' | 'match' | 'offset' | 'word'>>;
  counts?: Resolver<Array<ResolversTypes['WordCount']>, ParentType, ContextType, RequireFields<PageCountsArgs, 'match' | 'words'>>;
  distinctWords?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  distribution?: Resolver<Array<ResolversTypes['Int']>, ParentType, ContextType, RequireFields<PageDistributionArgs, 'match' | 'parts' | 'word'>>;
  encoding?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  fetchedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  finalUri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  format?: Resolver<ResolversTypes['Format'], ParentType, ContextType>;
  isRendered?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  keywords?: Resolver<Array<ResolversTypes['Keyword']>, ParentType, ContextType, RequireFields<PageKeywordsArgs, 'against' | 'first' | 'lacking' | 'mergeForms' | 'skipNumbers' | 'skipStopWords'>>;
  language?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  memories?: Resolver<Array<ResolversTypes['LoadedMemory']>, ParentType, ContextType>;
  readingSeconds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  source?: Resolver<ResolversTypes['Source'], ParentType, ContextType>;
  spacedWords?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  text?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  title?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  topPhrases?: Resolver<Array<ResolversTypes['PhraseFrequency']>, ParentType, ContextType, RequireFields<PageTopPhrasesArgs, 'first' | 'skipStopWords'>>;
  topWords?: Resolver<Array<ResolversTypes['WordFrequency']>, ParentType, ContextType, RequireFields<PageTopWordsArgs, 'first' | 'mergeForms' | 'offset' | 'skipNumbers' | 'skipStopWords'>>;
  totalWords?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  uri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  warningCodes?: Resolver<Array<ResolversTypes['WarningCode']>, ParentType, ContextType, RequireFields<PageWarningCodesArgs, 'match'>>;
  warnings?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType, RequireFields<PageWarningsArgs, 'match'>>;
};

export type PageAnalysisResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['PageAnalysis'] = ResolversParentTypes['PageAnalysis']> = {
  attributeWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  characters?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  language?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  newWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  repeatedWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  segments?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  spacedWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  untranslatableWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  uri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type PageBandsResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['PageBands'] = ResolversParentTypes['PageBands']> = {
  bands?: Resolver<Array<ResolversTypes['BandTotal']>, ParentType, ContextType>;
  uri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type PageErrorResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['PageError'] = ResolversParentTypes['PageError']> = {
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type PhraseFrequencyResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['PhraseFrequency'] = ResolversParentTypes['PhraseFrequency']> = {
  count?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  phrase?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type QueryResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  completeWord?: Resolver<Array<ResolversTypes['Completion']>, ParentType, ContextType, RequireFields<QueryCompleteWordArgs, 'first' | 'prefix'>>;
  limiter?: Resolver<ResolversTypes['Limiter'], ParentType, ContextType>;
  page?: Resolver<Maybe<ResolversTypes['Page']>, ParentType, ContextType, RequireFields<QueryPageArgs, 'render' | 'scope' | 'uri'>>;
  rateLimit?: Resolver<Array<ResolversTypes['QuotaStanding']>, ParentType, ContextType>;
  search?: Resolver<ResolversTypes['SearchResults'], ParentType, ContextType, RequireFields<QuerySearchArgs, 'first' | 'offset' | 'query' | 'soundsLike' | 'typos'>>;
  siteCount?: Resolver<Maybe<ResolversTypes['SiteCount']>, ParentType, ContextType, RequireFields<QuerySiteCountArgs, 'id'>>;
  siteCounts?: Resolver<Array<ResolversTypes['SiteCount']>, ParentType, ContextType, RequireFields<QuerySiteCountsArgs, 'first'>>;
  watch?: Resolver<Maybe<ResolversTypes['Watch']>, ParentType, ContextType, RequireFields<QueryWatchArgs, 'id'>>;
  watches?: Resolver<Array<ResolversTypes['Watch']>, ParentType, ContextType>;
  wordCounts?: Resolver<Array<ResolversTypes['WordCount']>, ParentType, ContextType, RequireFields<QueryWordCountsArgs, 'match' | 'render' | 'scope' | 'uri' | 'words'>>;
};

export type QuotaStandingResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['QuotaStanding'] = ResolversParentTypes['QuotaStanding']> = {
  algorithm?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  limit?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  pool?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  remaining?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  resetAfter?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  used?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  window?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
};

export type RepeatedSegmentResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['RepeatedSegment'] = ResolversParentTypes['RepeatedSegment']> = {
  count?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  spacedWords?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  text?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SearchHitResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['SearchHit'] = ResolversParentTypes['SearchHit']> = {
  counts?: Resolver<Array<ResolversTypes['TermCount']>, ParentType, ContextType>;
  isExact?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  score?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  snippet?: Resolver<ResolversTypes['Snippet'], ParentType, ContextType>;
  title?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  uri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SearchResultsResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['SearchResults'] = ResolversParentTypes['SearchResults']> = {
  corrections?: Resolver<Array<ResolversTypes['Correction']>, ParentType, ContextType>;
  hits?: Resolver<Array<ResolversTypes['SearchHit']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type SiteCountResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['SiteCount'] = ResolversParentTypes['SiteCount']> = {
  analysis?: Resolver<ResolversTypes['TextAnalysis'], ParentType, ContextType>;
  analysisByPage?: Resolver<Array<ResolversTypes['PageAnalysis']>, ParentType, ContextType, RequireFields<SiteCountAnalysisByPageArgs, 'first' | 'offset'>>;
  bands?: Resolver<Array<ResolversTypes['BandTotal']>, ParentType, ContextType, RequireFields<SiteCountBandsArgs, 'memory'>>;
  bandsByPage?: Resolver<Array<ResolversTypes['PageBands']>, ParentType, ContextType, RequireFields<SiteCountBandsByPageArgs, 'memory'>>;
  collocates?: Resolver<Array<ResolversTypes['Collocate']>, ParentType, ContextType, RequireFields<SiteCountCollocatesArgs, 'around' | 'first' | 'match' | 'skipNumbers' | 'skipStopWords' | 'word'>>;
  contexts?: Resolver<Array<ResolversTypes['WordContext']>, ParentType, ContextType, RequireFields<SiteCountContextsArgs, 'around' | 'first' | 'match' | 'offset' | 'word'>>;
  counts?: Resolver<Array<ResolversTypes['TermCount']>, ParentType, ContextType, RequireFields<SiteCountCountsArgs, 'match' | 'words'>>;
  csv?: Resolver<ResolversTypes['String'], ParentType, ContextType, RequireFields<SiteCountCsvArgs, 'memory' | 'table'>>;
  error?: Resolver<Maybe<ResolversTypes['PageError']>, ParentType, ContextType>;
  expiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  keywords?: Resolver<Array<ResolversTypes['Keyword']>, ParentType, ContextType, RequireFields<SiteCountKeywordsArgs, 'against' | 'first' | 'lacking' | 'mergeForms' | 'skipNumbers' | 'skipStopWords'>>;
  memories?: Resolver<Array<ResolversTypes['LoadedMemory']>, ParentType, ContextType>;
  pages?: Resolver<Array<ResolversTypes['SitePage']>, ParentType, ContextType, RequireFields<SiteCountPagesArgs, 'first' | 'offset'>>;
  startedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['SiteCountStatus'], ParentType, ContextType>;
  topWords?: Resolver<Array<ResolversTypes['WordFrequency']>, ParentType, ContextType, RequireFields<SiteCountTopWordsArgs, 'first' | 'mergeForms' | 'skipNumbers' | 'skipStopWords'>>;
  totals?: Resolver<ResolversTypes['SiteTotals'], ParentType, ContextType>;
  uri?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  waitingFor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  waitingUntil?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  warningCodes?: Resolver<Array<ResolversTypes['WarningCode']>, ParentType, ContextType>;
  warnings?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  xliff?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SitePageResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['SitePage'] = ResolversParentTypes['SitePage']> = {
  counts?: Resolver<Array<ResolversTypes['TermCount']>, ParentType, ContextType>;
  duplicateOf?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['PageError']>, ParentType, ContextType>;
  finalUri?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  position?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  site?: Resolver<ResolversTypes['SiteTotals'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['SitePageStatus'], ParentType, ContextType>;
  title?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  totalWords?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  uri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  warningCodes?: Resolver<Array<ResolversTypes['WarningCode']>, ParentType, ContextType>;
  warnings?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SiteTotalsResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['SiteTotals'] = ResolversParentTypes['SiteTotals']> = {
  counts?: Resolver<Array<ResolversTypes['TermCount']>, ParentType, ContextType>;
  disallowed?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  duplicates?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  failed?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  isComplete?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  isTruncated?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  pages?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  queued?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  skipped?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  totalWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  warningCodes?: Resolver<Array<ResolversTypes['WarningCode']>, ParentType, ContextType>;
  warnings?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SnippetResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['Snippet'] = ResolversParentTypes['Snippet']> = {
  matches?: Resolver<Array<ResolversTypes['TextRange']>, ParentType, ContextType>;
  text?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SubscriptionResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['Subscription'] = ResolversParentTypes['Subscription']> = {
  countSite?: SubscriptionResolver<ResolversTypes['SitePage'], "countSite", ParentType, ContextType, RequireFields<SubscriptionCountSiteArgs, 'documents' | 'index' | 'match' | 'maxPages' | 'render' | 'scope' | 'uri' | 'words'>>;
  countWords?: SubscriptionResolver<ResolversTypes['WordCount'], "countWords", ParentType, ContextType, RequireFields<SubscriptionCountWordsArgs, 'match' | 'render' | 'scope' | 'uri' | 'words'>>;
  siteCountPages?: SubscriptionResolver<ResolversTypes['SitePage'], "siteCountPages", ParentType, ContextType, RequireFields<SubscriptionSiteCountPagesArgs, 'after' | 'id'>>;
  siteCountProgress?: SubscriptionResolver<ResolversTypes['SiteCount'], "siteCountProgress", ParentType, ContextType, RequireFields<SubscriptionSiteCountProgressArgs, 'id'>>;
  watchChanges?: SubscriptionResolver<ResolversTypes['WatchChange'], "watchChanges", ParentType, ContextType, RequireFields<SubscriptionWatchChangesArgs, 'after' | 'id'>>;
  watchWords?: SubscriptionResolver<ResolversTypes['WordCount'], "watchWords", ParentType, ContextType, RequireFields<SubscriptionWatchWordsArgs, 'everySeconds' | 'match' | 'render' | 'scope' | 'uri' | 'words'>>;
};

export type TermCountResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['TermCount'] = ResolversParentTypes['TermCount']> = {
  count?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  word?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type TextAnalysisResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['TextAnalysis'] = ResolversParentTypes['TextAnalysis']> = {
  attributeWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  characters?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  languages?: Resolver<Array<ResolversTypes['LanguageAnalysis']>, ParentType, ContextType>;
  mostRepeated?: Resolver<Array<ResolversTypes['RepeatedSegment']>, ParentType, ContextType>;
  newWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  repeatedWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  segments?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  spacedWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  untranslatableWords?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
};

export type TextRangeResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['TextRange'] = ResolversParentTypes['TextRange']> = {
  end?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  start?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type TokenPairResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['TokenPair'] = ResolversParentTypes['TokenPair']> = {
  accessToken?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  refreshExpiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  refreshToken?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type UploadResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['Upload'] = ResolversParentTypes['Upload']> = {
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  uri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type WatchResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['Watch'] = ResolversParentTypes['Watch']> = {
  changes?: Resolver<Array<ResolversTypes['WatchChange']>, ParentType, ContextType, RequireFields<WatchChangesArgs, 'after' | 'first'>>;
  checkedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['PageError']>, ParentType, ContextType>;
  everySeconds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lastDelivery?: Resolver<Maybe<ResolversTypes['WebhookDelivery']>, ParentType, ContextType>;
  latest?: Resolver<ResolversTypes['WatchChange'], ParentType, ContextType>;
  uri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  webhookHost?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  words?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type WatchChangeResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['WatchChange'] = ResolversParentTypes['WatchChange']> = {
  added?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  at?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  counts?: Resolver<Array<ResolversTypes['TermCount']>, ParentType, ContextType>;
  hasMoreLines?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  position?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  removed?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  warningCodes?: Resolver<Array<ResolversTypes['WarningCode']>, ParentType, ContextType>;
  warnings?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type WebhookDeliveryResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['WebhookDelivery'] = ResolversParentTypes['WebhookDelivery']> = {
  at?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['PageError']>, ParentType, ContextType>;
  isDelivered?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  position?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  retryAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  status?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  tries?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type WordContextResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['WordContext'] = ResolversParentTypes['WordContext']> = {
  left?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  match?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  offset?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  page?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  right?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  uri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type WordCountResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['WordCount'] = ResolversParentTypes['WordCount']> = {
  count?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  fetchedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  forms?: Resolver<Array<ResolversTypes['WordFrequency']>, ParentType, ContextType>;
  index?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  previousCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  share?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  source?: Resolver<ResolversTypes['Source'], ParentType, ContextType>;
  uri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  warningCodes?: Resolver<Array<ResolversTypes['WarningCode']>, ParentType, ContextType>;
  warnings?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  word?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type WordFrequencyResolvers<ContextType = Operation, ParentType extends ResolversParentTypes['WordFrequency'] = ResolversParentTypes['WordFrequency']> = {
  count?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  share?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  word?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type Resolvers<ContextType = Operation> = {
  BandTotal?: BandTotalResolvers<ContextType>;
  Collocate?: CollocateResolvers<ContextType>;
  Completion?: CompletionResolvers<ContextType>;
  Correction?: CorrectionResolvers<ContextType>;
  CreatedWatch?: CreatedWatchResolvers<ContextType>;
  DateTime?: GraphQLScalarType;
  Keyword?: KeywordResolvers<ContextType>;
  LanguageAnalysis?: LanguageAnalysisResolvers<ContextType>;
  Limiter?: LimiterResolvers<ContextType>;
  LoadedMemory?: LoadedMemoryResolvers<ContextType>;
  Mutation?: MutationResolvers<ContextType>;
  Page?: PageResolvers<ContextType>;
  PageAnalysis?: PageAnalysisResolvers<ContextType>;
  PageBands?: PageBandsResolvers<ContextType>;
  PageError?: PageErrorResolvers<ContextType>;
  PhraseFrequency?: PhraseFrequencyResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  QuotaStanding?: QuotaStandingResolvers<ContextType>;
  RepeatedSegment?: RepeatedSegmentResolvers<ContextType>;
  SearchHit?: SearchHitResolvers<ContextType>;
  SearchResults?: SearchResultsResolvers<ContextType>;
  SiteCount?: SiteCountResolvers<ContextType>;
  SitePage?: SitePageResolvers<ContextType>;
  SiteTotals?: SiteTotalsResolvers<ContextType>;
  Snippet?: SnippetResolvers<ContextType>;
  Subscription?: SubscriptionResolvers<ContextType>;
  TermCount?: TermCountResolvers<ContextType>;
  TextAnalysis?: TextAnalysisResolvers<ContextType>;
  TextRange?: TextRangeResolvers<ContextType>;
  TokenPair?: TokenPairResolvers<ContextType>;
  Upload?: UploadResolvers<ContextType>;
  Watch?: WatchResolvers<ContextType>;
  WatchChange?: WatchChangeResolvers<ContextType>;
  WebhookDelivery?: WebhookDeliveryResolvers<ContextType>;
  WordContext?: WordContextResolvers<ContextType>;
  WordCount?: WordCountResolvers<ContextType>;
  WordFrequency?: WordFrequencyResolvers<ContextType>;
};

export type DirectiveResolvers<ContextType = Operation> = {
  quota?: QuotaDirectiveResolver<any, any, ContextType>;
  rateLimit?: RateLimitDirectiveResolver<any, any, ContextType>;
  requires?: RequiresDirectiveResolver<any, any, ContextType>;
};
