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
    "\n  query WordCounts($uri: String!, $words: [String!]!) {\n    wordCounts(uri: $uri, words: $words) { uri word count }\n  }\n": typeof types.WordCountsDocument,
    "\n  subscription CountWords($uri: String!, $words: [String!]!) {\n    countWords(uri: $uri, words: $words) { index word count warnings }\n  }\n": typeof types.CountWordsDocument,
    "\n  subscription WatchWords($uri: String!, $words: [String!]!) {\n    countWords: watchWords(uri: $uri, words: $words, everySeconds: 0) { index word count warnings }\n  }\n": typeof types.WatchWordsDocument,
    "\n  mutation StartSiteCount($uri: String!, $words: [String!]!) {\n    startSiteCount(input: { uri: $uri, words: $words }) { id }\n  }\n": typeof types.StartSiteCountDocument,
    "\n  subscription SitePages($id: ID!, $after: Int! = 0) {\n    siteCountPages(id: $id, after: $after) { position uri status totalWords }\n  }\n": typeof types.SitePagesDocument,
    "\n  subscription SiteProgress($id: ID!) {\n    siteCountProgress(id: $id) { id status waitingFor totals { pages queued totalWords warnings counts { word count } } }\n  }\n": typeof types.SiteProgressDocument,
};
const documents: Documents = {
    "\n  query WordCounts($uri: String!, $words: [String!]!) {\n    wordCounts(uri: $uri, words: $words) { uri word count }\n  }\n": types.WordCountsDocument,
    "\n  subscription CountWords($uri: String!, $words: [String!]!) {\n    countWords(uri: $uri, words: $words) { index word count warnings }\n  }\n": types.CountWordsDocument,
    "\n  subscription WatchWords($uri: String!, $words: [String!]!) {\n    countWords: watchWords(uri: $uri, words: $words, everySeconds: 0) { index word count warnings }\n  }\n": types.WatchWordsDocument,
    "\n  mutation StartSiteCount($uri: String!, $words: [String!]!) {\n    startSiteCount(input: { uri: $uri, words: $words }) { id }\n  }\n": types.StartSiteCountDocument,
    "\n  subscription SitePages($id: ID!, $after: Int! = 0) {\n    siteCountPages(id: $id, after: $after) { position uri status totalWords }\n  }\n": types.SitePagesDocument,
    "\n  subscription SiteProgress($id: ID!) {\n    siteCountProgress(id: $id) { id status waitingFor totals { pages queued totalWords warnings counts { word count } } }\n  }\n": types.SiteProgressDocument,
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
export function graphql(source: "\n  query WordCounts($uri: String!, $words: [String!]!) {\n    wordCounts(uri: $uri, words: $words) { uri word count }\n  }\n"): (typeof documents)["\n  query WordCounts($uri: String!, $words: [String!]!) {\n    wordCounts(uri: $uri, words: $words) { uri word count }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription CountWords($uri: String!, $words: [String!]!) {\n    countWords(uri: $uri, words: $words) { index word count warnings }\n  }\n"): (typeof documents)["\n  subscription CountWords($uri: String!, $words: [String!]!) {\n    countWords(uri: $uri, words: $words) { index word count warnings }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription WatchWords($uri: String!, $words: [String!]!) {\n    countWords: watchWords(uri: $uri, words: $words, everySeconds: 0) { index word count warnings }\n  }\n"): (typeof documents)["\n  subscription WatchWords($uri: String!, $words: [String!]!) {\n    countWords: watchWords(uri: $uri, words: $words, everySeconds: 0) { index word count warnings }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation StartSiteCount($uri: String!, $words: [String!]!) {\n    startSiteCount(input: { uri: $uri, words: $words }) { id }\n  }\n"): (typeof documents)["\n  mutation StartSiteCount($uri: String!, $words: [String!]!) {\n    startSiteCount(input: { uri: $uri, words: $words }) { id }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription SitePages($id: ID!, $after: Int! = 0) {\n    siteCountPages(id: $id, after: $after) { position uri status totalWords }\n  }\n"): (typeof documents)["\n  subscription SitePages($id: ID!, $after: Int! = 0) {\n    siteCountPages(id: $id, after: $after) { position uri status totalWords }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription SiteProgress($id: ID!) {\n    siteCountProgress(id: $id) { id status waitingFor totals { pages queued totalWords warnings counts { word count } } }\n  }\n"): (typeof documents)["\n  subscription SiteProgress($id: ID!) {\n    siteCountProgress(id: $id) { id status waitingFor totals { pages queued totalWords warnings counts { word count } } }\n  }\n"];

export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}

export type DocumentType<TDocumentNode extends DocumentNode<any, any>> = TDocumentNode extends DocumentNode<  infer TType,  any>  ? TType  : never;