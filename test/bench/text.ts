// Bytes in, word table out, on one thread. Usage: text.ts [folder of .html or .html.gz files]
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { load } from 'cheerio';
import { Parser } from 'htmlparser2';
import { readPage } from '../../dist/text/formats/read-page.js';
import { generatedPages, pagesIn } from './text-pages.js';

const ROUNDS = 9;
/** The peers take turns this many pages at a time, so that a busy machine slows them all alike. */
const PAGES_PER_TURN = 32;

const [folder] = process.argv.slice(2);
const pages = folder ? pagesIn(folder) : generatedPages(100);
const megabytes = pages.reduce((sum, page) => sum + page.length, 0) / 1e6;
const decoder = new TextDecoder();

setFlagsFromString('--expose-gc');
const collect: (options: { type: 'minor' }) => void = runInNewContext('gc');

/** Empties the young generation, which takes two collections, so that no peer pays for the garbage of the one before. */
function clearYoungGarbage(): void {
  collect({ type: 'minor' });
  collect({ type: 'minor' });
}

/** Keeps htmlparser2's compiled code through full collections, as wordwire does for its own. */
export const idleParser = new Parser();

function countWithCheerio(page: Buffer): Map<string, number> {
  const $ = load(decoder.decode(page));
  $('script, style').remove();
  const counts = new Map<string, number>();
  for (const word of $('body')
    .text()
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u))
    counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

const peers = [
  { name: 'wordwire', run: (page: Buffer) => readPage(page, 'text/html') },
  { name: 'decoding + htmlparser2, no handlers', run: (page: Buffer) => new Parser().end(decoder.decode(page)) },
  { name: 'cheerio + regular-expression split', run: countWithCheerio },
].map((peer) => ({ ...peer, seconds: new Array<number>(ROUNDS + 1).fill(0) }));

for (let round = 0; round <= ROUNDS; round++) {
  for (let first = 0; first < pages.length; first += PAGES_PER_TURN) {
    for (const { run, seconds } of peers) {
      clearYoungGarbage();
      const start = performance.now();
      for (const page of pages.slice(first, first + PAGES_PER_TURN)) run(page);
      seconds[round] = (seconds[round] ?? 0) + (performance.now() - start) / 1000;
    }
  }
}

const speeds = peers.map(({ name, seconds }) => {
  const median = seconds.slice(1).sort((a, b) => a - b)[ROUNDS >> 1] ?? Number.NaN;
  return { name, speed: megabytes / median };
});
console.log(
  `${pages.length} ${folder ? '' : 'generated '}pages, ${megabytes.toFixed(1)} MB; median of ${ROUNDS} rounds after a warm-up`,
);
for (const { name, speed } of speeds) {
  const ratio = (speeds[0]?.speed ?? Number.NaN) / speed;
  console.log(`${name.padEnd(38)}${speed.toFixed(1).padStart(7)} MB/s   wordwire is ${ratio.toFixed(2)}x`);
}
