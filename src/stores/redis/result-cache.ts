import * as z from 'zod';
import { digestOf } from '../../base/digest.js';
import type { CountBasis } from '../../pages/counts/count-text.js';
import { type PageStamp, parseJson, stampSchema, warningSchema } from '../../pages/page-head.js';
import type { CachedCounts, ResultCache } from '../../pages/tiers/stores.js';
import { RULES_VERSION } from '../../text/words/rules-version.js';
import type { RedisConnection, RedisScript } from './connection.js';

const FORMAT = 1;
const CHANNEL = 'pages';
const MAX_COUNTS_PER_PAGE = 10_000;
const MAX_PLAIN_KEY_LENGTH = 40;
const MAX_UNSENT_ANNOUNCEMENTS = 10_000;

/*
 * One hash for each page: the field `stamp` and each group's basis are JSON, and every other field is a count.
 * ARGV: stamp, lifetime in ms, the page's remaining life in ms, channel or '', then fields and counts.
 */
const WRITE = `
local key, new = KEYS[1], cjson.decode(ARGV[1])
local isJson, old = pcall(function() return cjson.decode(redis.call('HGET', key, 'stamp')) end)
if not isJson or type(old) ~= 'table' then old = {} end
local function ahead(field) return (tonumber(old[field]) or 0) > new[field] end
local isSame = old.version == new.version and old.rules == new.rules and old.format == new.format

if ARGV[4] ~= '' then redis.call('PUBLISH', ARGV[4], ARGV[1]) end
if ahead('format') then return end
if old.version == new.version and ahead('rules') then return end
if not isSame and ahead('fetchedAt') then return end
if not isSame then redis.call('DEL', key) end
if not (isSame and ahead('fetchedAt')) then
  redis.call('HSET', key, 'stamp', ARGV[1])
  local left = redis.call('PTTL', key)
  redis.call('PEXPIRE', key, math.min(left > 0 and left or tonumber(ARGV[2]), tonumber(ARGV[3])))
end
local room = ${MAX_COUNTS_PER_PAGE} + 1 - redis.call('HLEN', key)
for at = 5, math.min(#ARGV, 4 + 2 * room), 2 do redis.call('HSET', key, ARGV[at], ARGV[at + 1]) end`;

const entrySchema = stampSchema.extend({ format: z.number(), rules: z.number() });

const basisSchema = z.object({ totalWords: z.number(), warnings: z.array(warningSchema) });

const basisFieldOf = (group: string): string => `${group}!`;

function fieldOf(group: string, key: string): string {
  // A lone surrogate would not survive the trip as UTF-8.
  const isPlain = key.length <= MAX_PLAIN_KEY_LENGTH && !/\p{Surrogate}/u.test(key);
  return isPlain ? `${group}:${key}` : `${group}#${digestOf(Buffer.from(key, 'utf16le'))}`;
}

export class RedisResultCache implements ResultCache {
  private readonly writeScript: RedisScript;
  /** Refreshes that Redis missed. It may come back with the old counts, so it is told first thing. */
  private readonly unsent = new Map<string, PageStamp>();

  constructor(
    private readonly redis: RedisConnection,
    private readonly lifetimeMs: number,
  ) {
    this.writeScript = redis.script(WRITE);
    redis.breaker.onChange((isUp) => isUp && this.resend());
  }

  get listeningSince(): number | undefined {
    return this.redis.listeningSince;
  }

  async read(uri: string, group: string, keys: readonly string[]): Promise<CachedCounts | undefined> {
    const fields = keys.map((key) => fieldOf(group, key));
    const [json, basisJson, ...values] = await this.redis.breaker
      .run(() => this.redis.client.hmget(this.keyOf(uri), 'stamp', basisFieldOf(group), ...fields))
      .catch((error: Error) => (error.message.startsWith('WRONGTYPE') ? [] : Promise.reject(error)));
    const entry = parseJson(entrySchema, json ?? null);
    const basis = parseJson(basisSchema, basisJson ?? null);
    if (!entry) return undefined;
    const { format, rules, ...stamp } = entry;
    if (format !== FORMAT || rules !== RULES_VERSION || stamp.uri !== uri) return undefined;
    if (!basis) return { stamp, basis: { totalWords: 0, warnings: [] }, counts: keys.map(() => undefined) };
    return { stamp, basis, counts: values.map((value) => (/^\d{1,9}$/.test(value ?? '') ? Number(value) : undefined)) };
  }

  write(stamp: PageStamp, group: string, counts: ReadonlyMap<string, number>, basis: CountBasis): Promise<void> {
    return this.send(stamp, '', [
      basisFieldOf(group),
      JSON.stringify(basis),
      ...[...counts].flatMap(([key, count]) => [fieldOf(group, key), count]),
    ]);
  }

  async announce(stamp: PageStamp): Promise<void> {
    try {
      await this.send(stamp, this.redis.prefix + CHANNEL, []);
    } catch (error) {
      const isLatest = (this.unsent.get(stamp.uri)?.fetchedAt ?? 0) <= stamp.fetchedAt;
      if (isLatest && this.unsent.size < MAX_UNSENT_ANNOUNCEMENTS) this.unsent.set(stamp.uri, stamp);
      throw error;
    }
    // A failure too brief to open the breaker brings no recovery to wait for.
    this.resend();
  }

  onAnnouncement(listener: (stamp: PageStamp) => void): Promise<void> {
    return this.redis.listen(CHANNEL, (message) => {
      const stamp = parseJson(stampSchema, message);
      if (stamp) listener(stamp);
    });
  }

  private resend(): void {
    const stamps = [...this.unsent.values()];
    this.unsent.clear();
    for (const stamp of stamps) this.announce(stamp).catch(() => undefined);
  }

  private async send(stamp: PageStamp, channel: string, fields: (string | number)[]): Promise<void> {
    const { uri, expiresAt } = stamp;
    // Parsing drops the fields that only a page's head has.
    const entry = JSON.stringify({ format: FORMAT, rules: RULES_VERSION, ...stampSchema.parse(stamp) });
    const args = [entry, this.lifetimeMs, Math.max(expiresAt - Date.now(), 1), channel, ...fields];
    await this.redis.breaker.run(() => this.writeScript([this.keyOf(uri)], args));
  }

  private keyOf(uri: string): string {
    return `${this.redis.prefix}counts:${digestOf(uri)}`;
  }
}
