import { ApolloClient, ApolloLink, CombinedGraphQLErrors, HttpLink, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { createClient } from 'graphql-ws';

/** `headers` is `{ 'X-API-Key': key }`, `{ Authorization: 'Bearer ' + token }` or `{}`. */
export function connect(url: string, headers: Record<string, string>): ApolloClient {
  const socket = createClient({ url: url.replace(/^http/, 'ws'), connectionParams: headers });
  return new ApolloClient({
    link: ApolloLink.split(
      ({ operationType }) => operationType === 'subscription',
      new GraphQLWsLink(socket),
      new HttpLink({ uri: url, headers }),
    ),
    // Results have no `id`, so each stays under its field and arguments.
    cache: new InMemoryCache(),
  });
}

export function secondsToWait(error: unknown): number | undefined {
  const extensions = CombinedGraphQLErrors.is(error) ? error.errors[0]?.extensions : undefined;
  return extensions?.code === 'RATE_LIMITED' ? Number(extensions.retryAfter) : undefined;
}
