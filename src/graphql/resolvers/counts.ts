import type { Count, Counts } from '../../pages/counter.js';
import { keysOf, type PageArguments, pageRequestOf } from '../../pages/input.js';
import type { FoundPage, PageRequest } from '../../pages/page.js';
import type { PageStamp } from '../../pages/page-head.js';
import type { Resolvers } from '../generated/resolver-types.js';
import { type WordCountModel, wordCountOf } from '../models.js';
import type { Operation } from '../operation.js';

interface CountArguments extends PageArguments {
  words: readonly string[];
}

/** An answer may be reused only while every page in it would still be served. */
export function limitReuse(
  operation: Operation,
  { fetchedAfter }: PageRequest,
  { fetchedAt, expiresAt }: PageStamp,
): void {
  operation.freshUntil = Math.min(operation.freshUntil, expiresAt, fetchedAt + (operation.startedAt - fetchedAfter));
}

const areKnown = (counts: Counts): counts is Count[] => !counts.some((count) => count instanceof Promise);

export async function allCounts(
  operation: Operation,
  args: CountArguments,
  request: PageRequest,
  page?: FoundPage,
): Promise<WordCountModel[]> {
  const counts = await operation.loaders.count(request, keysOf(args.words), page);
  return (areKnown(counts) ? counts : await Promise.all(counts)).map((count, index) => {
    limitReuse(operation, request, count.stamp);
    return wordCountOf(args, index, count);
  });
}

async function* asTheyResolve(args: CountArguments, load: () => Promise<Counts>): AsyncGenerator<WordCountModel> {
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
    yield wordCountOf(args, index, count instanceof Promise ? await count : count);
  }
}

export const countResolvers: Resolvers = {
  Query: {
    wordCounts: (_, args, operation) => allCounts(operation, args, pageRequestOf(args, operation.startedAt)),
  },
  Subscription: {
    countWords: {
      subscribe(_, args, operation) {
        const [request, keys] = [pageRequestOf(args, operation.startedAt), keysOf(args.words)];
        return asTheyResolve(args, () => operation.loaders.count(request, keys));
      },
      resolve: (count: WordCountModel) => count,
    },
  },
};
