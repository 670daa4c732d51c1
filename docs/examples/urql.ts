import {
  Client,
  type CombinedError,
  fetchExchange,
  makeOperation,
  mapExchange,
  type Operation,
  subscriptionExchange,
} from '@urql/core';
import { cacheExchange } from '@urql/exchange-graphcache';
import { createClient } from 'graphql-ws';
import { needsServer } from './freshness.js';

function askingAnew(operation: Operation): Operation {
  const { kind, query, variables, context } = operation;
  // The cache runs a query again when another one changes its data. Asking anew then would never end.
  if (kind !== 'query' || context.wasAskedAnew || !needsServer(query, variables ?? {})) return operation;
  return makeOperation(kind, operation, { ...context, requestPolicy: 'network-only', wasAskedAnew: true });
}

/** `headers` is `{ 'X-API-Key': key }`, `{ Authorization: 'Bearer ' + token }` or `{}`. */
export function connect(url: string, headers: Record<string, string>): Client {
  const socket = createClient({ url: url.replace(/^http/, 'ws'), connectionParams: headers });
  return new Client({
    url,
    fetchOptions: { headers },
    exchanges: [
      mapExchange({ onOperation: askingAnew }),
      // No type has a key, so each result stays under its field and all its arguments.
      cacheExchange({ keys: new Proxy({}, { get: () => () => null }) }),
      subscriptionExchange({
        forwardSubscription: (request) => ({
          subscribe: (sink) => ({ unsubscribe: socket.subscribe({ ...request, query: request.query ?? '' }, sink) }),
        }),
      }),
      fetchExchange,
    ],
  });
}

export function secondsToWait(error: CombinedError | undefined): number | undefined {
  const extensions = error?.graphQLErrors[0]?.extensions;
  return extensions?.code === 'RATE_LIMITED' ? Number(extensions.retryAfter) : undefined;
}
