/* eslint-disable */
import * as types from './graphql';
import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';

/**
 * Map of all GraphQL operations in the project.
 *
 * This map has several performance disadvantages:
 * 1. It is not tree-shakeable, so it will include all operations in the project.
 * 2. It is not minifiable, so the string of a GraphQL query will be multiple times inside the bundle.
 * 3. It does not support dead code elimination, so it will add unused operations.
 *
 * Therefore it is highly recommended to use the babel or swc plugin for production.
 * Learn more about it here: https://the-guild.dev/graphql/codegen/plugins/presets/preset-client#reducing-bundle-size
 */
type Documents = {
    "\n  fragment Counted on WordCount { index count previousCount share forms { word count } warnings warningCodes }\n": typeof types.CountedFragmentDoc,
    "\n  fragment Figures on TextAnalysis {\n    spacedWords newWords repeatedWords untranslatableWords attributeWords characters\n    languages { language spacedWords newWords repeatedWords untranslatableWords attributeWords characters }\n    mostRepeated { text count spacedWords }\n  }\n": typeof types.FiguresFragmentDoc,
    "\n  subscription CountWords($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $words: [String!]!, $match: Match!) {\n    counted: countWords(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude, words: $words, match: $match) { ...Counted }\n  }\n": typeof types.CountWordsDocument,
    "\n  subscription WatchWords($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $words: [String!]!, $match: Match!) {\n    counted: watchWords(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude, words: $words, match: $match, everySeconds: 0) { ...Counted }\n  }\n": typeof types.WatchWordsDocument,
    "\n  query AboutPage($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $mergeForms: Boolean!, $match: Match!) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      title finalUri format isRendered language totalWords distinctWords readingSeconds warnings(match: $match) warningCodes(match: $match)\n      topWords(first: 8, skipStopWords: true, mergeForms: $mergeForms) { word count share }\n      topPhrases(first: 8, skipStopWords: true) { word: phrase count }\n      analysis { ...Figures }\n    }\n  }\n": typeof types.AboutPageDocument,
    "\n  query RenderedWords($uri: String!, $scope: Scope!, $select: String, $exclude: String) {\n    page(uri: $uri, scope: $scope, render: ALWAYS, select: $select, exclude: $exclude) { totalWords }\n  }\n": typeof types.RenderedWordsDocument,
    "\n  query Contexts($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $word: String!, $match: Match!) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      distribution(word: $word, match: $match, parts: 40)\n      contexts(word: $word, match: $match, first: 50, around: 7) { left match right page }\n      collocates(word: $word, match: $match, first: 8, skipStopWords: true, skipNumbers: true) { word count }\n    }\n  }\n": typeof types.ContextsDocument,
    "\n  query Compare($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $against: [String!]!, $mergeForms: Boolean!, $match: Match!) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      more: keywords(against: $against, first: 10, skipStopWords: true, skipNumbers: true, mergeForms: $mergeForms) { word count otherCount logLikelihood }\n      less: keywords(against: $against, first: 10, skipStopWords: true, skipNumbers: true, mergeForms: $mergeForms, lacking: true) { word count otherCount logLikelihood }\n      warnings(match: $match)\n    }\n  }\n": typeof types.CompareDocument,
    "\n  query PageBands($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $memory: [String!]!, $targetLanguage: String) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      bands(memory: $memory, targetLanguage: $targetLanguage) { band segments spacedWords } memories { name summary } warnings\n    }\n  }\n": typeof types.PageBandsDocument,
    "\n  query JobBands($id: ID!, $memory: [String!]!, $targetLanguage: String) {\n    siteCount(id: $id) {\n      bands(memory: $memory, targetLanguage: $targetLanguage) { band segments spacedWords } memories { name summary } warnings\n      bandsByPage(memory: $memory, targetLanguage: $targetLanguage) { uri bands { band segments spacedWords } }\n    }\n  }\n": typeof types.JobBandsDocument,
    "\n  query JobCounts($id: ID!, $words: [String!]!, $match: Match!) {\n    siteCount(id: $id) { totals { totalWords } counts(words: $words, match: $match) { word count } }\n  }\n": typeof types.JobCountsDocument,
    "\n  query JobContexts($id: ID!, $word: String!, $match: Match!) {\n    siteCount(id: $id) {\n      counts(words: [$word], match: $match) { count }\n      contexts(word: $word, match: $match, first: 50, around: 7) { left match right uri }\n      collocates(word: $word, match: $match, first: 8, skipStopWords: true, skipNumbers: true) { word count }\n    }\n  }\n": typeof types.JobContextsDocument,
    "\n  mutation StartJob($input: SiteCountInput!) {\n    startSiteCount(input: $input) { id }\n  }\n": typeof types.StartJobDocument,
    "\n  mutation CancelJob($id: ID!) {\n    cancelSiteCount(id: $id) { id }\n  }\n": typeof types.CancelJobDocument,
    "\n  query JobProgress($id: ID!, $offset: Int!) {\n    siteCount(id: $id) {\n      status waitingFor waitingUntil error { message }\n      totals { pages duplicates skipped failed queued totalWords isTruncated isComplete warnings warningCodes counts { word count } }\n      pages(first: 500, offset: $offset) { uri status totalWords counts { count } duplicateOf error { message } }\n    }\n  }\n": typeof types.JobProgressDocument,
    "\n  query JobReport($id: ID!, $mergeForms: Boolean!) {\n    siteCount(id: $id) {\n      analysis { ...Figures }\n      topWords(first: 8, skipStopWords: true, mergeForms: $mergeForms) { word count share }\n    }\n  }\n": typeof types.JobReportDocument,
    "\n  query JobCsv($id: ID!) {\n    siteCount(id: $id) { csv }\n  }\n": typeof types.JobCsvDocument,
    "\n  mutation CreateWatch($input: WatchInput!) {\n    createWatch(input: $input) { watch { id } }\n  }\n": typeof types.CreateWatchDocument,
    "\n  mutation DeleteWatch($id: ID!) {\n    deleteWatch(id: $id)\n  }\n": typeof types.DeleteWatchDocument,
    "\n  query Watches {\n    watches {\n      id uri everySeconds checkedAt error { message } webhookHost\n      latest { position counts { word count } warnings }\n      lastDelivery { isDelivered status error { message } retryAt }\n    }\n  }\n": typeof types.WatchesDocument,
    "\n  query WatchHistory($id: ID!, $after: Int!) {\n    watch(id: $id) {\n      changes(after: $after) { position at counts { word count } added removed hasMoreLines warnings warningCodes }\n    }\n  }\n": typeof types.WatchHistoryDocument,
    "\n  mutation IndexPage($uri: String!, $render: Render!) {\n    indexPage(uri: $uri, render: $render) { uri }\n  }\n": typeof types.IndexPageDocument,
    "\n  query Search($query: String!, $offset: Int!) {\n    search(query: $query, offset: $offset) {\n      totalCount\n      corrections { from to }\n      hits { uri title snippet { text matches { start end } } }\n    }\n  }\n": typeof types.SearchDocument,
    "\n  query Complete($prefix: String!) {\n    completeWord(prefix: $prefix, first: 6) { word }\n  }\n": typeof types.CompleteDocument,
    "\n  query Quota {\n    rateLimit { pool remaining limit }\n  }\n": typeof types.QuotaDocument,
};
const documents: Documents = {
    "\n  fragment Counted on WordCount { index count previousCount share forms { word count } warnings warningCodes }\n": types.CountedFragmentDoc,
    "\n  fragment Figures on TextAnalysis {\n    spacedWords newWords repeatedWords untranslatableWords attributeWords characters\n    languages { language spacedWords newWords repeatedWords untranslatableWords attributeWords characters }\n    mostRepeated { text count spacedWords }\n  }\n": types.FiguresFragmentDoc,
    "\n  subscription CountWords($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $words: [String!]!, $match: Match!) {\n    counted: countWords(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude, words: $words, match: $match) { ...Counted }\n  }\n": types.CountWordsDocument,
    "\n  subscription WatchWords($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $words: [String!]!, $match: Match!) {\n    counted: watchWords(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude, words: $words, match: $match, everySeconds: 0) { ...Counted }\n  }\n": types.WatchWordsDocument,
    "\n  query AboutPage($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $mergeForms: Boolean!, $match: Match!) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      title finalUri format isRendered language totalWords distinctWords readingSeconds warnings(match: $match) warningCodes(match: $match)\n      topWords(first: 8, skipStopWords: true, mergeForms: $mergeForms) { word count share }\n      topPhrases(first: 8, skipStopWords: true) { word: phrase count }\n      analysis { ...Figures }\n    }\n  }\n": types.AboutPageDocument,
    "\n  query RenderedWords($uri: String!, $scope: Scope!, $select: String, $exclude: String) {\n    page(uri: $uri, scope: $scope, render: ALWAYS, select: $select, exclude: $exclude) { totalWords }\n  }\n": types.RenderedWordsDocument,
    "\n  query Contexts($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $word: String!, $match: Match!) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      distribution(word: $word, match: $match, parts: 40)\n      contexts(word: $word, match: $match, first: 50, around: 7) { left match right page }\n      collocates(word: $word, match: $match, first: 8, skipStopWords: true, skipNumbers: true) { word count }\n    }\n  }\n": types.ContextsDocument,
    "\n  query Compare($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $against: [String!]!, $mergeForms: Boolean!, $match: Match!) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      more: keywords(against: $against, first: 10, skipStopWords: true, skipNumbers: true, mergeForms: $mergeForms) { word count otherCount logLikelihood }\n      less: keywords(against: $against, first: 10, skipStopWords: true, skipNumbers: true, mergeForms: $mergeForms, lacking: true) { word count otherCount logLikelihood }\n      warnings(match: $match)\n    }\n  }\n": types.CompareDocument,
    "\n  query PageBands($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $memory: [String!]!, $targetLanguage: String) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      bands(memory: $memory, targetLanguage: $targetLanguage) { band segments spacedWords } memories { name summary } warnings\n    }\n  }\n": types.PageBandsDocument,
    "\n  query JobBands($id: ID!, $memory: [String!]!, $targetLanguage: String) {\n    siteCount(id: $id) {\n      bands(memory: $memory, targetLanguage: $targetLanguage) { band segments spacedWords } memories { name summary } warnings\n      bandsByPage(memory: $memory, targetLanguage: $targetLanguage) { uri bands { band segments spacedWords } }\n    }\n  }\n": types.JobBandsDocument,
    "\n  query JobCounts($id: ID!, $words: [String!]!, $match: Match!) {\n    siteCount(id: $id) { totals { totalWords } counts(words: $words, match: $match) { word count } }\n  }\n": types.JobCountsDocument,
    "\n  query JobContexts($id: ID!, $word: String!, $match: Match!) {\n    siteCount(id: $id) {\n      counts(words: [$word], match: $match) { count }\n      contexts(word: $word, match: $match, first: 50, around: 7) { left match right uri }\n      collocates(word: $word, match: $match, first: 8, skipStopWords: true, skipNumbers: true) { word count }\n    }\n  }\n": types.JobContextsDocument,
    "\n  mutation StartJob($input: SiteCountInput!) {\n    startSiteCount(input: $input) { id }\n  }\n": types.StartJobDocument,
    "\n  mutation CancelJob($id: ID!) {\n    cancelSiteCount(id: $id) { id }\n  }\n": types.CancelJobDocument,
    "\n  query JobProgress($id: ID!, $offset: Int!) {\n    siteCount(id: $id) {\n      status waitingFor waitingUntil error { message }\n      totals { pages duplicates skipped failed queued totalWords isTruncated isComplete warnings warningCodes counts { word count } }\n      pages(first: 500, offset: $offset) { uri status totalWords counts { count } duplicateOf error { message } }\n    }\n  }\n": types.JobProgressDocument,
    "\n  query JobReport($id: ID!, $mergeForms: Boolean!) {\n    siteCount(id: $id) {\n      analysis { ...Figures }\n      topWords(first: 8, skipStopWords: true, mergeForms: $mergeForms) { word count share }\n    }\n  }\n": types.JobReportDocument,
    "\n  query JobCsv($id: ID!) {\n    siteCount(id: $id) { csv }\n  }\n": types.JobCsvDocument,
    "\n  mutation CreateWatch($input: WatchInput!) {\n    createWatch(input: $input) { watch { id } }\n  }\n": types.CreateWatchDocument,
    "\n  mutation DeleteWatch($id: ID!) {\n    deleteWatch(id: $id)\n  }\n": types.DeleteWatchDocument,
    "\n  query Watches {\n    watches {\n      id uri everySeconds checkedAt error { message } webhookHost\n      latest { position counts { word count } warnings }\n      lastDelivery { isDelivered status error { message } retryAt }\n    }\n  }\n": types.WatchesDocument,
    "\n  query WatchHistory($id: ID!, $after: Int!) {\n    watch(id: $id) {\n      changes(after: $after) { position at counts { word count } added removed hasMoreLines warnings warningCodes }\n    }\n  }\n": types.WatchHistoryDocument,
    "\n  mutation IndexPage($uri: String!, $render: Render!) {\n    indexPage(uri: $uri, render: $render) { uri }\n  }\n": types.IndexPageDocument,
    "\n  query Search($query: String!, $offset: Int!) {\n    search(query: $query, offset: $offset) {\n      totalCount\n      corrections { from to }\n      hits { uri title snippet { text matches { start end } } }\n    }\n  }\n": types.SearchDocument,
    "\n  query Complete($prefix: String!) {\n    completeWord(prefix: $prefix, first: 6) { word }\n  }\n": types.CompleteDocument,
    "\n  query Quota {\n    rateLimit { pool remaining limit }\n  }\n": types.QuotaDocument,
};

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 *
 *
 * @example
 * ```ts
 * const query = graphql(`query GetUser($id: ID!) { user(id: $id) { name } }`);
 * ```
 *
 * The query argument is unknown!
 * Please regenerate the types.
 */
