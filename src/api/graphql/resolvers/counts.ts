import { isUploadAddress } from '../../../base/upload-address.js';
import { andThen } from '../../../pages/counts/count-text.js';
import { type PageArguments, pageRequestOf, termsOf } from '../../../pages/input.js';
import type { PageRequest } from '../../../pages/page.js';
import type { Count, Counts, PageDetails } from '../../../pages/page-details.js';
import type { PageStamp } from '../../../pages/page-head.js';
import { sentenceOf } from '../../../text/warning-sentences.js';
import type { Match } from '../../../text/words/terms.js';
import type { Resolvers } from '../generated/resolver-types.js';
import { type CountedWords, countedWordsOf, type WordCountModel, wordCountOf } from '../models/page-models.js';
import type { Operation } from '../operation.js';

interface CountArguments extends PageArguments {
  words: readonly string[];
  match: Match;
}

/** An answer may be reused only while every page in it would still be served. */
export function limitReuse(
  operation: Operation,
  { uri, fetchedAfter }: PageRequest,
  { fetchedAt, expiresAt }: PageStamp,
): void {
  if (isUploadAddress(uri)) operation.freshUntil = 0;
  operation.freshUntil = Math.min(operation.freshUntil, expiresAt, fetchedAt + (operation.startedAt - fetchedAfter));
}

const areKnown = (counts: Counts): counts is Count[] => !counts.some((count) => count instanceof Promise);

/** Many fields may wait for the same work, and must not all go on in the turn in which it ends. */
async function whenKnown(counts: Counts, operation: Operation): Promise<Count[]> {
  await counts.find((count) => count instanceof Promise);
  await operation.takeTurn(counts.length);
  return Promise.all(counts);
}

export async function allCounts(
  operation: Operation,
  args: CountArguments,
  request: PageRequest,
  details?: PageDetails,
): Promise<WordCountModel[]> {
  const { loaders } = operation;
  const terms = termsOf(args);
  const list = countedWordsOf(args, terms, operation, () => details ?? loaders.details(request));
  const counts = await loaders.count(request, terms, details);
  return (areKnown(counts) ? counts : await whenKnown(counts, operation)).map((count, index) => {
    limitReuse(operation, request, count.stamp);
    return wordCountOf(list, index, count);
  });
}

async function* asTheyResolve(list: CountedWords, load: () => Promise<Counts>): AsyncGenerator<WordCountModel> {
  const counts = await load();
  const settled: [index: number, count: Count | Promise<Count>][] = [];
  let wake = (): void => undefined;
  for (const [index, count] of counts.entries()) {
    const arrive = (): void => {
      settled.push([index, count]);
      wake();
    };
    if (count instanceof Promise) count.then(arrive, arrive);
    else arrive();
  }
  for (let sent = 0; sent < counts.length; sent++) {
    if (sent === settled.length) {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
    const [index, count] = settled[sent] as (typeof settled)[number];
    yield wordCountOf(list, index, count instanceof Promise ? await count : count);
  }
}

export const countResolvers: Resolvers = {
  Query: {
    wordCounts: (_, args, operation) => allCounts(operation, args, pageRequestOf(args, operation.startedAt)),
  },
  WordCount: {
    share: ({ count, basis }) => (count === 0 ? 0 : count / Math.max(basis.totalWords, count)),
    forms: async ({ list, index }) => (await list.forms())[index] ?? [],
    warnings: (count) => andThen(count.warnings(), (all) => all.map(sentenceOf)),
    warningCodes: (count) => andThen(count.warnings(), (all) => all.map(({ code }) => code)),
  },
  Subscription: {
    countWords: {
      subscribe(_, args, operation) {
        const [request, terms] = [pageRequestOf(args, operation.startedAt), termsOf(args)];
        const list = countedWordsOf(args, terms, operation, () => operation.loaders.details(request));
        return asTheyResolve(list, () => operation.loaders.count(request, terms));
      },
      resolve: (count: WordCountModel) => count,
    },
  },
};
