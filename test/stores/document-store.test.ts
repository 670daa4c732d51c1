import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { digestOf } from '../../src/base/digest.js';
import { pack } from '../../src/pages/packing.js';
import { PageBody } from '../../src/pages/page-body.js';
import { EmbeddedDocumentStore, openEnvironment } from '../../src/stores/embedded/index.js';
import { idOf } from '../../src/stores/mongo/connection.js';
import { MongoDocumentStore } from '../../src/stores/mongo/index.js';
import { tabulate } from '../../src/text/words/table/tabulate.js';
import { startMongo } from '../support/mongo.js';
import { randomFrom } from '../support/random.js';
import { forSuite, startService, suiteSite } from '../support/service.js';
import { reply } from '../support/site.js';
import { embedded, headOf, hexOf, mongoAt } from './backends.js';

const server = forSuite(startMongo);
const site = suiteSite();
const [A, B] = ['https://a.test/', `https://b.test/$where.${'x'.repeat(8000)}`];
const record = (uri, size = 100, overrides = {}) => ({ head: headOf(uri, overrides), body: randomBytes(size) });

/** `tamper` changes fields of a stored record behind the store's back, and `raw` reads them. */
const BACKENDS = {
  async LMDB(budget) {
    const root = embedded();
    const envelopes = root.openDB('envelopes', { encoding: 'string', useVersions: true });
    const raw = (uri) => JSON.parse(envelopes.get(digestOf(uri)));
    const tamper = (uri, fields) => envelopes.put(digestOf(uri), JSON.stringify({ ...raw(uri), ...fields }), 1);
    return { store: new EmbeddedDocumentStore(root, budget), raw, tamper };
  },
  async MongoDB(budget) {
    const mongo = await mongoAt(server);
    const pages = mongo.db.collection('pages');
    const raw = (uri) => pages.findOne({ _id: idOf(uri) });
    const tamper = async (uri, fields) => pages.replaceOne({ _id: idOf(uri) }, { ...(await raw(uri)), ...fields });
    return { store: await MongoDocumentStore.open(mongo, budget), raw, tamper };
  },
};

describe.each(Object.entries(BACKENDS))('the document store on %s', (_, openWith) => {
  const open = (budget = 2 ** 30) => openWith(budget);

  it('reads a batch in order, with gaps', async () => {
    const { store } = await open();
    const [a, b] = [record(A), record(B)];
    await store.write(a);
    await store.write(b);
    const found = await store.read([B, 'https://none.test/', A]);
    expect(found.map((entry) => [entry?.head, hexOf(entry?.body)])).toEqual([
      [b.head, hexOf(b.body)],
      [undefined, undefined],
      [a.head, hexOf(a.body)],
    ]);
    expect(await store.readHeads([A, 'https://none.test/'])).toEqual([a.head, undefined]);
  });

  it('holds a record beyond the 16 MiB of a BSON document, and frees it whole', async () => {
    const { store } = await open();
    const large = record(A, 17 * 2 ** 20);
    await store.write(large);

    expect(digestOf((await store.read([A]))[0].body)).toBe(digestOf(large.body));
    await store.write(record(A));
    expect(store.usedBytes).toBeLessThan(5000);
  });

  it('keeps the later of two copies, and renews only the version that it has', async () => {
    const { store } = await open();
    const later = record(A, 100, { version: 'two' });
    await store.write(later);
    const used = store.usedBytes;
    await store.write(record(A, 100, { fetchedAt: later.head.fetchedAt - 1 }));
    expect(await store.renew(headOf(A))).toBe(false);
    const renewed = { ...later.head, fetchedAt: later.head.fetchedAt + 5, expiresAt: later.head.expiresAt + 5 };
    expect(await store.renew(renewed)).toBe(true);
    const [found] = await store.read([A]);
    expect([found.head, hexOf(found.body), store.usedBytes]).toEqual([renewed, hexOf(later.body), used]);
  });

  it('sweeps what has expired, and only that', async () => {
    const { store } = await open();
    await store.write(record(A));
    const used = store.usedBytes;
    await store.write(record(B, 100, { expiresAt: Date.now() - 1 }));
    await store.sweep();
    expect([(await store.readHeads([A, B])).map(Boolean), store.usedBytes]).toEqual([[true, false], used]);
  });

  it('never passes its budget, and evicts what expires soonest', async () => {
    const budget = 100_000;
    const { store } = await open(budget);
    const random = randomFrom(7);
    const uris = Array.from({ length: 12 }, (_, index) => `https://a.test/${index}`);
    await store.write(record(A, 10_000, { expiresAt: Date.now() + 1e9 }));
    for (let round = 0; round < 15; round++) {
      await Promise.all(
        [0, 1, 2].map(() => store.write(record(uris[Math.floor(random() * 12)], Math.floor(random() * 25_000) + 1))),
      );
      const held = (await store.read([A, ...uris])).reduce((bytes, entry) => bytes + (entry?.body.length ?? 0), 0);
      expect(held).toBeLessThanOrEqual(store.usedBytes);
      expect(store.usedBytes).toBeLessThanOrEqual(budget);
    }
    await store.write(record(B, budget + 1));
    expect((await store.readHeads([A, B])).map(Boolean)).toEqual([true, false]);
  });

  it('takes a damaged record as absent, and writes over it', async () => {
    const { store, tamper } = await open();
    for (const damage of [{ head: '{"uri":' }, { head: 7 }, { format: 'x' }]) {
      await store.write(record(A));
      await tamper(A, damage);
      expect(await store.read([A])).toEqual([undefined]);
    }
    await store.write(record(A));
    expect((await store.readHeads([A]))[0].uri).toBe(A);
  });

  it('leaves a record of a newer format untouched', async () => {
    const { store, tamper, raw } = await open(10_000);
    await store.write(record(A));
    await tamper(A, { format: 2 });
    const before = await raw(A);
    expect(await store.read([A])).toEqual([undefined]);
    await store.write(record(A));
    await store.renew(headOf(A));
    await store.write(record('https://c.test/', 9500));
    await store.sweep();
    expect(await raw(A)).toEqual(before);
  });
});

