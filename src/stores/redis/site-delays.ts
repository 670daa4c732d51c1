import { digestOf } from '../../base/digest.js';
import { LocalSiteDelays, type SiteDelays } from '../../sites/fetching/site-delays.js';
import type { RedisConnection, RedisScript } from './connection.js';

// A site's key lives for as long as nobody may ask the site.

const TAKE = `
local wait = redis.call('PTTL', KEYS[1])
if wait > 0 then return wait end
if ARGV[1] ~= '0' then redis.call('SET', KEYS[1], '', 'PX', ARGV[1]) end
return 0`;

const HOLD = `if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[1]) then redis.call('SET', KEYS[1], '', 'PX', ARGV[1]) end`;

/** While Redis is away, each instance keeps its own pace. */
export class RedisSiteDelays implements SiteDelays {
  private readonly local = new LocalSiteDelays();
  private readonly takeScript: RedisScript;
  private readonly holdScript: RedisScript;

  constructor(private readonly redis: RedisConnection) {
    this.takeScript = redis.script(TAKE);
    this.holdScript = redis.script(HOLD);
  }

  take(site: string, gapMs: number): Promise<number> {
    return this.run(this.takeScript, site, gapMs).then(Number, () => this.local.take(site, gapMs));
  }

  async hold(site: string, ms: number): Promise<void> {
    this.local.hold(site, ms);
    await this.run(this.holdScript, site, ms).catch(() => undefined);
  }

  private run(script: RedisScript, site: string, ms: number): Promise<unknown> {
    return this.redis.breaker.run(() => script([`${this.redis.prefix}pace:${digestOf(site)}`], [Math.ceil(ms)]));
  }
}
