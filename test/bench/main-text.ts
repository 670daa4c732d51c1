// scope: MAIN beside Readability on linkedom, as a page grows, and beside scope: PAGE through the API.
// Usage: main-text.ts [FOLDER]. Without a folder of pages it makes its own.
import { Readability } from '@mozilla/readability';
import { parseHTML } from 'linkedom';
import { findMainText } from '../../dist/text/formats/main-text/read-main-text.js';
import { readPage } from '../../dist/text/formats/read-page.js';
import { startInstance } from '../support/command.js';
import { cleanUp } from '../support/processes.js';
import { startSite } from '../support/site.js';
import { median, millisecondsOf, rounded } from './measure.js';
import { generatedPages, pagesIn } from './text-pages.js';

const TYPE = 'text/html; charset=utf-8';
const pages = (process.argv[2] ? pagesIn(process.argv[2]) : generatedPages(50)).slice(0, 200);
const whole = readPage(Buffer.from(''), TYPE);
const ours = (bytes) => findMainText({ bytes, contentType: TYPE }, whole);

function readability(bytes) {
  try {
    return new Readability(parseHTML(bytes.toString()).document).parse()?.textContent;
  } catch {
    return undefined;
  }
}

async function eachPage(work, rounds) {
  const times = [];
  for (let round = 0; round < rounds; round++) {
    times.push(
      await millisecondsOf(async () => {
        for (const page of pages) await work(page);
      }),
    );
  }
  return median(times) / pages.length;
}

await eachPage(ours, 1);
const rounds = [];
for (let round = 0; round < 3; round++) {
  globalThis.gc?.();
  rounds.push({ own: await eachPage(ours, 3), peer: await eachPage(readability, 1) });
}
console.table({
  wordwire: {
    'ms a page': rounded(median(rounds.map(({ own }) => own))),
    '× Readability': rounded(median(rounds.map(({ own, peer }) => peer / own))),
  },
});

const body = `<article>${`<h2>Otters</h2>${'<p>An otter, <a href="/a">wet</a> and quick, swam up the river to the mill.</p>'.repeat(9)}`}</article>`;
const sizes = [];
for (const MiB of [1, 4, 16]) {
  const bytes = Buffer.from(body.repeat((MiB * 2 ** 20) / body.length));
  sizes.push({ MiB, 'ms a MiB': rounded((await millisecondsOf(() => ours(bytes))) / MiB) });
}
console.table(sizes);

const site = await startSite();
const instance = await startInstance({ allowHosts: '127.0.0.1' });
const cold = (scope) => (page) =>
  instance.query(
    `{ page(uri: "${site.add((_, response) => response.writeHead(200, { 'content-type': TYPE }).end(page))}", scope: ${scope}, render: NEVER) { totalWords } }`,
  );
await eachPage(cold('MAIN'), 2);
const [page, main] = [await eachPage(cold('PAGE'), 3), await eachPage(cold('MAIN'), 3)];
console.table({
  'cold, through the API': { 'PAGE ms': rounded(page), 'MAIN ms': rounded(main), ratio: rounded(main / page) },
});
await site.close();
await cleanUp();
