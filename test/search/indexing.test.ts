import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { EmbeddedIndexedPages } from '../../src/stores/embedded/index.js';
import { finished, links, numbered, siteWith } from '../sites/sites.js';
import { embedded, headOf } from '../stores/backends.js';
import { codeOf } from '../support/clients.js';
import { runCommand, startCommand } from '../support/command.js';
import { newDatabaseName, startMongoProxy, startOwnMongo } from '../support/mongo.js';
import { scratchFolder, until } from '../support/processes.js';
import { randomFrom, zipfWords } from '../support/random.js';
import { forSuite, startService } from '../support/service.js';
import { held, reply } from '../support/site.js';

const mongo = forSuite(startOwnMongo);

/** Each page starts and ends with a word that all have, and has `words` others between. */
function siteOf(pages, words, routes = {}) {
  const pageAt = (path, index) =>
    `<title>${path}</title>aardvark ${zipfWords(randomFrom(index + 1), words, 20_000).join(' ')} zebra`;
  const paths = numbered(pages);
  return siteWith({
    '/': links(...paths),
    ...Object.fromEntries(paths.map((path, index) => [path, pageAt(path, index)])),
    ...routes,
  });
}

const crawlOf = ({ url }) => ['site', url, '--index', '--max-pages', '1000', '--csv'];
const totalOf = async (service, query) =>
  (await service.query(`{ search(query: "${query}") { totalCount } }`)).data?.search?.totalCount;

it('never finds half a page while another process indexes a site', async () => {
  const last = held('aardvark zebra');
  const [site, service] = [await siteOf(300, 400, { '/p299': last }), await startService({ workers: 2 })];
  const BOTH =
    '{ half: search(query: "aardvark -zebra") { totalCount } whole: search(query: "aardvark zebra") { totalCount } }';
  let crawled;
  const crawling = service.run(...crawlOf(site)).then((result) => (crawled = result));
  // The crawl cannot end before a search has been answered from a part of it.
  await until(async () => {
    const answer = await service.query(BOTH);
    expect(codeOf(answer) ?? answer.data.half.totalCount).toBeOneOf([0, 'UNAVAILABLE']);
    if (answer.data?.whole.totalCount > 0) last.release();
    return crawled;
  }, 'the crawl to end');
  expect([(await crawling).code, await totalOf(service, 'aardvark zebra')]).toEqual([0, 300]);
});

it('writes the pages that come together in one commit, and in their order', async () => {
  const root = embedded();
  const pages = new EmbeddedIndexedPages(root);
  const before = root.getStats().lastTxnId;
  const uris = numbered(100).map((path) => `https://a.test${path}`);
  await Promise.all(uris.map((uri) => pages.put({ head: headOf(uri), body: Buffer.from(uri) }, null)));
  expect(root.getStats().lastTxnId - before).toBe(2);
  expect((await pages.labels(uris.map((_, index) => index + 1))).map(({ uri }) => uri)).toEqual(uris);
});

it('leaves the postings complete when a crawl ends', async () => {
  const env = { WORDWIRE_DATA_DIR: scratchFolder() };
  const written = () => statSync(join(env.WORDWIRE_DATA_DIR, 'postings.lmdb')).mtimeMs;
  await runCommand(crawlOf(await siteOf(30, 20)), env);
  const before = written();
  const { totalCount } = JSON.parse((await runCommand(['search', 'zebra', '--json'], env)).stdout);
  expect([totalCount, written()]).toEqual([30, before]);
});

it('reports each page as soon as it is on disk, and has it after kill -9', async () => {
  const [site, dataDir] = [await siteOf(60, 200, { '/p40': held('never') }), scratchFolder()];
  const crawl = startCommand(crawlOf(site), { WORDWIRE_DATA_DIR: dataDir });
  await until(() => crawl.output.stdout.includes('/p39,'));
  await crawl.kill('SIGKILL');
  const service = await startService({ dataDir });
  expect(await until(() => totalOf(service, 'zebra'))).toBe(40);
});

it('fails the one page of a crawl that its store refuses, and counts the rest', async () => {
  const [site, proxy] = [await siteOf(20, 5), await startMongoProxy(mongo)];
  proxy.rule = ({ documents }) =>
    documents?.[0].label?.title === '/p7' ? { ok: 0, code: 189, errmsg: 'primary stepped down' } : undefined;
  const service = await startService({ mongodbUrl: proxy.url, mongodbDatabase: newDatabaseName() });
  const { site: totals, pages } = JSON.parse(
    (await service.run('site', site.url, 'zebra', '--index', '--json')).stdout,
  );
  expect(pages.filter(({ status }) => status !== 'COUNTED')).toMatchObject([
    { uri: `${site.url}/p7`, status: 'FAILED', error: { code: 'UNAVAILABLE' } },
  ]);
  expect(totals).toMatchObject({ pages: 20, failed: 1, isComplete: false, counts: [{ count: 19 }] });
  expect(await totalOf(service, 'zebra')).toBe(19);
  await service.close();
  proxy.close();
});

const STORES = {
  embedded: () => ({}),
  MongoDB: () => ({ mongodbUrl: mongo.url, mongodbDatabase: newDatabaseName() }),
};

it.each(Object.keys(STORES))('answers in full while the same pages are indexed again: %s', async (store) => {
  let edition = 0;
  const paths = numbered(120);
  const pageAt =
    (path) =>
    (...exchange) =>
      reply(`A grey heron stands on ${path}, in edition ${edition}.`)(...exchange);
  const site = await siteWith({
    '/': links(...paths),
    ...Object.fromEntries(paths.map((path) => [path, pageAt(path)])),
  });
  const service = await startService(STORES[store]());
  const writer = service.as(await service.createKey());
  const crawl = () => finished(writer, { uri: site.url, index: true, maxPages: 200, maxAge: 0 }, 'id');
  await crawl();
  const answers = new Set();
  for (edition = 1; edition <= 2; edition++) {
    let isDone = false;
    const crawling = crawl().finally(() => (isDone = true));
    while (!isDone) {
      const found = await service.data(
        '{ search(query: "\\"grey heron\\"", first: 20) { totalCount hits { snippet { text } } } }',
      );
      answers.add(`${found.totalCount} ${found.hits.filter(({ snippet }) => snippet.text.includes('heron')).length}`);
    }
    await crawling;
  }
  expect([...answers]).toEqual(['120 20']);
});

it("writes a crawl's page to the log alone, and counts it from there", async () => {
  const [site, dataDir] = [await siteOf(40, 2000), scratchFolder()];
  await runCommand([...crawlOf(site), '--data-dir', dataDir]);
  const sizeOf = (name) => statSync(join(dataDir, `${name}.lmdb`)).size;
  expect(sizeOf('cache')).toBeLessThan(sizeOf('indexed') / 5);
  const requests = site.requests.length;
  expect((await (await startService({ dataDir })).count(`${site.url}/p3`, 'zebra')).count).toBe(1);
  expect(site.requests).toHaveLength(requests);
});
