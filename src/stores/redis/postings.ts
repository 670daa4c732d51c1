import { randomBytes } from 'node:crypto';
import { digestOf } from '../../base/digest.js';
import { WordwireError } from '../../base/errors.js';
import { wordOf } from '../../search/lexicon.js';
import type { PostingList } from '../../search/posting-list.js';
import { deltaOf, type Listing } from '../../search/postings-delta.js';
import type { IndexState, PageUpdate, Postings } from '../../search/stores.js';
import type { RedisConnection, RedisScript } from './connection.js';
import { APPLY, FREQUENCIES, RESET, SHARED_KEYS, STAGE, STATE } from './postings-scripts.js';
import { commandsOf, type PostingsStep, type StoredState, stepsOf } from './postings-steps.js';

const BULK_TIMEOUT_MS = 10_000;
/** Beyond this many pages it is no cheaper to ask for each than to read the hash whole. */
const MAX_PICKED = 2000;
const WORDS_PER_SCRIPT = 500;
const MIN_ENTRIES_PER_SCAN = 1000;
const MAX_TRIES = 10;
/** A journal whose writer died before the first step is of no use to anyone. */
const UNUSED_JOURNAL_MS = 600_000;
const AFTER_ALL = Buffer.from([0xff]);

const parseState = (json: unknown): StoredState | undefined =>
  typeof json === 'string' && json ? JSON.parse(json) : undefined;

const keepsChanging = (): WordwireError =>
  new WordwireError('UNAVAILABLE', 'The search index changes faster than it can be read. Try again shortly.');

export class RedisPostings implements Postings {
  private readonly scripts: Record<'state' | 'reset' | 'frequencies' | 'stage' | 'apply', RedisScript>;
  private knownStateKey: string | undefined;
  /** A script must be told its keys, and their names hold the generation. */
  private lastGeneration = '';

  /** Instances that share Redis but not their indexed pages each get postings of their own, by `identity`. */
  constructor(
    private readonly redis: RedisConnection,
    private readonly identity: () => Promise<string>,
  ) {
    this.scripts = {
      state: redis.script(STATE),
      reset: redis.script(RESET),
      frequencies: redis.script(FREQUENCIES),
      stage: redis.script(STAGE),
      apply: redis.script(APPLY),
    };
  }

