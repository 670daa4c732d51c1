// Site counts as jobs: what Redis adds on one instance, and how whole jobs spread over two.
import { startInstance } from '../support/command.js';
import { scratchFolder, until } from '../support/processes.js';
import { startRedis } from '../support/redis.js';
import { generatedSite, serve } from './generated-site.js';
import { median, millisecondsOf, rounded } from './measure.js';

const START = 'mutation($uri: String!) { startSiteCount(input: { uri: $uri, maxPages: 10000 }) { id } }';
const redis = await startRedis();
const keyed = async (instance) => instance.as((await instance.run('keys', 'create', 'bench')).stdout.trim());

/** Each job has a new site, so that none of its pages is cached. */
async function countSites(client, jobs, pages, onRequest = () => {}) {
  const route = generatedSite(pages);
  const sites = await Promise.all(
    Array.from({ length: jobs }, (_, job) =>
      serve((request, response) => {
        onRequest(job, request);
        route(request, response);
      }),
    ),
  );
  const count = async ({ url }) => {
    const { id } = await client.data(START, { uri: `${url}/index.html` });
    const isDone = async () => {
      const { status, totals } = await client.data(`{ siteCount(id: "${id}") { status totals { pages } } }`);
      return status === 'DONE' && totals.pages === pages;
    };
    await until(isDone, 'the job', 120_000);
  };
  const ms = await millisecondsOf(() => Promise.all(sites.map(count)));
  await Promise.all(sites.map((site) => site.close()));
  return ms;
}

const single = await Promise.all([startInstance(), startInstance({ redisUrl: redis.url })]);
const clients = await Promise.all(single.map(keyed));
const rounds = [];
for (let round = 0; round < 8; round++)
  rounds.push([await countSites(clients[0], 1, 1000), await countSites(clients[1], 1, 1000)]);
// The first round is spent compiling.
rounds.shift();
console.table({
  '1,000 pages on one instance': {
    'seconds without Redis': rounded(median(rounds.map(([alone]) => alone)) / 1000),
    'with Redis': rounded(median(rounds.map(([, shared]) => shared)) / 1000),
    ratio: rounded(median(rounds.map(([alone, shared]) => shared / alone))),
  },
});
await Promise.all(single.map((instance) => instance.kill()));

const shared = { redisUrl: redis.url, dataDir: scratchFolder() };
const fleet = [];
for (const userAgent of ['first', 'second']) fleet.push(await startInstance({ ...shared, userAgent }));
const runners = new Map();
await countSites(await keyed(fleet[0]), 20, 100, (job, { headers }) =>
  runners.set(job, (runners.get(job) ?? new Set()).add(headers['user-agent'])),
);
const jobsOf = (name) => [...runners.values()].filter((agents) => [...agents].join(' and ') === name).length;
console.table({
  '20 jobs, all started on the first': { 'run by the first': jobsOf('first'), 'by the second': jobsOf('second') },
});
await Promise.all([...fleet, redis].map((server) => server.kill()));
