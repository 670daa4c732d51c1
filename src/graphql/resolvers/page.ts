import type { Warning } from '../../formats/warning.js';
import { checkedTerm, inRange, type PageArguments, pageRequestOf } from '../../pages/input.js';
import { isRendered } from '../../pages/page.js';
import type { Detail, DetailOptions, DetailResult } from '../../pages/page-details.js';
import type { Resolvers } from '../generated/resolver-types.js';
import type { PageModel } from '../models/page-models.js';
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
  page: PageModel,
  { answer }: Operation,
  name: Name,
  options: DetailOptions<Name>,
): Promise<DetailResult<Name>> {
  if ('match' in options && options.match === 'FORMS') page.countsForms = true;
  return answer.make(() => page.details.get(name, options));
}

async function warningsOf(page: PageModel, { loaders }: Operation): Promise<Warning[]> {
  await loaders.afterGates();
  return page.details.warnings(page.countsForms ? 'FORMS' : 'WORD');
}

export const pageResolvers: Resolvers = {
  Query: {
    page: (_, args, operation) => loadPage(operation, args),
  },
  Page: {
    finalUri: ({ details }) => details.page.head.finalUri,
    isRendered: ({ details }) => isRendered(details.page),
    format: ({ details }) => details.page.body.description.format,
    title: ({ details }) => details.page.body.description.title,
    encoding: ({ details }) => details.page.body.description.encoding,
    fetchedAt: ({ details }) => details.page.head.fetchedAt,
    expiresAt: ({ details }) => details.page.head.expiresAt,
    source: ({ details }) => details.page.source,
    warnings: async (page, _, operation) => (await warningsOf(page, operation)).map(({ message }) => message),
    warningCodes: async (page, _, operation) => (await warningsOf(page, operation)).map(({ code }) => code),
    text: ({ details }, _, { answer }) => answer.make(() => details.once('text'), details.counted.textSize),
    totalWords: ({ details }) => details.counted.table.totalWords,
    distinctWords: ({ details }) => details.counted.table.distinctWords,
    language: ({ details }) => details.once('language'),
    characters: async ({ details }) => (await details.once('statistics')).characters,
    charactersWithoutSpaces: async ({ details }) => (await details.once('statistics')).charactersWithoutSpaces,
    spacedWords: async ({ details }) => (await details.once('statistics')).spacedWords,
    analysis: ({ details }) => details.once('analysis'),
    readingSeconds: async ({ details }) => (await details.once('statistics')).readingSeconds,
    counts(page, { words, match }, operation) {
      if (match === 'FORMS') page.countsForms = true;
      return allCounts(operation, { uri: page.uri, words, match }, page.request, page.details);
    },
    topWords: (page, { first, offset, skipStopWords, mergeForms }, operation) =>
      detail(page, operation, 'topWords', {
        first: inRange('first', first, 0, MAX_LIST),
        offset: inRange('offset', offset, 0),
        skipStopWords,
        match: mergeForms ? 'FORMS' : 'WORD',
      }),
    topPhrases: (page, { first, length = null, skipStopWords }, operation) =>
      detail(page, operation, 'topPhrases', {
        first: inRange('first', first, 0, MAX_LIST),
        length: length === null ? null : inRange('length', length, 2, 5),
        skipStopWords,
      }),
    contexts: (page, { word, match, first, offset, around }, operation) =>
      detail(page, operation, 'contexts', {
        key: checkedTerm(word, 'word', match),
        match,
        first: inRange('first', first, 0, MAX_LIST),
        offset: inRange('offset', offset, 0),
        words: inRange('around', around, 0, MAX_AROUND),
      }),
    distribution: (page, { word, match, parts }, operation) =>
      detail(page, operation, 'distribution', {
        key: checkedTerm(word, 'word', match),
        match,
        parts: inRange('parts', parts, 1, MAX_LIST),
      }),
  },
};
