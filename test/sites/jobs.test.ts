import { describe, expect, it, onTestFinished } from 'vitest';
import { codeOf } from '../support/clients.js';
import { startMongoProxy, startOwnMongo } from '../support/mongo.js';
import { until } from '../support/processes.js';
import { startService, suiteService } from '../support/service.js';
import { held } from '../support/site.js';
import { ended, FOLLOW, finished, flatSite, jobOf, links, START, siteWith, startJob } from './sites.js';

const service = suiteService();
const positionsOf = (stream) => stream.values().map(({ position }) => position);

describe('a site count', () => {
  it('goes on without a client, and can be followed from any position', async () => {
    const id = await startJob(service, { uri: (await flatSite(9, 50)).url });
    const live = service.ws(FOLLOW, { id });
    expect(
      await ended(service, id, 'status totals { pages isComplete } pages(first: 1, offset: 9) { position }'),
    ).toEqual({
      status: 'DONE',
      totals: { pages: 10, isComplete: true },
      pages: [{ position: 10 }],
    });
    const late = service.sse(FOLLOW, { id, after: 8 });
    await Promise.all([live.done, late.done]);
    expect([positionsOf(live), positionsOf(late)]).toEqual([
      [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
      [9, 10],
    ]);
    expect(await jobOf(service, '0'.repeat(32), 'id')).toBeNull();
  });

  it('stops when it is cancelled, and keeps what it has', async () => {
    const slow = held('otter');
    const site = await flatSite(90, 0, { '/p3': slow });
    const id = await startJob(service, { uri: site.url });
    const stream = service.ws(FOLLOW, { id });
    await stream.reach(2);
    const { status, totals } = await service.data(
      `mutation { cancelSiteCount(id: "${id}") { status totals { pages warnings } } }`,
    );
    expect([status, totals.warnings]).toEqual(['CANCELLED', ['The count was cancelled.']]);
    expect(await stream.done).toHaveLength(totals.pages);
    expect((await jobOf(service, id, 'csv(table: LANGUAGES)')).csv).toMatch(/INCOMPLETE,The count was cancelled.\r\n$/);
    slow.release();
    // Another job tells the time.
    await finished(service, { uri: (await flatSite(90)).url }, 'id');
    expect(site.hits('/p30')).toEqual([]);
  });

  it('takes a list, of more than a thousand too, in which a bad address fails alone', async () => {
    const site = await siteWith({ '/a': `otter${links('/b')}`, '/same': `otter${links('/b')}` });
    const uris = [
      `${site.url}/a`,
      `${site.url}/same`,
      `${site.url}/gone`,
      ...Array.from({ length: 1000 }, (_, n) => `ftp://${n}`),
    ];
    const writer = service.as(await service.createKey());
    const { id } = await writer.data('mutation($uris: [String!]) { startSiteCount(input: { uris: $uris }) { id } }', {
      uris,
    });
    expect(await ended(writer, id, 'totals { pages failed isComplete }')).toEqual({
      totals: { pages: 2, failed: 1001, isComplete: false },
    });
    expect(site.requests).toHaveLength(3);
  });

  it('fails, and says why, where robots.txt forbids its start', async () => {
    const { url } = await siteWith({ '/robots.txt': 'User-agent: *\nDisallow: /' });
    expect(await finished(service, { uri: url }, 'status error { code }')).toEqual({
      status: 'FAILED',
      error: { code: 'FORBIDDEN_URI' },
    });
  });

  it.each([
    [{ uri: 'a.test', maxPages: 101 }, 'UNAUTHENTICATED'],
    [{ uri: 'a.test', index: true }, 'UNAUTHENTICATED'],
    [{ uris: Array.from({ length: 101 }, (_, n) => `a.test/${n}`) }, 'UNAUTHENTICATED'],
    [{}, 'BAD_USER_INPUT'],
    [{ uri: 'a.test', uris: ['a.test'] }, 'BAD_USER_INPUT'],
    [{ uris: [] }, 'BAD_USER_INPUT'],
  ])('is refused to a caller without a key (%#)', async (input, code) => {
    expect(codeOf(await service.query(START, { input }))).toBe(code);
  });

  it('says until when it waits for quota, and a caller may have only two', async () => {
    const frugal = await startService({
      rateLimit: true,
      limits: { anonymous: { download: [{ max: 4, window: '1h' }] } },
    });
    const input = { uri: (await flatSite(5)).url };
    const id = await startJob(frugal, input);
    await until(async () => (await jobOf(frugal, id, 'status')).status === 'WAITING');
    const { waitingFor, waitingUntil } = await jobOf(frugal, id, 'waitingFor waitingUntil');
    expect([waitingFor, Date.parse(waitingUntil) > Date.now()]).toEqual(['The download quota is used up', true]);
    const progress = frugal.ws(`subscription { siteCountProgress(id: "${id}") { status waitingFor } }`);
    await until(() => progress.values().some(({ status }) => status === 'WAITING'));
    await startJob(frugal, input);
    expect(codeOf(await frugal.query(START, { input }))).toBe('RATE_LIMITED');
    await frugal.data(`mutation { cancelSiteCount(id: "${id}") { id } }`);
    await progress.done;
    expect(progress.values().slice(-2)).toEqual([
      { status: 'WAITING', waitingFor },
      { status: 'CANCELLED', waitingFor: null },
    ]);
  });

  it('is listed for its starter alone, the newest first', async () => {
    const [own, { url }] = [await startService(), await flatSite(0)];
    const [mine, theirs] = [own.as(await own.createKey()), own.as(await own.createKey())];
    const ids = [(await finished(mine, { uri: url }, 'id')).id, await startJob(mine, { uris: [url] })];
    await startJob(own, { uri: url });
    const listed = (client, first = 20) => client.data(`{ siteCounts(first: ${first}) { id uri } }`);
    const newest = { id: ids[1], uri: null };
    expect([await listed(mine), await listed(mine, 1), await listed(theirs), await listed(own)]).toEqual([
      [newest, { id: ids[0], uri: `${url}/` }],
      [newest],
      [],
      [],
    ]);
  });

  it('gives the pages of a status', async () => {
    const [own, { url }] = [await startService(), await flatSite(2)];
    const uris = ['/p0', '/gone-1', '/p1', '/gone-2'].map((path) => url + path);
    const { all, failed, second } = await finished(
      own,
      { uris },
      'all: pages { uri status } failed: pages(status: FAILED) { uri status } second: pages(status: [COUNTED], offset: 1, first: 1) { uri status }',
    );
    const having = (wanted) => all.filter(({ status }) => status === wanted);
    expect([failed.length, failed, second]).toEqual([2, having('FAILED'), [having('COUNTED')[1]]]);
  });

  it('is removed when it is too old, or the oldest of too many', async () => {
    const { url } = await flatSite(1);
    const [brief, small] = await Promise.all([
      startService({ siteCountLifetime: '1s' }),
      startService({ siteCountStoreSize: '1MiB', sweepInterval: '100ms' }),
    ]);
    const [old, ids] = [await startJob(brief, { uri: url }), []];
    for (let job = 0; job < 5; job++) ids.push((await finished(small, { uri: url }, 'id')).id);
    await until(async () => !(await jobOf(brief, old, 'id')) && !(await jobOf(small, ids[0], 'id')));
    expect(await jobOf(small, ids[1], 'status')).toEqual({ status: 'DONE' });
  });
});

describe('the report', () => {
  const MENU = '<p>Acme river tours.</p>';
  const PAGES = {
    '/en': `<html lang=en>${MENU}<p>The otter is in the river. The otter is in the river.</p><img alt="Our logo">`,
    '/zh': `<html lang=zh><title>=水獭</title>${MENU}<p>水獭在河里游泳，它们喜欢吃鱼。</p>`,
  };
  const FIELDS = `id topWords(first: 1) { word count } analysisByPage { newWords }
    analysis { spacedWords newWords repeatedWords attributeWords languages { language newWords } mostRepeated { text count } }`;

  it('is the same in any order, and downloads as CSV for Excel', async () => {
    const site = await siteWith(PAGES);
    const uris = Object.keys(PAGES).map((path) => site.url + path);
    const { id, ...report } = await finished(service, { uris }, FIELDS);
    expect(report).toMatchObject({
      topWords: [{ word: 'river', count: 4 }],
      analysisByPage: [{ newWords: 9 }, { newWords: 18 }],
      analysis: {
        spacedWords: 36,
        newWords: 27,
        repeatedWords: 9,
        attributeWords: 2,
        mostRepeated: [
          { text: 'The otter is in the river.', count: 2 },
          { text: 'Acme river tours.', count: 2 },
        ],
      },
    });
    expect(await finished(service, { uris: uris.toReversed() }, FIELDS)).toMatchObject(report);

    const download = (name) => fetch(`${service.url}/site-counts/${name}`);
    const response = await download(`${id}/pages.csv`);
    const lines = Buffer.from(await response.arrayBuffer())
      .toString()
      .split('\r\n');
    expect(response.headers.get('content-type')).toBe('text/csv; charset=utf-8');
    expect([lines[0].slice(0, 4), lines[2].split(',')[2], lines[3].split(',')[1]]).toEqual([
      '\ufeffuri',
      "'=水獭",
      'COMPLETE',
    ]);
    expect(await (await download(`${id}/words.csv`)).text()).toContain('river,4\r\n');
    expect((await download('none/pages.csv')).status).toBe(404);
  });

  it('is given, and the log told, when it cannot be stored', async () => {
    const mongo = await startOwnMongo();
    const proxy = await startMongoProxy(mongo);
    onTestFinished(() => void [proxy.close(), mongo.kill()]);
    const onMongo = await startService({ mongodbUrl: proxy.url });
    const { id } = await finished(onMongo, { uri: (await flatSite(1)).url }, 'id');
    proxy.rule = ({ insert }) => (insert ? { ok: 0, code: 10_334, errmsg: 'too large' } : undefined);
    expect(await jobOf(onMongo, id, 'analysis { spacedWords }')).toEqual({ analysis: { spacedWords: 2 } });
    expect(JSON.stringify(onMongo.log)).toContain('could not store the report');
  });

  it('needs a key to be downloaded where everything does', async () => {
    const closed = await startService({ anonymous: false });
    expect((await fetch(`${closed.url}/site-counts/any/pages.csv`)).status).toBe(401);
  });
});
