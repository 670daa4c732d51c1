import { graphql } from './generated/index.js';

export const CountWords = graphql(`
  subscription CountWords($uri: String!, $words: [String!]!, $scope: Scope!) {
    counted: countWords(uri: $uri, words: $words, scope: $scope) { index count previousCount }
  }
`);

export const WatchWords = graphql(`
  subscription WatchWords($uri: String!, $words: [String!]!, $scope: Scope!) {
    counted: watchWords(uri: $uri, words: $words, scope: $scope, everySeconds: 0) { index count previousCount }
  }
`);

export const AboutPage = graphql(`
  query AboutPage($uri: String!, $scope: Scope!) {
    page(uri: $uri, scope: $scope) {
      title finalUri language totalWords distinctWords readingSeconds warnings
      topWords(first: 8, skipStopWords: true) { word count }
    }
  }
`);

export const Contexts = graphql(`
  query Contexts($uri: String!, $scope: Scope!, $word: String!) {
    page(uri: $uri, scope: $scope) {
      counts(words: [$word]) { count }
      contexts(word: $word, first: 50, around: 7) { left match right }
    }
  }
`);

export const Search = graphql(`
  query Search($query: String!, $offset: Int!) {
    search(query: $query, offset: $offset) {
      totalCount
      corrections { from to }
      hits { uri title snippet { text matches { start end } } }
    }
  }
`);

export const Complete = graphql(`
  query Complete($prefix: String!) {
    completeWord(prefix: $prefix, first: 6) { word }
  }
`);

export const Quota = graphql(`
  query Quota {
    rateLimit { pool remaining limit }
  }
`);
