import { Client, cacheExchange, fetchExchange, subscriptionExchange } from '@urql/core';
import { type Credentials, fetchWith, notePosition } from './session.js';
import { createSocket } from './socket.js';

export function connect(url: string, credentials: Credentials, socket = createSocket(url, credentials)): Client {
  const subscriptions = subscriptionExchange({
    forwardSubscription: (request) => ({
      subscribe(sink) {
        const payload = { ...request, query: request.query ?? '', variables: { ...request.variables } };
        const next: typeof sink.next = (result) => {
          notePosition(payload.variables, result.data);
          sink.next(result);
        };
        return { unsubscribe: socket.subscribe(payload, { ...sink, next }) };
      },
    }),
  });
  return new Client({
    url,
    fetch: fetchWith(credentials),
    // Pages change, and only the server knows when its copy has to be checked.
    requestPolicy: 'cache-and-network',
    exchanges: [cacheExchange, subscriptions, fetchExchange],
  });
}
