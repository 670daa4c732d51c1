// Quota decisions beside rate-limiter-flexible on the same Redis, and memory for each caller.
import assert from 'node:assert/strict';
import { Redis } from 'ioredis';
import { RateLimiterMemory, RateLimiterRedis } from 'rate-limiter-flexible';
import { Failover } from '../../dist/access/limits/failover.js';
import { LimitPolicy } from '../../dist/access/limits/policy.js';
import { Quotas } from '../../dist/access/limits/quotas.js';
import { TierRules } from '../../dist/access/limits/tier-rules.js';
import { NO_OBSERVER } from '../../dist/base/observer.js';
import { parseSettings } from '../../dist/config/settings.js';
import { RedisConnection, RedisQuotaBackend } from '../../dist/stores/redis/index.js';
import { recordingLog } from '../support/log.js';
import { startRedis } from '../support/redis.js';
import { median, millisecondsOf, retainedBytes, rounded } from './measure.js';

const ROUNDS = 5;
const CALLERS = 100_000;
const log = recordingLog();
const server = await startRedis();
const redis = await RedisConnection.open({ url: server.url, keyPrefix: 'wordwire:', timeoutMs: 5000 }, log);
const onRedis = { name: 'REDIS', backend: new RedisQuotaBackend(redis), isUp: () => true };
const addressOf = (caller) => [100 + (caller >> 16), 100, (caller >> 8) & 255, caller & 255].join('.');

/** The whole path of a charge, from finding the rules to the verdict. */
function wordwire(algorithm, shared) {
  const rule = { max: algorithm === 'sliding-log' ? 10_000 : 1e6, window: '1h', algorithm };
  const settings = parseSettings({ limits: { anonymous: { count: [rule] } } });
  const quotas = new Quotas(
    new TierRules(settings),
    new Failover(shared, 'unavailable', log),
    new LimitPolicy(settings, NO_OBSERVER, log),
  );
  return (id) =>
    quotas.charge({ caller: { id, account: id, address: id, network: id, tier: 'anonymous' } }, [['count', 1]]);
}

const consumerOf = (limiter) => (id) => limiter.consume(id);
const peerOptions = { points: 1e6, duration: 3600 };
const PEER = 'rate-limiter-flexible';
const limiters = {
  [PEER]: consumerOf(new RateLimiterRedis({ storeClient: new Redis(server.url), ...peerOptions })),
  ...Object.fromEntries(
    ['fixed-window', 'sliding-window', 'sliding-log', 'gcra'].map((algorithm) => [
      algorithm,
      wordwire(algorithm, onRedis),
    ]),
  ),
};

async function rate(decide, inFlight, decisions) {
  let next = 0;
  const worker = async () => {
    while (next < decisions) await decide(addressOf(next++ % 1000));
  };
  return (1000 * decisions) / (await millisecondsOf(() => Promise.all(Array.from({ length: inFlight }, worker))));
}

const runs = Object.entries(limiters).map(([name, decide]) => ({ name, decide, busy: [], alone: [] }));
for (let round = 0; round <= ROUNDS; round++) {
  for (const { decide, busy, alone } of runs) {
    const rates = [await rate(decide, 50, 20_000), await rate(decide, 1, 2000)];
    if (round > 0) [busy, alone].forEach((list, index) => void list.push(rates[index]));
  }
}
assert.equal((await redis.client.keys('*:fixed-window:*')).length, 1000);
console.log(`On Redis: 1,000 callers, one rule, median of ${ROUNDS} alternating rounds`);
console.table(
  runs.map(({ name, busy, alone }) => ({
    limiter: name,
    'decisions/s at 50': rounded(median(busy)),
    '× peer': rounded(median(busy) / median(runs[0].busy)),
    'ms alone': rounded(1000 / median(alone)),
  })),
);

const inMemory = { 'fixed-window': wordwire('fixed-window'), [PEER]: consumerOf(new RateLimiterMemory(peerOptions)) };
const sizes = [];
for (const [limiter, decide] of Object.entries(inMemory)) {
  const before = retainedBytes();
  for (let caller = 0; caller < CALLERS; caller++) await decide(addressOf(caller));
  sizes.push({ limiter, 'MB for 100,000 callers': rounded((retainedBytes() - before) / 1e6) });
}
console.table(sizes);
process.exit();
