import { describe, expect, it } from 'vitest';
import { findingEntriesOf } from '../../src/search/lexicon.js';
import { select, shapeOf } from '../../src/search/postings/posting-list.js';
import { Postings } from '../../src/search/postings/postings.js';
import { EmbeddedPostings } from '../../src/stores/embedded/index.js';
import { RedisPostings } from '../../src/stores/redis/index.js';
import { addTo, applyTo, docsIn, mergeIn, readerIn } from '../search/postings.js';
import { randomFrom, wordOfRank, zipfWords } from '../support/random.js';
import { forSuite } from '../support/service.js';
import { embedded, REDIS_KINDS, redisAt } from './backends.js';

describe.each([
  ['LMDB', () => ({}), () => new EmbeddedPostings(embedded())],
  ...REDIS_KINDS.map(([name, start]) => [
    name,
    start,
    async (server) => new RedisPostings(await redisAt(server), async () => 'log'),
  ]),
])('postings on %s', (_, start, create) => {
  const server = forSuite(start);

  async function open() {
    const store = await create(server);
    const postings = new Postings(store);
    expect(await postings.snapshot()).toBeUndefined();
    await postings.reset(undefined, 'signature');
    return { store, postings };
  }

  async function expectToEqual(reader, model, random) {
    const among = Uint32Array.from(model.values(), ({ doc }) => doc).filter(() => random() < 0.03);
    for (const key of Array.from({ length: 61 }, (_, rank) => wordOfRank(rank))) {
      const docs = [...model.values()].filter(({ keys }) => keys.includes(key)).map(({ doc }) => doc);
      const expected = Uint32Array.from(docs.flatMap((doc) => [doc, doc, shapeOf(9, false)]));
      expect([...(await reader.read(key))]).toEqual([...expected]);
      expect([...select(await reader.read(key, among), among)]).toEqual([...select(expected, among)]);
      expect(await reader.frequencies([key])).toEqual([docs.length]);
    }
    const keys = [...new Set([...model.values()].flatMap(({ keys }) => keys))];
    const entries = keys.flatMap((key) => [`w${key}`, ...findingEntriesOf(key)]).sort();
    for (const [prefix, limit] of [
      ['w', 1e6],
      ['w', 7],
      ['r', 1e6],
      ['f7 ', 40],
      ['s', 1500],
    ]) {
      expect(await reader.lexicon(prefix, limit)).toEqual(
        entries.filter((entry) => entry.startsWith(prefix)).slice(0, limit),
      );
    }
  }

  it('equal a plain model through additions, replacements, removals and merges', async () => {
    const { store, postings } = await open();
    const [random, model] = [randomFrom(3), new Map()];
    let [doc, merges] = [0, 0];
    async function changeSome(removedShare) {
      const updates = new Map();
      for (let change = 0; change < 40; change++) {
        const id = `page ${Math.floor(random() * 500)}`;
        const keys = [...new Set([...zipfWords(random, 8, 60), ...zipfWords(random, 20, 50_000)])];
        const page = { doc: ++doc, keys };
        for (const map of [updates, model]) map.delete(id);
        updates.set(id, random() < removedShare ? undefined : page);
        if (updates.get(id)) model.set(id, page);
      }
      await applyTo(postings, updates, doc);
    }
    for (let round = 1; round <= 30; round++) {
      await changeSome(round > 24 ? 0.9 : 0.1);
      if (await mergeIn(postings, () => round % 2 === 0 && changeSome(0.3))) merges++;
      if (round % 10 === 0) await expectToEqual(await readerIn(new Postings(store)), model, random);
    }
    await expectToEqual(await readerIn(postings), model, random);
    const { manifest } = await postings.snapshot();
    expect(manifest).toMatchObject({ applied: doc, pages: model.size, totalLength: 9 * model.size });
    expect((await store.segments()).sort()).toEqual(manifest.segments.map(({ id }) => id).sort());
    expect([merges > 5, manifest.segments.some(({ blocks }) => blocks > 5)]).toEqual([true, true]);
  });

  it('stay in few segments when pages come one at a time', async () => {
    const { postings } = await open();
    let most = 0;
    for (let doc = 1; doc <= 100; doc++) {
      await addTo(postings, `page ${doc}`, doc, zipfWords(randomFrom(doc), 20, 5000));
      while (await mergeIn(postings));
      most = Math.max(most, (await postings.snapshot()).manifest.segments.length);
    }
    expect(most).toBeLessThan(9);
  });

  it('go on answering a search whose segments are merged away, but not one whose index is', async () => {
    const { store, postings } = await open();
    for (const doc of [1, 2, 3, 4]) await addTo(postings, `page ${doc}`, doc, ['otter']);
    const [early, late] = [await readerIn(new Postings(store)), await readerIn(new Postings(store))];
    expect(await mergeIn(postings)).toBe(true);
    expect([await docsIn(early, 'otter'), early.isWhole]).toEqual([[1, 2, 3, 4], true]);
    await postings.reset(await postings.snapshot(), 'signature');
    await late.read('otter');
    expect(late.isWhole).toBe(false);
  });

  it('take in the changes of two writers once, and ignore one that is out of date', async () => {
    const { store, postings } = await open();
    const [stale, other] = [await postings.snapshot(), new Postings(store)];
    await Promise.all([postings, other].map((writer) => addTo(writer, 'a', 1, ['otter'], stale)));
    await addTo(postings, 'b', 2, ['otter'], stale);
    await postings.reset(undefined, 'late');
    expect((await postings.snapshot()).manifest).toMatchObject({ applied: 1, pages: 1, signature: 'signature' });
    expect(await store.segments()).toHaveLength(1);
  });

  it('keep spellings, scan any script, and forget all on a reset', async () => {
    const { store, postings } = await open();
    await addTo(postings, 'a', 1, ['strasse', '北京', '北𠀀', '南京']);
    const reader = await readerIn(postings);
    expect(await reader.spellings(['strasse', '北京'])).toEqual(['straße', '北京']);
    expect(await reader.lexicon('w北', 10)).toEqual(['w北京', 'w北𠀀']);
    await postings.reset(await postings.snapshot(), 'signature');
    const empty = await readerIn(postings);
    expect([await empty.lexicon('w', 10), await empty.frequencies(['北京']), await store.segments()]).toEqual([
      [],
      [0],
      [],
    ]);
  });
});
