// `wordwire site` beside Crawlee's CheerioCrawler, each a whole process with four pages at a time, and its peak memory
// as a site grows. Usage: site.ts [FOLDER], a folder of .html files with an index.html. Without one it makes 1,000 pages.
import { filesIn, generatedSite, serve } from './generated-site.js';
import { median, rounded } from './measure.js';
import { here, installPeer, runMeasured, WORDWIRE } from './processes.js';

const ROUNDS = 5;
const LIVE =
  'data:text/javascript,setInterval(() => { globalThis.gc && gc(); console.error("live", process.memoryUsage().heapUsed) }, 500).unref()';
installPeer('crawlee');

async function run(...args) {
  const { ms, peak, stdout, stderr } = await runMeasured(args);
  const live = Math.max(...[...stderr.matchAll(/live (\d+)/g)].map(([, bytes]) => bytes / 2 ** 20));
  return { ms, live, pages: JSON.parse(stdout).site.pages, peak };
}

const ours = ({ url }, ...nodeArgs) =>
  run(...nodeArgs, WORDWIRE, 'site', `${url}/index.html`, '--max-pages', '10000', '--json');
const site = await serve(process.argv[2] ? filesIn(process.argv[2]) : generatedSite(1000));
const rounds = [];
for (let round = 0; round < ROUNDS; round++)
  rounds.push([await ours(site), await run(here('crawlee/crawl.js'), `${site.url}/index.html`)]);
await site.close();
const rowOf = (which) => ({
  pages: rounds[0][which].pages,
  seconds: rounded(median(rounds.map((round) => round[which].ms)) / 1000),
  '× Crawlee': rounded(median(rounds.map((round) => round[1].ms / round[which].ms))),
});
console.table({ wordwire: rowOf(0), Crawlee: rowOf(1) });

const sizes = [];
for (const pages of [1000, 3000, 10_000]) {
  const grown = await serve(generatedSite(pages));
  const { ms, pages: counted, peak } = await ours(grown);
  const { live } = await ours(grown, '--expose-gc', '--import', LIVE);
  sizes.push({
    pages: counted,
    'ms a page': rounded(ms / pages),
    'peak MB': peak,
    'live heap MB': Math.round(live),
  });
  await grown.close();
}
console.table(sizes);
