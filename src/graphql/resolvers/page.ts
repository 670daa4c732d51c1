import { checkedTerm, inRange, type PageArguments, pageRequestOf } from '../../pages/input.js';
import type { Detail, DetailOptions, DetailResult } from '../../pages/page-details.js';
import type { Resolvers } from '../generated/resolver-types.js';
import type { PageModel } from '../models.js';
import type { Operation } from '../operation.js';
import { allCounts, limitReuse } from './counts.js';

const MAX_LIST = 1000;
const MAX_AROUND = 50;

export async function loadPage(operation: Operation, args: PageArguments): Promise<PageModel> {
  const request = pageRequestOf(args, operation.startedAt);
  const details = await operation.loaders.details(request);
  limitReuse(operation, request, details.page.head);
  return { uri: args.uri, request, details };
}

function detail<Name extends Detail>(
  { details }: PageModel,
  { answer }: Operation,
  name: Name,
  options: DetailOptions<Name>,
): Promise<DetailResult<Name>> {
  return answer.make(() => details.get(name, options));
}

export const pageResolvers: Resolvers = {
  Query: {
    page: (_, args, operation) => loadPage(operation, args),
  },
  Page: {
    finalUri: ({ details }) => details.page.head.finalUri,
    title: ({ details }) => details.page.body.description.title,
    encoding: ({ details }) => details.page.body.description.encoding,
    fetchedAt: ({ details }) => details.page.head.fetchedAt,
    expiresAt: ({ details }) => details.page.head.expiresAt,
    source: ({ details }) => details.page.source,
    warnings: ({ details }) => details.counted.warnings.map(({ message }) => message),
    warningCodes: ({ details }) => details.counted.warnings.map(({ code }) => code),
    text: ({ details }, _, { answer }) => answer.make(() => details.once('text'), details.counted.textSize),
    totalWords: ({ details }) => details.counted.table.totalWords,
    distinctWords: ({ details }) => details.counted.table.distinctWords,
    language: ({ details }) => details.once('language'),
    characters: async ({ details }) => (await details.once('statistics')).characters,
    charactersWithoutSpaces: async ({ details }) => (await details.once('statistics')).charactersWithoutSpaces,
    readingSeconds: async ({ details }) => (await details.once('statistics')).readingSeconds,
    counts: ({ uri, request, details }, { words }, operation) =>
      allCounts(operation, { uri, words }, request, details.page),
    topWords: (page, { first, offset, skipStopWords }, operation) =>
      detail(page, operation, 'topWords', {
        first: inRange('first', first, 0, MAX_LIST),
        offset: inRange('offset', offset, 0),
        skipStopWords,
      }),
    topPhrases: (page, { first, length = null, skipStopWords }, operation) =>
      detail(page, operation, 'topPhrases', {
        first: inRange('first', first, 0, MAX_LIST),
        length: length === null ? null : inRange('length', length, 2, 5),
        skipStopWords,
      }),
    contexts: (page, { word, first, offset, around }, operation) =>
      detail(page, operation, 'contexts', {
        key: checkedTerm(word, 'word'),
        first: inRange('first', first, 0, MAX_LIST),
        offset: inRange('offset', offset, 0),
        words: inRange('around', around, 0, MAX_AROUND),
      }),
    distribution: (page, { word, parts }, operation) =>
      detail(page, operation, 'distribution', {
        key: checkedTerm(word, 'word'),
        parts: inRange('parts', parts, 1, MAX_LIST),
      }),
  },
};
