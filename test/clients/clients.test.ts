import { describe, expect, it, onTestFinished, vi } from 'vitest';
import WebSocket from 'ws';
import * as apollo from '../../docs/examples/apollo.js';
import * as apolloHttp from '../../docs/examples/apollo-http.js';
import { CountWords, SitePages, WatchWords, WordCounts } from '../../docs/examples/operations.js';
import { renewedTokens } from '../../docs/examples/session.js';
import * as urql from '../../docs/examples/urql.js';
import * as urqlHttp from '../../docs/examples/urql-http.js';
import { startJob } from '../sites/sites.js';
import { until } from '../support/processes.js';
import { chainedSite, startRestartable } from '../support/restartable.js';
import { startService, suiteSite } from '../support/service.js';

// Node 20 has no WebSocket of its own.
vi.stubGlobal('WebSocket', WebSocket);
const site = suiteSite();
const TOKEN = 'mutation { createToken(subject: "ada") { accessToken expiresAt } }';

/** Each documented set-up behind one shape. Results are `{ data, failure }`, with the error's extensions. */
const shaped = ({ data, error }) => ({
  data,
  failure: error && ((error.errors ?? error.graphQLErrors)?.[0]?.extensions ?? error),
});
/** urql gives the last result again as a stream ends. */
const isRepeat = ({ hasNext, error }) => hasNext === false && !error;
function gathered(source) {
  const results = [];
  const subscription = source.subscribe((result) => isRepeat(result) || results.push(shaped(result)));
  onTestFinished(() => subscription.unsubscribe());
  return results;
}
const overApollo = (client) => ({
  query: (variables) => client.query({ query: WordCounts, variables, errorPolicy: 'all' }).then(shaped),
  subscribe: (query, variables) => gathered(client.subscribe({ query, variables })),
});
const overUrql = (client) => ({
  query: (variables) => client.query(WordCounts, variables).then(shaped),
  subscribe: (query, variables) => gathered(client.subscription(query, variables)),
});

describe.each([
  ['Apollo Client', overApollo, apollo],
  ['Apollo Client without a WebSocket', overApollo, apolloHttp],
  ['urql', overUrql, urql],
  ['urql without a WebSocket', overUrql, urqlHttp],
])('%s', (_, over, example) => {
  const connect = ({ url }, credentials) => over(example.connect(`${url}/graphql`, credentials));

  it('queries, subscribes and meets a limit', async () => {
    const service = await startService({
      anonymous: false,
      rateLimit: true,
      limits: { standard: { count: [{ max: 3, window: '1h' }] } },
    });
    const key = await service.createKey();
    const client = connect(service, async () => ({ 'X-API-Key': key }));
    const [once, twice] = [site.add('<p>otter'), site.add('<p>otter otter river')];
    const countOn = async (uri) => (await client.query({ uri, words: ['otter'] })).data.wordCounts[0].count;
    expect([await countOn(once), await countOn(twice)]).toEqual([1, 2]);

    const streamed = client.subscribe(CountWords, { uri: twice, words: ['otter', 'river'] });
    await until(() => streamed.length >= 2);
    expect(streamed.slice(0, 2).map(({ data }) => [data.countWords.word, data.countWords.count])).toEqual([
      ['otter', 2],
      ['river', 1],
    ]);

    const refused = client.subscribe(CountWords, { uri: once, words: ['river'] });
    const failures = [await until(() => refused[0]), await client.query({ uri: once, words: ['river'] })];
    expect(failures).toMatchObject(
      Array(2).fill({ failure: { code: 'RATE_LIMITED', retryAfter: expect.any(Number) } }),
    );
  });

  it('has each page of a site once, through restarts and new tokens', async () => {
    const [server, chain] = await Promise.all([startRestartable({ accessTokenLifetime: '6s' }), chainedSite(4)]);
    let tokens = 0;
    const credentials = renewedTokens(() => server.writer.data(TOKEN).finally(() => tokens++));
    const id = await startJob(server.writer, { uri: chain.url });
    const results = connect(server, credentials).subscribe(SitePages, { id });
    const positions = () => results.map(({ data, failure }) => failure ?? data.siteCountPages.position);
    const interruptions = [
      () => until(() => tokens > 1),
      () => server.restart('SIGTERM'),
      () => server.restart('SIGKILL'),
    ];
    for (const [index, interrupt] of interruptions.entries()) {
      await until(() => results.length > index);
      await interrupt();
      chain.releaseNext();
    }
    await until(() => positions().includes(4));
    expect(positions()).toEqual([1, 2, 3, 4]);
  });

  it('ends with UNAUTHENTICATED when a fixed token expires or is revoked', async () => {
    const service = await startService();
    const writer = service.as(await service.createKey());
    const tokens = [await writer.data(TOKEN), await writer.data(TOKEN.replace('"ada"', '"bo", lifetimeSeconds: 3'))];
    const watches = tokens.map(({ accessToken }) =>
      connect(service, async () => ({ Authorization: `Bearer ${accessToken}` })).subscribe(WatchWords, {
        uri: site.add('<p>otter'),
        words: ['otter'],
      }),
    );
    await until(() => watches[0].length > 0);
    await writer.data(`mutation { revokeToken(token: "${tokens[0].accessToken}") }`);
    for (const watch of watches) expect((await until(() => watch.at(-1)?.failure)).code).toBe('UNAUTHENTICATED');
  });
});

it.each([-3_600_000, 3_600_000])(
  'renews a token half way through its life, with a clock that is %i ms off',
  async (offset) => {
    const service = await startService();
    const token = await service.as(await service.createKey()).data(TOKEN);
    const fetchToken = vi.fn(async () => token);
    const [credentials, start] = [renewedTokens(fetchToken), Date.now() + offset];
    const now = vi.spyOn(Date, 'now');
    onTestFinished(() => now.mockRestore());
    const fetches = [];
    for (const minutes of [0, 7, 8]) {
      now.mockReturnValue(start + minutes * 60_000);
      await credentials();
      fetches.push(fetchToken.mock.calls.length);
    }
    expect(fetches).toEqual([1, 1, 2]);
  },
);
