import { describe, expect, it } from 'vitest';
import { EmbeddedWatchStore } from '../../src/stores/embedded/watch-store.js';
import { MongoWatchStore } from '../../src/stores/mongo/index.js';
import { changesOf } from '../../src/watch/stored/watch.js';
import { startMongo } from '../support/mongo.js';
import { forSuite } from '../support/service.js';
import { embedded, mongoAt } from './backends.js';

const server = forSuite(startMongo);
const watchOf = (id, fields) => ({ format: 1, id, revision: 1, callerId: 'key-1', dueAt: 0, ...fields });

describe.each([
  ['LMDB', () => new EmbeddedWatchStore(embedded())],
  ['MongoDB', async () => MongoWatchStore.open(await mongoAt(server))],
])('the watch store on %s', (_, open) => {
  it('lets exactly one writer take each revision, and none bring a removed watch back', async () => {
    const store = await open();
    for (const revision of [1, 2])
      expect((await Promise.all([1, 2].map(() => store.swap(watchOf('a', { revision }))))).sort()).toEqual([
        false,
        true,
      ]);
    expect([await store.remove('a'), await store.swap(watchOf('a', { revision: 3 }))]).toEqual([true, false]);
    expect([await store.soonest(5), await store.ids('key-1'), await store.count()]).toEqual([[], [], 0]);
  });

  it('lists by caller and by when they are due, and never offers one of a newer format', async () => {
    const store = await open();
    await store.swap(watchOf('a', { dueAt: 5 }));
    await store.swap(watchOf('b', { dueAt: 20, callerId: 'key-1-subject' }));
    await store.swap(watchOf('c', { dueAt: 1, format: 2, callerId: 'key-2' }));
    await store.swap(watchOf('a', { dueAt: 100, revision: 2 }));
    expect(await store.soonest(5)).toEqual([
      { id: 'b', dueAt: 20 },
      { id: 'a', dueAt: 100 },
    ]);
    expect([await store.ids('key-1'), (await store.ids()).sort(), await store.count()]).toEqual([
      ['a'],
      ['a', 'b', 'c'],
      3,
    ]);
  });

  it('keeps 1,000 changes with the one in the watch itself', async () => {
    const store = await open();
    for (const position of [1, 2, 3, 4, 1000, 1001, 1001]) await store.putChange('a', { position });
    const kept = [];
    for await (const { position } of changesOf(store, { id: 'a', latest: { position: 1002 } })) kept.push(position);
    expect([kept, await store.changes('a', 1, 2)]).toEqual([[3, 4, 1000, 1001, 1002], []]);
    await store.remove('a');
    expect(await store.changes('a', 1, 2000)).toEqual([]);
  });
});
