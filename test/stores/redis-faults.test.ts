import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Postings } from '../../src/search/postings/postings.js';
import { RedisPostings, RedisQuotaBackend } from '../../src/stores/redis/index.js';
import { addTo, docsIn, readerIn } from '../search/postings.js';
import { finished } from '../sites/sites.js';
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
  const replace = (postings, doc, stem) =>
    addTo(postings, 'page', doc, ['both', ...Array.from({ length: 80_000 }, (_, index) => `${stem}${index}`)]);

  async function withOldPage() {
    const redis = await own(startRedis());
    const [writing, reading] = [await redisAt(redis, 'test:'), await redisAt(redis, 'test:')];
    const [writer, postings] = [writing, reading].map((one) => new Postings(new RedisPostings(one, async () => 'log')));
    await postings.reset(undefined, 'signature');
    await replace(postings, 1, 'old');
    /** Runs `look` before each of the writer's scripts, with its number. */
    const beforeEachScript = (look) => {
      const send = writing.client.evalsha.bind(writing.client);
      let scripts = 0;
      // The breaker's probes are scripts too.
      writing.client.evalsha = async (...args) => {
        if (args[2].includes('postings')) await look(++scripts);
        return send(...args);
      };
    };
    return { redis, postings, writer, beforeEachScript };
  }

  async function expectWhole(postings, doc) {
    const reader = await readerIn(postings);
    const [shown, gone] = doc === 1 ? ['old', 'new'] : ['new', 'old'];
    const keys = ['both', `${shown}0`, `${shown}9999`, `${gone}0`, `${gone}9999`];
    expect(await Promise.all(keys.map((key) => docsIn(reader, key)))).toEqual([[doc], [doc], [doc], [], []]);
    expect(await reader.frequencies(keys)).toEqual([1, 1, 1, 0, 0]);
    expect(await reader.lexicon('w', 2)).toEqual(['wboth', `w${shown}0`]);
  }

  it('shows the old page until its last script, and then the new one', async () => {
    const { postings, writer, beforeEachScript } = await withOldPage();
    let looks = 0;
    beforeEachScript(() => expectWhole(postings, 1).then(() => looks++));
    await replace(writer, 2, 'new');
    await expectWhole(postings, 2);
    expect(looks).toBeGreaterThan(3);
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
    await replace(postings, 2, 'new');
    await redis.cli('echo', 'done');
    await until(() => seen.isDone);
    expect([seen.undeclared, seen.most]).toEqual([[], 7]);
  });

  it('leaves only a key that expires when its writer dies', async () => {
    const { redis, postings, writer, beforeEachScript } = await withOldPage();
    beforeEachScript(async (script) => script === 3 && Promise.reject(new Error('died')));
    await expect(replace(writer, 2, 'new')).rejects.toThrow();
    await expectWhole(postings, 1);
    const keys = (await redis.cli('keys', '*postings:*:*')).split('\n');
    const lifetimes = await Promise.all(keys.map(async (key) => Math.sign(await redis.cli('pttl', key))));
    expect(lifetimes.sort()).toEqual([-1, 1]);
  });

  it('is sent again when Redis loses a part of it before the commit', async () => {
    const { redis, postings, writer, beforeEachScript } = await withOldPage();
    const old = await redis.cli('keys', '*postings:*:*');
    const evict = async () => {
      const keys = (await redis.cli('keys', '*postings:*:*')).split('\n');
      expect(await redis.cli('del', ...keys.filter((key) => key !== old))).toBe('1');
    };
    beforeEachScript(async (script) => script === 2 && evict());
    await replace(writer, 2, 'new');
    await expectWhole(postings, 2);
  });
});

describe('a Redis user', () => {
  const NEEDED = /`(\+@read .*?)`/.exec(readFileSync('docs/several-instances.md', 'utf8'))[1];

  it.each([
    [NEEDED, false],
    ['+@all -@blocking', true],
    ['+@all -@list', true],
  ])('with %s gets its site counts done', async (commands, isTold) => {
    const redis = await own(startRedis());
    await redis.cli('acl', 'setuser', 'counter', 'on', '>secret', '~*', '&*', ...commands.split(' '));
    const service = await startService({ redisUrl: redis.url.replace('//', '//counter:secret@') });
    const hasTold = () => JSON.stringify(service.log).includes(NEEDED);
    for (const uri of [site.add('otter'), site.add('otter')])
      expect(await finished(service, { uris: [uri] }, 'status')).toEqual({ status: 'DONE' });
    if (isTold) await until(hasTold);
    else expect([hasTold(), await redis.cli('acl', 'log')]).toEqual([false, '']);
  });
});

describe('a script that runs twice, as after a lost reply', () => {
  async function repeatingConnection() {
    const connection = await redisAt(await own(startRedisCluster()));
    const script = connection.script.bind(connection);
    connection.script = (lua) => async (keys, args) => {
      await script(lua)(keys, args);
      return script(lua)(keys, args);
    };
    return connection;
  }

  it('commits a segment once, and charges a quota once', async () => {
    const connection = await repeatingConnection();
    const store = new RedisPostings(connection, async () => 'a');
    const added = { id: 'one', blocks: [Buffer.from('block')] };
    expect(await store.commit({ expected: undefined, revision: 'r', json: '{}', added, dropped: [] })).toBe(true);
    expect(await store.read([{ segment: 'one', number: 0 }])).toEqual(added.blocks);

    const rule = { id: 'a', algorithm: 'fixed-window', max: 5, burst: 5, windowMs: 600_000 };
    const [verdict] = await new RedisQuotaBackend(connection).decide([{ rule, key: 'me', cost: 1 }], 'me');
    expect(verdict.remaining).toBe(4);
  });
});
