import { expect, it } from 'vitest';
import { configFile, runCommand } from '../support/command.js';
import { docxOf } from '../text/formats/office/files.js';

// No thread starts within this deadline, so a count that meets it has had none.
const NO_TIME = { WORDWIRE_WORKER_TIMEOUT: '1ms' };

it.each([
  ['a small page', false, '<p>An otter', 'a.html', []],
  ['a small text with forms', false, 'The otter and the otters', 'a.txt', ['--forms']],
  ['a large page', true, '<p>An otter'.repeat(30_000), 'a.html', []],
  ['a packed document', true, Buffer.from(docxOf(['An otter'])), 'a.docx', []],
  ['a selector', true, '<p>An otter', 'a.html', ['--select', 'p']],
])('%s needs a worker: %s', async (_, needsWorker, content, name, flags) => {
  const { code, stderr } = await runCommand(['count', configFile(content, name), 'otter', ...flags], NO_TIME);
  expect([code, stderr.includes('took more than')]).toEqual([Number(needsWorker), needsWorker]);
});

it("a stack trace of the command names the source's files", async () => {
  const config = configFile('export default { get port() { console.error(new Error().stack); } };', 'wordwire.mjs');
  expect((await runCommand(['config', '--config', config])).stderr).toMatch(/at .*src\/config\/[\w-]+\.ts:\d+/);
});
