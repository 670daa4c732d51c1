import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SearchIndex } from '../../src/search/search-index.js';
import { searchTasks } from '../../src/search/tasks.js';
import { EmbeddedIndexedPages, EmbeddedPostings, openEnvironment } from '../../src/stores/embedded/index.js';
import { embedded } from '../stores/backends.js';
import { codeOf, messageOf } from '../support/clients.js';
import { startInstance } from '../support/command.js';
import { recordingLog } from '../support/log.js';
import { newDatabaseName, startMongo } from '../support/mongo.js';
import { scratchFolder, until } from '../support/processes.js';
import { randomFrom, wordOfRank, zipfWords } from '../support/random.js';
import { startRedis } from '../support/redis.js';
import { forSuite, startService, suiteService, suiteSite } from '../support/service.js';

const site = suiteSite();
const redis = forSuite(startRedis);
const mongo = forSuite(startMongo);
const INDEX = 'mutation($uri: String!) { indexPage(uri: $uri) { totalWords } }';
const REMOVE = 'mutation($uri: String!) { removePage(uri: $uri) }';
const SEARCH = (args = '', fields = '') =>
  `query($query: String!) { search(query: $query, ${args}) { totalCount corrections { from to by } hits { uri title score isExact counts { word count } ${fields} } } }`;
const search = (service, query, args, fields) => service.data(SEARCH(args, fields), { query });
const titles = async (...request) => (await search(...request)).hits.map(({ title }) => title);

async function indexAll(service, pages) {
  const writer = service.as(await service.createKey());
  const uris = Object.entries(pages).map(([title, text]) => site.add(`<title>${title}</title><p>${text}`));
  for (const uri of uris) await writer.data(INDEX, { uri });
  return { writer, uris };
}

