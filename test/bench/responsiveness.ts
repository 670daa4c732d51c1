// How long /healthz and a cached count take while a 16 MiB page is downloaded, counted and stored.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { COUNTS } from '../support/clients.js';
import { startInstance } from '../support/command.js';
import { randomFrom, zipfWords } from '../support/random.js';
import { HTML, reply, startSite } from '../support/site.js';
import { median, millisecondsOf, rounded } from './measure.js';

const SIZE = 2 ** 24;
const SHAPES = {
  prose: () => zipfWords(randomFrom(1), 3_000_000, 50_000).join(' '),
  Chinese: () => '我们在北京大学学习中文'.repeat(510_000),
  'all-distinct words': () => Array.from({ length: 3_000_000 }, (_, index) => `w${index.toString(36)}`).join(' '),
};

const site = await startSite();
const instance = await startInstance();
const cached = site.add('<p>otter');
const probes = [
  () => fetch(`${instance.url}/healthz`).then((response) => response.text()),
  () => instance.count(cached, 'otter'),
];
const idle = [];
for (let round = 0; round < 300; round++) for (const probe of probes) idle.push(await millisecondsOf(probe));

const rows = [];
for (const [shape, make] of Object.entries(SHAPES)) {
  const uri = site.add(
    reply(gzipSync(Buffer.from(make()).subarray(0, SIZE), { level: 1 }), { ...HTML, 'content-encoding': 'gzip' }),
  );
  globalThis.gc();
  let isCounted = false;
  const counting = millisecondsOf(async () =>
    assert.equal((await instance.data(COUNTS, { uri, words: ['word', 'a phrase'] })).length, 2),
  ).finally(() => (isCounted = true));
  const times = [];
  while (!isCounted) {
    for (const probe of probes) times.push(await millisecondsOf(probe));
    await sleep(2);
  }
  rows.push({
    shape,
    'counted in ms': rounded(await counting),
    'median ms': rounded(median(times)),
    '× idle': rounded(median(times) / median(idle)),
    'worst ms': rounded(Math.max(...times)),
  });
}
console.table(rows);
process.exit();
