import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { makeCertificate } from '../../support/certificate.js';
import { STREAM, WATCH } from '../../support/clients.js';
import { startInstance } from '../../support/command.js';
import { newDatabaseName, startMongo, startOwnMongo } from '../../support/mongo.js';
import { freePort, scratchFolder, startProcess, until } from '../../support/processes.js';
import { startRedis, startRedisSentinel } from '../../support/redis.js';
import { forSuite, startService, suiteSite } from '../../support/service.js';
import { held, reply, withEtag } from '../../support/site.js';

const site = suiteSite();
const redis = forSuite(startRedis);
const mongo = forSuite(startMongo);
const withRedis = () => ({ redisUrl: redis.url });
const withMongo = () => ({ mongodbUrl: mongo.url, mongodbDatabase: newDatabaseName() });

describe.each([
  ['Redis and MongoDB', () => ({ ...withRedis(), ...withMongo() })],
  ['MongoDB alone', withMongo],
  ['Redis and one data folder', () => ({ ...withRedis(), dataDir: scratchFolder() })],
  ['one data folder', () => ({ dataDir: scratchFolder() })],
])('two instances that share %s', (_, shared) => {
  const fleet = forSuite(async () => {
    const settings = { ...shared(), minWatchInterval: '200ms' };
    const [one, two] = await Promise.all([startInstance(settings), startInstance(settings)]);
    return { one, two, kill: () => Promise.all([one.kill(), two.kill()]) };
  });

  it('make one download for 200 concurrent requests', async () => {
    const route = held('<p>otter otter');
    const uri = site.add(route);
    const counts = Promise.all(
      Array.from({ length: 200 }, (_, index) => (index % 2 ? fleet.one : fleet.two).count(uri, 'otter')),
    );
    await until(() => route.waiting.size > 0);
    await sleep(300);
    route.release();
    expect((await counts).map(({ count }) => count)).toEqual(Array(200).fill(2));
    expect(site.hits(uri)).toHaveLength(1);
  });

  it('stop serving a page from memory once the other has refreshed it', async () => {
    let html = '<p>otter';
    const uri = site.add(withEtag(() => html));
    await fleet.one.count(uri, 'otter');
    await fleet.two.count(uri, 'river');
    expect((await fleet.two.count(uri, 'otter')).source).toBe('MEMORY');
    html = '<p>otter otter otter';
    await fleet.one.count(uri, 'river', { maxAge: 0 });
    // Without Redis a copy is trusted for a quarter of a second.
    await sleep(260);
    expect((await fleet.two.count(uri, 'otter')).count).toBe(3);
    expect(site.hits(uri)).toHaveLength(2);
  });

  it("share a watched page's conditional requests", async () => {
    let html = '<p>otter';
    const uri = site.add(withEtag(() => html));
    const watches = [fleet.one, fleet.two, fleet.one, fleet.two].map((instance) =>
      instance.ws(WATCH, { uri, words: ['otter'] }),
    );
    await until(() => site.hits(uri).length >= 5);
    html = '<p>otter otter';
    for (const watch of watches)
      expect((await watch.reach(2))[1]).toEqual({ word: 'otter', count: 2, previousCount: 1 });
    for (const watch of watches) watch.leave();
    const times = site.hits(uri).map(({ at }) => at);
    expect(Math.min(...times.slice(1).map((at, index) => at - times[index]))).toBeGreaterThan(190);
  });

  it('take over from an instance that is killed as it downloads', async () => {
    const route = held('<p>otter');
    const uri = site.add(route);
    fleet.one.count(uri, 'otter').catch(() => {});
    await until(() => route.waiting.size === 1);
    const waiting = fleet.two.count(uri, 'otter');
    await fleet.one.kill('SIGKILL');
    route.release();
    expect(await waiting).toMatchObject({ count: 1, source: 'ORIGIN' });
  });
});

