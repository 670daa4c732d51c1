import { checkedTerm, inRange, type PageArguments, pageRequestOf } from '../../pages/input.js';
import type { Resolvers } from '../generated/resolver-types.js';
import type { PageModel } from '../models.js';
import type { Operation } from '../operation.js';
import { allCounts, limitReuse } from './counts.js';

const MAX_LIST = 1000;
const MAX_AROUND = 50;

export async function loadPage(operation: Operation, args: PageArguments): Promise<PageModel> {
  const request = pageRequestOf(args, operation.startedAt);
  const view = await operation.loaders.view(request);
  limitReuse(operation, request, view.page.head);
  return { uri: args.uri, request, view };
}

export const pageResolvers: Resolvers = {
  Query: {
    page: (_, args, operation) => loadPage(operation, args),
  },
  Page: {
    finalUri: ({ view }) => view.page.head.finalUri,
    title: ({ view }) => view.page.body.description.title,
    encoding: ({ view }) => view.page.body.description.encoding,
    fetchedAt: ({ view }) => view.page.head.fetchedAt,
    expiresAt: ({ view }) => view.page.head.expiresAt,
    source: ({ view }) => view.page.source,
    warnings: ({ view }) => view.reading.warnings.map(({ message }) => message),
    warningCodes: ({ view }) => view.reading.warnings.map(({ code }) => code),
    text: ({ view }) => view.text(),
    totalWords: ({ view }) => view.reading.table.totalWords,
    distinctWords: ({ view }) => view.reading.table.distinctWords,
    language: ({ view }) => view.language(),
    characters: async ({ view }) => (await view.statistics()).characters,
    charactersWithoutSpaces: async ({ view }) => (await view.statistics()).charactersWithoutSpaces,
    readingSeconds: async ({ view }) => (await view.statistics()).readingSeconds,
    counts: ({ uri, request, view }, { words }, operation) => allCounts(operation, { uri, words }, request, view.page),
    topWords: ({ view }, { first, offset, skipStopWords }) =>
      view.topWords(inRange('first', first, 0, MAX_LIST), inRange('offset', offset, 0), skipStopWords),
    topPhrases: ({ view }, { first, length = null, skipStopWords }) =>
      view.topPhrases({
        first: inRange('first', first, 0, MAX_LIST),
        length: length === null ? null : inRange('length', length, 2, 5),
        skipStopWords,
      }),
    contexts: ({ view }, { word, first, offset, around }) =>
      view.contexts({
        key: checkedTerm(word, 'word'),
        first: inRange('first', first, 0, MAX_LIST),
        offset: inRange('offset', offset, 0),
        words: inRange('around', around, 0, MAX_AROUND),
      }),
    distribution: ({ view }, { word, parts }) =>
      view.distribution({ key: checkedTerm(word, 'word'), parts: inRange('parts', parts, 1, MAX_LIST) }),
  },
};
