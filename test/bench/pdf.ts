// PDFs beside poppler's pdftotext, which has to be on the PATH: agreement of the words, and time.
// Usage: pdf.ts [FILE...]. Without files it shows how time and memory grow from 100 to 1,000 generated pages.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { readWholePage } from '../../dist/text/formats/read-view.js';
import { tabulate } from '../../dist/text/words/table/tabulate.js';
import { configFile } from '../support/command.js';
import { randomFrom, zipfWords } from '../support/random.js';
import { column, drawn, pdfOf } from '../text/formats/pdf/files.js';
import { agreementOf, median, millisecondsOf, rounded } from './measure.js';

const ROUNDS = 3;

function generated(pages) {
  const random = randomFrom(1);
  const page = () => drawn(...column(Array.from({ length: 50 }, () => zipfWords(random, 14, 20_000).join(' '))));
  return configFile(pdfOf(Array.from({ length: pages }, page)), `${pages} pages.pdf`);
}

/** In a new process, so that the peak is this file's alone. */
function peakMegabytesFor(file) {
  const script = `const { readWholePage } = await import(${JSON.stringify(import.meta.resolve('../../dist/text/formats/read-view.js'))});
    await readWholePage({ bytes: (await import('node:fs')).readFileSync(process.argv[1]) });
    console.log(/VmHWM:\\s*(\\d+)/.exec((await import('node:fs')).readFileSync('/proc/self/status', 'utf8'))[1]);`;
  return Math.round(execFileSync(process.execPath, ['--input-type=module', '--eval', script, file]) / 1024);
}

const files = process.argv.length > 2 ? process.argv.slice(2) : [100, 300, 1000].map(generated);
const rows = [];
for (const file of files) {
  const bytes = readFileSync(file);
  const [ours, theirs] = [[], []];
  let [page, text] = [];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(await millisecondsOf(async () => (page = await readWholePage({ bytes }))));
    theirs.push(
      await millisecondsOf(() => (text = execFileSync('pdftotext', ['-q', file, '-'], { maxBuffer: 2 ** 28 }))),
    );
  }
  rows.push({
    file: basename(file),
    pages: page.pageStarts.length,
    agreement: agreementOf(page.table, tabulate(text.toString())),
    ms: rounded(median(ours)),
    "× pdftotext's time": rounded(median(ours) / median(theirs)),
    'peak MB': peakMegabytesFor(file),
    warnings: page.warnings.map(({ code }) => code).join(),
  });
}
console.table(rows);
