import { cpSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { openBundle } from '../../dist/base/bundle.js';
import { docxOf } from '../formats/office/files.js';
import { configFile, runCommand } from '../support/command.js';
import { scratchFolder, startProcess } from '../support/processes.js';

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

it('the build has compiled the bundle for this Node', () => {
  expect(openBundle().script.cachedDataRejected).toBe(false);
});

it.each([
  ['missing', rmSync],
  ['of no use', (path) => writeFileSync(path, 'from another V8')],
])('counts as well when the compiled code is %s', async (_, spoil) => {
  const root = scratchFolder();
  cpSync('dist', join(root, 'dist'), { recursive: true });
  for (const name of ['package.json', 'node_modules', 'data']) symlinkSync(resolve(name), join(root, name));
  spoil(
    join(
      root,
      'dist',
      readdirSync('dist').find((name) => name.endsWith('.bin')),
    ),
  );
  const args = [
    join(root, 'dist/cli/main.js'),
    'count',
    configFile(Buffer.from(docxOf(['An otter'])), 'a.docx'),
    'otter',
    '--csv',
  ];
  const { exited, output } = startProcess(process.execPath, args, { env: {} });
  expect([await exited, output.stdout]).toEqual([0, 'word,count\notter,1\n']);
});
