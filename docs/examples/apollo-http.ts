import { type ApolloClient, HttpLink } from '@apollo/client';
import { RetryLink } from '@apollo/client/link/retry';
import { clientWith } from './apollo.js';
import { type Credentials, fetchWith } from './session.js';

/** Apollo leaves a rejection unhandled when a stream breaks, which ends a Node program. One that just stops is retried. */
function endingQuietly(response: Response): Response {
  const { readable, writable } = new TransformStream();
  response.body
    ?.pipeTo(writable, { preventAbort: true })
    .catch(() => writable.close())
    .catch(() => undefined);
  return response.body ? new Response(readable, response) : response;
}

/** With no WebSocket. A restart and a token's expiry end the stream with an error that `RetryLink` retries. */
export function connect(url: string, credentials: Credentials): ApolloClient {
  const http = new HttpLink({
    uri: url,
    fetch: (...request) => fetchWith(credentials)(...request).then(endingQuietly),
  });
  const retry = new RetryLink({ attempts: { max: Infinity }, delay: { max: 5000 } });
  return clientWith(retry.concat(http), http);
}
