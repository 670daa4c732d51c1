import { badInput } from '../../../base/errors.js';
import type { Corpus, CorpusAnswer, CorpusQuestion, QuestionOptions } from '../../../pages/corpus/corpus.js';
import { warningsOfText } from '../../../pages/counts/count-text.js';
import { checkedTerm, inRange, type PageArguments, pageRequestOf } from '../../../pages/input.js';
import { isRendered } from '../../../pages/page.js';
import type { Detail, DetailOptions, DetailResult } from '../../../pages/page-details.js';
import type { Warning } from '../../../text/warning.js';
import { sentenceOf } from '../../../text/warning-sentences.js';
import type { Match } from '../../../text/words/terms.js';
import type { Resolvers } from '../generated/resolver-types.js';
import { Comparisons, collocateOptionsOf, contextOptionsOf, MAX_LIST, mergedOptionsOf } from '../models/comparing.js';
import type { PageModel } from '../models/page-models.js';
import type { Operation } from '../operation.js';
import { allCounts, limitReuse } from './counts.js';

export async function loadPage(operation: Operation, args: PageArguments): Promise<PageModel> {
  const request = pageRequestOf(args, operation.startedAt);
  const details = await operation.loaders.details(request);
  limitReuse(operation, request, details.page.head);
  return { uri: args.uri, request, details, comparisons: new Comparisons() };
}

function detail<Name extends Detail>(
  page: PageModel,
  { answer }: Operation,
  name: Name,
  options: DetailOptions<Name>,
): Promise<DetailResult<Name>> {
  return answer.make(() => page.details.get(name, options));
}

async function ask<Name extends CorpusQuestion>(
  { details }: PageModel,
  { answer }: Operation,
  name: Name,
  options: QuestionOptions<Name>,
  loading?: Promise<Corpus[]>,
): Promise<CorpusAnswer<Name>> {
  const others = await loading;
  return answer.make(() => details.ask(name, options, others));
}

async function warningsOf(page: PageModel, match: Match, operation: Operation): Promise<Warning[]> {
  const ofOthers = await page.comparisons.doubts(operation);
  return [...(await warningsOfText(page.details, match)), ...ofOthers];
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
    warnings: async (page, { match }, operation) => (await warningsOf(page, match, operation)).map(sentenceOf),
    warningCodes: async (page, { match }, operation) =>
      (await warningsOf(page, match, operation)).map(({ code }) => code),
    text: ({ details }, _, { answer }) => answer.make(() => details.once('text'), details.counted.textSize),
    totalWords: ({ details }) => details.counted.table.totalWords,
    distinctWords: ({ details }) => details.counted.table.distinctWords,
    language: ({ details }) => details.once('language'),
    characters: async ({ details }) => (await details.once('statistics')).characters,
    charactersWithoutSpaces: async ({ details }) => (await details.once('statistics')).charactersWithoutSpaces,
    spacedWords: async ({ details }) => (await details.once('statistics')).spacedWords,
    analysis: ({ details }) => details.once('analysis'),
    readingSeconds: async ({ details }) => (await details.once('statistics')).readingSeconds,
    counts: ({ uri, request, details }, args, operation) => allCounts(operation, { uri, ...args }, request, details),
    topWords: (page, args, operation) =>
      detail(page, operation, 'topWords', { ...mergedOptionsOf(args), offset: inRange('offset', args.offset, 0) }),
    topPhrases: (page, { first, length = null, skipStopWords }, operation) =>
      detail(page, operation, 'topPhrases', {
        first: inRange('first', first, 0, MAX_LIST),
        length: length === null ? null : inRange('length', length, 2, 5),
        skipStopWords,
      }),
    contexts: (page, args, operation) => ask(page, operation, 'contexts', contextOptionsOf(args)),
    collocates: (page, args, operation) => ask(page, operation, 'collocates', collocateOptionsOf(args)),
    keywords(page, args, operation) {
      if (args.against.length === 0) throw badInput('The argument against needs at least one page to compare with.');
      // The selectors are for this page's markup.
      const { scope, render } = page.request.view;
      const options = { ...mergedOptionsOf(args), lacking: args.lacking };
      return ask(
        page,
        operation,
        'keywords',
        options,
        page.comparisons.load(args.against, { scope, render }, operation),
      );
    },
    bands: async ({ comparisons, details }, args, operation) =>
      (await comparisons.bands(args, operation, (use) => use(details))).all,
    memories: ({ comparisons }, _, operation) => comparisons.memories(operation),
    distribution: (page, { word, match, parts }, operation) =>
      detail(page, operation, 'distribution', {
        key: checkedTerm(word, 'word', match),
        match,
        parts: inRange('parts', parts, 1, MAX_LIST),
      }),
  },
};
