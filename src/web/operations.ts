import { graphql } from './generated/index.js';

graphql(`
  fragment Counted on WordCount { index count previousCount share forms { word count } warnings warningCodes }
`);

graphql(`
  fragment Figures on TextAnalysis {
    spacedWords newWords repeatedWords untranslatableWords attributeWords characters
    languages { language spacedWords newWords repeatedWords untranslatableWords attributeWords characters }
    mostRepeated { text count spacedWords }
  }
`);

export const CountWords = graphql(`
  subscription CountWords($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $words: [String!]!, $match: Match!) {
    counted: countWords(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude, words: $words, match: $match) { ...Counted }
  }
`);

export const WatchWords = graphql(`
  subscription WatchWords($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $words: [String!]!, $match: Match!) {
    counted: watchWords(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude, words: $words, match: $match, everySeconds: 0) { ...Counted }
  }
`);

export const AboutPage = graphql(`
  query AboutPage($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $mergeForms: Boolean!, $match: Match!) {
    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {
      title finalUri format isRendered language totalWords distinctWords readingSeconds warnings(match: $match) warningCodes(match: $match)
      topWords(first: 8, skipStopWords: true, mergeForms: $mergeForms) { word count share }
      topPhrases(first: 8, skipStopWords: true) { word: phrase count }
      analysis { ...Figures }
    }
  }
`);

export const RenderedWords = graphql(`
  query RenderedWords($uri: String!, $scope: Scope!, $select: String, $exclude: String) {
    page(uri: $uri, scope: $scope, render: ALWAYS, select: $select, exclude: $exclude) { totalWords }
  }
`);

export const Contexts = graphql(`
  query Contexts($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $word: String!, $match: Match!) {
    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {
      distribution(word: $word, match: $match, parts: 40)
      contexts(word: $word, match: $match, first: 50, around: 7) { left match right page }
      collocates(word: $word, match: $match, first: 8, skipStopWords: true, skipNumbers: true) { word count }
    }
  }
`);

export const Compare = graphql(`
  query Compare($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $against: [String!]!, $mergeForms: Boolean!, $match: Match!) {
    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {
      more: keywords(against: $against, first: 10, skipStopWords: true, skipNumbers: true, mergeForms: $mergeForms) { word count otherCount logLikelihood }
      less: keywords(against: $against, first: 10, skipStopWords: true, skipNumbers: true, mergeForms: $mergeForms, lacking: true) { word count otherCount logLikelihood }
      warnings(match: $match)
    }
  }
`);

export const PageBands = graphql(`
  query PageBands($uri: String!, $scope: Scope!, $render: Render!, $select: String, $exclude: String, $memory: [String!]!, $targetLanguage: String) {
    page(uri: $uri, scope: $scope, render: $render, select: $select, exclude: $exclude) {
      bands(memory: $memory, targetLanguage: $targetLanguage) { band segments spacedWords } memories { name summary } warnings
    }
  }
`);

export const JobBands = graphql(`
  query JobBands($id: ID!, $memory: [String!]!, $targetLanguage: String) {
    siteCount(id: $id) {
      bands(memory: $memory, targetLanguage: $targetLanguage) { band segments spacedWords } memories { name summary } warnings
      bandsByPage(memory: $memory, targetLanguage: $targetLanguage) { uri bands { band segments spacedWords } }
    }
  }
`);

export const JobCounts = graphql(`
  query JobCounts($id: ID!, $words: [String!]!, $match: Match!) {
    siteCount(id: $id) { totals { totalWords } counts(words: $words, match: $match) { word count } }
  }
`);

export const JobContexts = graphql(`
  query JobContexts($id: ID!, $word: String!, $match: Match!) {
    siteCount(id: $id) {
      counts(words: [$word], match: $match) { count }
      contexts(word: $word, match: $match, first: 50, around: 7) { left match right uri }
      collocates(word: $word, match: $match, first: 8, skipStopWords: true, skipNumbers: true) { word count }
    }
  }
`);

export const StartJob = graphql(`
  mutation StartJob($input: SiteCountInput!) {
    startSiteCount(input: $input) { id }
  }
`);

export const CancelJob = graphql(`
  mutation CancelJob($id: ID!) {
    cancelSiteCount(id: $id) { id }
  }
`);

export const JobProgress = graphql(`
  query JobProgress($id: ID!, $offset: Int!) {
    siteCount(id: $id) {
      status waitingFor waitingUntil error { message }
      totals { pages duplicates skipped failed queued totalWords isTruncated isComplete warnings warningCodes counts { word count } }
      pages(first: 500, offset: $offset) { uri status totalWords counts { count } duplicateOf error { message } }
    }
  }
`);

export const JobReport = graphql(`
  query JobReport($id: ID!, $mergeForms: Boolean!) {
    siteCount(id: $id) {
      analysis { ...Figures }
      topWords(first: 8, skipStopWords: true, mergeForms: $mergeForms) { word count share }
    }
  }
`);

export const JobCsv = graphql(`
  query JobCsv($id: ID!) {
    siteCount(id: $id) { csv }
  }
`);

export const CreateWatch = graphql(`
  mutation CreateWatch($input: WatchInput!) {
    createWatch(input: $input) { watch { id } }
  }
`);

export const DeleteWatch = graphql(`
  mutation DeleteWatch($id: ID!) {
    deleteWatch(id: $id)
  }
`);

export const Watches = graphql(`
  query Watches {
    watches {
      id uri everySeconds checkedAt error { message } webhookHost
      latest { position counts { word count } warnings }
      lastDelivery { isDelivered status error { message } retryAt }
    }
  }
`);

export const WatchHistory = graphql(`
  query WatchHistory($id: ID!, $after: Int!) {
    watch(id: $id) {
      changes(after: $after) { position at counts { word count } added removed hasMoreLines warnings warningCodes }
    }
  }
`);

export const IndexPage = graphql(`
  mutation IndexPage($uri: String!, $render: Render!) {
    indexPage(uri: $uri, render: $render) { uri }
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
