import { describe, expect, it } from 'vitest';
import { select, shapeOf } from '../../src/search/posting-list.js';
import { EmbeddedPostings } from '../../src/stores/embedded/index.js';
import { RedisPostings } from '../../src/stores/redis/index.js';
import { randomFrom, wordOfRank, zipfWords } from '../support/random.js';
import { forSuite } from '../support/service.js';
import { embedded, REDIS_KINDS, redisAt } from './backends.js';

const pageOf = (doc, keys) => ({
  doc,
  length: 9,
  words: keys.map((key) => ({ key, spelling: key.replace('ss', 'ß'), count: doc, isInTitle: false })),
});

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
    const postings = await create(server);
    expect(await postings.state()).toBeUndefined();
    await postings.reset(undefined, 'signature');
    return postings;
  }

  it('equal a plain model through additions, replacements and removals', async () => {
    const postings = await open();
    const random = randomFrom(3);
    const model = new Map();
    for (let doc = 0, round = 0; round < 30; round++) {
      const updates = new Map();
      for (let change = 0; change < 40; change++) {
        const id = `page ${Math.floor(random() * 500)}`;
        const page =
          random() < (round > 24 ? 0.9 : 0.1) ? undefined : pageOf(++doc, [...new Set(zipfWords(random, 8, 60))]);
        for (const map of [updates, model]) map.delete(id);
        updates.set(id, { id, page });
        if (page) model.set(id, page);
      }
      await postings.apply(await postings.state(), [...updates.values()], round + 1);
    }
    const state = await postings.state();
    expect(state).toMatchObject({ applied: 30, pages: model.size, totalLength: 9 * model.size });
    const among = Uint32Array.from(model.values(), ({ doc }) => doc).filter(() => random() < 0.03);
    const listed = [];
    for (const key of Array.from({ length: 61 }, (_, rank) => wordOfRank(rank))) {
      const docs = [...model.values()]
        .filter(({ words }) => words.some((word) => word.key === key))
        .map(({ doc }) => doc);
      const expected = Uint32Array.from(docs.flatMap((doc) => [doc, doc, shapeOf(9, false)]));
      expect([...(await postings.read(state, key))]).toEqual([...expected]);
      expect([...select(await postings.read(state, key, among), among)]).toEqual([...select(expected, among)]);
      expect(await postings.frequencies(state, [key])).toEqual([docs.length]);
      if (docs.length > 0) listed.push(`w${key}`);
    }
    expect(await postings.lexicon(state, 'w', 1000)).toEqual(listed.sort());
  });

  it('ignore a writer whose state is out of date', async () => {
    const postings = await open();
    const stale = await postings.state();
    await postings.apply(stale, [{ id: 'a', page: pageOf(1, ['otter']) }], 1);
    await postings.apply(stale, [{ id: 'b', page: pageOf(2, ['otter']) }], 2);
    await postings.reset(undefined, 'late');
    expect(await postings.state()).toMatchObject({ applied: 1, pages: 1, signature: 'signature' });
  });

  it('keep spellings, scan any script, and forget all on a reset', async () => {
    const postings = await open();
    await postings.apply(
      await postings.state(),
      [{ id: 'a', page: pageOf(1, ['strasse', '北京', '北𠀀', '南京']) }],
      1,
    );
    const state = await postings.state();
    expect(await postings.spellings(state, ['strasse', '北京'])).toEqual(['straße', '北京']);
    expect(await postings.lexicon(state, 'w北', 10)).toEqual(['w北京', 'w北𠀀']);
    await postings.reset(state, 'signature');
    const empty = await postings.state();
    expect([empty.pages, await postings.lexicon(empty, 'w', 10), await postings.frequencies(empty, ['北京'])]).toEqual([
      0,
      [],
      [0],
    ]);
    expect(await postings.lexicon(state, 'w', 10)).toEqual([]);
  });
});
