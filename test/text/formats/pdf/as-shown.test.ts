import { expect, it } from 'vitest';
import { readWholePage } from '../../../../src/text/formats/read-view.js';
import { countTerms } from '../../../../src/text/words/matching/occurrences.js';
import { WordTable } from '../../../../src/text/words/table/word-table.js';
import { column, drawn, PICTURE, pdfOf } from './files.js';

const read = (content, options) => readWholePage({ bytes: pdfOf([content], options) });
const form = (content, entries = '') =>
  `<< /Subtype /Form /BBox [0 0 612 792] /Resources << /Font << /F1 3 0 R >> /Properties << /Off 8 0 R >> >> ${entries} /Length ${content.length} >>\nstream\n${content}\nendstream`;
const inLayer = (name, text, y) => `/OC /${name} BDC ${drawn([text, 72, y])} EMC\n`;
const widget = (entries) => `<< /Subtype /Widget /Rect [72 600 300 620] ${entries} >>`;

it.each([
  ['text outside the crop box', drawn(['in', 72, 300], ['out', 72, 700]), { page: '/CropBox [0 0 612 400]' }, 'in'],
  [
    'layers',
    `${inLayer('On', 'on', 700)}${inLayer('Off', 'off', 700)}${inLayer('Unless', 'unless', 600)}/A Do /B Do`,
    {
      catalog: '/OCProperties << /OCGs [8 0 R 9 0 R] /D << /OFF [8 0 R] >> >>',
      resources: '/Properties << /Off 8 0 R /On 9 0 R /Unless 10 0 R >> /XObject << /A 11 0 R /B 12 0 R >>',
      more: [
        '<< /Type /OCG /Name (de) >>',
        '<< /Type /OCG /Name (en) >>',
        '<< /Type /OCMD /OCGs [8 0 R] /P /AllOff >>',
        form(drawn(['watermark', 72, 500]), '/OC 8 0 R'),
        form(inLayer('Off', 'nested', 400) + drawn(['kept', 72, 300])),
      ],
    },
    'on unless kept',
  ],
  [
    'a filled form',
    drawn(['Name', 72, 700]),
    {
      catalog: '/AcroForm << /Fields [8 0 R 10 0 R 11 0 R 12 0 R] >>',
      page: '/Annots [9 0 R 10 0 R 11 0 R 12 0 R 13 0 R]',
      more: [
        '<< /FT /Tx /T (a) /V (otter) /Kids [9 0 R] >>',
        widget('/Parent 8 0 R'),
        widget('/FT /Ch /Ff 131072 /T (b) /V (de) /Opt [[(de) (German)]]'),
        widget('/FT /Tx /Ff 8192 /T (c) /V (secret)'),
        widget('/FT /Tx /F 2 /T (d) /V (hidden)'),
        '<< /Subtype /FreeText /Rect [72 500 300 520] /Contents (typed) >>',
      ],
    },
    'Name otter German typed',
  ],
  ['accents', 'BT /F1 10 Tf 72 700 Td [(B) -111 (\xa8) 444 (ar a^b)] TJ ET', {}, 'Bär a^b'],
  ["a capital's accent", drawn(['\xa8', 74, 702.5], ['Uber all', 72, 700]), {}, 'Über all'],
  [
    'a note mark',
    drawn(['otter', 72, 700], ['1', 92.1, 704, 6], ['km', 72, 600], ['2', 85.4, 604, 6]),
    {},
    'otter 1 km2',
  ],
  ['a shadow', drawn(['a', 72, 700], ['a', 72.8, 698.5], ['l', 77.6, 700], ['l', 79.8, 700]), {}, 'all'],
  ['a turned label', `${drawn(['top', 72, 700])} BT /F1 8 Tf 0 1 -1 0 100 300 Tm (up) Tj ET`, {}, 'top up'],
])('reads %s as shown', async (_, content, options, text) => {
  expect((await read(content, options)).text.replace(/\s+/g, ' ')).toBe(text);
});

it('finds either reading of a hyphen that the document does not settle, also in a stored table', async () => {
  const { text, table } = await read(
    drawn(...column(['a long-', 'term plan, a well-', 'kept data-', 'base or database'])),
  );
  const terms = ['long-term', 'longterm', 'a long-term plan', 'wellkept', 'well-kept', 'data-base', 'term'];
  expect(countTerms(text, new WordTable(table.bytes.slice()), terms)).toEqual([1, 1, 1, 1, 1, 0, 0]);
});

it.each([
  [
    'a stamped scan',
    `${PICTURE} ${drawn(['Received and filed by the registry on the third of May', 72, 400])}`,
    {},
    ['NO_TEXT_LAYER'],
  ],
  [
    'a scan in a form',
    `/A Do ${drawn(['7', 72, 30])}`,
    { resources: '/XObject << /A 8 0 R >>', more: [form(PICTURE)] },
    ['NO_TEXT_LAYER'],
  ],
  ['text on a background', `${PICTURE} ${drawn(...column(Array(9).fill('The otter swims past the mill')))}`, {}, []],
  [
    'a portfolio',
    drawn(['Cover', 72, 700]),
    { catalog: '/Collection << >> /Names << /EmbeddedFiles << /Names [(a) << /F (a) >>] >> >>' },
    ['MISSING_PARTS'],
  ],
  [
    'a dynamic form',
    drawn(['Please wait', 72, 700]),
    { catalog: '/NeedsRendering true /AcroForm << /Fields [] /XFA [] >>' },
    ['MISSING_PARTS'],
  ],
])('warns of %s as is due', async (_, content, options, codes) => {
  expect((await read(content, options)).warnings.map(({ code }) => code)).toEqual(codes);
});
