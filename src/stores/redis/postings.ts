import { randomBytes } from 'node:crypto';
import { digestOf } from '../../base/digest.js';
import { lexiconEntriesOf } from '../../search/lexicon.js';
import { type PostingList, STRIDE } from '../../search/posting-list.js';
import { deltaOf, type Listing, type PostingsDelta } from '../../search/postings-delta.js';
import type { IndexState, PageUpdate, Postings } from '../../search/stores.js';
import type { RedisConnection, RedisScript } from './connection.js';
import { APPLY, FREQUENCIES, RESET, STATE } from './postings-scripts.js';

const BULK_TIMEOUT_MS = 10_000;
/** Beyond this many pages it is no cheaper to ask for each than to read the hash whole. */
const MAX_PICKED = 2000;
const AFTER_ALL = Buffer.from([0xff]);

type Command = [name: string, key: string, ...args: string[]];

function commandsOf({ words, listings }: PostingsDelta, frequencies: number[]): Command[] {
  const commands: Command[] = [];
  for (const [index, [key, { removed, added, spelling }]] of [...words].entries()) {
    const before = frequencies[index] ?? 0;
    const after = before - removed.length + added.length / STRIDE;
    for (const doc of removed) commands.push(['HDEL', `w:${key}`, `${doc}`]);
    for (let at = 0; at < added.length; at += STRIDE)
      commands.push(['HSET', `w:${key}`, `${added[at]}`, `${added[at + 1]} ${added[at + 2]}`]);
    if (after > 0) commands.push(['HSET', 'frequencies', key, `${after}`]);
    else
      commands.push(
        ['HDEL', 'frequencies', key],
        ['HDEL', 'spellings', key],
        ['ZREM', 'lexicon', ...lexiconEntriesOf(key)],
      );
    if (before > 0) continue;
    commands.push(['ZADD', 'lexicon', ...lexiconEntriesOf(key).flatMap((entry) => ['0', entry])]);
    if (spelling !== key) commands.push(['HSET', 'spellings', key, spelling]);
  }
  for (const [id, listing] of listings)
    commands.push(listing ? ['HSET', 'listings', id, JSON.stringify(listing)] : ['HDEL', 'listings', id]);
  return commands;
}

export class RedisPostings implements Postings {
  private readonly scripts: Record<'state' | 'reset' | 'frequencies' | 'apply', RedisScript>;
  private knownStateKey: string | undefined;

  /** Instances that share Redis but not their indexed pages each get postings of their own, by `identity`. */
  constructor(
    private readonly redis: RedisConnection,
    private readonly identity: () => Promise<string>,
  ) {
    this.scripts = {
      state: redis.script(STATE),
      reset: redis.script(RESET),
      frequencies: redis.script(FREQUENCIES),
      apply: redis.script(APPLY),
    };
  }

  async state(): Promise<IndexState | undefined> {
    const key = await this.stateKey();
    const json = await this.redis.breaker.run(() => this.scripts.state([key], []));
    return typeof json === 'string' ? JSON.parse(json) : undefined;
  }

  async reset(old: IndexState | undefined, signature: string): Promise<void> {
    const key = await this.stateKey();
    const generation = randomBytes(4).toString('hex');
    const state = JSON.stringify({ generation, signature, applied: 0, pages: 0, totalLength: 0, sizes: '0 0 0 0' });
    if (await this.run(() => this.scripts.reset([key], [old?.generation ?? '', state])))
      await this.dropOldGenerations(key);
  }

  async apply(state: IndexState, updates: readonly PageUpdate[], applied: number): Promise<void> {
    const old = await this.fields(
      state,
      'listings',
      updates.map(({ id }) => id),
    );
    const delta = deltaOf(
      state,
      updates,
      old.map((json): Listing | undefined => (json ? JSON.parse(json) : undefined)),
      applied,
    );
    const commands = commandsOf(delta, await this.frequencies(state, [...delta.words.keys()]));
    const args = [state.generation, state.applied, JSON.stringify(delta.state), JSON.stringify(commands)];
    const key = await this.stateKey();
    await this.run(() => this.scripts.apply([key], args));
  }

  async frequencies(state: IndexState, keys: readonly string[]): Promise<number[]> {
    if (keys.length === 0) return [];
    const key = await this.stateKey();
    const found = (await this.run(() =>
      this.scripts.frequencies([key], [state.generation, JSON.stringify(keys)]),
    )) as number[];
    return keys.map((_, index) => found[index] ?? 0);
  }

  async read(state: IndexState, key: string, among?: Uint32Array): Promise<PostingList> {
    let entries: [doc: string, value: string | null][];
    if (among && among.length <= MAX_PICKED) {
      const docs = Array.from(among, String);
      const values = await this.fields(state, `w:${key}`, docs);
      entries = docs.map((doc, index) => [doc, values[index] ?? null]);
    } else {
      const hash = await this.keyOf(state, `w:${key}`);
      // An object lists keys that are whole numbers in rising order, which is the order wanted.
      entries = Object.entries(await this.run(() => this.redis.client.hgetall(hash)));
    }
    return Uint32Array.from(
      entries.flatMap(([doc, value]) => (value ? [doc, ...value.split(' ')] : [])),
      Number,
    );
  }

  async lexicon(state: IndexState, prefix: string, limit: number): Promise<string[]> {
    const key = await this.keyOf(state, 'lexicon');
    const end = Buffer.concat([Buffer.from(`(${prefix}`), AFTER_ALL]);
    return this.run(() => this.redis.client.zrangebylex(key, `[${prefix}`, end, 'LIMIT', 0, limit));
  }

  async spellings(state: IndexState, keys: readonly string[]): Promise<string[]> {
    const spellings = await this.fields(state, 'spellings', keys);
    return keys.map((key, index) => spellings[index] ?? key);
  }

  private async fields(state: IndexState, name: string, fields: readonly string[]): Promise<(string | null)[]> {
    const key = await this.keyOf(state, name);
    return fields.length > 0 ? this.run(() => this.redis.client.hmget(key, ...fields)) : [];
  }

  private async dropOldGenerations(stateKey: string): Promise<void> {
    for (const master of this.redis.masters) {
      let cursor = '0';
      do {
        const [next, keys] = await this.run(() => master.scan(cursor, 'MATCH', `${stateKey}:*`, 'COUNT', 5000));
        const current = keys.length > 0 ? `${stateKey}:${(await this.state())?.generation}:` : '';
        const old = keys.filter((key) => !key.startsWith(current));
        if (old.length > 0) await this.run(() => this.redis.client.unlink(old));
        cursor = next;
      } while (cursor !== '0');
    }
  }

  private async stateKey(): Promise<string> {
    this.knownStateKey ??= `${this.redis.prefix}index:{${digestOf(await this.identity()).slice(0, 8)}}`;
    return this.knownStateKey;
  }

  private async keyOf({ generation }: IndexState, name: string): Promise<string> {
    return `${await this.stateKey()}:${generation}:${name}`;
  }

  private run<T>(call: () => Promise<T>): Promise<T> {
    return this.redis.breaker.run(call, BULK_TIMEOUT_MS);
  }
}
