import { Client, type CombinedError, fetchExchange, subscriptionExchange } from '@urql/core';
import { cacheExchange } from '@urql/exchange-graphcache';
import { createClient } from 'graphql-ws';

/** `headers` is `{ 'X-API-Key': key }`, `{ Authorization: 'Bearer ' + token }` or `{}`. */
export function connect(url: string, headers: Record<string, string>): Client {
  const socket = createClient({ url: url.replace(/^http/, 'ws'), connectionParams: headers });
  return new Client({
    url,
    fetchOptions: { headers },
    exchanges: [
      // A count depends on its page and scope, so it stays under its field and arguments.
      cacheExchange({ keys: { WordCount: () => null, Page: () => null } }),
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
