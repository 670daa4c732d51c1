// `wordwire site --index` beside Pagefind, each a whole process, and then its time and memory as a site grows.
// Usage: indexing.ts FOLDER, a folder of .html files with an index.html.
import assert from 'node:assert/strict';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/processes.js';
import { wordOfRank } from '../support/random.js';
import { startRedis } from '../support/redis.js';
import { filesIn, generatedSite, serve } from './generated-site.js';
import { median, rounded } from './measure.js';
import { here, installPeer, runMeasured, runNode, WORDWIRE } from './processes.js';

const ROUNDS = 5;
const [folder] = process.argv.slice(2);

const bytesUnder = (path) =>
  readdirSync(path, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .reduce((bytes, { parentPath, name }) => bytes + statSync(join(parentPath, name)).size, 0);

/** A search afterwards must find the postings as they were left, or the time would not be that of all the work. */
async function ours({ url }, word, redis = undefined) {
  const dataDir = scratchFolder();
  const env = { WORDWIRE_DATA_DIR: dataDir, ...(redis && { REDIS_URL: redis.url }) };
  const usedByRedis = async () => Number(/used_memory:(\d+)/.exec(await redis.cli('info', 'memory'))[1]);
  const stamp = async () =>
    redis ? redis.cli('keys', '*postings*') : statSync(join(dataDir, 'postings.lmdb')).mtimeMs;
  await redis?.cli('flushall');
  const before = redis && (await usedByRedis());
  const args = ['site', `${url}/index.html`, '--max-pages', '10000', '--index', '--json'];
  const { ms, peak, stdout } = await runMeasured([WORDWIRE, ...args], env);
  const left = await stamp();
  const found = JSON.parse((await runNode([WORDWIRE, 'search', word, '--json'], env)).stdout);
  assert.deepEqual([found.totalCount > 0, await stamp()], [true, left]);
  const bytes = redis ? (await usedByRedis()) - before : statSync(join(dataDir, 'postings.lmdb')).size;
  return { ms, peak, bytes, pages: JSON.parse(stdout).site.pages };
}

async function pagefind() {
  const output = scratchFolder();
  const command = here('pagefind/node_modules/pagefind/lib/runner/bin.cjs');
  const { ms, stdout } = await runNode([command, '--site', folder, '--output-path', output]);
  return { ms, bytes: bytesUnder(output), pages: Number(/Indexed (\d+) pages/.exec(stdout)[1]) };
}

if (folder) {
  installPeer('pagefind');
  const [site, redis] = [await serve(filesIn(folder)), await startRedis()];
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push([await ours(site, 'the'), await pagefind(), await ours(site, 'the', redis)]);
  await Promise.all([site.close(), redis.kill()]);
  const rowOf = (which) => ({
    pages: rounds[0][which].pages,
    seconds: rounded(median(rounds.map((round) => round[which].ms)) / 1000),
    "× Pagefind's time": rounded(median(rounds.map((round) => round[which].ms / round[1].ms))),
    'largest index, MB': rounded(Math.max(...rounds.map((round) => round[which].bytes)) / 1e6),
  });
  console.table({ wordwire: rowOf(0), 'wordwire with Redis': rowOf(2), Pagefind: rowOf(1) });
}

const sizes = [];
for (const size of [1000, 10_000]) {
  const site = await serve(generatedSite(size));
  const { ms, pages, peak, bytes } = await ours(site, wordOfRank(1));
  sizes.push({ pages, 'ms a page': rounded(ms / pages), 'peak MB': peak, 'postings MB': rounded(bytes / 1e6) });
  await site.close();
}
console.table(sizes);
