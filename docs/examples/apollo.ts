import {
  ApolloClient,
  ApolloLink,
  CombinedGraphQLErrors,
  type FieldPolicy,
  HttpLink,
  InMemoryCache,
} from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import type { DocumentNode } from 'graphql';
import { createClient } from 'graphql-ws';
import { needsServer } from './freshness.js';

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Two answers as one. Undefined if they disagree, as they do when the page has changed. */
function joined(old: unknown, fresh: unknown): unknown {
  if (!isObject(old) || !isObject(fresh)) return old === undefined || old === fresh ? fresh : undefined;
  if (Array.isArray(fresh) && fresh.length !== old.length) return undefined;
  const both = Object.assign(Array.isArray(fresh) ? [] : {}, old);
  for (const [name, value] of Object.entries(fresh)) {
    const part = name === 'source' ? value : joined(old[name], value);
    if (part === undefined) return undefined;
    Object.assign(both, { [name]: part });
  }
  return both;
}

const JOINED: FieldPolicy = {
  // A field with a merge function has to name its key. This one holds all arguments, whichever there are.
  keyArgs: (args) => JSON.stringify(Object.entries(args ?? {}).sort()),
  merge: (known, fresh) => joined(known, fresh) ?? fresh,
};

function askingAnew<Options extends { query: DocumentNode; variables?: object; fetchPolicy?: string }>(
  options: Options,
): Options {
  const { query, variables = {}, fetchPolicy = 'cache-first' } = options;
  return fetchPolicy === 'cache-first' && needsServer(query, variables)
    ? { ...options, fetchPolicy: 'no-cache' }
    : options;
}

/** `headers` is `{ 'X-API-Key': key }`, `{ Authorization: 'Bearer ' + token }` or `{}`. */
export function connect(url: string, headers: Record<string, string>): ApolloClient {
  const socket = createClient({ url: url.replace(/^http/, 'ws'), connectionParams: headers });
  const client = new ApolloClient({
    link: ApolloLink.split(
      ({ operationType }) => operationType === 'subscription',
      new GraphQLWsLink(socket),
      new HttpLink({ uri: url, headers }),
    ),
    cache: new InMemoryCache({
      typePolicies: { SiteCount: { keyFields: false }, Query: { fields: { page: JOINED, wordCounts: JOINED } } },
    }),
    defaultOptions: { mutate: { fetchPolicy: 'no-cache' } },
  });
  // No setting chooses a fetch policy by what a query asks for. The hooks go through these two as well.
  const [query, watchQuery] = [client.query.bind(client), client.watchQuery.bind(client)];
  return Object.assign(client, {
    query: (options: ApolloClient.QueryOptions) => query(askingAnew(options)),
    watchQuery: (options: ApolloClient.WatchQueryOptions) => watchQuery(askingAnew(options)),
  });
}

export function secondsToWait(error: unknown): number | undefined {
  const extensions = CombinedGraphQLErrors.is(error) ? error.errors[0]?.extensions : undefined;
  return extensions?.code === 'RATE_LIMITED' ? Number(extensions.retryAfter) : undefined;
}
