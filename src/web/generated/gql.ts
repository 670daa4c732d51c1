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
    "\n  subscription CountWords($uri: String!, $words: [String!]!, $scope: Scope!) {\n    counted: countWords(uri: $uri, words: $words, scope: $scope) { index count previousCount }\n  }\n": typeof types.CountWordsDocument,
    "\n  subscription WatchWords($uri: String!, $words: [String!]!, $scope: Scope!) {\n    counted: watchWords(uri: $uri, words: $words, scope: $scope, everySeconds: 0) { index count previousCount }\n  }\n": typeof types.WatchWordsDocument,
    "\n  query AboutPage($uri: String!, $scope: Scope!) {\n    page(uri: $uri, scope: $scope) {\n      title finalUri language totalWords distinctWords readingSeconds warnings\n      topWords(first: 8, skipStopWords: true) { word count }\n    }\n  }\n": typeof types.AboutPageDocument,
    "\n  query Contexts($uri: String!, $scope: Scope!, $word: String!) {\n    page(uri: $uri, scope: $scope) {\n      counts(words: [$word]) { count }\n      contexts(word: $word, first: 50, around: 7) { left match right }\n    }\n  }\n": typeof types.ContextsDocument,
    "\n  query Search($query: String!, $offset: Int!) {\n    search(query: $query, offset: $offset) {\n      totalCount\n      corrections { from to }\n      hits { uri title snippet { text matches { start end } } }\n    }\n  }\n": typeof types.SearchDocument,
    "\n  query Complete($prefix: String!) {\n    completeWord(prefix: $prefix, first: 6) { word }\n  }\n": typeof types.CompleteDocument,
    "\n  query Quota {\n    rateLimit { pool remaining limit }\n  }\n": typeof types.QuotaDocument,
};
const documents: Documents = {
    "\n  subscription CountWords($uri: String!, $words: [String!]!, $scope: Scope!) {\n    counted: countWords(uri: $uri, words: $words, scope: $scope) { index count previousCount }\n  }\n": types.CountWordsDocument,
    "\n  subscription WatchWords($uri: String!, $words: [String!]!, $scope: Scope!) {\n    counted: watchWords(uri: $uri, words: $words, scope: $scope, everySeconds: 0) { index count previousCount }\n  }\n": types.WatchWordsDocument,
    "\n  query AboutPage($uri: String!, $scope: Scope!) {\n    page(uri: $uri, scope: $scope) {\n      title finalUri language totalWords distinctWords readingSeconds warnings\n      topWords(first: 8, skipStopWords: true) { word count }\n    }\n  }\n": types.AboutPageDocument,
    "\n  query Contexts($uri: String!, $scope: Scope!, $word: String!) {\n    page(uri: $uri, scope: $scope) {\n      counts(words: [$word]) { count }\n      contexts(word: $word, first: 50, around: 7) { left match right }\n    }\n  }\n": types.ContextsDocument,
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
export function graphql(source: "\n  subscription CountWords($uri: String!, $words: [String!]!, $scope: Scope!) {\n    counted: countWords(uri: $uri, words: $words, scope: $scope) { index count previousCount }\n  }\n"): (typeof documents)["\n  subscription CountWords($uri: String!, $words: [String!]!, $scope: Scope!) {\n    counted: countWords(uri: $uri, words: $words, scope: $scope) { index count previousCount }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription WatchWords($uri: String!, $words: [String!]!, $scope: Scope!) {\n    counted: watchWords(uri: $uri, words: $words, scope: $scope, everySeconds: 0) { index count previousCount }\n  }\n"): (typeof documents)["\n  subscription WatchWords($uri: String!, $words: [String!]!, $scope: Scope!) {\n    counted: watchWords(uri: $uri, words: $words, scope: $scope, everySeconds: 0) { index count previousCount }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query AboutPage($uri: String!, $scope: Scope!) {\n    page(uri: $uri, scope: $scope) {\n      title finalUri language totalWords distinctWords readingSeconds warnings\n      topWords(first: 8, skipStopWords: true) { word count }\n    }\n  }\n"): (typeof documents)["\n  query AboutPage($uri: String!, $scope: Scope!) {\n    page(uri: $uri, scope: $scope) {\n      title finalUri language totalWords distinctWords readingSeconds warnings\n      topWords(first: 8, skipStopWords: true) { word count }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Contexts($uri: String!, $scope: Scope!, $word: String!) {\n    page(uri: $uri, scope: $scope) {\n      counts(words: [$word]) { count }\n      contexts(word: $word, first: 50, around: 7) { left match right }\n    }\n  }\n"): (typeof documents)["\n  query Contexts($uri: String!, $scope: Scope!, $word: String!) {\n    page(uri: $uri, scope: $scope) {\n      counts(words: [$word]) { count }\n      contexts(word: $word, first: 50, around: 7) { left match right }\n    }\n  }\n"];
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