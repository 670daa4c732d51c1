import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { createWordwire } from '../../src/index.js';
import { configFile, runCommand, testSettings } from '../support/command.js';
import { scratchFolder } from '../support/processes.js';
import { docxOf } from '../text/formats/office/files.js';

function folderOf(files) {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'more'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
const LINE = 'We sell boats and oars.';

it('counts a folder without its side files and links, and lets a bad file fail alone', async () => {
  const folder = folderOf({
    'a.docx': docxOf([LINE]),
    'more/b.txt': 'boats',
    'c.pdf': 'junk',
    '~$a.docx': 'x',
    '.hidden': 'x',
  });
  symlinkSync(configFile('boats', 'secret.txt'), join(folder, 'out.txt'));
  symlinkSync(folder, join(folder, 'more/loop'));
  const { code, stdout, stderr } = await runCommand([
    'count',
    'boats',
    '--strict',
    '--files',
    folder,
    join(folder, 'a.docx'),
  ]);
  expect(
    stdout
      .replaceAll(`${folder}/`, '')
      .trim()
      .split('\n')
      .map((row) => row.split(/ +/)),
  ).toEqual([
    ['file', 'words', 'boats'],
    ['a.docx', '5', '1'],
    ['c.pdf', 'failed'],
    ['more/b.txt', '1', '1'],
    ['total', '6', '2'],
  ]);
  expect([code, stderr]).toEqual([3, expect.stringMatching(/out\.txt leads out of the folder/)]);
});

it('names a missing memory once', async () => {
  const { code, stderr } = await runCommand(['count', '--memory', './gone.tmx', configFile('Otters', 'a.txt')]);
  expect([code, stderr]).toEqual([1, 'wordwire: Cannot read ./gone.tmx: no such file or directory.\n']);
});

it('prices the bands against a memory', async () => {
  const folder = folderOf({
    'a.docx': docxOf([LINE, 'Call us today.']),
    'b.docx': docxOf([LINE, LINE.replace('oars', 'sails')]),
  });
  const memory = configFile('msgid "Call us today."\nmsgstr "Ruf an."\n', 'old.po');
  const args = ['count', '--memory', memory, '--price', '0.10', '--weights', 'memory=0,FUZZY_75=50', '--files', folder];
  expect((await runCommand(args)).stdout).toMatch(/\ntotal +4 +18 +9\.00 +0\.90\n$/);
  expect((await runCommand([...args, '--csv'])).stdout.trim().split(/\r?\n/)).toEqual([
    expect.stringMatching(/,NEW,DONE,weighted words,price$/),
    expect.stringMatching(/a\.docx,.*,3,0,0,0,0,5,0,5,0\.50$/),
    expect.stringMatching(/b\.docx,.*,0,5,0,0,5,0,0,4,0\.40$/),
    expect.stringMatching(/^total,.*,3,5,0,0,5,5,0,9,0\.90$/),
  ]);
  expect(JSON.parse((await runCommand([...args, '--json'])).stdout).quote.total.price).toBe(0.9);
});

it('points to --files', async () => {
  const folder = folderOf({ 'a.txt': 'a', 'b.docx': docxOf(['b']) });
  for (const args of [[folder], [join(folder, 'a.txt'), join(folder, 'b.docx')]])
    expect((await runCommand(['count', ...args])).stderr).toContain('wordwire count --files');
});

it('the library takes text and bytes', async () => {
  const wordwire = await createWordwire(testSettings());
  onTestFinished(() => wordwire.close());
  expect(await wordwire.count({ text: '<b>otter</b>' }, ['b'])).toMatchObject([{ count: 2 }]);
  expect(await wordwire.page(docxOf([LINE]))).toMatchObject({ format: 'DOCX', totalWords: 5 });
  const { pages, analysis } = await wordwire.countSite([
    { text: `# ${LINE}`, name: 'a.md' },
    { bytes: docxOf([LINE]), name: 'b.docx' },
  ]);
  expect([pages.map(({ uri }) => uri), analysis.repeatedWords]).toEqual([['a.md', 'b.docx'], 5]);
});