  async state(): Promise<StoredState | undefined> {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const generation = this.lastGeneration;
      const keys = await this.scriptKeys(generation, []);
      const state = parseState(await this.redis.breaker.run(() => this.scripts.state(keys, [generation])));
      if (!state || state.generation === generation) return state;
      this.lastGeneration = state.generation;
    }
    throw keepsChanging();
  }

  async reset(old: IndexState | undefined, signature: string): Promise<void> {
    const key = await this.stateKey();
    const generation = randomBytes(4).toString('hex');
    const state = JSON.stringify({ generation, signature, applied: 0, pages: 0, totalLength: 0, sizes: '0 0 0 0' });
    if (await this.run(() => this.scripts.reset([key], [old?.generation ?? '', state])))
      await this.dropOldGenerations(key);
  }

  async apply(state: IndexState, updates: readonly PageUpdate[], applied: number): Promise<void> {
    const found = await this.state();
    if (found?.generation !== state.generation) return;
    // Another writer's change comes first, whether that writer is alive or not.
    const current = await this.finish(found);
    if (current?.generation !== state.generation || current.applied !== state.applied) return;
    const old = await this.fields(
      state,
      'listings',
      updates.map(({ id }) => id),
    );
    const delta = await deltaOf(
      state,
      updates,
      old.map((json): Listing | undefined => (json ? JSON.parse(json) : undefined)),
      applied,
    );
    const journal = `journal:${randomBytes(8).toString('hex')}`;
    const [first, ...rest] = stepsOf(current, delta, await this.frequencies(state, [...delta.words.keys()]), journal);
    const journalKey = await this.keyOf(state, journal);
    for (const [index, step] of rest.entries())
      await this.run(() => this.scripts.stage([journalKey], [index + 1, JSON.stringify(step), UNUSED_JOURNAL_MS]));
    const after = await this.take(current, first);
    if (rest.length === 0) return;
    if (after?.journal !== journal) await this.run(() => this.redis.client.unlink(journalKey));
    await this.finish(after);
  }

  async frequencies({ generation }: IndexState, keys: readonly string[]): Promise<number[]> {
    const frequencies: number[] = [];
    for (let start = 0; start < keys.length; start += WORDS_PER_SCRIPT) {
      const words = keys.slice(start, start + WORDS_PER_SCRIPT);
      const declared = await this.scriptKeys(
        generation,
        words.map((word) => `w:${word}`),
      );
      const found = (await this.run(() => this.scripts.frequencies(declared, [generation, ...words]))) as number[];
      frequencies.push(...words.map((_, index) => found[index] ?? 0));
    }
    return frequencies;
  }

  async read(state: IndexState, key: string, among?: Uint32Array): Promise<PostingList> {
    if (among?.length === 0) return new Uint32Array(0);
    const { client } = this.redis;
    const hash = await this.keyOf(state, `w:${key}`);
    const docs = among && among.length <= MAX_PICKED ? Array.from(among, String) : undefined;
    const [entries, hidden] = await this.withHidden<[doc: string, value: string | null][]>(async () => {
      // An object lists keys that are whole numbers in rising order, which is the order wanted.
      if (!docs) return Object.entries(await client.hgetall(hash));
      const values = await client.hmget(hash, ...docs);
      return docs.map((doc, index) => [doc, values[index] ?? null]);
    });
    return Uint32Array.from(
      entries.flatMap(([doc, value]) => (value && !hidden.has(doc) ? [doc, ...value.split(' ')] : [])),
      Number,
    );
  }

  async lexicon(state: IndexState, prefix: string, limit: number): Promise<string[]> {
    const key = await this.keyOf(state, 'lexicon');
    const end = Buffer.concat([Buffer.from(`(${prefix}`), AFTER_ALL]);
    const listed: string[] = [];
    for (let start = `[${prefix}`, count = limit; ; count = Math.max(limit, MIN_ENTRIES_PER_SCAN)) {
      const [entries, hidden] = await this.withHidden(() =>
        this.redis.client.zrangebylex(key, start, end, 'LIMIT', 0, count),
      );
      // A word may be there for a hidden page alone.
      const pages = hidden.size > 0 ? await this.frequencies(state, entries.map(wordOf)) : [];
      listed.push(...entries.filter((_, index) => pages[index] !== 0));
      if (listed.length >= limit || entries.length < count) return listed.slice(0, limit);
      start = `(${entries.at(-1)}`;
    }
  }

  async spellings(state: IndexState, keys: readonly string[]): Promise<string[]> {
    const spellings = await this.fields(state, 'spellings', keys);
    return keys.map((key, index) => spellings[index] ?? key);
  }

  /** Takes the steps that are left in the journal, alongside any other instance that does. */
  private async finish(from: StoredState | undefined): Promise<StoredState | undefined> {
    let state = from;
    while (state?.journal) {
      const [json] = await this.fields(state, state.journal, [`${state.step}`]);
      state = await this.take(state, json ? JSON.parse(json) : undefined);
    }
    return state;
  }

  /** Does nothing unless `state` is current, and returns the one that is. Without its step, the index is given up. */
  private async take(state: StoredState, step: PostingsStep | undefined): Promise<StoredState | undefined> {
    const places = new Map(SHARED_KEYS.map((name, index) => [name, index + 2]));
    const commands = (step ? commandsOf(step, state) : []).map(([command, name, ...args]) => {
      if (!places.has(name)) places.set(name, places.size + 2);
      return [command, places.get(name), ...args];
    });
    const keys = await this.scriptKeys(state.generation, [...places.keys()].slice(SHARED_KEYS.length));
    const expected = [state.generation, state.applied, state.journal ?? '', state.step ?? 0];
    const args = [...expected, step ? JSON.stringify(step.state) : '', JSON.stringify(commands)];
    return parseState(await this.run(() => this.scripts.apply(keys, args)));
  }

  /** What `read` finds, and the pages to leave out of it. It must send its one command at once. */
  private async withHidden<T>(read: () => Promise<T>): Promise<[T, Set<string>]> {
    const key = await this.stateKey();
    const look = () => this.redis.client.get(key).then(parseState);
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const [before, found, after] = await this.run(() => Promise.all([look(), read(), look()]));
      // No page is both hidden and shown again, or the reverse, without `applied` moving.
      if (before?.applied === after?.applied)
        return [found, new Set([before, after].flatMap((state) => state?.hidden?.match(/\d+/g) ?? []))];
    }
    throw keepsChanging();
  }

  private async scriptKeys(generation: string, names: string[]): Promise<string[]> {
    const key = await this.stateKey();
    return [key, ...[...SHARED_KEYS, ...names].map((name) => `${key}:${generation}:${name}`)];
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