describe('the result cache', () => {
  it('streams cached words while the site holds the others back', async () => {
    const uri = site.add('<p>otter river river');
    await (await startService(withRedis())).count(uri, 'otter');
    const route = held('<p>otter river river');
    site.routes[new URL(uri).pathname] = route;
    const stream = (await startService(withRedis())).ws(STREAM, { uri, words: ['river', 'OTTER'] });
    expect(await stream.reach(1)).toMatchObject([{ word: 'OTTER', index: 1, count: 1, source: 'RESULT_CACHE' }]);
    await until(() => route.waiting.size === 1);
    expect(stream.results).toHaveLength(1);
    route.release();
    expect((await stream.reach(2))[1]).toMatchObject({ word: 'river', index: 0, count: 2, source: 'ORIGIN' });
  });

  it('is read once for any number of words and aliases', async () => {
    const limited = await startService({ ...withRedis(), rateLimit: true });
    const words = Array.from({ length: 900 }, (_, index) => `w${index}`);
    const aliases = Array.from(
      { length: 50 },
      (_, index) => `a${index}: wordCounts(uri: $uri, words: ["x${index}"]) { count }`,
    );
    const monitor = startProcess('redis-cli', ['-p', `${redis.port}`, 'monitor']);
    await until(() => monitor.output.stdout);
    const { errors } = await limited.query(
      `query($uri: String!, $words: [String!]!) { wordCounts(uri: $uri, words: $words) { count } ${aliases.join(' ')} }`,
      {
        uri: site.add('<p>word'),
        words,
      },
    );
    expect(errors).toBeUndefined();
    await redis.cli('echo', 'finished');
    await until(() => monitor.output.stdout.includes('finished'));
    await monitor.kill();
    expect(monitor.output.stdout.match(/"hmget" (?!.*site-counts)/gi)).toHaveLength(1);
  });

  it('honours maxAge, and the exceptions that a page needed', async () => {
    const uri = site.add('<p>otter');
    await (await startService(withRedis())).count(uri, 'otter');
    expect(
      (await (await startService({ ...withRedis(), allowHosts: [] })).failure(uri, { words: ['otter'] })).extensions
        .code,
    ).toBe('FORBIDDEN_URI');
    expect((await (await startService(withRedis())).count(uri, 'otter', { maxAge: 0 })).source).toBe('ORIGIN');
  });

  it('does not bounce an ever-changing page between instances that share no document store', async () => {
    const uri = site.add((request, response) => reply(`<p>otter <!-- ${site.requests.length} -->`)(request, response));
    const instances = [await startService(withRedis()), await startService(withRedis())];
    const watches = instances.map((instance) => instance.ws(WATCH, { uri, words: ['otter'], every: 3600 }));
    await Promise.all(watches.map((watch) => watch.reach(1)));
    for (let round = 0; round < 10; round++) await instances[round % 2].count(uri, `word${round}`);
    await until(
      async () => site.hits(uri).length === (await sleep(300).then(() => site.hits(uri).length)),
      'the downloads to stop',
    );
    expect(site.hits(uri).length).toBeLessThanOrEqual(3);
    const settled = site.hits(uri).length;
    await instances[0].count(uri, 'otter', { maxAge: 0 });
    await until(() => site.hits(uri).length >= settled + 2, 'the other instance to catch up');
    expect(site.hits(uri).length).toBeLessThanOrEqual(5);
  });

  it('keeps every key under its prefix, with an expiry', async () => {
    await redis.cli('flushall');
    await (await startService({ ...withRedis(), redisKeyPrefix: 'acme:', rateLimit: true })).count(
      site.add('<p>otter'),
      'otter',
    );
    const keys = (await redis.cli('keys', '*')).split('\n').filter((key) => !key.startsWith('acme:{site-counts}'));
    expect(keys.length).toBeGreaterThan(3);
    for (const key of keys) {
      expect(key).toMatch(/^acme:/);
      expect(await redis.cli('pttl', key)).not.toBe('-1');
    }
  });

  it('does not bring old counts back after missing a refresh', async () => {
    const own = await startRedis();
    const settings = { redisUrl: own.url, redisTimeout: '1s', dataDir: scratchFolder() };
    let html = '<p>otter';
    const uri = site.add(withEtag(() => html));
    const [one, two] = [await startService(settings), await startService(settings)];
    await one.count(uri, 'otter');
    await two.count(uri, 'river');
    own.freeze();
    await until(
      async () => (await one.readiness()).status === 'degraded' && (await two.readiness()).status === 'degraded',
    );
    html = '<p>otter otter';
    await one.count(uri, 'river', { maxAge: 0 });
    own.thaw();
    await until(async () => (await one.readiness()).status === 'ready' && (await two.readiness()).status === 'ready');
    expect((await two.count(uri, 'otter')).count).toBe(2);
    expect((await (await startService(settings)).count(uri, 'otter')).count).toBe(2);
  });
});

