import { Client, type CombinedError, fetchExchange, subscriptionExchange } from '@urql/core';
import { createClient } from 'graphql-ws';
import { byId } from './dom.js';

const MAX_RETRY_MS = 2500;

export function showReconnecting(isReconnecting: boolean): void {
  byId('connection').textContent = isReconnecting ? 'The connection to the server is lost. Reconnecting…' : '';
}

/** `credential` is an API key or an access token, or empty. */
export function connect(credential: string): Client {
  const url = new URL('graphql', location.href).href;
  const headers: Record<string, string> = credential ? { authorization: `Bearer ${credential}` } : {};
  const socket = createClient({
    url: url.replace(/^http/, 'ws'),
    connectionParams: headers,
    lazyCloseTimeout: 30_000,
    retryAttempts: Number.POSITIVE_INFINITY,
    shouldRetry: () => true,
    retryWait(retries) {
      showReconnecting(true);
      return new Promise((resolve) =>
        setTimeout(resolve, Math.min(250 * 2 ** retries, MAX_RETRY_MS) * (1 + Math.random())),
      );
    },
    on: { connected: () => showReconnecting(false) },
  });
  return new Client({
    url,
    fetchOptions: { headers },
    // The browser would keep a GET's answer, and a watched page changes.
    preferGetMethod: false,
    exchanges: [
      subscriptionExchange({
        forwardSubscription: (request) => ({
          subscribe: (sink) => ({ unsubscribe: socket.subscribe({ ...request, query: request.query ?? '' }, sink) }),
        }),
      }),
      fetchExchange,
    ],
  });
}

const OPENINGS: Record<string, string> = {
  FORBIDDEN_URI: 'That address cannot be fetched from here.',
  UNREACHABLE: 'The site could not be reached.',
  UPSTREAM_STATUS: 'The site did not send the page.',
  TIMEOUT: 'The site is too slow.',
  UNSUPPORTED_CONTENT: 'That is neither a page nor a document that can be read.',
  RATE_LIMITED: 'You have reached a limit.',
  UNAUTHENTICATED: 'Enter a valid key or token at the foot of this page.',
  INTERNAL_SERVER_ERROR: 'Something went wrong on our side.',
};

/** The page or site count of an answer. Throws what went wrong, in plain words. */
export function answered<Value>(value: Value | null | undefined, error: CombinedError | undefined): Value {
  if (value && !error) return value;
  throw new Error(error ? inPlainWords(error) : 'This count is no longer kept.');
}

export function inPlainWords({ graphQLErrors: [first] }: CombinedError): string {
  if (!first) return 'The wordwire server cannot be reached. Check your connection and try again.';
  return [OPENINGS[String(first.extensions.code)], first.message].filter(Boolean).join(' ');
}
