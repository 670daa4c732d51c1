import { raisedAfter } from '../../note-marks.js';
import { checkBound } from '../refusals.js';
import { walkDefinitions, walkXml } from '../xml/walk.js';
import type { ZipArchive } from '../zip/archive.js';
import { type CellFormat, cellFormatOf, GENERAL } from './number-format.js';
import { unescapedCellText } from './values.js';

const ISO_DATE = 'yyyy-mm-dd';
const MAX_COMPILED_FORMATS = 4096;

/** Codes, with the ids that imply them. Dates that follow the reader's locale are given in ISO form. */
const BUILT_IN: [code: string, ...ids: number[]][] = [
  ['0', 1],
  ['0.00', 2],
  ['#,##0', 3, 5, 6, 37, 38, 41, 42],
  ['#,##0.00', 4, 7, 8, 39, 40, 43, 44],
  ['0%', 9],
  ['0.00%', 10],
  ['0.00E+00', 11, 48],
  [ISO_DATE, 14, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81],
  ['d-mmm-yy', 15],
  ['d-mmm', 16],
  ['mmm-yy', 17],
  ['h:mm AM/PM', 18],
  ['h:mm:ss AM/PM', 19],
  ['h:mm', 20, 32, 75],
  ['h:mm:ss', 21, 33, 76],
  [`${ISO_DATE} h:mm`, 22, 77],
  ['mm:ss', 45, 47, 78, 80],
  ['[h]:mm:ss', 46, 79],
];

/** The number format of each cell style. */
export function readCellFormats(archive: ZipArchive, path: string, is1904: boolean): CellFormat[] {
  const codes = new Map(BUILT_IN.flatMap(([code, ...ids]) => ids.map((id) => [id, code] as const)));
  const compiled = new Map<number, CellFormat>();
  const formats: CellFormat[] = [];
  walkDefinitions(archive, path, {
    open(element) {
      const id = Number(element.get('numFmtId'));
      if (element.above(1) === 'x:numFmts') codes.set(id, element.get('formatCode') ?? '');
      else if (element.name === 'x:xf' && element.above(1) === 'x:cellXfs') {
        if (!compiled.has(id) && compiled.size < MAX_COMPILED_FORMATS) {
          compiled.set(id, cellFormatOf(codes.get(id) ?? '', is1904));
        }
        formats.push(compiled.get(id) ?? GENERAL);
      }
    },
  });
  return formats;
}

export function readSharedStrings(archive: ZipArchive, path: string): string[] {
  const strings: string[] = [];
  let current = '';
  let length = 0;
  let isRaised = false;
  const endString = (): void => {
    checkBound('sharedStrings', strings.push(unescapedCellText(current)));
    current = '';
  };
  walkXml(archive, path, {
    open(element) {
      if (element.name === 'x:si') element.onClose(endString);
      else if (element.name === 'x:rPh') element.skip();
      else if (element.name === 'x:vertAlign') isRaised = element.get('val') === 'superscript';
      else if (element.name === 'x:r') element.onClose(() => (isRaised = false));
    },
    text(text, parent) {
      if (parent !== 'x:t') return;
      length += text.length;
      checkBound('text', length);
      current += isRaised ? raisedAfter(current, text) : text;
    },
  });
  return strings;
}
