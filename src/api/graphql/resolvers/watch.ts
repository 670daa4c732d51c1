import { ConcurrencyLimit } from '../../../access/limits/concurrency-limit.js';
import { mapped } from '../../../base/async-iterables.js';
import type { Settings } from '../../../config/settings.js';
import { inRange, pageRequestOf, refuseUpload, termsOf } from '../../../pages/input.js';
import type { PageDetails } from '../../../pages/page-details.js';
import type { Resolvers } from '../generated/resolver-types.js';
import { type CountedWords, countedWordsOf, type WordCountModel, wordCountOf } from '../models/page-models.js';

const MAX_EVERY_SECONDS = 86_400;

export function watchResolvers(settings: Settings): Resolvers {
  const watches = new ConcurrencyLimit(settings.maxWatchesPerCaller);
  return {
    Subscription: {
      watchWords: {
        subscribe(_, args, operation) {
          refuseUpload(args.uri, 'watched, as it never changes');
          const { uri, route, view } = pageRequestOf(args);
          const terms = termsOf(args);
          const intervalMs = inRange('everySeconds', args.everySeconds, 0, MAX_EVERY_SECONDS) * 1000;
          operation.hold(watches, 'watches');

          const changes =
            terms.keys.length > 0 &&
            operation.services.watcher.watch({ uri, route, view, terms, intervalMs }, operation);
          let latest: { details: PageDetails; list: CountedWords } | undefined;
          return mapped(changes || [], ({ details, ...change }) => {
            if (latest?.details !== details)
              latest = { details, list: countedWordsOf(args, terms, operation, () => details) };
            return wordCountOf(latest.list, change.index, change, change.previousCount);
          });
        },
        resolve: (count: WordCountModel) => count,
      },
    },
  };
}
