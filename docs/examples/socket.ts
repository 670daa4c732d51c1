import { type Client, createClient } from 'graphql-ws';
import type { Credentials } from './session.js';

/** Connects again after a restart of the server, and with new credentials when a token expires. */
export const createSocket = (url: string, credentials: Credentials): Client =>
  createClient({
    url: url.replace(/^http/, 'ws'),
    connectionParams: credentials,
    // By default it gives up at the first attempt that finds no server, and waits ever longer.
    shouldRetry: () => true,
    retryAttempts: Infinity,
    retryWait: (retries) =>
      new Promise((resolve) => setTimeout(resolve, Math.min(250 * 2 ** retries, 5000) * (1 + Math.random()))),
  });
