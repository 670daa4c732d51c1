import { graphql } from './generated/index.js';

export const WordCounts = graphql(`
  query WordCounts($uri: String!, $words: [String!]!) {
    wordCounts(uri: $uri, words: $words) { uri word count }
  }
`);

export const CountWords = graphql(`
  subscription CountWords($uri: String!, $words: [String!]!) {
    countWords(uri: $uri, words: $words) { uri word count }
  }
`);
