import { inRange, pageRequestOf, refuseUpload } from '../../../pages/input.js';
import { termCountsOf } from '../../../search/querying/searcher.js';
import type { Resolvers } from '../generated/resolver-types.js';
import { loadPage } from './page.js';

const MAX_HITS = 100;
const MAX_OFFSET = 10_000;

export const searchResolvers: Resolvers = {
  Query: {
    search: (_, { query, first, offset, typos, soundsLike }, operation) =>
      operation.search(() =>
        operation.services.index.search(query, {
          first: inRange('first', first, 0, MAX_HITS),
          offset: inRange('offset', offset, 0, MAX_OFFSET),
          typos,
          soundsLike,
          requester: operation,
        }),
      ),
    completeWord: (_, { prefix, first }, operation) =>
      operation.search(() =>
        operation.services.index.complete(prefix, inRange('first', first, 0, MAX_HITS), operation),
      ),
  },
  Mutation: {
    async indexPage(_, { uri, ...view }, operation) {
      refuseUpload(uri, 'indexed, as every caller could search it');
      const model = await loadPage(operation, { uri, ...view, maxAge: 0 });
      await operation.services.index.add(model.details.page, model.request.view);
      return model;
    },
    removePage: (_, { uri }, { services }) => services.index.removeRequested(pageRequestOf({ uri })),
  },
  SearchHit: {
    counts: (hit) => termCountsOf(hit),
    snippet(hit, _, operation) {
      // Aliases share it.
      hit.snippet ??= operation.answer.make(() => operation.services.index.snippetOf(hit, operation));
      return hit.snippet;
    },
  },
};
