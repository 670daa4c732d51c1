import { expect, it } from 'vitest';
import { configFile, runCommand } from '../support/command.js';
import { suiteSite } from '../support/service.js';
import { xlsxOf } from '../text/formats/office/files.js';

const site = suiteSite();

it('says what was probably meant by a second address', async () => {
  const { code, stderr } = await runCommand(['count', site.add('kayak'), site.add('kayak'), 'kayak']);
  expect([code, stderr]).toEqual([0, expect.stringContaining('wordwire count --urls FILE')]);
});

it('counts a list as Excel saves it, with words from a file', async () => {
  const [one, two] = [site.add('kayak Fähre Fähre'), site.add('kayak kayak')];
  const urls = configFile(
    Buffer.from(`\ufeffSeiten;\r\nName;URL\r\nA;${one}\r\n;\r\nB;${site.url}/gone\r\nC;${two}\r\n`, 'utf16le'),
    'urls.csv',
  );
  const words = configFile('\ufeffWort\r\nFähre\r\n', 'words.csv');
  const { code, stdout } = await runCommand(['count', '--urls', urls, 'kayak', '--words', words, '--csv']);
  expect([code, ...stdout.trimEnd().split('\n')]).toEqual([
    0,
    '\ufeffuri,status,title,note,total words,kayak,Fähre',
    `${one},COUNTED,,,3,1,2`,
    expect.stringMatching(/gone,FAILED,,.*404\.,,,$/),
    `${two},COUNTED,,,2,2,0`,
  ]);
  const strict = await runCommand(['count', '--urls', '-', 'kayak', '--strict'], {}, `${one}\n${site.url}/gone`);
  expect([strict.code, strict.stdout]).toEqual([3, expect.stringMatching(/gone +failed\ntotal +3 +1\n$/)]);
});

it('warns of a second column of addresses, and looks up no cell that is none', async () => {
  const { stderr } = await runCommand(
    ['count', '--urls', '-'],
    {},
    `Old,New\n${site.add('a')},${site.add('b')}\nn/a,\n`,
  );
  expect(stderr).toMatch(/1 more addresses outside it.*\nn\/a: Expected a web address/);
});

it.each([
  [Buffer.from(xlsxOf([['a.test']])), 'Save the list as CSV'],
  ['no address', 'found none'],
])('names what is wrong with a list (%#)', async (content, cause) => {
  const { code, stderr } = await runCommand(['count', '--urls', configFile(content, 'list')]);
  expect([code, stderr]).toEqual([1, expect.stringContaining(cause)]);
});
