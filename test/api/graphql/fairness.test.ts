import { request } from 'node:http';
import { describe, expect, it } from 'vitest';
import { COUNTS, codeOf } from '../../support/clients.js';
import { until } from '../../support/processes.js';
import { randomFrom, zipfWords } from '../../support/random.js';
import { startService, suiteSite } from '../../support/service.js';
import { held } from '../../support/site.js';

const site = suiteSite();
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const aliases = (count, field) => times(count, (index) => `a${index}: ${field}`).join(' ');
const MEGABYTE = zipfWords(randomFrom(1), 250_000, 50_000)
  .join(' ')
  .slice(0, 2 ** 20 - 1000);

async function twoCallers(settings = {}) {
  const service = await startService({ trustedProxies: '127.0.0.1', workers: 2, ...settings });
  return ['192.0.2.1', '192.0.2.2'].map((address) => service.as({ 'x-forwarded-for': address }));
}

const usedOf = async (caller, pool) =>
  (await caller.data('{ rateLimit { pool used } }')).find((rule) => rule.pool === pool).used;

describe('one caller', () => {
  it("does not hold up another's new page with work on its own", async () => {
    const [greedy, other] = await twoCallers();
    const uri = site.add(MEGABYTE);
    await greedy.count(uri, 'word');
    let answered = 0;
    const query = `{ page(uri: "${uri}") { topPhrases { count } } }`;
    const all = times(12, () => greedy.query(query).then(() => answered++));
    await until(() => answered > 0);
    await other.count(site.add('<p>otter'), 'otter');
    expect(answered).toBeLessThan(9);
    await Promise.all(all);
  });

  it('does not keep another from a host whose slots it has filled, nor push it out of the queue', async () => {
    const [greedy, other] = await twoCallers({ maxDownloadsPerHost: 2, maxQueuedDownloads: 4 });
    const route = held('<p>otter');
    const refusals = [];
    const all = times(5, () => greedy.failure(site.add(route)).then((error) => error && refusals.push(error.message)));
    await until(() => route.waiting.size === 2 && refusals.length === 1);
    expect((await other.count(site.add('<p>otter'), 'otter')).count).toBe(1);
    const others = times(2, () => other.failure(site.add(route)));
    await until(() => refusals.length === 2);
    route.release();
    expect(await Promise.all(others)).toEqual([undefined, undefined]);
    await Promise.all(all);
    expect(refusals).toEqual(Array(2).fill(expect.stringContaining('queue is full')));
  });

  it('waits for memory behind its own unread answers, while another gets its large answer', async () => {
    const [greedy, other] = await twoCallers({ rateLimit: false });
    const uri = site.add(MEGABYTE);
    const query = `{ page(uri: "${uri}") { ${aliases(50, 'text')} } }`;
    const responses = [];
    const headers = { 'content-type': 'application/json', 'x-forwarded-for': '192.0.2.1' };
    const sent = times(4, () =>
      request(`${greedy.url}/graphql`, { method: 'POST', headers, agent: false }, (response) =>
        responses.push(response),
      )
        .on('error', () => {})
        .end(JSON.stringify({ query })),
    );
    await until(() => responses.length === 2);
    expect((await other.data(`{ page(uri: "${uri}") { text } }`)).text).toBe(MEGABYTE.trim());
    expect(responses).toHaveLength(2);
    responses[0].resume();
    await until(() => responses.length === 3);
    for (const one of sent) one.destroy();
  });
});

describe('work is charged by its size', () => {
  it.each([
    ['topWords { word }', 3],
    ['text', 3],
    ['characters readingSeconds', 3],
    ['distribution(word: "a")', 4],
    ['counts(words: ["no such phrase"]) { count }', 4],
    ['counts(words: ["word"]) { count }', 1],
    ['totalWords', 0],
  ])('%s costs %i more on just under a megabyte', async (field, cost) => {
    const [caller] = await twoCallers({ rateLimit: true });
    await caller.data(`{ page(uri: "${site.add(MEGABYTE)}") { ${field} } }`);
    expect(await usedOf(caller, 'count')).toBe(1 + cost);
  });

  it('for a download too, and never more than half of a small budget', async () => {
    const [caller] = await twoCallers({
      rateLimit: true,
      limits: { anonymous: { count: [{ max: 6, window: '1h' }] } },
    });
    const query = `{ page(uri: "${site.add(MEGABYTE.repeat(3))}") { characters } }`;
    expect((await caller.query(query)).errors).toBeUndefined();
    expect([await usedOf(caller, 'download'), await usedOf(caller, 'count')]).toEqual([3, 4]);
    expect(codeOf(await caller.query(query))).toBe('RATE_LIMITED');
  });
});

describe('a large answer arrives whole on every transport', () => {
  it('with text that needs escaping, and characters across its slices', async () => {
    const [caller] = await twoCallers();
    const text = `x${'𝒳"\\é北 '.repeat(120_000)}y`;
    const query = `{ page(uri: "${site.add(text)}") { title text again: text } }`;
    const right = { data: { page: { title: null, text, again: text } } };
    expect(await caller.overEach(query)).toEqual(Array(3).fill(right));
    expect(await (await fetch(`${caller.url}/graphql?${new URLSearchParams({ query })}`)).json()).toEqual(right);
    expect(
      (await Promise.all([caller.ws(query).done, caller.ws('{ __typename }').done, caller.ws(query).done])).flat(),
    ).toEqual([right, { data: { __typename: 'Query' } }, right]);
  });

  it('with a list that takes several turns, compiled or not', async () => {
    const [caller] = await twoCallers();
    const variables = { uri: site.add('<p>7 7 900'), words: times(1000, String) };
    for (let run = 0; run < 22; run++) {
      const counts = await caller.data(COUNTS, variables);
      expect(counts.map(({ index }) => index)).toEqual(times(1000, Number));
      expect([counts[7].count, counts[900].count]).toEqual([2, 1]);
    }
  });
});
