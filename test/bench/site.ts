// `wordwire site` beside Crawlee's CheerioCrawler, each a whole process with four pages at a time, and its peak memory
// as a site grows. Usage: site.ts [FOLDER], a folder of .html files with an index.html. Without one it makes 1,000 pages.
import { execFile, execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { filesIn, generatedSite, serve } from './generated-site.js';
import { median, millisecondsOf, rounded } from './measure.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const PEAK = 'data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))';
const LIVE =
  'data:text/javascript,setInterval(() => { globalThis.gc && gc(); console.error("live", process.memoryUsage().heapUsed) }, 500).unref()';
if (!existsSync(here('crawlee/node_modules')))
  execFileSync('npm', ['install', '--no-package-lock', '--silent'], { cwd: here('crawlee') });

async function run(...args) {
  const options = { maxBuffer: 2 ** 28, env: { WORDWIRE_ALLOW_HOSTS: '127.0.0.1', WORDWIRE_BROWSER: 'off' } };
  let output;
  const ms = await millisecondsOf(
    async () => (output = await promisify(execFile)(process.execPath, ['--import', PEAK, ...args], options)),
  );
  const peak = Math.max(...[...output.stderr.matchAll(/peak (\d+)/g)].map(([, kB]) => kB / 1024));
  const live = Math.max(...[...output.stderr.matchAll(/live (\d+)/g)].map(([, bytes]) => bytes / 2 ** 20));
  return { ms, live, pages: JSON.parse(output.stdout).site.pages, peak };
}

const ours = ({ url }, ...nodeArgs) =>
  run(...nodeArgs, here('../../dist/cli/main.js'), 'site', `${url}/index.html`, '--max-pages', '10000', '--json');
const site = await serve(process.argv[2] ? filesIn(process.argv[2]) : generatedSite(1000));
const rounds = [];
for (let round = 0; round < 3; round++)
  rounds.push([await ours(site), await run(here('crawlee/crawl.js'), `${site.url}/index.html`)]);
await site.close();
const rowOf = (which) => ({
  pages: rounds[0][which].pages,
  seconds: rounded(median(rounds.map((round) => round[which].ms)) / 1000),
  '× Crawlee': rounded(median(rounds.map((round) => round[1].ms / round[which].ms))),
});
console.table({ wordwire: rowOf(0), Crawlee: rowOf(1) });

const sizes = [];
for (const pages of [1000, 10_000]) {
  const grown = await serve(generatedSite(pages));
  const { ms, pages: counted, peak } = await ours(grown);
  const { live } = await ours(grown, '--expose-gc', '--import', LIVE);
  sizes.push({
    pages: counted,
    'ms a page': rounded(ms / pages),
    'peak MB': Math.round(peak),
    'live heap MB': Math.round(live),
  });
  await grown.close();
}
console.table(sizes);
