import { readFileSync } from 'node:fs';
import { buildSchema, getIntrospectionQuery, isEnumType, isObjectType } from 'graphql';
import { describe, expect, it } from 'vitest';
import { COUNTS, codeOf, messageOf, STREAM } from '../../support/clients.js';
import { until } from '../../support/processes.js';
import { startService, suiteService, suiteSite } from '../../support/service.js';
import { HTML, held, reply } from '../../support/site.js';

const site = suiteSite();
const service = suiteService();
const RIVER =
  '<html lang=en><title>The river</title><p>The otter swims in the river. The otter sleeps.</p><p>Straße</p>';
const page = (fields, uri, scope = 'PAGE') =>
  service.data(`query($uri: String!) { page(uri: $uri, scope: ${scope}) { ${fields} } }`, { uri });

it('describes every type, field, argument and enum value', () => {
  const types = Object.values(buildSchema(readFileSync('schema.graphql', 'utf8')).getTypeMap()).filter(
    ({ name }) => !name.startsWith('__'),
  );
  const parts = types.flatMap((type) => {
    if (isEnumType(type)) return [type, ...type.getValues()];
    return isObjectType(type) ? Object.values(type.getFields()).flatMap((field) => [field, ...field.args]) : [];
  });
  expect(parts.length).toBeGreaterThan(100);
  expect(parts.filter(({ description }) => !description).map(({ name }) => name)).toEqual([]);
});

describe.each(['ws', 'sse'])('countWords over %s', (transport) => {
  it('sends one count for each entry, as it was typed, and completes', async () => {
    const stream = service[transport](STREAM, {
      uri: site.add(RIVER),
      words: ['the otter', ' OTTER ', 'otter', 'beaver'],
    });
    await stream.done;
    expect(stream.values().map(({ index, word, count }) => [index, word, count])).toEqual([
      [1, ' OTTER ', 2],
      [2, 'otter', 2],
      [3, 'beaver', 0],
      [0, 'the otter', 2],
    ]);
  });

  it('completes at once without words, and downloads nothing', async () => {
    const uri = site.add(RIVER);
    expect(await service[transport](STREAM, { uri, words: [] }).done).toEqual([]);
    expect(site.hits(uri)).toEqual([]);
  });

  it('ends only the subscription that fails', async () => {
    const route = held(RIVER);
    const other = service[transport](STREAM, { uri: site.add(route), words: ['otter'] });
    await until(() => route.waiting.size === 1);
    const failed = await service[transport](STREAM, { uri: `${site.url}/gone`, words: ['a', 'b'] }).done;
    expect(failed.map(({ errors }) => errors[0].extensions)).toEqual([{ code: 'UPSTREAM_STATUS', status: 404 }]);
    route.release();
    expect(await other.reach(1)).toMatchObject([{ count: 2 }]);
  });
});

describe('on every transport', () => {
  it.each([
    ['a failed download', COUNTS, () => ({ uri: `${site.url}/gone`, words: ['a'] }), 'UPSTREAM_STATUS'],
    ['an empty term', COUNTS, () => ({ uri: site.url, words: ['\u00a0'] }), 'BAD_USER_INPUT'],
    ['a negative maxAge', COUNTS, () => ({ uri: site.url, words: ['a'], maxAge: -1 }), 'BAD_USER_INPUT'],
    ['a missing variable', COUNTS, () => ({}), 'BAD_USER_INPUT'],
    ['bad syntax', '{ page(', () => ({}), 'BAD_USER_INPUT'],
    ['an unknown field', '{ nothing }', () => ({}), 'BAD_USER_INPUT'],
  ])('%s gives the same error', async (_, query, variables, code) => {
    const [http, ...others] = await service.overEach(query, variables());
    expect(codeOf(http)).toBe(code);
    expect(others).toEqual([http, http]);
  });

  it('an unexpected error is masked for the caller and logged with the request id', async () => {
    const limitKey = ({ field }) => {
      throw new Error(`the password for ${field} is swordfish`);
    };
    const broken = await startService({ rateLimit: true, limitKey });
    const variables = { uri: site.add(RIVER), words: ['a'] };
    const results = [
      ...(await broken.overEach(COUNTS, variables)),
      ...(await broken.ws(STREAM, variables).done),
      ...(await broken.sse(STREAM, variables).done),
    ];
    expect(results.map(codeOf)).toEqual(Array(5).fill('INTERNAL_SERVER_ERROR'));
    expect(JSON.stringify(results)).not.toContain('swordfish');
    const logged = broken.log.filter(({ level }) => level === 'error');
    expect(logged.map(({ requestId }) => requestId)).toEqual(
      results.map(({ errors }) => errors[0].extensions.requestId),
    );
    expect(logged[0].err.message).toContain('swordfish');
  });

  it('loaders are fresh for each operation on one socket', async () => {
    let html = '<p>otter';
    const uri = site.add((...exchange) => reply(html)(...exchange));
    const keeper = service.ws(STREAM, { uri: site.add(held('')), words: ['a'] });
    const ask = async () => (await service.ws(STREAM, { uri, words: ['otter'], maxAge: 0 }).reach(1))[0].count;
    expect(await ask()).toBe(1);
    html = '<p>otter otter';
    expect(await ask()).toBe(2);
    keeper.leave();
  });

  it('a document answers the same once it is compiled', async () => {
    const query = `query($uri: String!, $skip: Boolean!, $n: Int! = 1) {
      page(uri: $uri) { __typename ...F @skip(if: $skip) topWords(first: $n) { word } counts(words: "otter") { count fetchedAt } }
    } fragment F on Page { name: title source }`;
    const uri = site.add(RIVER);
    await service.count(uri, 'otter');
    const cases = [
      { uri, skip: false },
      { uri, skip: true, n: 2 },
      { uri, skip: true, n: 5000 },
      { uri: 'ftp://x', skip: true },
      { uri },
      { uri, skip: true, n: null },
    ];
    const answers = () => Promise.all(cases.map((variables) => service.query(query, variables)));
    const first = await answers();
    for (let round = 0; round < 5; round++) await answers();
    expect(await answers()).toEqual(first);
    for (let round = 0; round < 3; round++) {
      const stream = service.ws(STREAM, { uri, words: Array(15).fill('otter') });
      await stream.done;
      expect(stream.values().map(({ count }) => count)).toEqual(Array(15).fill(2));
    }
  });
});

