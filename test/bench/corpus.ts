// Match bands and new questions on a finished site count, beside its crawl, at a tenth of a site and at all of it.
// Usage: corpus.ts [FOLDER], a folder of .html files. Without one it makes 1,000 pages.
import { readdirSync } from 'node:fs';
import { finished } from '../sites/sites.js';
import { startInstance } from '../support/command.js';
import { randomFrom, wordOfRank, zipfWords } from '../support/random.js';
import { reply } from '../support/site.js';
import { filesIn, serve } from './generated-site.js';
import { median, millisecondsOf, rounded } from './measure.js';

const [folder] = process.argv.slice(2);
function generated(request, response) {
  const words = zipfWords(randomFrom(Number.parseInt(request.url.slice(1), 10)), 1000, 50_000).join(' ');
  reply(`<html lang=en><p>${words.replace(/(?:\S+ ){15}/g, '$&<p>')}`)(request, response);
}
const names = folder ? readdirSync(folder).filter((name) => name.endsWith('.html')) : [...Array(1000).keys()];
const words = folder ? ['index', 'server', 'function', 'lock'] : [10, 20, 30, 40].map(wordOfRank);
const site = await serve(folder ? filesIn(folder) : generated);
const instance = await startInstance({ maxReaderSitePages: 10_000 });

const rows = [];
// The first round only warms the workers up.
for (const step of [7, 10, 1]) {
  const uris = names.filter((_, index) => index % step === 0).map((name) => `${site.url}/${name}?${step}`);
  let job;
  const crawl = await millisecondsOf(
    async () => (job = await finished(instance, { uris }, 'id totals { totalWords }')),
  );
  const ask = (field) => millisecondsOf(() => instance.data(`{ siteCount(id: "${job.id}") { ${field} } }`));
  const row = { words: job.totals.totalWords, 'crawl ms': Math.round(crawl) };
  for (const match of ['WORD', 'FORMS']) {
    const times = [];
    for (const word of words) times.push(await ask(`counts(words: ["${word}"], match: ${match}) { count }`));
    row[`${match}, first`] = rounded(times[0] / crawl);
    row[`${match}, next`] = rounded(median(times.slice(1)) / crawl);
  }
  row.collocates = rounded((await ask(`collocates(word: "${words[0]}") { word }`)) / crawl);
  const bands = await ask('bands { segments }');
  rows.push({ ...row, bands: rounded(bands / crawl), 'bands ms': Math.round(bands) });
}
console.log("Times are as shares of the crawl's.");
console.table(rows.slice(1));
await instance.kill();
process.exit();
