import type { Conversion } from '../conversion.js';
import { checkBound } from '../refusals.js';
import { PAGE_NUMBER_MARK, writeSheetMargin } from '../sheet-margin.js';
import type { XmlElement, XmlVisitor } from '../xml/walk.js';
import { generalNumber, type NumberFormat } from './number-format.js';
import { isSetFlag, unescapedCellText } from './values.js';

const MAX_COLUMNS = 16_384;
const MARGIN = /^x:(odd|even|first)(Header|Footer)$/;
const MARGIN_CODE = /&(?:"[^"]*"?|K[\da-fA-F+-]{6}|\d+|.)/g;

function columnOf(reference: string | undefined): number | undefined {
  const letters = reference && /^[A-Z]{1,3}/.exec(reference)?.[0];
  return letters ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

function marginLinesOf(coded: string): string[] {
  const text = coded.replace(MARGIN_CODE, (code) => {
    if (code === '&&') return '&';
    if (code === '&P') return PAGE_NUMBER_MARK;
    return /^&[LCR]/.test(code) ? '\n' : '';
  });
  return text.split('\n');
}

/** The visible cells of a sheet, as a table, and its headers and footers. */
export class WorksheetVisitor implements XmlVisitor {
  readonly drawingIds: (string | undefined)[] = [];
  private readonly hiddenColumns = new Uint8Array(MAX_COLUMNS);
  private readonly margins = new Set(['odd']);
  private column = -1;
  private writtenColumns = 0;
  private value = '';
  private lacksResult = false;

  constructor(
    private readonly conversion: Conversion,
    private readonly strings: string[],
    private readonly formats: NumberFormat[],
  ) {}

  open(element: XmlElement): void {
    const { name } = element;
    const { out } = this.conversion;
    if (name === 'x:c') this.openCell(element);
    else if (name === 'x:f') this.lacksResult = true;
    else if (name === 'x:v' || name === 'x:is') return;
    else if (name === 'x:row') {
      this.column = -1;
      this.writtenColumns = 0;
      if (isSetFlag(element.get('hidden'))) element.skip();
      else element.onClose(out.block('tr'));
    } else if (name === 'x:sheetData') element.onClose(out.block('table'));
    else if (name === 'x:rPh' || name === 'x:extLst' || name === 'x:customSheetViews') element.skip();
    else if (name === 'x:col' && isSetFlag(element.get('hidden'))) {
      this.hiddenColumns.fill(1, Number(element.get('min')) - 1, Number(element.get('max')));
    } else if (name === 'x:drawing') checkBound('definitions', this.drawingIds.push(element.get('r:id')));
    else if (name === 'x:oleObject') this.conversion.lacks('an embedded object');
    else if (name === 'x:headerFooter') {
      if (isSetFlag(element.get('differentOddEven'))) this.margins.add('even');
      if (isSetFlag(element.get('differentFirst'))) this.margins.add('first');
    } else if (MARGIN.test(name)) this.openMargin(element);
  }

  text(text: string, parent: string): void {
    if (parent !== 'x:v' && parent !== 'x:t' && !MARGIN.test(parent)) return;
    this.value += text;
    checkBound('text', this.value.length);
  }

  private openCell(element: XmlElement): void {
    const column = columnOf(element.get('r')) ?? this.column + 1;
    this.column = column;
    if (this.hiddenColumns[column]) {
      element.skip();
      return;
    }
    const type = element.get('t') ?? 'n';
    const format = this.formats[Number(element.get('s') ?? 0)] ?? generalNumber;
    this.value = '';
    this.lacksResult = false;
    element.onClose(() => {
      const { out } = this.conversion;
      if (this.lacksResult && !this.value && type !== 'str') this.conversion.lacks('formulas saved without results');
      const text = this.value && this.displayed(type, format);
      if (!text) return;
      out.emptyCells(this.writtenColumns, column);
      this.writtenColumns = column + 1;
      const close = out.block('td');
      out.paragraph(text);
      close();
    });
  }

  private displayed(type: string, format: NumberFormat): string {
    const { value } = this;
    if (type === 's') {
      const text = this.strings[Number(value)];
      if (text === undefined) this.conversion.lacks('cells whose shared strings are missing');
      return text ?? '';
    }
    if (type === 'b') return isSetFlag(value) ? 'TRUE' : 'FALSE';
    if (type === 'd') return value.replace(/T00:00:00(?:\.0+)?Z?$/, '').replace('T', ' ');
    return type === 'n' && Number.isFinite(Number(value)) ? format(Number(value)) : unescapedCellText(value);
  }

  private openMargin(element: XmlElement): void {
    const [, pages = '', tag = ''] = MARGIN.exec(element.name) ?? [];
    this.value = '';
    if (!this.margins.has(pages)) return;
    element.onClose(() => writeSheetMargin(this.conversion, tag.toLowerCase(), marginLinesOf(this.value)));
  }
}