// biome-ignore lint/suspicious/noTemplateCurlyInString: it must not act as a template
it.each(['"+process.exit()+"', '`${process.exit()}`', "'); $& %s \\", '__MAGIC_NAN__'])(
  'the literal %s stays text however often it is sent',
  async (word) => {
    const query = `query($constructor: String! = ${JSON.stringify(word)}) { __proto__: wordCounts(uri: "${site.add(RIVER)}", words: [${JSON.stringify(word)}, $constructor]) { word } }`;
    for (let round = 0; round < 25; round++) expect(await service.data(query)).toEqual([{ word }, { word }]);
  },
);

describe('Page', () => {
  it('has its text and figures', async () => {
    const uri = `${site.add(RIVER)}#top`;
    expect(
      await page('uri finalUri title encoding source text totalWords distinctWords language warnings characters', uri),
    ).toEqual({
      uri,
      finalUri: uri.replace('#top', ''),
      title: 'The river',
      encoding: 'UTF-8',
      source: 'ORIGIN',
      text: 'The river\nThe otter swims in the river. The otter sleeps.\nStraße',
      totalWords: 12,
      distinctWords: 7,
      language: 'en',
      warnings: [],
      characters: expect.toSatisfy((count) => count >= 62 && count <= 64),
    });
  });

  it('has top words, phrases, contexts and a distribution that agree with the counts', async () => {
    const fields = `top: topWords(first: 1) { word count share } rest: topWords(offset: 1, skipStopWords: true) { word }
      topPhrases(length: 2) { phrase count } contexts(word: "OTTER", around: 1) { left match right offset }
      distribution(word: "the", parts: 3) counts(words: ["the"]) { count }`;
    const result = await page(fields, site.add(RIVER));
    expect(result.top).toEqual([{ word: 'the', count: 4, share: 4 / 12 }]);
    expect(result.rest.map(({ word }) => word)).toEqual(['otter', 'swims', 'sleeps', 'straße']);
    expect(result.topPhrases).toEqual([
      { phrase: 'the river', count: 2 },
      { phrase: 'the otter', count: 2 },
    ]);
    expect(result.contexts).toEqual([
      { left: 'The ', match: 'otter', right: ' swims', offset: 14 },
      { left: 'The ', match: 'otter', right: ' sleeps.', offset: 44 },
    ]);
    expect(result.distribution).toHaveLength(3);
    expect(result.distribution.reduce((sum, count) => sum + count)).toBe(result.counts[0].count);
  });

  it('warns of a shell and of a guessed encoding', async () => {
    const shell = await page('warnings warningCodes', site.add('<div id=root></div><script src=app.js></script>'));
    expect(shell).toEqual({ warningCodes: ['SCRIPT_SHELL'], warnings: [expect.stringContaining('script')] });
    const undeclared = reply(Buffer.from('<p>Un caf\xe9 tr\xe8s serr\xe9', 'latin1'), { 'content-type': 'text/html' });
    expect((await page('warningCodes', site.add(undeclared))).warningCodes).toEqual(['GUESSED_ENCODING']);
  });

  it('finds the main text in the stored HTML, and keeps it', async () => {
    const story =
      '<p>The otter swam up the river, past the mill and under the old bridge, looking for a quiet place to fish.</p>'.repeat(
        8,
      );
    const uri = site.add(
      `<title>News</title><nav><a href=/>Home</a> <a href=/o>Otter shop</a></nav><article>${story}</article><footer>Otter Press</footer>`,
    );
    expect((await service.count(uri, 'otter')).count).toBe(10);
    expect(await service.count(uri, 'otter', { scope: 'MAIN' })).toMatchObject({ count: 8, source: 'MEMORY' });
    expect((await service.count(uri, 'otter')).count).toBe(10);
    const restarted = await startService({ dataDir: service.settings.dataDir, workerTimeout: '1ms' });
    expect(await restarted.count(uri, 'otter', { scope: 'MAIN' })).toMatchObject({
      count: 8,
      source: 'DOCUMENT_STORE',
    });
    expect(site.hits(uri)).toHaveLength(1);
    expect(await page('warningCodes totalWords', site.add('<nav><a href=/>Home</a></nav>'), 'MAIN')).toEqual({
      warningCodes: ['NO_MAIN_TEXT'],
      totalWords: 1,
    });
  });
});