describe.each([
  ['the embedded store', () => ({})],
  ['Redis and MongoDB', () => ({ redisUrl: redis.url, mongodbUrl: mongo.url, mongodbDatabase: newDatabaseName() })],
])('search on %s', (_, backends) => {
  const service = suiteService(backends);
  forSuite(() =>
    indexAll(service, {
      Otter: 'A short note.',
      Habits: 'The otter swims. The otter eats. An otter sleeps on the river bank, says Stephen.',
      Banks: 'A bank by the river lends to one otter and to the sea otters of New York. We like C++.',
      Otters: 'otters otters otters',
      北京: '我们在北京大学学习中文',
      แมว: 'แมวกินปลา',
      Straßen: 'Die Straße der Bibliothek. Библиотека. <i>&lt;b&gt;bold&lt;/b&gt;</i>',
    }),
  );

  it.each([
    ['otter', ['Otter', 'Habits', 'Banks']],
    ['RIVER otter?', ['Habits', 'Banks']],
    ['otter -sea', ['Otter', 'Habits']],
    ['"river bank"', ['Habits']],
    ['otter -“river bank”', ['Otter', 'Banks']],
    ['swims OR lends river', ['Habits', 'Banks']],
    ['swi*', ['Habits']],
    ['+otter AND river NOT sea', ['Habits']],
    ['otter,swims (river)', ['Habits']],
    ['北京，学习', ['北京']],
    ['北京大*', ['北京']],
    ['river-ba*', ['Banks', 'Habits']],
    ['C++', ['Banks']],
    ['C#', []],
    ['北京学习', ['北京']],
    ['"学习北京"', []],
    ['กิน', ['แมว']],
    ['STRASSE', ['Straßen']],
  ])('finds %s', async (query, expected) => expect(await titles(service, query)).toEqual(expected));

  it('pages through hits, with a total, counts and a plain-text snippet', async () => {
    const { totalCount, hits } = await search(
      service,
      'otter OR "river bank" OR zzz',
      'first: 1, offset: 1',
      'snippet { text matches { start end } }',
    );
    const [{ counts, snippet }] = hits;
    expect([totalCount, counts]).toEqual([
      3,
      [
        { word: 'otter', count: 3 },
        { word: 'river bank', count: 1 },
        { word: 'zzz', count: 0 },
      ],
    ]);
    expect(snippet.matches.map(({ start, end }) => snippet.text.slice(start, end))).toEqual([
      'otter',
      'otter',
      'otter',
      'river bank',
    ]);
    expect(await titles(service, 'otter', 'first: 5, offset: 2')).toEqual(['Banks']);
    expect((await search(service, 'bold', '', 'snippet { text }')).hits[0].snippet.text).toContain('<b>bold</b>');
  });

  it.each([
    ['rievr', 'river'],
    ['iver', 'river'],
    ['strase', 'straße'],
    ['bibliohteck', 'bibliothek'],
    ['беблиотека', 'библиотека'],
  ])('forgives %s, and says so', async (from, to) => {
    const { corrections, hits } = await search(service, from);
    expect([corrections, hits[0].isExact]).toEqual([[{ from, to, by: 'SPELLING' }], false]);
    expect([await titles(service, from, 'typos: NEVER'), await titles(service, `"${from}"`)]).toEqual([[], []]);
  });

  it('puts exact matches first, and hears sounds only when asked', async () => {
    expect(await titles(service, 'otter', 'typos: ALWAYS')).toEqual(['Otter', 'Habits', 'Banks', 'Otters']);
    expect(await titles(service, 'steevun')).toEqual([]);
    expect((await search(service, 'steevun', 'soundsLike: true')).corrections).toEqual([
      { from: 'steevun', to: 'stephen', by: 'SOUND' },
    ]);
  });

  it('completes words, those on most pages first', async () => {
    expect(await service.data('{ completeWord(prefix: "OT") { word pages } }')).toEqual([
      { word: 'otter', pages: 3 },
      { word: 'otters', pages: 2 },
    ]);
    expect(await service.data('{ completeWord(prefix: "straß", first: 1) { word } }')).toEqual([{ word: 'straße' }]);
  });

  it.each([
    ['otter "river', 7],
    ['OR otter', 1],
    ['otter OR', 7],
    ['ot*er', 3],
    ['otter -(sea OR bank)', 8],
    ['(otter river) OR sea', 1],
    ['otter -well-kn*', 8],
    ['otter ""', 7],
    ['-otter', 1],
    ['', 1],
  ])('says where %j cannot be read', async (query, position) => {
    const result = await service.query(SEARCH(), { query });
    expect([result.errors[0].extensions, messageOf(result)]).toEqual([
      { code: 'BAD_USER_INPUT', position },
      expect.stringContaining(`character ${position}`),
    ]);
  });

  it('replaces and removes pages, and never reveals one that was only counted', async () => {
    const own = await startService(backends());
    const {
      writer,
      uris: [uri],
    } = await indexAll(own, { Page: 'walrus' });
    await own.count(site.add('<p>walrus private'), 'walrus');
    expect([await titles(own, 'walrus'), await titles(own, 'private')]).toEqual([['Page'], []]);
    site.routes[new URL(uri).pathname] = '<title>Changed</title>penguin';
    await writer.data(INDEX, { uri });
    expect([await titles(own, 'walrus'), await titles(own, 'penguin')]).toEqual([[], ['Changed']]);
    expect([
      await writer.data(REMOVE, { uri: `${uri}#x` }),
      await writer.data(REMOVE, { uri }),
      await titles(own, 'penguin'),
    ]).toEqual([true, false, []]);
  });

  it('agrees with a brute-force scan, scores included', async () => {
    const own = await startService(backends());
    const random = randomFrom(11);
    const texts = Array.from({ length: 40 }, () => zipfWords(random, 5 + Math.floor(random() * 60), 150));
    await indexAll(own, Object.fromEntries(texts.map((words, index) => [`p${index}`, words.join(' ')])));
    const word = fc.nat(25).map(wordOfRank);
    const term = fc.oneof(
      word,
      word,
      word.map((text) => `${text.slice(0, 2)}*`),
      fc.tuple(fc.nat(2), fc.nat(4)).map((ranks) => `"${ranks.map(wordOfRank).join(' ')}"`),
    );
    const has = (words, text) =>
      text.endsWith('*')
        ? words.some((one) => one.startsWith(text.slice(0, -1)))
        : ` ${words.join(' ')} `.includes(` ${text.replaceAll('"', '')} `);
    const clauses = fc.array(fc.array(term, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(clauses, fc.array(term, { maxLength: 1 }), async (wanted, unwanted) => {
        const query = [...wanted.map((terms) => terms.join(' OR ')), ...unwanted.map((text) => `-${text}`)].join(' ');
        const matches = (words) =>
          wanted.every((terms) => terms.some((text) => has(words, text))) && !unwanted.some((text) => has(words, text));
        const expected = texts.flatMap((words, index) => (matches(words) ? [`p${index}`] : []));
        expect((await titles(own, query, 'first: 100, typos: NEVER')).sort()).toEqual(expected.sort());
      }),
      { seed: 12, numRuns: 60 },
    );

    const common = wordOfRank(1);
    const average = texts.reduce((sum, words) => sum + words.length + 1, 0) / texts.length;
    const holders = texts.filter((words) => words.includes(common));
    const scores = holders.map((words) => {
      const count = words.filter((one) => one === common).length;
      return (
        (Math.log(1 + (40 - holders.length + 0.5) / (holders.length + 0.5)) * count * 2.2) /
        (count + 1.2 * (0.25 + (0.75 * (words.length + 1)) / average))
      );
    });
    const best = scores.sort((a, b) => b - a).slice(0, 5);
    expect((await search(own, common, 'first: 5')).hits.map(({ score }) => score)).toEqual(
      best.map((score) => expect.closeTo(score, 9)),
    );
  });
});

describe('the index', () => {
  const PAGES = { One: 'otter otter otter', Two: 'otter river' };

  it("survives kill -9, the cache's expiry and its budget, with no download", async () => {
    const settings = { dataDir: scratchFolder(), storeSize: '16KiB', pageLifetime: '1ms', sweepInterval: '10ms' };
    const first = await startInstance(settings);
    const createKey = async () => (await first.run('keys', 'create', 'writer')).stdout.trim();
    const { uris } = await indexAll({ ...first, createKey }, PAGES);
    await first.kill('SIGKILL');
    const { hits } = await search(await startInstance(settings), 'otter', '', 'snippet { text }');
    expect(hits.map(({ snippet }) => snippet.text)).toEqual(['otter otter otter', 'otter river']);
    expect(uris.flatMap(site.hits)).toHaveLength(2);
  });

  it.each([
    ['everything', '*', 'del'],
    ['the manifest', '*postings:{*}', 'del'],
    ['a segment', '*postings:{*}:*', 'del'],
    ['a block', '*postings:{*}:*', 'hdel', 1],
    ["a block's bytes", '*postings:{*}:*', 'hset', 1, 'garbled bytes'],
    ["the manifest's text", '*postings:{*}', 'hset', 'json', '{"gene'],
  ])('repairs itself when Redis loses %s', async (what, pattern, command, ...args) => {
    const settings = { redisUrl: redis.url, redisKeyPrefix: `${newDatabaseName()}:`, dataDir: scratchFolder() };
    const first = await startService(settings);
    await indexAll(first, PAGES);
    await first.close();
    const keys = (await redis.cli('keys', settings.redisKeyPrefix + pattern)).split('\n');
    expect(keys[0]).not.toBe('');
    for (const key of what === 'everything' ? keys : keys.slice(0, 1)) await redis.cli(command, key, ...args);
    expect(await titles(await startService(settings), 'ott*')).toEqual(['One', 'Two']);
  });

  it.each([
    ['everything', '*'],
    ['the manifest', '*postings:{*}'],
    ['the segments', '*postings:{*}:*'],
  ])('goes on finding and indexing when Redis loses %s under a running service', async (_, pattern) => {
    const settings = { redisUrl: redis.url, redisKeyPrefix: `${newDatabaseName()}:` };
    const service = await startService(settings);
    await indexAll(service, { One: PAGES.One });
    const keys = (await redis.cli('keys', settings.redisKeyPrefix + pattern)).split('\n');
    expect(Number(await redis.cli('del', ...keys))).toBeGreaterThan(0);
    expect(await titles(service, 'ott*')).toEqual(['One']);
    await indexAll(service, { Two: PAGES.Two });
    expect(await titles(service, 'ott*')).toEqual(['One', 'Two']);
  });

  it('catches up on what was indexed while its postings were out of reach', async () => {
    const own = await startRedis();
    const service = await startService({ redisUrl: own.url, redisTimeout: '1s' });
    await indexAll(service, { One: PAGES.One });
    own.freeze();
    await until(async () => (await service.readiness()).status === 'degraded');
    await indexAll(service, { Two: PAGES.Two });
    expect(codeOf(await service.query(SEARCH(), { query: 'otter' }))).toBe('UNAVAILABLE');
    own.thaw();
    await until(async () => (await service.readiness()).status === 'ready');
    expect(await titles(service, 'otter')).toEqual(['One', 'Two']);
  });

  it('has every acknowledged page after a crash in the middle of many writes', async () => {
    const dataDir = scratchFolder();
    const first = await startInstance({ dataDir });
    const writer = first.as((await first.run('keys', 'create', 'writer')).stdout.trim());
    const acknowledged = [];
    const writes = Array.from({ length: 80 }, async (_, page) => {
      const uri = site.add(`otter ${zipfWords(randomFrom(page), 1000, 20_000).join(' ')}`);
      await writer.data(INDEX, { uri });
      if (acknowledged.push(uri) === 5) first.kill('SIGKILL');
    });
    await Promise.allSettled(writes);
    await first.exited;
    const second = await startInstance({ dataDir });
    const found = await until(async () => (await second.query(SEARCH('first: 100'), { query: 'otter' })).data?.search);
    expect(acknowledged.length).toBeGreaterThanOrEqual(5);
    expect(found.hits.map(({ uri }) => uri)).toEqual(expect.arrayContaining(acknowledged));
  });

  it('says that it is rebuilding for as long as it would answer short', async () => {
    const service = await startService({ redisUrl: redis.url });
    await indexAll(service, PAGES);
    await service.close();
    const root = openEnvironment(service.settings.dataDir, 'indexed');
    const pages = new EmbeddedIndexedPages(root);
    let release;
    const gate = new Promise((resolve) => (release = resolve));
    const read = pages.read.bind(pages);
    pages.read = (sequences) => gate.then(() => read(sequences));
    const index = new SearchIndex(
      pages,
      new EmbeddedPostings(embedded()),
      { run: async (name, input) => searchTasks[name](input) },
      undefined,
      1,
      recordingLog(),
    );
    const ask = () => index.search('otter', { first: 10, offset: 0, typos: 'NEVER' });
    await expect(ask()).rejects.toMatchObject({ code: 'UNAVAILABLE', message: expect.stringContaining('rebuilding') });
    release();
    expect((await ask()).totalCount).toBe(2);
    await root.close();
  });

  it('follows a change of minIndexCount, and is rebuilt by reindex while the server runs', async () => {
    const service = await startService();
    await indexAll(service, PAGES);
    expect((await service.run('reindex')).stdout).toBe('rebuilt the index of 2 pages\n');
    expect(await titles(service, 'otter')).toEqual(['One', 'Two']);
    await service.close();
    const stricter = await startService({ dataDir: service.settings.dataDir, minIndexCount: 3 });
    // It is UNAVAILABLE until it has been rebuilt.
    expect(await until(() => titles(stricter, 'otter').catch(() => undefined))).toEqual(['One']);
  });

  it("makes snippets for any number of aliases without filling the workers' queue", async () => {
    const service = await startService();
    await indexAll(service, Object.fromEntries(Array.from({ length: 12 }, (_, page) => [`p${page}`, 'otter'])));
    const aliases = Array.from({ length: 200 }, (_, index) => `s${index}: snippet { text }`).join(' ');
    const { hits } = await search(service, 'otter', 'first: 12', aliases);
    expect(hits.map(({ s0, s199 }) => [s0.text, s199.text])).toEqual(Array(12).fill(['otter', 'otter']));
  });

  it('finds a word too long to be a key of the store', async () => {
    const service = await startService();
    const long = 'ω'.repeat(900);
    await indexAll(service, { Long: long, Longer: `${long}α` });
    expect(await titles(service, long)).toEqual(['Long']);
  });
});

it('finds the parts of a name with underscores, and a compound without its hyphen', async () => {
  const service = await startService();
  await indexAll(service, {
    hook: 'The hook shop_cart_loaded fires once.',
    hall: 'The Wi-Fi is free.',
    apart: 'Say wi and fi.',
  });
  expect([await titles(service, 'loaded', 'typos: NEVER'), await titles(service, 'cart', 'typos: NEVER')]).toEqual([
    ['hook'],
    ['hook'],
  ]);
  expect((await search(service, 'wifi', 'typos: NEVER', 'snippet { matches { start end } }')).hits).toMatchObject([
    {
      title: 'hall',
      counts: [{ count: 0 }, { word: 'wi-fi', count: 1 }],
      snippet: { matches: [{ start: 4, end: 9 }] },
    },
  ]);
});

it('prints many hits on the command line without a warning of Node', async () => {
  const service = await startService();
  await indexAll(service, Object.fromEntries(Array.from({ length: 20 }, (_, page) => [`page ${page}`, 'otter'])));
  expect((await service.run('search', 'otter', '--first', '20')).stderr).toBe('20 pages found.\n');
});
