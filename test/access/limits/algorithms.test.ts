import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MemoryQuotaBackend } from '../../../src/access/limits/memory-backend.js';
import { RedisQuotaBackend } from '../../../src/stores/redis/index.js';
import { REDIS_KINDS, redisAt } from '../../stores/backends.js';
import { forSuite } from '../../support/service.js';

const ALGORITHMS = ['fixed-window', 'sliding-window', 'sliding-log', 'token-bucket', 'leaky-bucket', 'gcra'];
const BUCKETS = ALGORITHMS.slice(3);
const ruleOf = (algorithm, max, windowMs, burst = max, id = algorithm) => ({
  id,
  name: id,
  pool: 'all',
  algorithm,
  max,
  windowMs,
  burst,
});

function inMemory() {
  const clock = { now: 1_000_000 };
  const backend = new MemoryQuotaBackend(() => clock.now);
  return { clock, backend, ask: (rule, cost = 1) => backend.decide([{ rule, key: 'me', cost }])[0] };
}

const anyRule = fc
  .tuple(
    fc.constantFrom(...ALGORITHMS),
    fc.integer({ min: 0, max: 12 }),
    fc.constantFrom(7, 1000, 60_000),
    fc.integer({ min: 1, max: 20 }),
  )
  .map(([algorithm, max, windowMs, burst]) =>
    ruleOf(algorithm, max, windowMs, max > 0 && BUCKETS.includes(algorithm) ? burst : max),
  );
const anyCalls = fc.array(
  fc.record({ pause: fc.oneof(fc.constant(0), fc.nat(10), fc.nat(1500), fc.nat(70_000)), cost: fc.nat(4) }),
  {
    minLength: 10,
    maxLength: 40,
  },
);

describe('the algorithms', () => {
  it.each([
    // Four calls at 0 and four at 900 against 8 a second. How many more pass at 1,000, then at 1,500?
    ['fixed-window', [8, 0]],
    ['sliding-window', [0, 4]],
    ['sliding-log', [4, 0]],
    ...BUCKETS.map((name) => [name, [4, 4]]),
  ])('%s refills in its own way', (algorithm, expected) => {
    const { clock, ask } = inMemory();
    const rule = ruleOf(algorithm, 8, 1000);
    const admittedAfter = (pause, tries) => {
      clock.now += pause;
      return Array.from({ length: tries }, () => ask(rule)).filter(({ retryAfterMs }) => retryAfterMs === 0).length;
    };
    expect([admittedAfter(0, 4), admittedAfter(900, 4), admittedAfter(100, 20), admittedAfter(500, 20)]).toEqual([
      4,
      4,
      ...expected,
    ]);
  });

  it('lets a bucket spend its burst at once, and then its rate', () => {
    const { ask } = inMemory();
    const rule = ruleOf('gcra', 10, 1000, 3);
    expect([1, 2, 3, 4].map(() => ask(rule).retryAfterMs)).toEqual([0, 0, 0, 100]);
  });

  it('name the exact wait, and what remains can be spent', () => {
    fc.assert(
      fc.property(anyRule, anyCalls, (rule, calls) => {
        const { clock, ask } = inMemory();
        for (const { pause, cost } of calls) {
          clock.now += pause;
          const { remaining } = ask(rule, 0);
          const { retryAfterMs } = ask(rule, cost);
          expect(retryAfterMs === 0).toBe(cost <= remaining);
          if (retryAfterMs === 0 || cost > rule.burst) continue;
          clock.now += retryAfterMs - 1;
          expect(ask(rule, cost).retryAfterMs).toBeGreaterThan(0);
          clock.now += 1;
          expect(ask(rule, cost).retryAfterMs).toBe(0);
        }
      }),
      { seed: 5, numRuns: 500 },
    );
  });

  it('forget the oldest callers beyond the bound, and keep the recent', () => {
    const { backend } = inMemory();
    const rule = ruleOf('fixed-window', 1, 60_000);
    const isAdmitted = (key) => backend.decide([{ rule, key, cost: 1 }])[0].retryAfterMs === 0;
    for (let caller = 0; caller < 520_000; caller++) isAdmitted(`${caller}`);
    expect([isAdmitted('300000'), isAdmitted('519999'), isAdmitted('0')]).toEqual([false, false, true]);
  });
});

describe.each(REDIS_KINDS)('the Lua on %s', (_, start) => {
  const server = forSuite(start);

  it('decides exactly as memory does, for several rules at once', async () => {
    const redis = await redisAt(server);
    const clockKey = `${redis.prefix}{me}clock`;
    const lua = new RedisQuotaBackend(redis, `local now = tonumber(redis.call('GET', '${clockKey}'))`);
    let run = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(anyRule, { minLength: 1, maxLength: 3 }), anyCalls, async (rules, calls) => {
        const { clock, backend } = inMemory();
        // Ahead of the real clock, so that Redis expires nothing by itself.
        clock.now = Date.now() + 3_600_000;
        run++;
        for (const { pause, cost } of calls) {
          clock.now += pause;
          await redis.client.set(clockKey, clock.now);
          const charges = rules.map((rule, index) => ({
            rule: { ...rule, id: `${run}-${index}` },
            key: `key ${index}`,
            cost,
          }));
          expect(await lua.decide(charges, 'me')).toEqual(backend.decide(charges));
        }
      }),
      { seed: 6, numRuns: 80 },
    );
  });

  it('spends nothing on a refusal, survives SCRIPT FLUSH and junk, and lets every key expire', async () => {
    await server.cli('flushall');
    const redis = await redisAt(server);
    const lua = new RedisQuotaBackend(redis);
    const charges = [
      ruleOf('fixed-window', 2, 60_000, 2, 'tight'),
      ...ALGORITHMS.map((name) => ruleOf(name, 10, 3_600_000)),
    ].map((rule) => ({ rule, key: 'me', cost: 1 }));
    await redis.client.hset(`${redis.prefix}quota:{me}:gcra:`, 'not', 'a state');
    await lua.decide(charges, 'me');
    await server.cli('script', 'flush');
    const [, , last] = await Promise.all(['me', 'you', 'me'].map((shard) => lua.decide(charges, shard)));
    expect(last.map(({ retryAfterMs, remaining }) => [retryAfterMs > 0, remaining])).toEqual([
      [true, 0],
      ...Array(6).fill([false, 8]),
    ]);
    const keys = (await server.cli('keys', '*')).split('\n').filter(Boolean);
    expect(keys.filter((key) => !key.includes(':reply:'))).toHaveLength(14);
    for (const key of keys) expect(await redis.client.pttl(key)).toBeGreaterThan(0);
  });
});
