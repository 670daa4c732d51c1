import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { open } from 'lmdb';
import { BSON } from 'mongodb';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { startMongo } from '../support/mongo.js';
import { scratchFolder } from '../support/processes.js';
import { forSuite, startService } from '../support/service.js';
import { fakeNetwork } from '../support/site.js';
import { mongoAt } from './backends.js';

// Each file holds, in base64, the raw records that one released format wrote, with throwaway credentials.
// A file never changes: a new format adds its own.
const FOLDER = 'test/stores/released';
const server = forSuite(startMongo);
const bytesOf = (text) => Buffer.from(text, 'base64');

const RESTORERS = {
  async lmdb(tables) {
    const dataDir = scratchFolder();
    for (const [place, rows] of Object.entries(tables)) {
      const [file, name] = place.split('/');
      const root = open({ path: join(dataDir, `${file}.lmdb`), maxDbs: 16 });
      const table = root.openDB(name, { encoding: 'binary', keyEncoding: 'binary' });
      for (const row of rows) await table.put(...row.split(' ').map(bytesOf));
      await root.close();
    }
    return { dataDir };
  },
  async mongodb(tables) {
    const { db } = await mongoAt(server);
    for (const [name, rows] of Object.entries(tables))
      for (const row of rows) await db.collection(name).insertOne(BSON.deserialize(bytesOf(row)));
    return { mongodbUrl: server.url, mongodbDatabase: db.databaseName };
  },
};

describe.each(readdirSync(FOLDER))('what %s stored', (file) => {
  const released = JSON.parse(readFileSync(join(FOLDER, file), 'utf8'));

  it.each(Object.keys(RESTORERS))('opens whole from %s', async (kind) => {
    const { key, refreshToken, tables } = released[kind];
    vi.useFakeTimers({ toFake: ['Date'], now: released.writtenAt, shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    const service = await startService({
      ...(await RESTORERS[kind](tables)),
      anonymous: false,
      network: fakeNetwork({}),
    });
    const holder = service.as(key);
    expect(await holder.count('http://otters.test/cached', 'river bank')).toMatchObject({
      count: 1,
      source: 'DOCUMENT_STORE',
    });
    expect((await holder.count('http://otters.test/cached', 'otter', { scope: 'MAIN' })).count).toBe(2);
    expect((await holder.data('{ search(query: "strasse") { hits { uri snippet { text } } } }')).hits).toEqual([
      { uri: 'http://otters.test/indexed', snippet: { text: 'A walrus on the Straße' } },
    ]);
    expect(await service.data(`mutation { refreshToken(token: "${refreshToken}") { accessToken } }`)).toHaveProperty(
      'accessToken',
    );
  });
});
