import { randomUUID } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { openEnvironment } from '../../src/stores/embedded/index.js';
import { MongoConnection } from '../../src/stores/mongo/index.js';
import { RedisConnection } from '../../src/stores/redis/index.js';
import { recordingLog } from '../support/log.js';
import { newDatabaseName } from '../support/mongo.js';
import { scratchFolder, until } from '../support/processes.js';
import { startRedis, startRedisCluster, startRedisSentinel } from '../support/redis.js';

// Each of these gives the running test an empty place of its own.

export function embedded() {
  const root = openEnvironment(scratchFolder(), 'cache');
  onTestFinished(() => root.close());
  return root;
}

export async function mongoAt({ url }) {
  const mongo = await MongoConnection.open(
    { url, database: newDatabaseName(), collection: 'pages', timeoutMs: 10_000 },
    recordingLog(),
  );
  onTestFinished(async () => {
    await mongo.db.dropDatabase();
    await mongo.close();
  });
  return mongo;
}

export async function redisAt({ url }, keyPrefix = `${randomUUID()}:`) {
  const redis = await RedisConnection.open({ url, keyPrefix, timeoutMs: 10_000 }, recordingLog());
  onTestFinished(() => redis.close());
  await until(() => redis.breaker.isUp, 'Redis');
  return redis;
}

export const REDIS_KINDS = [
  ['Redis', () => startRedis()],
  ['Redis Cluster', startRedisCluster],
  ['Redis Sentinel', startRedisSentinel],
];

export function headOf(uri, overrides = {}) {
  const now = Date.now();
  return {
    uri,
    finalUri: uri,
    version: 'one',
    fetchedAt: now,
    expiresAt: now + 3_600_000,
    exceptions: [],
    ...overrides,
  };
}

export const hexOf = (bytes) => bytes && Buffer.from(bytes).toString('hex');
