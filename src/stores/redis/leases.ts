import { digestOf } from '../../base/digest.js';
import type { Leases } from '../../pages/tiers/stores.js';
import type { RedisConnection, RedisScript } from './connection.js';

const ACQUIRE = `
local owner = redis.pcall('GET', KEYS[1])
if type(owner) == 'string' and owner ~= ARGV[1] and redis.call('PTTL', KEYS[1]) > 0 then return 0 end
redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
return 1`;

const RELEASE = `if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end`;

export class RedisLeases implements Leases {
  private readonly acquireScript: RedisScript;
  private readonly releaseScript: RedisScript;

  constructor(private readonly redis: RedisConnection) {
    this.acquireScript = redis.script(ACQUIRE);
    this.releaseScript = redis.script(RELEASE);
  }

  async acquire(uri: string, owner: string, lifetimeMs: number): Promise<boolean> {
    return (await this.redis.breaker.run(() => this.acquireScript([this.keyOf(uri)], [owner, lifetimeMs]))) === 1;
  }

  async release(uri: string, owner: string): Promise<void> {
    await this.redis.breaker.run(() => this.releaseScript([this.keyOf(uri)], [owner]));
  }

  private keyOf(uri: string): string {
    return `${this.redis.prefix}lease:${digestOf(uri)}`;
  }
}
