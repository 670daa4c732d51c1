// A quote against a TMX file of 500,000 units, beside a bare pass of the XML parser over the same file.
import assert from 'node:assert/strict';
import { appendFileSync, statSync } from 'node:fs';
import { configFile } from '../support/command.js';
import { randomFrom, zipfWords } from '../support/random.js';
import { rounded } from './measure.js';
import { runMeasured, WORDWIRE } from './processes.js';

const [UNITS, BATCH, JOB_SEGMENTS] = [500_000, 10_000, 6000];
const random = randomFrom(37);
const sentence = () => zipfWords(random, 6 + Math.floor(random() * 25), 30_000);
const unitOf = (
  words,
) => `<tu creationdate="20240101T120000Z" creationid="editor" changedate="20240301T120000Z" changeid="editor" usagecount="3">
  <prop type="x-Context">-4182736455463728190, 8172635445362718091</prop><prop type="x-Origin">TM</prop><prop type="x-ConfirmationLevel">Translated</prop>
  <tuv xml:lang="en-GB"><seg>${words.join(' ')}.</seg></tuv>
  <tuv xml:lang="de-DE"><seg>${words.join('ung ')}.</seg></tuv>
</tu>
`;

// A third of the job is in the memory, a third is one word off, and a third is new.
const job = [];
const memory = configFile('<?xml version="1.0"?><tmx version="1.4"><header srclang="en-GB"/><body>\n', 'memory.tmx');
for (let written = 0; written < UNITS; written += BATCH) {
  const batch = Array.from({ length: BATCH }, sentence);
  for (let taken = 0; taken < (JOB_SEGMENTS * BATCH) / UNITS / 3; taken++)
    job.push(batch[2 * taken], batch[2 * taken + 1].with(1, 'changed'), sentence());
  appendFileSync(memory, batch.map(unitOf).join(''));
}
appendFileSync(memory, '</body></tmx>');
const file = configFile(`<html lang=en>${job.map((words) => `<p>${words.join(' ')}.`).join('')}`, 'job.html');

const ours = await runMeasured([WORDWIRE, 'count', file, '--memory', memory, '--price', '1', '--json']);
const segments = Object.fromEntries(JSON.parse(ours.stdout).quote.rows.map((row) => [row.band, row.segments]));
assert.equal(segments.MEMORY, JOB_SEGMENTS / 3);
assert.equal(segments.FUZZY_95 + segments.FUZZY_85 + segments.FUZZY_75, JOB_SEGMENTS / 3);

const PARSE = `const parser = new (await import('htmlparser2')).Parser({}, { xmlMode: true });
  for await (const chunk of (await import('node:fs')).createReadStream(process.argv[1], 'utf8')) parser.write(chunk);`;
const bare = await runMeasured(['--input-type=module', '--eval', PARSE, memory]);
console.table({
  'MB of TMX': Math.round(statSync(memory).size / 1e6),
  'words in the job': job.flat().length,
  seconds: rounded(ours.ms / 1000),
  '× htmlparser2 alone': rounded(ours.ms / bare.ms),
  'peak MB': ours.peak,
});