describe.each([
  ['redis', 'redisUrl', (port) => startRedis([], port), (port) => `redis://127.0.0.1:${port}`],
  [
    'mongodb',
    'mongodbUrl',
    (port) => startOwnMongo([], port),
    (port) => `mongodb://127.0.0.1:${port}/?directConnection=true`,
  ],
])('when %s fails', (name, setting, start, urlOf) => {
  it('counts stay right while it is absent, frozen or killed, and it recovers with one log line for each change', async () => {
    const port = await freePort();
    const service = await startService({ [setting]: urlOf(port), [`${name}Timeout`]: '1500ms', rateLimit: true });
    const isUsedAgain = async () => {
      const uri = site.add('<p>otter');
      await service.count(uri, 'otter');
      const other = await startService({ [setting]: urlOf(port) });
      expect((await other.count(uri, 'otter')).source).toBe(name === 'redis' ? 'RESULT_CACHE' : 'DOCUMENT_STORE');
      await other.close();
    };
    const passes = async (state) => {
      expect((await service.count(site.add('<p>otter otter'), 'otter')).count).toBe(2);
      await until(async () => (await service.readiness()).dependencies[name] === state, `${name} to be ${state}`);
      expect((await fetch(`${service.url}/readyz`)).status).toBe(200);
      expect(await service.metric(`breaker_open{breaker="${name}"`)).toBe(Number(state === 'down'));
      if (state === 'up') await isUsedAgain();
    };
    await passes('down');
    const server = await start(port);
    await passes('up');
    server.freeze();
    await passes('down');
    server.thaw();
    await passes('up');
    await server.kill();
    await passes('down');
    await server.start();
    await passes('up');
    expect(service.log.filter(({ message }) => message !== 'operation').map(({ message }) => message)).toEqual(
      ['down', 'up', 'down', 'up', 'down', 'up'].map((state) => `${name} is ${state}`),
    );
  });
});

describe('reaching Redis', () => {
  it('works over TLS with a password, and says why a wrong one fails', async () => {
    const { certPath, keyPath } = makeCertificate();
    const tlsPort = await freePort();
    await startRedis([
      '--tls-port',
      tlsPort,
      '--tls-cert-file',
      certPath,
      '--tls-key-file',
      keyPath,
      '--tls-auth-clients',
      'no',
      '--requirepass',
      'p@ss',
    ]);
    const start = (password) =>
      startInstance({}, { REDIS_URL: `rediss://:${password}@127.0.0.1:${tlsPort}/3`, NODE_EXTRA_CA_CERTS: certPath });
    expect((await (await start('p%40ss')).readiness()).dependencies).toEqual({ redis: 'up' });
    const refused = await start('guess');
    expect((await refused.readiness()).dependencies).toEqual({ redis: 'down' });
    expect(refused.output.stdout).toContain('WRONGPASS');
    expect(refused.output.stdout).not.toContain('guess');
  });

  it('follows a Sentinel failover', async () => {
    const sentinel = await startRedisSentinel();
    const service = await startService({ redisUrl: sentinel.url });
    await sentinel.master.kill();
    await until(async () => {
      expect((await service.count(site.add('<p>otter'), 'otter')).count).toBe(1);
      await sleep(200);
      return (await sentinel.replica.cli('keys', '*counts*')) !== '';
    }, 'writes to reach the new master');
  });
});
