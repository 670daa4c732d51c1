import { describe, expect, it } from 'vitest';
import { cellFormatOf } from '../../../../src/text/formats/office/ooxml/number-format.js';
import * as f from './files.js';
import { read } from './reading.js';
import { SAMPLES } from './samples.js';

const rewritten = (entries: f.Entries, change: (xml: string) => string | Uint8Array): f.Entries =>
  Object.fromEntries(
    Object.entries(entries).map(([name, xml]) => [name, name.endsWith('.css') ? xml : change(xml as string)]),
  );

describe.each(Object.entries(SAMPLES))('%s', (format, { entries, text, main }) => {
  it('gives what a reader sees', () => {
    expect(read(entries)).toMatchObject({ format, text, main, warnings: [] });
  });

  it('reads UTF-16 in either byte order', () => {
    const little = (xml: string) => Buffer.from(`\ufeff${xml}`, 'utf16le');
    expect(read(rewritten(entries, little)).text).toBe(text);
    expect(read(rewritten(entries, (xml) => little(xml).swap16())).text).toBe(text);
  });

  it('reads other prefixes and strict namespaces', () => {
    const changed = rewritten(entries, (xml) =>
      xml
        .replace(/(?<=[<\s/])(w|a|r|text|table):|(?<=xmlns:)(w|a|r|text|table)=/g, 'other$&')
        .replace(/schemas\.openxmlformats\.org\/(\w+ml|officeDocument)\/2006/g, 'purl.oclc.org/ooxml/$1'),
    );
    expect(read(changed).text).toBe(text);
  });
});

it('takes the title and language from the properties', () => {
  const properties = { title: 'A & B', language: 'de-CH' };
  const files = [
    ...[f.docxOf, f.odtOf].map((build) => build(['one', 'two'], properties)),
    ...[f.pptxOf, f.xlsxOf, f.odpOf, f.odsOf, f.epubOf].map((build) => build([['one'], ['two']], properties)),
  ];
  for (const file of files) expect(read(file)).toMatchObject({ ...properties, text: 'one two' });
});

it('gives selectors headings, columns and alternative text', () => {
  expect(read(SAMPLES.DOCX.entries).markup).toContain('<h2>Otters</h2>');
  for (const build of [f.xlsxOf, f.odsOf]) {
    expect(read(build([['', 'b']])).markup).toContain('<tr><td></td><td><p>b</p></td></tr>');
  }
  const picture = read(f.docxEntries('<w:p><w:r><wp:docPr descr="an &quot;otter"/><a:blip/></w:r></w:p>'));
  expect(picture).toMatchObject({ markup: '<img alt="an &quot;otter"/>', codes: ['NO_TEXT_LAYER'] });
});

it('warns of what it cannot read', () => {
  const { 'OPS/text/part 0.xhtml': _, ...book } = f.epubEntries(['one', 'two']);
  expect(read(book)).toMatchObject({ text: 'two', codes: ['MISSING_PARTS'] });
  expect(read(f.docxEntries('<w:altChunk r:id="x"/>')).codes).toEqual(['MISSING_PARTS']);
  expect(read(f.xlsxEntries('<row><c><f>A1</f></c></row>')).codes).toEqual(['MISSING_PARTS']);
  expect(read(f.pptxEntries([f.slide(f.shape('a')), f.slide('<a:blip/>')])).codes).toEqual(['NO_TEXT_LAYER']);
});

it.each([
  ['#,##0.00', 1234567.005, '1,234,567.01'],
  ['0.0%', 0.256, '25.6%'],
  ['00000', 42, '00042'],
  ['0.00E+00', 12345, '1.23E+04'],
  ['[Red]0 "days";(0)', -3, '(3)'],
  ['0 "days"', 3, '3 days'],
  ['[$€-407]0.0,', 1500, '€1.5'],
  ['dddd d mmm yyyy hh:mm', 45000.75, 'Wednesday 15 Mar 2023 18:00'],
  ['[h]:mm', 1.5, '36:00'],
  ['[h]:mm', -1.5, '-36:00'],
  [';;;', 1, ''],
  ['[>=1000]0," k";[=1]"one";0.0', 2000, '2 k'],
  ['[=1]"yes";[=0]"no"', 0, 'no'],
  ['[<5]"";0', 3, ''],
  ['# ?/?', 1.5, '1 1/2'],
  ['(000) 000-0000', 5551234567, '(555) 123-4567'],
  ['[$-407]d. mmmm yyyy', 45000, '15. März 2023'],
  ['General', 123456789012345, '123456789012345'],
])('shows the format %s', (code, value, shown) => {
  expect(cellFormatOf(code, false).number(value)).toBe(shown);
});