export function graphql(source: string): unknown;

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Counted on WordCount { index count previousCount share forms { word count } warnings warningCodes }\n"): (typeof documents)["\n  fragment Counted on WordCount { index count previousCount share forms { word count } warnings warningCodes }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Figures on TextAnalysis {\n    spacedWords newWords repeatedWords untranslatableWords attributeWords characters\n    languages { language spacedWords newWords repeatedWords untranslatableWords attributeWords characters }\n    mostRepeated { text count spacedWords }\n  }\n"): (typeof documents)["\n  fragment Figures on TextAnalysis {\n    spacedWords newWords repeatedWords untranslatableWords attributeWords characters\n    languages { language spacedWords newWords repeatedWords untranslatableWords attributeWords characters }\n    mostRepeated { text count spacedWords }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription CountWords($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $words: [String!]!, $match: Match!) {\n    counted: countWords(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude, words: $words, match: $match) { ...Counted }\n  }\n"): (typeof documents)["\n  subscription CountWords($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $words: [String!]!, $match: Match!) {\n    counted: countWords(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude, words: $words, match: $match) { ...Counted }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription WatchWords($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $words: [String!]!, $match: Match!) {\n    counted: watchWords(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude, words: $words, match: $match, everySeconds: 0) { ...Counted }\n  }\n"): (typeof documents)["\n  subscription WatchWords($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $words: [String!]!, $match: Match!) {\n    counted: watchWords(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude, words: $words, match: $match, everySeconds: 0) { ...Counted }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query AboutPage($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $mergeForms: Boolean!, $match: Match!) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      title finalUri format isRendered language totalWords distinctWords readingSeconds warnings(match: $match) warningCodes(match: $match)\n      topWords(first: 8, skipStopWords: true, mergeForms: $mergeForms) { word count share }\n      topPhrases(first: 8, skipStopWords: true) { word: phrase count }\n      analysis { ...Figures }\n    }\n  }\n"): (typeof documents)["\n  query AboutPage($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $mergeForms: Boolean!, $match: Match!) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      title finalUri format isRendered language totalWords distinctWords readingSeconds warnings(match: $match) warningCodes(match: $match)\n      topWords(first: 8, skipStopWords: true, mergeForms: $mergeForms) { word count share }\n      topPhrases(first: 8, skipStopWords: true) { word: phrase count }\n      analysis { ...Figures }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query RenderedWords($uri: String!, $scope: Scope!, $select: String, $exclude: String) {\n    page(uri: $uri, scope: $scope, render: ALWAYS, select: $select, exclude: $exclude) { totalWords }\n  }\n"): (typeof documents)["\n  query RenderedWords($uri: String!, $scope: Scope!, $select: String, $exclude: String) {\n    page(uri: $uri, scope: $scope, render: ALWAYS, select: $select, exclude: $exclude) { totalWords }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Contexts($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $word: String!, $match: Match!) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      distribution(word: $word, match: $match, parts: 40)\n      contexts(word: $word, match: $match, first: 50, around: 7) { left match right page }\n      collocates(word: $word, match: $match, first: 8, skipStopWords: true, skipNumbers: true) { word count }\n    }\n  }\n"): (typeof documents)["\n  query Contexts($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $word: String!, $match: Match!) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      distribution(word: $word, match: $match, parts: 40)\n      contexts(word: $word, match: $match, first: 50, around: 7) { left match right page }\n      collocates(word: $word, match: $match, first: 8, skipStopWords: true, skipNumbers: true) { word count }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Compare($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $against: [String!]!, $mergeForms: Boolean!, $match: Match!) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      more: keywords(against: $against, first: 10, skipStopWords: true, skipNumbers: true, mergeForms: $mergeForms) { word count otherCount logLikelihood }\n      less: keywords(against: $against, first: 10, skipStopWords: true, skipNumbers: true, mergeForms: $mergeForms, lacking: true) { word count otherCount logLikelihood }\n      warnings(match: $match)\n    }\n  }\n"): (typeof documents)["\n  query Compare($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $against: [String!]!, $mergeForms: Boolean!, $match: Match!) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      more: keywords(against: $against, first: 10, skipStopWords: true, skipNumbers: true, mergeForms: $mergeForms) { word count otherCount logLikelihood }\n      less: keywords(against: $against, first: 10, skipStopWords: true, skipNumbers: true, mergeForms: $mergeForms, lacking: true) { word count otherCount logLikelihood }\n      warnings(match: $match)\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query PageBands($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $memory: [String!]!, $targetLanguage: String) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      bands(memory: $memory, targetLanguage: $targetLanguage) { band segments spacedWords } memories { name summary } warnings\n    }\n  }\n"): (typeof documents)["\n  query PageBands($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $memory: [String!]!, $targetLanguage: String) {\n    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {\n      bands(memory: $memory, targetLanguage: $targetLanguage) { band segments spacedWords } memories { name summary } warnings\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query JobBands($id: ID!, $memory: [String!]!, $targetLanguage: String) {\n    siteCount(id: $id) {\n      bands(memory: $memory, targetLanguage: $targetLanguage) { band segments spacedWords } memories { name summary } warnings\n      bandsByPage(memory: $memory, targetLanguage: $targetLanguage) { uri bands { band segments spacedWords } }\n    }\n  }\n"): (typeof documents)["\n  query JobBands($id: ID!, $memory: [String!]!, $targetLanguage: String) {\n    siteCount(id: $id) {\n      bands(memory: $memory, targetLanguage: $targetLanguage) { band segments spacedWords } memories { name summary } warnings\n      bandsByPage(memory: $memory, targetLanguage: $targetLanguage) { uri bands { band segments spacedWords } }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query JobCounts($id: ID!, $words: [String!]!, $match: Match!) {\n    siteCount(id: $id) { totals { totalWords } counts(words: $words, match: $match) { word count } }\n  }\n"): (typeof documents)["\n  query JobCounts($id: ID!, $words: [String!]!, $match: Match!) {\n    siteCount(id: $id) { totals { totalWords } counts(words: $words, match: $match) { word count } }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query JobContexts($id: ID!, $word: String!, $match: Match!) {\n    siteCount(id: $id) {\n      counts(words: [$word], match: $match) { count }\n      contexts(word: $word, match: $match, first: 50, around: 7) { left match right uri }\n      collocates(word: $word, match: $match, first: 8, skipStopWords: true, skipNumbers: true) { word count }\n    }\n  }\n"): (typeof documents)["\n  query JobContexts($id: ID!, $word: String!, $match: Match!) {\n    siteCount(id: $id) {\n      counts(words: [$word], match: $match) { count }\n      contexts(word: $word, match: $match, first: 50, around: 7) { left match right uri }\n      collocates(word: $word, match: $match, first: 8, skipStopWords: true, skipNumbers: true) { word count }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation StartJob($input: SiteCountInput!) {\n    startSiteCount(input: $input) { id }\n  }\n"): (typeof documents)["\n  mutation StartJob($input: SiteCountInput!) {\n    startSiteCount(input: $input) { id }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CancelJob($id: ID!) {\n    cancelSiteCount(id: $id) { id }\n  }\n"): (typeof documents)["\n  mutation CancelJob($id: ID!) {\n    cancelSiteCount(id: $id) { id }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query JobProgress($id: ID!, $offset: Int!) {\n    siteCount(id: $id) {\n      status waitingFor waitingUntil error { message }\n      totals { pages duplicates skipped failed queued totalWords isTruncated isComplete warnings warningCodes counts { word count } }\n      pages(first: 500, offset: $offset) { uri status totalWords counts { count } duplicateOf error { message } }\n    }\n  }\n"): (typeof documents)["\n  query JobProgress($id: ID!, $offset: Int!) {\n    siteCount(id: $id) {\n      status waitingFor waitingUntil error { message }\n      totals { pages duplicates skipped failed queued totalWords isTruncated isComplete warnings warningCodes counts { word count } }\n      pages(first: 500, offset: $offset) { uri status totalWords counts { count } duplicateOf error { message } }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query JobReport($id: ID!, $mergeForms: Boolean!) {\n    siteCount(id: $id) {\n      analysis { ...Figures }\n      topWords(first: 8, skipStopWords: true, mergeForms: $mergeForms) { word count share }\n    }\n  }\n"): (typeof documents)["\n  query JobReport($id: ID!, $mergeForms: Boolean!) {\n    siteCount(id: $id) {\n      analysis { ...Figures }\n      topWords(first: 8, skipStopWords: true, mergeForms: $mergeForms) { word count share }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query JobCsv($id: ID!) {\n    siteCount(id: $id) { csv }\n  }\n"): (typeof documents)["\n  query JobCsv($id: ID!) {\n    siteCount(id: $id) { csv }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateWatch($input: WatchInput!) {\n    createWatch(input: $input) { watch { id } }\n  }\n"): (typeof documents)["\n  mutation CreateWatch($input: WatchInput!) {\n    createWatch(input: $input) { watch { id } }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteWatch($id: ID!) {\n    deleteWatch(id: $id)\n  }\n"): (typeof documents)["\n  mutation DeleteWatch($id: ID!) {\n    deleteWatch(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Watches {\n    watches {\n      id uri everySeconds checkedAt error { message } webhookHost\n      latest { position counts { word count } warnings }\n      lastDelivery { isDelivered status error { message } retryAt }\n    }\n  }\n"): (typeof documents)["\n  query Watches {\n    watches {\n      id uri everySeconds checkedAt error { message } webhookHost\n      latest { position counts { word count } warnings }\n      lastDelivery { isDelivered status error { message } retryAt }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query WatchHistory($id: ID!, $after: Int!) {\n    watch(id: $id) {\n      changes(after: $after) { position at counts { word count } added removed hasMoreLines warnings warningCodes }\n    }\n  }\n"): (typeof documents)["\n  query WatchHistory($id: ID!, $after: Int!) {\n    watch(id: $id) {\n      changes(after: $after) { position at counts { word count } added removed hasMoreLines warnings warningCodes }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation IndexPage($uri: String!, $render: Render!) {\n    indexPage(uri: $uri, render: $render) { uri }\n  }\n"): (typeof documents)["\n  mutation IndexPage($uri: String!, $render: Render!) {\n    indexPage(uri: $uri, render: $render) { uri }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Search($query: String!, $offset: Int!) {\n    search(query: $query, offset: $offset) {\n      totalCount\n      corrections { from to }\n      hits { uri title snippet { text matches { start end } } }\n    }\n  }\n"): (typeof documents)["\n  query Search($query: String!, $offset: Int!) {\n    search(query: $query, offset: $offset) {\n      totalCount\n      corrections { from to }\n      hits { uri title snippet { text matches { start end } } }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Complete($prefix: String!) {\n    completeWord(prefix: $prefix, first: 6) { word }\n  }\n"): (typeof documents)["\n  query Complete($prefix: String!) {\n    completeWord(prefix: $prefix, first: 6) { word }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Quota {\n    rateLimit { pool remaining limit }\n  }\n"): (typeof documents)["\n  query Quota {\n    rateLimit { pool remaining limit }\n  }\n"];

export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}

export type DocumentType<TDocumentNode extends DocumentNode<any, any>> = TDocumentNode extends DocumentNode<  infer TType,  any>  ? TType  : never;