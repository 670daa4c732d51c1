import { ConcurrencyLimit } from '../../../access/limits/concurrency-limit.js';
import { mapped } from '../../../base/async-iterables.js';
import { badInput, WordwireError } from '../../../base/errors.js';
import type { Settings } from '../../../config/settings.js';
import { inRange, pageRequestOf, termsOf } from '../../../pages/input.js';
import type { PageDetails } from '../../../pages/page-details.js';
import { namedCounts } from '../../../sites/totals.js';
import { sentenceOf } from '../../../text/warning-sentences.js';
import { checkedInterval, type WatchOwner } from '../../../watch/stored/stored-watches.js';
import { MAX_KEPT_CHANGES } from '../../../watch/stored/watch.js';
import type { Resolvers } from '../generated/resolver-types.js';
import { type CountedWords, countedWordsOf, type WordCountModel, wordCountOf } from '../models/page-models.js';
import { type ChangeModel, watchModelOf } from '../models/watch-models.js';
import type { Operation } from '../operation.js';

function ownerOf(operation: Operation): WatchOwner {
  const [{ policy, settings }, { id, keyId }] = [operation.services, operation.caller];
  const [request, limit] = [operation.limitRequest('watches'), settings.maxWatchesPerCaller];
  const admit = (count: number): void => {
    if (count < limit) return;
    const event = { request, pool: 'watches', limit, window: 0, retryAfter: 1 };
    throw policy.refusal(event, `A caller may have at most ${limit} stored watches. Delete one first.`);
  };
  return { callerId: id, keyId, admit: policy.isExempt(request) ? undefined : admit };
}

export function watchResolvers(settings: Settings): Resolvers {
  const watches = new ConcurrencyLimit(settings.maxWatchesPerCaller);
  return {
    Query: {
      async watch(_, { id }, { services }) {
        const watch = await services.watches.find(id);
        return watch ? watchModelOf(watch) : null;
      },
      // An address may be shared by strangers.
      watches: (_, __, { caller, services, answer }) =>
        caller.keyId ? answer.make(() => services.watches.list(caller.id, watchModelOf)) : [],
    },
    Mutation: {
      async createWatch(_, { input }, operation) {
        const watch = await operation.services.watches.create(input, ownerOf(operation), operation);
        return { watch: watchModelOf(watch), webhookSecret: watch.webhook?.secret ?? null };
      },
      async deleteWatch(_, { id }, { caller, services }) {
        const watch = await services.watches.find(id);
        if (!watch) return false;
        const isOwn = caller.token ? watch.callerId === caller.id : watch.keyId === caller.keyId;
        if (!isOwn && caller.role !== 'admin')
          throw new WordwireError('FORBIDDEN', 'Only the caller who made a watch, its key or an admin may delete it.');
        return services.watches.remove(watch);
      },
    },
    Watch: {
      everySeconds: (watch, _, { services }) => services.watches.everySecondsOf(watch),
      async changes(watch, { after, first }, { services, answer }) {
        const range = [inRange('after', after, 0), inRange('first', first, 0, MAX_KEPT_CHANGES)] as const;
        const changes = await answer.make(() => services.watches.changes(watch, ...range));
        return changes.map((change) => ({ ...change, words: watch.words }));
      },
    },
    WatchChange: {
      counts: ({ counts, words }) => namedCounts(counts, words),
      warnings: ({ warnings }) => warnings.map(sentenceOf),
      warningCodes: ({ warnings }) => warnings.map(({ code }) => code),
    },
    Subscription: {
      watchChanges: {
        async subscribe(_, { id, after }, operation) {
          const { services, signal } = operation;
          operation.hold(watches, 'watches');
          const watch = await services.watches.find(id);
          if (!watch) throw badInput('There is no watch with this id. It may have been deleted.');
          const { words } = watch.plan;
          return mapped(services.watches.follow(id, inRange('after', after, 0), signal), (change) => ({
            ...change,
            words,
          }));
        },
        resolve: (change: ChangeModel) => change,
      },
      watchWords: {
        subscribe(_, args, operation) {
          const intervalMs = checkedInterval(args);
          const { uri, route, view } = pageRequestOf(args);
          const terms = termsOf(args);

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
