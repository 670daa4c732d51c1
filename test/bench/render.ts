// Rendering beside plain Playwright (new page, networkidle, innerText), and how far their words agree.
// Usage: render.ts [FOLDER PATH...]. Saved pages name outside hosts: give it a folder only under `unshare -n`.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { extname, join, normalize } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tabulate } from '../../dist/text/words/table/tabulate.js';
import { launchChromium } from '../support/chromium.js';
import { startInstance } from '../support/command.js';
import { randomFrom, zipfWords } from '../support/random.js';
import { app, withBrowser } from '../support/rendering.js';
import { reply, startSite } from '../support/site.js';
import { agreementOf, median, millisecondsOf, rounded } from './measure.js';

const ROUNDS = 5;
const INNER_TEXT = 'document.title + "\\n" + document.body.innerText';
const TYPES = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.md': 'text/markdown',
};

const [folder, ...given] = process.argv.slice(2);
if (folder && Object.keys(networkInterfaces()).join() !== 'lo')
  throw new Error('Expected loopback to be the only interface');

function serveFile(request, response) {
  const path = join(folder, normalize(new URL(request.url, 'http://site').pathname).replace(/\/$/, '/index.html'));
  if (!existsSync(path) || !statSync(path).isFile()) return reply('', {}, 404)(request, response);
  reply(readFileSync(path), { 'content-type': `${TYPES[extname(path)] ?? 'text/plain'}; charset=utf-8` })(
    request,
    response,
  );
}

const stories = Array.from({ length: 100 }, (_, seed) => zipfWords(randomFrom(seed), 40, 5000).join(' '));
const site = await startSite(
  folder
    ? { '*': serveFile }
    : {
        '/app': app(
          `fetch('/data').then((answer) => answer.json()).then((all) => root.innerHTML = all.map((text) => '<p>' + text).join(''))`,
        ),
        '/data': JSON.stringify(stories),
      },
);
const instance = await startInstance(withBrowser(), { WORDWIRE_BROWSER: withBrowser().browser });
const browser = await launchChromium();

const PEERS = {
  async wordwire(uri) {
    const { text, warningCodes } = await instance.data(
      `{ page(uri: "${uri}", render: ALWAYS, maxAge: 0) { text warningCodes } }`,
    );
    return { text, warningCodes };
  },
  async playwright(uri) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(uri, { waitUntil: 'networkidle' });
    return { text: await page.evaluate(INNER_TEXT), page };
  },
};

function comparisonOf(texts) {
  const [ours, theirs] = texts.map((text) => tabulate(text));
  return { words: ours.totalWords, "Chromium's": theirs.totalWords, agreement: agreementOf(ours, theirs) };
}

const rows = [];
for (const path of folder ? given : ['/app']) {
  const [times, last] = [{ wordwire: [], playwright: [] }, {}];
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, read] of Object.entries(PEERS)) {
      const ms = await millisecondsOf(async () => (last[name] = await read(site.url + path)));
      if (round > 0) times[name].push(ms);
    }
    // The network can fall idle before a heavy app has drawn itself, so the words to agree with are read later.
    if (round === ROUNDS)
      last.playwright.text = await sleep(2000).then(() => last.playwright.page.evaluate(INNER_TEXT));
    await last.playwright.page.close();
  }
  const ms = median(times.wordwire);
  rows.push({
    path: path.slice(-40),
    ms: rounded(ms),
    "× Playwright's time": rounded(ms / median(times.playwright)),
    ...comparisonOf([last.wordwire.text, last.playwright.text]),
    warnings: last.wordwire.warningCodes.join(),
  });
}
console.table(rows);
await browser.close();
process.exit();
