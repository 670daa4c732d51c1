import { describe, expect, it, vi } from 'vitest';
import WebSocket from 'ws';
import * as apollo from '../../docs/examples/apollo.js';
import { CountWords, WordCounts } from '../../docs/examples/operations.js';
import * as urql from '../../docs/examples/urql.js';
import { until } from '../support/processes.js';
import { startService, suiteSite } from '../support/service.js';

// Node 20 has no WebSocket of its own.
vi.stubGlobal('WebSocket', WebSocket);
const site = suiteSite();

/** The documented set-up of each client, behind one shape. Results are `{ data, wait }`. */
const CLIENTS = {
  'Apollo Client'(url, headers) {
    const client = apollo.connect(url, headers);
    return {
      query: (variables) =>
        client.query({ query: WordCounts, variables }).catch((error) => ({ wait: apollo.secondsToWait(error) })),
      subscribe: (variables, take) =>
        client
          .subscribe({ query: CountWords, variables })
          .subscribe(({ data, error }) => take({ data, wait: apollo.secondsToWait(error) })),
    };
  },
  urql(url, headers) {
    const client = urql.connect(url, headers);
    const shaped = ({ data, error }) => ({ data, wait: urql.secondsToWait(error) });
    return {
      query: (variables) => client.query(WordCounts, variables).then(shaped),
      subscribe: (variables, take) =>
        client.subscription(CountWords, variables).subscribe((result) => take(shaped(result))),
    };
  },
};

describe.each(Object.entries(CLIENTS))('%s', (_, connect) => {
  it.each(['a key', 'a token'])('queries, subscribes and meets a limit with %s', async (credential) => {
    const service = await startService({
      anonymous: false,
      rateLimit: true,
      limits: { standard: { count: [{ max: 3, window: '1h' }] } },
    });
    const key = await service.createKey();
    const { accessToken } = await service.as(key).data('mutation { createToken(subject: "ada") { accessToken } }');
    const client = connect(
      `${service.url}/graphql`,
      credential === 'a key' ? { 'X-API-Key': key } : { Authorization: `Bearer ${accessToken}` },
    );
    const [once, twice] = [site.add('<p>otter'), site.add('<p>otter otter river')];
    const countOn = async (uri) => (await client.query({ uri, words: ['otter'] })).data.wordCounts[0].count;
    expect([await countOn(once), await countOn(twice)]).toEqual([1, 2]);

    const streamed = [];
    client.subscribe({ uri: twice, words: ['otter', 'river'] }, (result) => streamed.push(result));
    await until(() => streamed.length >= 2);
    expect(streamed.slice(0, 2).map(({ data }) => [data.countWords.word, data.countWords.count])).toEqual([
      ['otter', 2],
      ['river', 1],
    ]);

    // The quota is spent, so these come from the client's normalised cache, where the two pages have stayed apart.
    expect([await countOn(once), await countOn(twice)]).toEqual([1, 2]);
    expect((await client.query({ uri: once, words: ['river'] })).wait).toBeGreaterThan(3500);
    expect(
      (await new Promise((resolve) => client.subscribe({ uri: once, words: ['river'] }, resolve))).wait,
    ).toBeGreaterThan(3500);
  });
});