describe('MongoDB', () => {
  it('has a TTL index, and its ledger recovers from what that index deletes', async () => {
    const mongo = await mongoAt(server);
    const store = await MongoDocumentStore.open(mongo, 2 ** 30);
    const pages = mongo.db.collection('pages');
    expect(await pages.indexes()).toContainEqual(
      expect.objectContaining({ key: { expiresAt: 1 }, expireAfterSeconds: 0 }),
    );
    await store.write(record(A));
    const used = store.usedBytes;
    await store.write(record(B));
    await pages.deleteOne({ _id: idOf(B) });
    await store.sweep();
    await store.sweep();
    expect(store.usedBytes).toBe(used);
  });

  it('serves a 16 MiB page that does not compress, and operator-like words, to another instance', async () => {
    const settings = { mongodbUrl: server.url, mongodbDatabase: (await mongoAt(server)).db.databaseName };
    const start = Buffer.from('<meta charset=windows-1252><p>$where a.b $where<script>');
    const noise = randomBytes(2 ** 24 - start.length).map((byte) => (byte === 0x3c ? 0x20 : byte));
    const uri = site.add(reply(Buffer.concat([start, noise]), { 'content-type': 'text/html' }));
    const first = await startService(settings);
    await first.count(uri, 'a.b');
    expect(await (await startService(settings)).count(uri, '$where')).toMatchObject({
      count: 2,
      source: 'DOCUMENT_STORE',
    });
  });
});

it('counts a page again from its stored HTML when the counting rules have changed', async () => {
  const uri = site.add('<p>otter otter');
  const first = await startService();
  await first.count(uri, 'otter');
  await first.close();
  const root = openEnvironment(first.settings.dataDir, 'cache');
  const bodies = root.openDB('bodies', { encoding: 'binary' });
  const { description, packedHtml } = await PageBody.open(bodies.get(digestOf(uri)));
  const outdated = { packedText: pack('otter'), table: tabulate('otter'), warnings: [] };
  await bodies.put(digestOf(uri), PageBody.pack({ ...description, rules: 0 }, packedHtml, [['PAGE', outdated]]));
  await root.close();
  expect(await (await startService({ dataDir: first.settings.dataDir })).count(uri, 'otter')).toMatchObject({
    count: 2,
    source: 'DOCUMENT_STORE',
  });
  expect(site.hits(uri)).toHaveLength(1);
});

it('downloads a page again when its stored bytes are damaged', async () => {
  const uri = site.add('<p>otter');
  const first = await startService();
  await first.count(uri, 'otter');
  await first.close();
  const root = openEnvironment(first.settings.dataDir, 'cache');
  const bodies = root.openDB('bodies', { encoding: 'binary' });
  await bodies.put(digestOf(uri), bodies.get(digestOf(uri)).fill(1, 200));
  await root.close();
  const restart = () => startService({ dataDir: first.settings.dataDir });
  expect(await (await restart()).count(uri, 'otter')).toMatchObject({ count: 1, source: 'ORIGIN' });
  expect((await (await restart()).count(uri, 'otter')).source).toBe('DOCUMENT_STORE');
});
