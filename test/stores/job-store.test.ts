import { describe, expect, it } from 'vitest';
import { EmbeddedJobStore } from '../../src/stores/embedded/job-store.js';
import { MongoJobStore } from '../../src/stores/mongo/index.js';
import { startMongo } from '../support/mongo.js';
import { forSuite } from '../support/service.js';
import { embedded, mongoAt } from './backends.js';

const server = forSuite(startMongo);

describe.each([
  ['LMDB', () => new EmbeddedJobStore(embedded())],
  ['MongoDB', async () => MongoJobStore.open(await mongoAt(server))],
])('the job store on %s', (_, open) => {
  it('lets exactly one writer take each revision, and lists what runs', async () => {
    const store = await open();
    for (const [revision, status, running] of [
      [1, 'RUNNING', 1],
      [2, 'DONE', 0],
    ]) {
      const written = await Promise.all([1, 2].map(() => store.swap({ id: 'a', revision, status })));
      expect([written.sort(), (await store.list('running')).length]).toEqual([[false, true], running]);
    }
    expect(await store.list('all')).toEqual([{ id: 'a', revision: 2, status: 'DONE' }]);
  });

  it('never writes over an entry, or past one that is there', async () => {
    const store = await open();
    const entries = (json, ...positions) => positions.map((position) => ({ position, json, text: Buffer.from(json) }));
    const read = async (id) =>
      (await store.entries(id, -1, 20, true)).map(({ json, text }) => json + Buffer.from(text ?? ''));
    await store.append('b', entries('other', 1));
    expect([await store.append('a', entries('x', -1, 2, 10)), await store.append('a', entries('y', 10, 11))]).toEqual([
      true,
      false,
    ]);
    expect(await read('a')).toEqual(['xx', 'xx', 'xx']);
    await store.remove('a');
    expect([await read('a'), await read('b')]).toEqual([[], ['otherother']]);
  });
});
