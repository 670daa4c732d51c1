import { randomUUID } from 'node:crypto';
import type { Charge, QuotaBackend, Verdict } from '../../config/limit-types.js';
import type { RedisConnection, RedisScript } from './connection.js';
import { ARITHMETIC_NUMBER, quotaScript, REDIS_CLOCK } from './quota-script.js';

/** Small enough that Redis works on one batch while the next is being made. */
const MAX_BATCH = 16;
const KEPT_REPLY_MS = 10_000;

interface Decision {
  charges: readonly Charge[];
  shard: string;
  resolve(verdicts: Verdict[]): void;
  reject(error: unknown): void;
}

/** Decisions that arise in the same turn of the event loop share a round trip, each still atomic on its own. */
export class RedisQuotaBackend implements QuotaBackend {
  private readonly script: RedisScript;
  private readonly batches = new Map<string, Decision[]>();

  constructor(
    private readonly redis: RedisConnection,
    clock = REDIS_CLOCK,
  ) {
    this.script = redis.script(quotaScript(clock));
  }

  decide(charges: readonly Charge[], shard: string): Promise<Verdict[]> {
    return new Promise((resolve, reject) => {
      // On Cluster a script reaches one slot only.
      const group = this.redis.isCluster ? shard : '';
      if (this.batches.size === 0) setImmediate(() => this.flush());
      const batch = this.batches.get(group) ?? [];
      this.batches.set(group, batch);
      if (batch.push({ charges, shard, resolve, reject }) === MAX_BATCH) this.send(batch.splice(0));
    });
  }

  private flush(): void {
    for (const batch of this.batches.values()) if (batch.length > 0) this.send(batch);
    this.batches.clear();
  }

  private send(batch: Decision[]): void {
    const keys: string[] = [];
    const decisions = batch.map(({ charges, shard }) =>
      charges.map(({ rule, key, cost }) => {
        keys.push(`${this.redis.prefix}quota:{${shard}}:${rule.id}:${key === shard ? '' : key}`);
        return [ARITHMETIC_NUMBER[rule.algorithm], rule.max, rule.windowMs, rule.burst, cost];
      }),
    );
    const args = [JSON.stringify(decisions)];
    // On Cluster, ioredis sends a script again when its reply is lost.
    if (this.redis.isCluster) {
      keys.push(`${this.redis.prefix}quota:{${batch[0]?.shard}}:reply:${randomUUID()}`);
      args.push(`${KEPT_REPLY_MS}`);
    }
    // Whether to try at all is the failover's choice, which an admin can force.
    this.redis.breaker
      .attempt(() => this.script(keys, args))
      .then(
        (reply) => {
          let at = 0;
          const next = (): number => Number((reply as unknown[])[at++]);
          for (const { charges, resolve } of batch) {
            resolve(charges.map(() => ({ retryAfterMs: next(), remaining: next(), resetMs: next() })));
          }
        },
        (error: unknown) => {
          for (const { reject } of batch) reject(error);
        },
      );
  }
}
