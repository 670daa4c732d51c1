import { describe, expect, it } from 'vitest';
import { EmbeddedLeases } from '../../src/stores/embedded/index.js';
import { MongoLeases } from '../../src/stores/mongo/index.js';
import { RedisLeases } from '../../src/stores/redis/index.js';
import { startMongo } from '../support/mongo.js';
import { until } from '../support/processes.js';
import { forSuite } from '../support/service.js';
import { embedded, mongoAt, REDIS_KINDS, redisAt } from './backends.js';

describe.each([
  ['LMDB', () => ({}), () => new EmbeddedLeases(embedded())],
  ['MongoDB', startMongo, async (server) => MongoLeases.open(await mongoAt(server))],
  ...REDIS_KINDS.map(([name, start]) => [name, start, async (server) => new RedisLeases(await redisAt(server))]),
])('leases on %s', (_, start, open) => {
  const server = forSuite(start);

  it('go to exactly one of many, who alone can extend and release', async () => {
    const leases = await open(server);
    const owners = Array.from({ length: 20 }, (_, index) => `owner ${index}`);
    const taken = await Promise.all(owners.map((owner) => leases.acquire('page', owner, 60_000)));
    expect(taken.filter(Boolean)).toHaveLength(1);
    const holder = owners[taken.indexOf(true)];
    await leases.release('page', 'other');
    expect([await leases.acquire('page', 'other', 60_000), await leases.acquire('page', holder, 60_000)]).toEqual([
      false,
      true,
    ]);
    expect(await leases.acquire('another page', 'other', 60_000)).toBe(true);
    await leases.release('page', holder);
    expect(await leases.acquire('page', 'other', 60_000)).toBe(true);
  });

  it('pass on when they run out', async () => {
    const leases = await open(server);
    await leases.acquire('page', 'first', 50);
    await until(() => leases.acquire('page', 'second', 60_000));
    expect(await leases.acquire('page', 'first', 60_000)).toBe(false);
  });
});
