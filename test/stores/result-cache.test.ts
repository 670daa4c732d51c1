import { describe, expect, it } from 'vitest';
import { digestOf } from '../../src/base/digest.js';
import { RedisResultCache } from '../../src/stores/redis/index.js';
import { until } from '../support/processes.js';
import { forSuite } from '../support/service.js';
import { headOf, REDIS_KINDS, redisAt } from './backends.js';

const URI = 'https://a.test/';

describe.each(REDIS_KINDS)('the result cache on %s', (_, start) => {
  const server = forSuite(start);

  async function open() {
    const redis = await redisAt(server);
    const cache = new RedisResultCache(redis, 600_000);
    const key = `${redis.prefix}counts:${digestOf(URI)}`;
    return {
      redis,
      cache,
      key,
      write: (head, counts, scope = 'PAGE') =>
        cache.write(head, scope, new Map(Object.entries(counts)), { totalWords: 9, warnings: [] }),
      read: async (...keys) => (await cache.read(URI, 'PAGE', keys))?.counts,
      life: () => redis.client.pttl(key),
    };
  }

  it('keeps counts apart by scope, whatever the word', async () => {
    const { write, read } = await open();
    const long = 'long '.repeat(100);
    await write(headOf(URI), { stamp: 1, zero: 0, [long]: 3, '\ud800': 4 });
    await write(headOf(URI), { main: 5 }, 'MAIN');
    expect(await read('stamp', 'zero', long, '\ud800', '\ud801', 'main')).toEqual([1, 0, 3, 4, undefined, undefined]);
  });

  it('lives 600 s, is extended by neither reads nor writes, and never outlives its page', async () => {
    const { write, read, life } = await open();
    await write(headOf(URI), { a: 1 });
    const first = await life();
    expect(first).toSatisfy((ms) => ms > 590_000 && ms <= 600_000);
    const later = await until(async () => (await life()) < first - 20 && life());
    await read('a');
    await write(headOf(URI), { b: 1 });
    expect(await life()).toBeLessThanOrEqual(later);
    await write(headOf(URI, { expiresAt: Date.now() + 5000 }), { c: 1 });
    expect(await life()).toBeLessThanOrEqual(5000);
  });

  it('never mixes versions, even when an old one writes late', async () => {
    const { cache, write, read } = await open();
    const old = headOf(URI);
    const fresh = { ...old, version: 'two', fetchedAt: old.fetchedAt + 1 };
    await write(old, { a: 1 });
    await cache.announce(fresh);
    await write(old, { b: 1 });
    await write(fresh, { c: 2 });
    expect(await read('a', 'b', 'c')).toEqual([undefined, undefined, 2]);
  });

  it('tells other instances of a new version', async () => {
    const { redis, cache } = await open();
    const listener = new RedisResultCache(await redisAt(server, redis.prefix), 600_000);
    const heard = [];
    await listener.onAnnouncement(({ version }) => heard.push(version));
    await until(() => listener.listeningSince);
    await cache.announce(headOf(URI, { version: 'two' }));
    await until(() => heard.length > 0);
    expect(heard).toEqual(['two']);
  });

  it('takes damage as a miss and writes over it, also after SCRIPT FLUSH', async () => {
    const { redis, key, write, read } = await open();
    const damages = [
      () => redis.client.set(key, 'junk'),
      () => redis.client.hset(key, 'stamp', '{"x'),
      () => redis.client.hset(key, 'PAGE:a', 'many'),
    ];
    for (const damage of damages) {
      await damage();
      expect((await read('a'))?.[0]).toBeUndefined();
      await server.cli('script', 'flush');
      await write(headOf(URI), { a: 1 });
      expect(await read('a')).toEqual([1]);
    }
  });

  it('leaves an entry of a newer format untouched', async () => {
    const { redis, key, write, read } = await open();
    await redis.client.hset(key, 'stamp', '{"format":2}', 'PAGE:a', '9');
    await write(headOf(URI), { a: 1 });
    expect([await read('a'), await redis.client.hgetall(key)]).toEqual([
      undefined,
      { stamp: '{"format":2}', 'PAGE:a': '9' },
    ]);
  });

  it('holds at most 10,000 counts for a page', async () => {
    const { redis, key, write } = await open();
    for (let round = 0; round < 11; round++) {
      await write(
        headOf(URI),
        Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [`${round} ${index}`, 1])),
      );
    }
    expect(await redis.client.hlen(key)).toBeLessThanOrEqual(10_002);
    expect(await redis.client.hlen(key)).toBeGreaterThan(9000);
  });
});
