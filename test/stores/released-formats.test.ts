import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { open } from 'lmdb';
import { BSON } from 'mongodb';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ended, jobOf } from '../sites/sites.js';
import { movableDate } from '../support/clock.js';
import { startMongo } from '../support/mongo.js';
import { scratchFolder } from '../support/processes.js';
import { startRedis } from '../support/redis.js';
import { forSuite, startService } from '../support/service.js';
import { fakeNetwork, startSite } from '../support/site.js';
import { mongoAt } from './backends.js';
import { releasedSite } from './released-site.js';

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

const releasedIn = (file) => JSON.parse(readFileSync(join(FOLDER, file), 'utf8'));

async function serviceOn(released, kind, options) {
  movableDate(released.writtenAt);
  return startService({ ...(await RESTORERS[kind](released[kind].tables)), network: fakeNetwork({}), ...options });
}

describe.each(readdirSync(FOLDER).filter((file) => file.endsWith('.json')))('what %s stored', (file) => {
  const released = releasedIn(file);

  it.each(Object.keys(RESTORERS))('opens whole from %s', async (kind) => {
    const { key, refreshToken } = released[kind];
    const service = await serviceOn(released, kind, { anonymous: false });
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

it.each(Object.keys(RESTORERS))('jobs of format 1 on %s answer as they did, or run to their end', async (kind) => {
  const released = releasedIn('jobs-1.json');
  const { endedJobs, runningJobs } = released[kind];
  const site = await startSite(releasedSite());
  onTestFinished(site.close);
  const network = fakeNetwork({ 'otters.test': ['93.184.216.34'] }, site.port);
  const service = await serviceOn(released, kind, { network });
  const FIELDS = `status error { code message } pages { position uri status duplicateOf totalWords site { pages isComplete } }
    totals { pages duplicates skipped failed disallowed queued isTruncated isComplete warnings totalWords counts { word count } }`;
  const ANALYSIS = 'analysis { spacedWords repeatedWords }';

  for (const { id, answer } of Object.values(endedJobs)) expect(await jobOf(service, id, FIELDS)).toEqual(answer);
  for (const { id } of [endedJobs.reported, endedJobs.unreported])
    expect((await jobOf(service, id, ANALYSIS)).analysis).toEqual({ spacedWords: 20, repeatedWords: 3 });
  // That release dropped a job's texts once its report had been read.
  const NEW_WORD = 'counts(words: ["otter"]) { count }';
  expect((await jobOf(service, endedJobs.unreported.id, NEW_WORD)).counts).toEqual([
    { count: endedJobs.unreported.answer.totals.counts[0].count },
  ]);
  await expect(jobOf(service, endedJobs.reported.id, NEW_WORD)).rejects.toThrow('were not kept');
  expect(await ended(service, runningJobs.crawl, FIELDS + ANALYSIS)).toMatchObject({
    status: 'DONE',
    totals: {
      ...{ pages: 6, duplicates: 2, failed: 1, disallowed: 1, queued: 0, counts: [{ count: 7 }] },
      warnings: endedJobs.reported.answer.totals.warnings,
    },
    analysis: { spacedWords: 26 },
  });
  expect((await ended(service, runningJobs.list, FIELDS)).totals).toMatchObject({
    pages: 3,
    isComplete: true,
    counts: [{ count: 4 }],
  });
  expect([site.hits('/'), site.hits('/a')]).toEqual([[], []]);
});

it.each(Object.keys(RESTORERS))('warnings that were stored as sentences on %s are given as they were', async (kind) => {
  const released = releasedIn('jobs-2.json');
  const { id, fields, answer } = released[kind].job;
  const service = await serviceOn(released, kind);
  const now = await jobOf(service, id, fields);
  // Later releases may add columns at the end.
  const rows = now.csv.split('\r\n');
  const csv = answer.csv.split('\r\n').map((row, index) => rows[index].slice(0, row.length));
  expect({ ...now, csv: csv.join('\r\n') }).toEqual(answer);
  expect((await jobOf(service, id, 'totals { warningCodes }')).totals.warningCodes).toEqual([
    'SCRIPT_SHELL',
    'FAILED_PAGES',
  ]);
  expect(await service.data('{ page(uri: "http://otters.test/shell", render: NEVER) { source warnings } }')).toEqual({
    source: 'DOCUMENT_STORE',
    warnings: ['The page is almost empty without its scripts, which were not run'],
  });
});

it('a backup of format 1 is restored', async () => {
  const service = await startService({ anonymous: false });
  expect((await service.run('restore', resolve(FOLDER, 'backup-1'))).stdout).toContain('keys 1');
  const holder = service.as(releasedIn('jobs-1.json').lmdb.key);
  expect((await holder.data('{ search(query: "walrus") { hits { title } } }')).hits).toEqual([{ title: 'Indexed' }]);
});

it('the postings of a released format give their room back, in a file and in Redis', async () => {
  const released = releasedIn('format-1.json');
  const SEARCH = '{ search(query: "walrus") { totalCount } }';
  const local = await serviceOn(released, 'lmdb');
  expect((await local.data(SEARCH)).totalCount).toBe(1);
  await local.close();
  const root = open({ path: join(local.settings.dataDir, 'postings.lmdb'), maxDbs: 16 });
  const oldTables = Object.keys(released.lmdb.tables).flatMap((place) => /^postings\/(.*)/.exec(place)?.[1] ?? []);
  expect(oldTables.map((name) => root.openDB(name, {}).getStats().entryCount)).toEqual([0, 0, 0, 0, 0, 0]);
  await root.close();

  const redis = await startRedis();
  const shared = await serviceOn(released, 'lmdb', { redisUrl: redis.url });
  await shared.data(SEARCH);
  const oldKey = (await redis.cli('keys', '*postings:{*}')).replace('postings', 'index');
  await redis.cli('mset', oldKey, '{}', `${oldKey}:1a2b:lexicon`, 'walrus');
  await shared.run('reindex');
  expect([await redis.cli('keys', '*index*'), (await shared.data(SEARCH)).totalCount]).toEqual(['', 1]);
  await redis.kill();
});
