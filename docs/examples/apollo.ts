import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { tap } from 'rxjs';
import { type Credentials, fetchWith, notePosition } from './session.js';
import { createSocket } from './socket.js';

const resume = new ApolloLink((operation, forward) => {
  operation.variables = { ...operation.variables };
  return forward(operation).pipe(tap(({ data }) => notePosition(operation.variables, data)));
});

export function connect(url: string, credentials: Credentials, socket = createSocket(url, credentials)): ApolloClient {
  return clientWith(new GraphQLWsLink(socket), new HttpLink({ uri: url, fetch: fetchWith(credentials) }));
}

export function clientWith(subscriptions: ApolloLink, others: ApolloLink): ApolloClient {
  const merged = { merge: true };
  return new ApolloClient({
    link: ApolloLink.split(
      ({ operationType }) => operationType === 'subscription',
      resume.concat(subscriptions),
      others,
    ),
    // Two queries may ask for different fields of one of these, and for no id.
    cache: new InMemoryCache({
      typePolicies: {
        Page: merged,
        TextAnalysis: merged,
        SiteCount: merged,
        SiteTotals: merged,
        SearchResults: merged,
      },
    }),
    // Pages change, and only the server knows when its copy has to be checked.
    defaultOptions: {
      query: { fetchPolicy: 'network-only' },
      watchQuery: { fetchPolicy: 'cache-and-network', nextFetchPolicy: 'cache-first' },
    },
  });
}
