// Latency of each tier, round trips for each operation, and room for each page. Usage: tiers.ts [folder of pages]
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MongoClient } from 'mongodb';
import { pageTasks } from '../../dist/pages/tasks.js';
import { COUNTS } from '../support/clients.js';
import { startInstance } from '../support/command.js';
import { startOwnMongo } from '../support/mongo.js';
import { scratchFolder } from '../support/processes.js';
import { wordOfRank } from '../support/random.js';
import { startRedis } from '../support/redis.js';
import { reply, startSite } from '../support/site.js';
import { median, millisecondsOf, rounded } from './measure.js';
import { generatedPages, pagesIn } from './text-pages.js';

const pages = process.argv[2] ? pagesIn(process.argv[2]) : generatedPages(100);
const site = await startSite();
const uris = pages.map((page) => site.add(reply(page, { 'content-type': 'text/html' })));
const wordsOf = (count) => Array.from({ length: count }, (_, rank) => wordOfRank(rank));
const [redis, mongo] = [await startRedis(), await startOwnMongo()];

/** Counts the commands that pass to `port`, which `command` finds in the bytes. */
async function tap(port, command) {
  const counter = { trips: 0 };
  const server = createServer((client) => {
    const upstream = connect(port, '127.0.0.1').on('error', () => {});
    client
      .on('error', () => {})
      .pipe(upstream)
      .pipe(client);
    client.on('data', (bytes) => (counter.trips += bytes.toString('latin1').match(command)?.length ?? 0));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(counter, { port: server.address().port });
}

async function latency(tier, instance, source) {
  const times = [];
  for (let warmUp = 0; warmUp < 500; warmUp++) await instance.query(COUNTS, { uri: site.url, words: [] });
  for (const uri of uris) {
    times.push(
      await millisecondsOf(async () =>
        assert.equal((await instance.data(COUNTS, { uri, words: wordsOf(10) }))[0].source, source),
      ),
    );
  }
  return { tier, ms: median(times) };
}

const dataDir = scratchFolder();
const first = await startInstance({ dataDir });
const latencies = [await latency('origin (loopback)', first, 'ORIGIN'), await latency('memory', first, 'MEMORY')];
latencies.push(await latency('embedded store', await startInstance({ dataDir }), 'DOCUMENT_STORE'));
const redisBytes = async () => Number(/used_memory:(\d+)/.exec(await redis.cli('info', 'memory'))[1]);
const filler = await startInstance({ redisUrl: redis.url, mongodbUrl: mongo.url });
await filler.count(site.add('<p>load the scripts'), 'load');
const redisBefore = await redisBytes();
await latency('', filler, 'ORIGIN');
await filler.kill('SIGTERM');
const redisPerPage = ((await redisBytes()) - redisBefore) / pages.length;
latencies.push(await latency('result cache', await startInstance({ redisUrl: redis.url }), 'RESULT_CACHE'));
latencies.push(await latency('MongoDB', await startInstance({ mongodbUrl: mongo.url }), 'DOCUMENT_STORE'));
console.log(`Ten words by POST, one request at a time, median over ${pages.length} pages.`);
console.table(latencies.map(({ tier, ms }) => ({ tier, ms: rounded(ms), '× memory': rounded(ms / latencies[1].ms) })));

const taps = [
  await tap(redis.port, /\*\d+\r\n\$\d+\r\n(?!ping|subscribe)/gi),
  await tap(mongo.port, /wc_doc_cache(?<!ping.*)/gs),
];
const tapped = {
  redisUrl: `redis://127.0.0.1:${taps[0].port}`,
  mongodbUrl: `mongodb://127.0.0.1:${taps[1].port}/?directConnection=true`,
};
const [one, two, three] = [await startInstance(tapped), await startInstance(tapped), await startInstance(tapped)];
for (const instance of [one, two, three]) await instance.count(site.add('<p>load the scripts'), 'load');
await sleep(100);
const trips = {};
// Probes and the look for site counts go over the same wire now and then, so the least of several tries is taken.
const least = new Map();
for (const count of [1, 10, 1000].flatMap((count) => Array(8).fill(count))) {
  const uri = site.add('<p>otter');
  const words = wordsOf(count);
  const steps = [
    ['ORIGIN', one, words],
    ['MEMORY', one, words],
    ['RESULT_CACHE', two, words],
    ['DOCUMENT_STORE', three, words.map((word) => `${word}x`)],
  ];
  for (const [source, instance, asked] of steps) {
    for (const counter of taps) counter.trips = 0;
    assert.equal((await instance.data(COUNTS, { uri, words: asked }))[0].source, source);
    await sleep(100);
    const fewest = taps.map(({ trips }, at) => Math.min(trips, least.get(source + count)?.[at] ?? trips));
    least.set(source + count, fewest);
    trips[source] = { ...trips[source], [`${count} words`]: fewest.join(' + ') };
  }
}
console.log(
  'Round trips to Redis + MongoDB for one operation, those after the answer included; a quota check adds one to Redis.',
);
console.table(trips);

const client = await MongoClient.connect(mongo.url);
const documents = await client
  .db('wc_doc_cache')
  .collection('wc_doc_collection')
  .find({}, { projection: { size: 1 } })
  .toArray();
const mean = (sizes) => rounded(sizes.reduce((sum, size) => sum + size) / pages.length / 1000);
console.table({
  'kB for each page': {
    HTML: mean(pages.map(({ length }) => length)),
    memory: mean(
      await Promise.all(
        pages.map(async (html) => (await pageTasks.read({ html, contentType: 'text/html' })).body.length),
      ),
    ),
    'LMDB file': mean([statSync(join(dataDir, 'cache.lmdb')).size]),
    'MongoDB documents': mean(documents.map(({ size }) => size)),
    'Redis, ten words': rounded(redisPerPage / 1000),
  },
});
process.exit();
