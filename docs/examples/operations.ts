import { graphql } from './generated/index.js';

export const WordCounts = graphql(`
  query WordCounts($uri: String!, $words: [String!]!) {
    wordCounts(uri: $uri, words: $words) { uri word count }
  }
`);

export const CountWords = graphql(`
  subscription CountWords($uri: String!, $words: [String!]!) {
    countWords(uri: $uri, words: $words) { index word count warnings }
  }
`);

export const WatchWords = graphql(`
  subscription WatchWords($uri: String!, $words: [String!]!) {
    countWords: watchWords(uri: $uri, words: $words, everySeconds: 0) { index word count warnings }
  }
`);

export const StartSiteCount = graphql(`
  mutation StartSiteCount($uri: String!, $words: [String!]!) {
    startSiteCount(input: { uri: $uri, words: $words }) { id }
  }
`);

export const SitePages = graphql(`
  subscription SitePages($id: ID!, $after: Int! = 0) {
    siteCountPages(id: $id, after: $after) { position uri status totalWords }
  }
`);

export const SiteProgress = graphql(`
  subscription SiteProgress($id: ID!) {
    siteCountProgress(id: $id) { id status waitingFor totals { pages queued totalWords warnings counts { word count } } }
  }
`);
