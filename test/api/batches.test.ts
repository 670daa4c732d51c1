import { describe, expect, it } from 'vitest';
import { COUNTS, codeOf, messageOf, STREAM } from '../support/clients.js';
import { startService, suiteService, suiteSite } from '../support/service.js';

const site = suiteSite();
const service = suiteService();
const send = (batch, to = service) => to.post('', {}, { body: JSON.stringify(batch) });
const countOf = (uri, query = COUNTS) => ({ query, variables: { uri, words: ['otter'] } });

describe('a batch', () => {
  it('has an answer for each entry, in order, and a bad entry fails alone', async () => {
    const uri = site.add('<p>otter otter');
    const response = await send([
      countOf(uri),
      { query: '{ nothing }' },
      7,
      {},
      countOf(uri, STREAM),
      countOf(site.add('otter')),
    ]);
    const answers = await response.json();
    expect([response.status, ...answers.map((answer) => codeOf(answer) ?? answer.data.wordCounts[0].count)]).toEqual([
      200,
      2,
      ...Array(4).fill('BAD_USER_INPUT'),
      1,
    ]);
    expect(messageOf(answers[4])).toContain('part of a batch');
  });

  it('is charged for each entry', async () => {
    const limited = await startService({
      rateLimit: true,
      limits: { anonymous: { count: [{ max: 3, window: '1h' }] } },
    });
    const response = await send(Array(5).fill(countOf(site.add('otter'))), limited);
    expect((await response.json()).map(codeOf).sort()).toEqual([
      'RATE_LIMITED',
      'RATE_LIMITED',
      undefined,
      undefined,
      undefined,
    ]);
    expect([response.status, response.headers.get('x-ratelimit-remaining')]).toEqual([200, '0']);
  });

  it('has at most ten entries', async () => {
    const entry = { query: '{ __typename }' };
    expect(await (await send(Array(10).fill(entry))).json()).toHaveLength(10);
    const refused = await (await send(Array(11).fill(entry))).json();
    expect([codeOf(refused), messageOf(refused)]).toEqual(['BAD_USER_INPUT', expect.stringContaining('10')]);
  });

  it('may have several large answers', async () => {
    const texts = ['otter', 'heron', 'eel'].map((word) => Array(300_000).fill(word).join(' '));
    const answers = await (
      await send(texts.map((text) => ({ query: `{ page(uri: "${site.add(text)}") { text } }` })))
    ).json();
    expect(answers.map(({ data }, index) => data.page.text === texts[index])).toEqual([true, true, true]);
  });
});
