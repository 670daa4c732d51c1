import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { digestOf } from '../../src/base/digest.js';
import { REPLACED_PAGE_MS } from '../../src/search/stores.js';
import { EmbeddedIndexedPages, EmbeddedRecordStore } from '../../src/stores/embedded/index.js';
import { MongoIndexedPages, MongoRecordStore } from '../../src/stores/mongo/index.js';
import { movableDate } from '../support/clock.js';
import { startMongo } from '../support/mongo.js';
import { forSuite } from '../support/service.js';
import { embedded, headOf, mongoAt } from './backends.js';

const server = forSuite(startMongo);

describe.each([
  ['LMDB', () => new EmbeddedRecordStore(embedded())],
  ['MongoDB', async () => MongoRecordStore.open(await mongoAt(server))],
])('the record store on %s', (_, open) => {
  const at = (revision, json, expiresAt) => ({ format: 1, revision, json, expiresAt });

  it('lets exactly one writer take each revision', async () => {
    const store = await open();
    for (const revision of [1, 2]) {
      const written = await Promise.all(['a', 'b', 'c'].map((json) => store.swap('key', 'id', at(revision, json))));
      expect(written.filter(Boolean)).toHaveLength(1);
      expect(await store.read('key', ['none', 'id'])).toEqual([undefined, at(revision, 'abc'[written.indexOf(true)])]);
    }
    expect(await store.swap('key', 'id', at(4, 'gap'))).toBe(false);
  });

  it('keeps kinds apart, and sweeps only what has expired', async () => {
    const store = await open();
    await store.swap('key', 'id', at(1, 'key'));
    await store.swap('family', 'id', at(1, 'old', Date.now() - 1));
    await store.swap('family', 'live', at(1, 'live', Date.now() + 60_000));
    await store.sweep();
    const listed = async (kind) => (await store.list(kind)).map(({ json }) => json);
    expect([await listed('key'), await listed('family')]).toEqual([['key'], ['live']]);
  });
});

describe.each([
  [
    'LMDB',
    async () => [embedded()].flatMap((root) => [new EmbeddedIndexedPages(root), new EmbeddedIndexedPages(root)]),
  ],
  [
    'MongoDB',
    async () =>
      mongoAt(server).then((mongo) => Promise.all([MongoIndexedPages.open(mongo), MongoIndexedPages.open(mongo)])),
  ],
])('indexed pages on %s', (_, openTwice) => {
  const page = (uri, size = 10) => ({ head: headOf(uri), body: randomBytes(size) });

  it("are a log in which a page's latest change replaces the others", async () => {
    const [store] = await openTwice();
    const large = page('a', 17 * 2 ** 20);
    await store.put(page('a'), 'old');
    await store.put(page('b'), null);
    await store.put(large, 'new');
    expect([await store.remove('b'), await store.remove('b'), await store.remove('c'), await store.latest()]).toEqual([
      true,
      false,
      false,
      4,
    ]);
    await store.sweep();
    expect((await store.read([1, 2])).map(({ head }) => head.uri)).toEqual(['a', 'b']);
    expect(await store.sequencesOf(['b', 'c', 'a'])).toEqual([4, 0, 3]);
    movableDate()(REPLACED_PAGE_MS + 1000);
    await store.sweep();
    expect(await store.changesAfter(0, 10)).toEqual([
      { sequence: 3, id: digestOf('a'), isRemoval: false },
      { sequence: 4, id: digestOf('b'), isRemoval: true },
    ]);
    expect(await store.labels([1, 2, 3])).toEqual([undefined, undefined, { uri: 'a', title: 'new' }]);
    const [gone, found] = await store.read([1, 3]);
    expect([gone, found.head, digestOf(found.body)]).toEqual([undefined, large.head, digestOf(large.body)]);
  });

  it('number the changes of concurrent writers without a gap or a clash', async () => {
    const stores = await openTwice();
    await Promise.all(Array.from({ length: 20 }, (_, index) => stores[index % 2].put(page(`page ${index}`), null)));
    expect((await stores[0].changesAfter(5, 100)).map(({ sequence }) => sequence)).toEqual(
      Array.from({ length: 15 }, (_, index) => index + 6),
    );
    expect(new Set(await Promise.all(stores.map((store) => store.identity()))).size).toBe(1);
  });
});
