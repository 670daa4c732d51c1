import { expect, it } from 'vitest';
import { BandSorter } from '../../../src/text/analysis/bands/bands.js';
import { readDocument } from '../../../src/text/formats/read-document.js';
import { randomFrom } from '../../support/random.js';
import { fileOf, read } from './named-files.js';

const items = (count) => Array.from({ length: count }, (_, index) => `- ![ok][tick] item ${index}\n`).join('');

it.each([
  [
    'tables whose short rows are filled up',
    `${'|a'.repeat(250)}|\n${'|-'.repeat(250)}|\n${'x\n'.repeat(250)}\n`.repeat(20),
  ],
  ['a long title that is used again and again', `${items(500)}\n[tick]: a.png "${'word '.repeat(20_000)}"\n`],
])('refuses Markdown with %s', async (_, markdown) => {
  await expect(read(markdown, 'a.md')).rejects.toMatchObject({ code: 'TOO_LARGE' });
});

it('refuses a file that is nested deeper than its parser can go', async () => {
  const fluent = `a = ${'{ $n ->\n *[other] x '.repeat(8000)}${'\n}'.repeat(8000)}`;
  await expect(read(fluent, 'a.ftl')).rejects.toMatchObject({ code: 'TOO_LARGE' });
});

it('does not repeat an embedded picture wherever it is shown', async () => {
  const file = fileOf(`${items(500)}\n[tick]: data:image/png;base64,${'A'.repeat(100_000)}\n`, 'a.md');
  const { table, markup } = await readDocument('markdown', file, true);
  expect(table.count('item')).toBe(500);
  expect(markup.bytes.length).toBeLessThan(file.bytes.length);
});

it('gives up on sorting long rows of zeros and ones into bands', () => {
  const random = randomFrom(38);
  const row = () => Array.from({ length: 400 }, () => Math.round(random())).join(' ');
  const sorter = new BandSorter();
  sorter.addText({
    text: Array.from({ length: 300 }, row).join('\n'),
    runs: [{ start: 0, language: null }],
    untranslatable: [],
  });
  expect(() => sorter.finish()).toThrow('too many of its segments');
});
