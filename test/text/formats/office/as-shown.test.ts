import { expect, it } from 'vitest';
import * as f from './files.js';
import { read } from './reading.js';

const paragraph = (...runs) => `<w:p>${runs.join('')}</w:p>`;
const field = (type, inner = '') => `<w:r><w:fldChar w:fldCharType="${type}">${inner}</w:fldChar></w:r>`;
const cell = (place, value, style = 0) =>
  typeof value === 'number'
    ? `<c r="${place}" s="${style}"><v>${value}</v></c>`
    : `<c r="${place}" s="${style}" t="inlineStr"><is><t>${value}</t></is></c>`;
const STYLES = {
  'styles.xml': `<styleSheet ${f.NS}><numFmts><numFmt numFmtId="200" formatCode=";;;"/><numFmt numFmtId="201" formatCode="&quot;Dear &quot;@"/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="200"/><xf numFmtId="201"/></cellXfs></styleSheet>`,
};
const sheet = (rows, before = '', after = '') =>
  f.xlsxEntries(`${before}<sheetData>${rows.map((row) => `<row>${row}</row>`).join('')}</sheetData>${after}`, STYLES);
const up = (text) => f.run(text, '<w:vertAlign w:val="superscript"/>');

it.each([
  [
    'a drop cap',
    f.docxEntries(paragraph('<w:pPr><w:framePr w:dropCap="margin"/></w:pPr>', f.run('O')) + f.wordParagraph('tter')),
    'Otter',
  ],
  ['raised text', f.docxEntries(paragraph(f.run('otter'), up('3'), f.run(' 2'), up('nd'))), 'otter 3 2nd'],
  [
    'a drop-down',
    f.docxEntries(
      paragraph(
        field(
          'begin',
          '<w:ffData><w:ddList><w:default w:val="1"/><w:listEntry w:val="no"/><w:listEntry w:val="yes"/></w:ddList></w:ffData>',
        ),
        field('end'),
      ),
    ),
    'yes',
  ],
  [
    'a prompt',
    f.docxEntries(
      paragraph(field('begin'), '<w:r><w:instrText>MACROBUTTON None Your name</w:instrText></w:r>', field('end')),
    ),
    'Your name',
  ],
  ['the formats of text', sheet([cell('A1', 'gone', 1) + cell('B1', 'Ann', 2) + cell('C1', 0)]), 'Dear Ann 0'],
  ['hidden zeros', sheet([cell('A1', 0) + cell('B1', 7)], '<sheetViews><sheetView showZeros="0"/></sheetViews>'), '7'],
  [
    'merged cells',
    sheet(
      [cell('A1', 'a') + cell('B1', 'gone') + cell('C1', 'c'), cell('A2', 'gone'), cell('A3', 'd')],
      '',
      '<mergeCells><mergeCell ref="A1:B2"/></mergeCells>',
    ),
    'a c d',
  ],
  [
    'cells with only a value',
    f.odfEntries(
      'spreadsheet',
      `<table:table><table:table-row><table:table-cell office:value-type="percentage" office:value="0.07"/>
       <table:table-cell office:value-type="float" office:value="1"><text:p>one</text:p></table:table-cell></table:table-row></table:table>`,
    ),
    '7% one',
  ],
  [
    "a slide's comment",
    f.odfEntries(
      'presentation',
      `<draw:page>${f.frame('a')}<o:annotation>${f.odfParagraph('b')}</o:annotation></draw:page>`,
    ),
    'a',
  ],
  [
    'a switch and a note mark',
    f.epubEntries([
      '<epub:switch><epub:case>b</epub:case><epub:default>otter<a epub:type="noteref">a</a></epub:default></epub:switch>',
    ]),
    'otter a',
  ],
  [
    'a stylesheet for print',
    {
      ...f.epubEntries(['<link rel="stylesheet" media="print" href="s.css"/><p class="x">a</p>']),
      'OPS/text/s.css': '.x{display:none}',
    },
    'a',
  ],
  ['indentation', f.epubEntries([`a${`\n${' '.repeat(2 ** 20)}<b/>`.repeat(17)}b`]), 'a b'],
])('reads %s as it is shown', (_, entries, text) => {
  expect(read(entries).text).toBe(text);
});

it('reads a chapter once, however many pictures fall back on it', () => {
  const entries = f.epubEntries(['otter']);
  const picture = (id) => `<item id="${id}" href="${id}.jpg" media-type="image/jpeg" fallback="c0"/>`;
  entries['OPS/book.opf'] = entries['OPS/book.opf']
    .replace('</manifest>', `${picture('a')}${picture('b')}</manifest>`)
    .replace('</spine>', '<itemref idref="a"/><itemref idref="b"/></spine>');
  expect(read(entries).text).toBe('otter');
});
