import {
  ApolloClient,
  ApolloLink,
  CombinedGraphQLErrors,
  type FieldPolicy,
  HttpLink,
  InMemoryCache,
} from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { createClient } from 'graphql-ws';

/** Their answers change with no change of arguments. */
const CHANGING = ['siteCount', 'search', 'completeWord', 'rateLimit', 'limiter'];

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

const NEVER_CACHED: FieldPolicy = { keyArgs: (args) => JSON.stringify(args), read: () => undefined, merge: false };

const OF_A_PAGE: FieldPolicy = {
  keyArgs: (args) => JSON.stringify(Object.entries(args ?? {}).sort()),
  // Only the server knows how old its copy is.
  read: (known, { args }) => (typeof args?.maxAge === 'number' ? undefined : known),
  merge: (known, fresh) => joined(known, fresh) ?? fresh,
};

/** `headers` is `{ 'X-API-Key': key }`, `{ Authorization: 'Bearer ' + token }` or `{}`. */
export function connect(url: string, headers: Record<string, string>): ApolloClient {
  const socket = createClient({ url: url.replace(/^http/, 'ws'), connectionParams: headers });
  return new ApolloClient({
    link: ApolloLink.split(
      ({ operationType }) => operationType === 'subscription',
      new GraphQLWsLink(socket),
      new HttpLink({ uri: url, headers }),
    ),
    cache: new InMemoryCache({
      typePolicies: {
        // Each result stays under its field and all its arguments, whichever they are.
        SiteCount: { keyFields: false },
        Query: {
          fields: {
            page: OF_A_PAGE,
            wordCounts: OF_A_PAGE,
            ...Object.fromEntries(CHANGING.map((field) => [field, NEVER_CACHED])),
          },
        },
      },
    }),
    defaultOptions: { mutate: { fetchPolicy: 'no-cache' } },
  });
}

export function secondsToWait(error: unknown): number | undefined {
  const extensions = CombinedGraphQLErrors.is(error) ? error.errors[0]?.extensions : undefined;
  return extensions?.code === 'RATE_LIMITED' ? Number(extensions.retryAfter) : undefined;
}
