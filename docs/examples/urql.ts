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
import { valueFromASTUntyped, visit } from 'graphql';
import { createClient } from 'graphql-ws';

/** Their answers change with no change of arguments. */
const CHANGING = ['siteCount', 'search', 'completeWord', 'rateLimit', 'limiter'];

/** Sends such fields past the cache, and any with `maxAge`: only the server knows how old its copy is. */
function askingAnew(operation: Operation): Operation {
  const { kind, query, variables, context } = operation;
  // The cache runs a query again when another one changes its data. Asking anew then would never end.
  if (kind !== 'query' || context.wasAskedAnew) return operation;
  let isNeeded = false;
  const values: Record<string, unknown> = { ...variables };
  visit(query, {
    VariableDefinition({ variable, defaultValue }) {
      values[variable.name.value] ??= defaultValue && valueFromASTUntyped(defaultValue);
    },
    Field({ name }) {
      isNeeded ||= CHANGING.includes(name.value);
    },
    Argument({ name, value }) {
      isNeeded ||= name.value === 'maxAge' && typeof valueFromASTUntyped(value, values) === 'number';
    },
  });
  return isNeeded
    ? makeOperation(kind, operation, { ...context, requestPolicy: 'network-only', wasAskedAnew: true })
    : operation;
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
