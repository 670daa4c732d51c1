import { Client, type CombinedError, cacheExchange, type Exchange, fetchExchange, mapExchange } from '@urql/core';
import { retryExchange } from '@urql/exchange-retry';
import { filter, pipe } from 'wonka';
import { type Credentials, fetchWith, notePosition } from './session.js';

/** The server went away, or ended a running stream for a restart or an expired token. */
function isInterruption({ networkError, graphQLErrors, response }: CombinedError): boolean {
  const { code, retryAfter, expiredAt } = graphQLErrors[0]?.extensions ?? {};
  return (
    Boolean(networkError) || (code === 'UNAVAILABLE' && Boolean(retryAfter)) || (Boolean(expiredAt) && response.ok)
  );
}

/** urql gives a stream's last error again as the stream ends, and each of the two would start a retry. */
const onlyAtTheEnd: Exchange =
  ({ forward }) =>
  (operations) =>
    pipe(
      forward(operations),
      filter(({ error, hasNext }) => !(hasNext && error && isInterruption(error))),
    );

/** With no WebSocket: subscriptions come as server-sent events. */
export function connect(url: string, credentials: Credentials): Client {
  const resume = mapExchange({
    onOperation: (operation) => ({ ...operation, variables: { ...operation.variables } }),
    onResult: ({ operation, data }) => notePosition(operation.variables ?? {}, data),
  });
  const retry = retryExchange({
    maxNumberAttempts: Infinity,
    maxDelayMs: 5000,
    retryIf: (error, { kind }) => kind === 'subscription' && isInterruption(error),
  });
  return new Client({
    url,
    fetch: fetchWith(credentials),
    fetchSubscriptions: true,
    // Pages change, and only the server knows when its copy has to be checked.
    requestPolicy: 'cache-and-network',
    exchanges: [cacheExchange, resume, retry, onlyAtTheEnd, fetchExchange],
  });
}
