// This checkout beside other built ones, such as a release or one with a trick taken out, in alternating rounds.
// Usage: versus.ts WORK[,WORK…] FOLDER CHECKOUT…, where FOLDER has .html files with an index.html.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { COUNTS } from '../support/clients.js';
import { startInstance } from '../support/command.js';
import { scratchFolder, until } from '../support/processes.js';
import { CLIENTS, rateOf, startCounting } from './cached-count.js';
import { filesIn, serve } from './generated-site.js';
import { median, millisecondsOf, rounded } from './measure.js';
import { runNode, WORDWIRE } from './processes.js';

const [works, folder, ...others] = process.argv.slice(2);
const mains = [WORDWIRE, ...others.map((checkout) => resolve(checkout, 'dist/cli/main.js'))];
const files = filesIn(folder);
const site = await serve(files);

const crawl =
  (...flags) =>
  (main) =>
  async () =>
    (
      await runNode([main, 'site', `${site.url}/index.html`, '--max-pages', '10000', '--json', ...flags], {
        WORDWIRE_DATA_DIR: scratchFolder(),
      })
    ).ms;

/** Runs `work` on a server that stays up, each time with a site that it has not seen. */
const served = (work) => async (main) => {
  const instance = await startInstance({ logLevel: 'info', maxReaderSitePages: 10_000 }, {}, [], main);
  instance.child.stdout.removeAllListeners('data').resume();
  return async () => {
    const { url, close } = await serve(files);
    return millisecondsOf(() => work(instance, url)).finally(close);
  };
};

/** The rounds of each, and how to set up a checkout. That gives a function, which gives a round's milliseconds. */
const WORKS = {
  post: [
    21,
    async (main) => {
      const { port, answer } = await startCounting([], main);
      await rateOf(CLIENTS.POST, port, answer, 2000);
      return async () => 1000 / (await rateOf(CLIENTS.POST, port, answer, 400));
    },
  ],
  read: [
    9,
    served(async (client, url) => {
      for (const name of readdirSync(folder).slice(0, 150))
        await client.query(COUNTS, { uri: `${url}/${name}`, words: ['the'] });
    }),
  ],
  site: [5, crawl()],
  index: [3, crawl('--index')],
  job: [
    5,
    served(async (client, url) => {
      const { id } = await client.data(
        `mutation { startSiteCount(input: { uri: "${url}/index.html", maxPages: 10000 }) { id } }`,
      );
      await until(
        async () => (await client.data(`{ siteCount(id: "${id}") { status } }`)).status === 'DONE',
        'the job',
        120_000,
      );
    }),
  ],
  start: [21, (main) => async () => (await runNode([main, 'count', join(folder, 'index.html')])).ms],
};

for (const name of works.split(',')) {
  const [rounds, setUp] = WORKS[name];
  const runs = [];
  for (const main of mains) runs.push({ run: await setUp(main), times: [] });
  for (let round = 0; round < rounds; round++) for (const { run, times } of runs) times.push(await run());
  console.log(`${name}: the median of ${rounds} rounds`);
  console.table(
    runs.map(({ times }, index) => ({
      checkout: others[index - 1] ?? 'this one',
      ms: rounded(median(times)),
      "× this one's time": rounded(median(times.map((ms, round) => ms / runs[0].times[round]))),
    })),
  );
}
process.exit();
