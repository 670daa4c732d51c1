import { describe, expect, it, onTestFinished } from 'vitest';
import { hitsBeforeTheirTurn } from '../support/clock.js';
import { startInstance } from '../support/command.js';
import { newDatabaseName, startMongo } from '../support/mongo.js';
import { scratchFolder, until } from '../support/processes.js';
import { startRedis, startRedisCluster } from '../support/redis.js';
import { forSuite } from '../support/service.js';
import { held, redirect } from '../support/site.js';
import { ended, finished, flatSite, jobOf, numbered, siteWith, startJob, text } from './sites.js';

const PAGES = 80;

async function instance(settings) {
  const started = await startInstance(settings);
  onTestFinished(() => void started.child.kill('SIGKILL'));
  return started;
}

const reach = (client, id, pages) =>
  until(async () => (await jobOf(client, id, 'totals { pages }')).totals.pages >= pages);

async function expectEachPageOnce(client, id) {
  const job = await ended(
    client,
    id,
    'status totals { isComplete counts { count } } pages { position uri } analysis { spacedWords }',
  );
  expect(job).toMatchObject({
    status: 'DONE',
    totals: { isComplete: true, counts: [{ count: PAGES }] },
    analysis: { spacedWords: 2 * PAGES },
  });
  expect(job.pages.map(({ position }) => position)).toEqual(Array.from({ length: PAGES + 1 }, (_, index) => index + 1));
  expect(new Set(job.pages.map(({ uri }) => uri)).size).toBe(PAGES + 1);
}

it('survives kill -9 and a shutdown on the embedded store, without starting over', async () => {
  const site = await flatSite(PAGES, 150);
  // Half of the pages are known only from the sitemap.
  site.routes['/'] = numbered(PAGES / 2)
    .map((path) => `<a href="${path}"></a>`)
    .join('');
  site.routes['/sitemap.xml'] = text(
    numbered(PAGES)
      .slice(PAGES / 2)
      .map((path) => site.url + path)
      .join('\n'),
  );
  const settings = { dataDir: scratchFolder(), pageLifetime: '1ms', minPageLifetime: '1ms' };
  let server = await instance(settings);
  const id = await startJob(server, { uri: site.url });
  for (const [pages, signal] of [
    [15, 'SIGKILL'],
    [45, 'SIGTERM'],
  ]) {
    await reach(server, id, pages);
    server.child.kill(signal);
    await server.exited;
    server = await instance(settings);
  }
  await expectEachPageOnce(server, id);
  expect([site.hits('/').length, site.hits(`/p${PAGES / 2}`).length]).toEqual([1, 1]);
});

describe('a fleet', () => {
  const mongo = forSuite(startMongo);

  async function fleetOn(startServer) {
    const redis = await startServer();
    onTestFinished(() => redis.kill());
    const settings = {
      redisUrl: redis.url,
      mongodbUrl: mongo.url,
      mongodbDatabase: newDatabaseName(),
      downloadTimeout: '2m',
      maxDownloadsPerHost: 100,
    };
    const [first, second] = await Promise.all(
      ['first', 'second'].map((userAgent) => instance({ ...settings, userAgent })),
    );
    return { redis, first, second };
  }

  const agentsOf = ({ requests }) => [...new Set(requests.map(({ headers }) => headers['user-agent']))];

  it('shares whole jobs, and slow ones hold up no other', async () => {
    const { first } = await fleetOn(startRedis);
    const waiting = held('otter');
    const slow = [];
    await until(async () => {
      slow.push(await siteWith({ '/': waiting }));
      await startJob(first, { uri: slow.at(-1).url });
      await until(() => slow.at(-1).hits('/').length > 0);
      return slow.length >= 3 && new Set(slow.flatMap(agentsOf)).size === 2;
    }, 'a job on each instance');
    const fast = await flatSite(40);
    expect(await finished(first, { uri: fast.url }, 'totals { pages }')).toEqual({ totals: { pages: 41 } });
    expect([agentsOf(fast).length, waiting.waiting.size]).toEqual([1, slow.length]);
  });

  it('loses and repeats no page when Redis is emptied, and an instance freezes, wakes and dies', async () => {
    const { redis, ...instances } = await fleetOn(startRedis);
    const site = await flatSite(PAGES, 400);
    const id = await startJob(instances.first, { uri: site.url });
    await reach(instances.first, id, 5);
    const [runner] = agentsOf(site);
    const [one, other] = [instances[runner], instances[runner === 'first' ? 'second' : 'first']];
    await redis.cli('flushall');
    await reach(other, id, 20);
    expect(agentsOf(site)).toEqual([runner]);
    one.freeze();
    await reach(other, id, 40);
    one.thaw();
    await reach(other, id, 50);
    other.child.kill('SIGKILL');
    await expectEachPageOnce(one, id);
  });

  it('runs a job while Redis is away', async () => {
    const { redis, first } = await fleetOn(startRedis);
    await redis.kill();
    await expectEachPageOnce(first, await startJob(first, { uri: (await flatSite(PAGES)).url }));
  });

  it('asks once for a redirect on a site with a Crawl-delay, and keeps the delay after it', async () => {
    const { first } = await fleetOn(startRedis);
    const robots = text('User-agent: *\nCrawl-delay: 0.2');
    const site = await flatSite(1, 0, { '/robots.txt': robots, '/p0': redirect('/a'), '/a': 'otter' });
    expect(await finished(first, { uri: site.url }, 'totals { pages }')).toEqual({ totals: { pages: 2 } });
    const [robotsHit, ...hits] = site.requests;
    expect([site.hits('/p0').length, hitsBeforeTheirTurn(robotsHit, hits, 200)]).toEqual([1, 0]);
  });

  it('keeps one pace for a site between all jobs, on a cluster too', async () => {
    const { first, second } = await fleetOn(startRedisCluster);
    const site = await flatSite(8, 0, { '/robots.txt': text('User-agent: *\nCrawl-delay: 0.3') });
    const ids = await Promise.all([
      startJob(first, { uri: site.url, without: ['/p0', '/p1', '/p2', '/p3'] }),
      startJob(second, { uri: site.url, without: ['/p4', '/p5', '/p6', '/p7'] }),
    ]);
    for (const id of ids) expect(await ended(first, id, 'totals { pages }')).toEqual({ totals: { pages: 5 } });
    // Each job asks for robots.txt before it knows of the delay.
    const hits = site.requests.filter(({ path }) => path !== '/robots.txt');
    expect([hits.length, hitsBeforeTheirTurn(site.requests[0], hits, 300)]).toEqual([expect.toBeOneOf([11, 12]), 0]);
  });
});
