import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { describe, expect, it, onTestFinished } from 'vitest';
import { RedisPostings } from '../../src/stores/redis/index.js';
import { makeCertificate } from '../support/certificate.js';
import { codeOf, messageOf } from '../support/clients.js';
import { until } from '../support/processes.js';
import { startRedis, startRedisCluster } from '../support/redis.js';
import { startService, suiteSite } from '../support/service.js';
import { redisAt } from './backends.js';

const site = suiteSite();
const SEARCH = '{ search(query: "otter") { totalCount } }';
const becomes = (service, state) => until(async () => (await service.readiness()).dependencies.redis === state, state);

async function own(starting) {
  const server = await starting;
  onTestFinished(server.kill);
  return server;
}

async function portOf(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

describe('Redis', () => {
  it('is down once demoted, until its address leads to the new master', async () => {
    const [old, promoted] = [await own(startRedis()), await own(startRedis())];
    let target = old;
    const port = await portOf(
      createServer((client) => {
        const upstream = connect(target.port, '127.0.0.1').on('error', () => client.destroy());
        client
          .on('error', () => upstream.destroy())
          .pipe(upstream)
          .pipe(client);
      }),
    );
    const service = await startService({ redisUrl: `redis://127.0.0.1:${port}` });
    await old.cli('replicaof', '127.0.0.1', promoted.port);
    const result = await service.query(SEARCH);
    expect([codeOf(result), messageOf(result)]).toEqual(['UNAVAILABLE', expect.stringContaining('read-only')]);
    await becomes(service, 'down');
    target = promoted;
    await until(async () => (await service.query(SEARCH)).data);
    await until(async () => (await promoted.cli('pubsub', 'channels')).includes('pages'), 'the subscriber to follow');
  });

  it.each([
    ['alone', () => startRedis()],
    ['on one node of a cluster', startRedisCluster],
  ])('is down while out of memory, %s', async (_, start) => {
    const redis = await own(start());
    const service = await startService({ redisUrl: redis.url });
    for (const node of redis.nodes ?? [redis]) {
      await node.cli('config', 'set', 'maxmemory', 1);
      await becomes(service, 'down');
      expect(messageOf(await service.query(SEARCH))).toContain('out of memory');
      expect((await service.count(site.add('<p>otter'), 'otter')).count).toBe(1);
      await node.cli('config', 'set', 'maxmemory', 0);
      await becomes(service, 'up');
    }
  });

  it('never uses database 0 in place of the one asked for', async () => {
    const redis = await own(startRedis());
    const service = await startService({ redisUrl: `${redis.url}/20`, rateLimit: true });
    await service.count(site.add('<p>otter'), 'otter');
    expect(messageOf(await service.query(SEARCH))).toContain('database number');
    expect(await redis.cli('dbsize')).toBe('0');
    await expect(startService({ redisUrl: `${redis.url}?db=2` })).rejects.toThrow('database number');
    await expect(startService({ redisUrl: `${redis.url.replace(':', '+cluster:')}/2` })).rejects.toThrow('database 0');
  });

  it.each(['rediss', 'rediss+cluster'])('is sent its name as SNI by %s', async (scheme) => {
    const names = [];
    const SNICallback = (name, done) => done(null, void names.push(name));
    const port = await portOf(createTlsServer({ ...makeCertificate(), SNICallback }));
    await startService({ redisUrl: `${scheme}://localhost:${port}` });
    expect(await until(() => names[0])).toBe('localhost');
  });

  it('keeps a quota through eviction, under the policy in compose.yaml', async () => {
    const [, advised] = /--maxmemory-policy, ([\w-]+)/.exec(readFileSync('docs/compose.yaml', 'utf8'));
    const redis = await own(startRedis(['--maxmemory', '16mb', '--maxmemory-policy', advised]));
    const limits = { anonymous: { all: [{ max: 3, window: '5m', algorithm: 'sliding-log' }] } };
    const service = await startService({ redisUrl: redis.url, redisTimeout: '10s', rateLimit: true, limits });
    const { client } = await redisAt(redis);
    const fill = (name, count) =>
      Promise.all(Array.from({ length: count }, (_, at) => client.set(`${name} ${at}`, 'x'.repeat(4000), 'EX', 600)));
    await fill('idle', 3000);
    // Redis tells recent use in whole seconds.
    await until(async () => (await client.object('IDLETIME', 'idle 2999')) >= 2);
    const codes = [];
    for (let round = 0; round < 6; round++) {
      codes.push(codeOf(await service.query(SEARCH)));
      await fill(round, 200);
    }
    expect(await redis.cli('info', 'stats')).toMatch(/evicted_keys:[1-9]/);
    expect(codes.filter((code) => code !== 'RATE_LIMITED')).toHaveLength(3);
    expect(service.log.filter(({ policy }) => policy)).toEqual([]);
  });

  it('draws a warning for a policy that evicts quotas first', async () => {
    const redis = await own(startRedis(['--maxmemory', '64mb', '--maxmemory-policy', 'volatile-ttl']));
    const { log } = await startService({ redisUrl: redis.url });
    await until(() => log.some(({ policy }) => policy === 'volatile-ttl'), 'the warning');
  });
});

describe('a large change to the postings', () => {
  const wordsOf = (stem) => Array.from({ length: 3000 }, (_, index) => `${stem}${index}`);
  const update = (doc, stem) => [
    {
      id: 'page',
      page: {
        doc,
        length: 9,
        words: ['both', ...wordsOf(stem)].map((key) => ({ key, spelling: key, count: 1, isInTitle: false })),
      },
    },
  ];

  async function withOldPage() {
    const redis = await own(startRedis());
    const open = async () => {
      const connection = await redisAt(redis, 'test:');
      return { connection, postings: new RedisPostings(connection, async () => 'log') };
    };
    const [writer, { postings }] = [await open(), await open()];
    await postings.reset(undefined, 'signature');
    await postings.apply(await postings.state(), update(1, 'old'), 1);
    /** Runs `look` before each of the writer's scripts. */
    const beforeEachScript = (look) => {
      const { client } = writer.connection;
      const send = client.evalsha.bind(client);
      client.evalsha = async (...args) => look().then(() => send(...args));
    };
    return { redis, postings, writer: writer.postings, beforeEachScript };
  }

  async function expectWhole(postings) {
    const state = await postings.state();
    const [shown, gone] = state.applied === 1 ? ['old', 'new'] : ['new', 'old'];
    const keys = ['both', `${shown}0`, `${shown}2999`, `${gone}0`, `${gone}2999`];
    const docs = await Promise.all(
      keys.map(async (key) => (await postings.read(state, key)).filter((_, at) => at % 3 === 0).join()),
    );
    expect(docs).toEqual([...Array(3).fill(`${state.applied}`), '', '']);
    expect(await postings.frequencies(state, keys)).toEqual([1, 1, 1, 0, 0]);
    expect(await postings.lexicon(state, 'w', 2)).toEqual(['wboth', `w${shown}0`]);
  }

  it('shows the old page or the new one between any two scripts', async () => {
    const { postings, writer, beforeEachScript } = await withOldPage();
    beforeEachScript(() => expectWhole(postings));
    await writer.apply(await postings.state(), update(2, 'new'), 2);
    expect((await postings.state()).applied).toBe(2);
  });

  it('runs only short scripts, which touch only the keys they declare', async () => {
    const { redis, postings } = await withOldPage();
    const monitor = await (await redisAt(redis)).client.monitor();
    onTestFinished(() => monitor.disconnect());
    const seen = { declared: new Set(), undeclared: [], calls: 0, most: 0, isDone: false };
    monitor.on('monitor', (_, [name, key, count, ...rest], source) => {
      if (source === 'lua') {
        seen.most = Math.max(seen.most, ++seen.calls);
        if (!seen.declared.has(key)) seen.undeclared.push(key);
      } else if (/^eval/i.test(name)) Object.assign(seen, { declared: new Set(rest.slice(0, count)), calls: 0 });
      else if (key === 'done') seen.isDone = true;
    });
    await postings.apply(await postings.state(), update(2, 'new'), 2);
    await redis.cli('echo', 'done');
    await until(() => seen.isDone);
    expect(seen.undeclared).toEqual([]);
    expect(seen.most).toBeLessThan(2100);
  });

  it.each(['kept', 'lost'])('outlives its writer when the journal is %s', async (fate) => {
    const { redis, postings, writer, beforeEachScript } = await withOldPage();
    beforeEachScript(async () => {
      if ((await postings.state()).step === 3) throw new Error('died');
    });
    await expect(writer.apply(await postings.state(), update(2, 'new'), 2)).rejects.toThrow();
    await expectWhole(postings);
    if (fate === 'lost') await redis.cli('del', await redis.cli('keys', '*journal*'));
    const state = await postings.state();
    await Promise.all([1, 2].map(() => postings.apply(state, update(2, 'new'), 2)));
    expect((await postings.state())?.applied).toBe(fate === 'kept' ? 2 : undefined);
    if (fate === 'kept') await expectWhole(postings);
    expect(await redis.cli('keys', '*journal*')).toBe('');
  });
});
