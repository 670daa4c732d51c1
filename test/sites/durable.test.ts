import { describe, expect, it, onTestFinished } from 'vitest';
import { startInstance } from '../support/command.js';
import { newDatabaseName, startMongo } from '../support/mongo.js';
import { scratchFolder, until } from '../support/processes.js';
import { startRedis, startRedisCluster } from '../support/redis.js';
import { forSuite } from '../support/service.js';
import { ended, flatSite, jobOf, numbered, startJob, text } from './sites.js';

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
}, 90_000);

describe('a fleet', () => {
  const mongo = forSuite(startMongo);

  async function fleetOn(startServer) {
    const redis = await startServer();
    onTestFinished(() => redis.kill());
    const settings = { redisUrl: redis.url, mongodbUrl: mongo.url, mongodbDatabase: newDatabaseName() };
    const [first, second] = await Promise.all(
      ['first', 'second'].map((userAgent) => instance({ ...settings, userAgent })),
    );
    return { redis, first, second };
  }

  it('shares the pages of a job, and finishes it after Redis is emptied and its instance dies', async () => {
    const { redis, first, second } = await fleetOn(startRedis);
    const site = await flatSite(PAGES, 300);
    const id = await startJob(first, { uri: site.url });
    await until(
      () => site.requests.some(({ headers }) => headers['user-agent'] === 'second'),
      'a page from the second instance',
    );
    await redis.cli('flushall');
    await reach(second, id, (await jobOf(second, id, 'totals { pages }')).totals.pages + 10);
    first.child.kill('SIGKILL');
    await expectEachPageOnce(second, id);
  }, 90_000);

  it('keeps one pace for a site between all jobs, on a cluster too', async () => {
    const { first, second } = await fleetOn(startRedisCluster);
    const site = await flatSite(8, 0, { '/robots.txt': text('User-agent: *\nCrawl-delay: 0.3') });
    const ids = await Promise.all([
      startJob(first, { uri: site.url, without: ['/p0', '/p1', '/p2', '/p3'] }),
      startJob(second, { uri: site.url, without: ['/p4', '/p5', '/p6', '/p7'] }),
    ]);
    for (const id of ids) expect(await ended(first, id, 'totals { pages }')).toEqual({ totals: { pages: 5 } });
    const times = site.requests.filter(({ path }) => path.startsWith('/p')).map(({ at }) => at);
    expect(times.at(-1) - times[0]).toBeGreaterThan(7 * 280);
  }, 90_000);
});