describe('stated limits', () => {
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const deep = `{ __schema { types { ${'ofType { '.repeat(30)} name ${'} '.repeat(30)} } } }`;
  const bomb = `{ ...F0 } ${times(30, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`).join(' ')} fragment F30 on Query { __typename }`;

  it.each([
    ['1000 words', COUNTS, () => ({ uri: site.url, words: times(1001, String) })],
    ['1000 words', `{ wordCounts(uri: "a.test", words: ${JSON.stringify(times(1001, String))}) { count } }`],
    ['1000 characters', COUNTS, () => ({ uri: site.url, words: ['x'.repeat(1001)] })],
    ['8192 characters', COUNTS, () => ({ uri: `${site.url}/${'x'.repeat(8192)}`, words: ['a'] })],
    ['depth of 20', deep],
    ['depth', `{ page(uri: ${'['.repeat(9000)}) }`],
    ['200 aliases', `{ ${times(201, (n) => `a${n}: __typename`).join(' ')} }`],
    ['10000 tokens', `{ ${'__typename '.repeat(10_001)} }`],
    ['1000 fields', bomb],
    ['20 repeats', `{ ${'page(uri: "ftp://x") { title } '.repeat(21)} }`],
  ])('name the limit of %s', async (limit, query, variables = () => ({})) => {
    for (const result of await service.overEach(query, variables())) {
      expect([codeOf(result), messageOf(result)]).toEqual([
        'BAD_USER_INPUT',
        expect.stringMatching(limit === 'depth' ? /depth|Syntax/ : limit),
      ]);
    }
  });

  it('admit what is just within them', async () => {
    const words = [...times(999, String), '𝒳'.repeat(1000)];
    expect(await service.data(COUNTS, { uri: site.add(RIVER), words })).toHaveLength(1000);
    expect((await service.query(getIntrospectionQuery())).errors).toBeUndefined();
  });

  it('bound the distinct words and pages of one operation', async () => {
    const uri = site.add(RIVER);
    const split = `query($a: [String!]!, $b: [String!]!) { a: wordCounts(uri: "${uri}", words: $a) { count } b: wordCounts(uri: "${uri}", words: $b) { count } }`;
    expect(
      messageOf(await service.query(split, { a: times(600, (n) => `a${n}`), b: times(600, (n) => `b${n}`) })),
    ).toContain('1000 words');
    const many = await service.query(
      `{ ${times(21, (n) => `p${n}: page(uri: "${site.add(RIVER)}") { totalWords }`).join(' ')} }`,
    );
    expect(many.errors.map(({ message }) => message)).toEqual([expect.stringContaining('20 distinct pages')]);
    expect(Object.values(many.data).filter(Boolean)).toHaveLength(20);
  });

  it('refuse an answer that aliases would blow up', async () => {
    const uri = site.add(reply('word '.repeat(200_000), HTML));
    const result = await service.query(`{ page(uri: "${uri}") { ${times(100, (n) => `t${n}: text`).join(' ')} } }`);
    expect([codeOf(result), messageOf(result)]).toEqual(['TOO_LARGE', expect.stringContaining('64 MiB')]);
  });

  it('bound the subscriptions of a socket, which lives on', async () => {
    const narrow = await startService({ maxSubscriptionsPerSocket: 2 });
    const route = held(RIVER);
    const variables = { uri: site.add(route), words: ['otter'] };
    const [first, , third] = times(3, () => narrow.ws(STREAM, variables));
    expect(messageOf((await third.done)[0])).toContain('at most 2 subscriptions');
    route.release();
    expect(await first.reach(1)).toMatchObject([{ count: 2 }]);
  });
});
