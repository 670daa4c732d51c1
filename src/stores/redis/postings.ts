import { digestOf } from '../../base/digest.js';
import type { BlockAddress } from '../../search/postings/segment.js';
import type { PostingsCommit, PostingsStore, StoredManifest } from '../../search/stores.js';
import type { RedisConnection, RedisScript } from './connection.js';

/*
 * The manifest is a hash, and each segment a hash of blocks whose key is the manifest's with its id. All share one
 * Cluster slot. Redis does nothing else while a script runs, so a segment is sent beforehand, and only named in one.
 */
const BULK_TIMEOUT_MS = 10_000;
const BLOCKS_PER_WRITE = 32;
/** A segment whose writer died before its commit is of no use to anyone. */
const UNCOMMITTED_MS = 600_000;

/** KEYS: a segment. ARGV: its lifetime in ms, then each block's number and bytes. */
const STAGE = `
redis.call('HSET', KEYS[1], unpack(ARGV, 2))
redis.call('PEXPIRE', KEYS[1], ARGV[1])`;

/**
 * KEYS: the manifest, the added segment, the dropped ones. ARGV: the expected revision or '', the new one, its JSON,
 * and how many blocks are added. Run again after a lost reply, it finds its own revision, or its segment kept.
 */
const COMMIT = `
if redis.call('HGET', KEYS[1], 'revision') == ARGV[2] or redis.call('PTTL', KEYS[2]) == -1 then return 1 end
if (redis.call('HGET', KEYS[1], 'revision') or '') ~= ARGV[1] or redis.call('HLEN', KEYS[2]) ~= tonumber(ARGV[4]) then
  redis.call('UNLINK', KEYS[2])
  return 0
end
redis.call('HSET', KEYS[1], 'revision', ARGV[2], 'json', ARGV[3])
redis.call('PERSIST', KEYS[2])
for at = 3, #KEYS do redis.call('UNLINK', KEYS[at]) end
return 1`;

export class RedisPostings implements PostingsStore {
  private readonly scripts: Record<'stage' | 'commit', RedisScript>;
  private slotName: string | undefined;

  /** Instances that share Redis but not their indexed pages each get postings of their own, by `identity`. */
  constructor(
    private readonly redis: RedisConnection,
    private readonly identity: () => Promise<string>,
  ) {
    this.scripts = { stage: redis.script(STAGE), commit: redis.script(COMMIT) };
  }

  async revision(): Promise<string | undefined> {
    const key = await this.key();
    return (await this.redis.breaker.run(() => this.redis.client.hget(key, 'revision'))) ?? undefined;
  }

  async manifest(): Promise<StoredManifest> {
    const key = await this.key();
    const { revision, json } = await this.run(() => this.redis.client.hgetall(key));
    return { revision, json };
  }

  async read(addresses: readonly BlockAddress[]): Promise<(Uint8Array | undefined)[]> {
    const key = await this.key();
    const read = async ({ segment, number }: BlockAddress) =>
      (await this.redis.client.hgetBuffer(`${key}:${segment}`, `${number}`)) ?? undefined;
    return this.run(() => Promise.all(addresses.map(read)));
  }

  async segments(): Promise<string[]> {
    const start = `${await this.key()}:`;
    const ids: string[] = [];
    for await (const keys of this.keysStartingWith(start)) ids.push(...keys.map((key) => key.slice(start.length)));
    return ids;
  }

  async commit({ expected = '', revision, json, added, dropped }: PostingsCommit): Promise<boolean> {
    const key = await this.key();
    const { id = '', blocks = [] } = added ?? {};
    for (let start = 0; start < blocks.length; start += BLOCKS_PER_WRITE) {
      const fields = blocks
        .slice(start, start + BLOCKS_PER_WRITE)
        .flatMap((bytes, index) => [start + index, Buffer.from(bytes)]);
      await this.run(() => this.scripts.stage([`${key}:${id}`], [UNCOMMITTED_MS, ...fields]));
    }
    const keys = [key, ...[id, ...dropped].map((segment) => `${key}:${segment}`)];
    return (await this.run(() => this.scripts.commit(keys, [expected, revision, json, blocks.length]))) === 1;
  }

  async dropOlderFormats(): Promise<void> {
    for await (const keys of this.keysStartingWith(await this.key('index')))
      await this.run(() => this.redis.client.unlink(keys));
  }

  private async *keysStartingWith(start: string): AsyncGenerator<string[]> {
    for (const master of this.redis.masters) {
      let cursor = '0';
      do {
        const [next, keys] = await this.run(() => master.scan(cursor, 'MATCH', `${start}*`, 'COUNT', 5000));
        if (keys.length > 0) yield keys;
        cursor = next;
      } while (cursor !== '0');
    }
  }

  private async key(kind = 'postings'): Promise<string> {
    this.slotName ??= digestOf(await this.identity()).slice(0, 8);
    return `${this.redis.prefix}${kind}:{${this.slotName}}`;
  }

  private run<T>(call: () => Promise<T>): Promise<T> {
    return this.redis.breaker.run(call, BULK_TIMEOUT_MS);
  }
}
