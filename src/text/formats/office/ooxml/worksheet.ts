import { type Conversion, PAGE_NUMBER_MARK, writeSheetMargin } from '../conversion.js';
import { checkBound } from '../refusals.js';
import type { XmlElement, XmlVisitor } from '../xml/walk.js';
import { columnOf, MAX_COLUMNS, type MergedCells } from './merged-cells.js';
import { type CellFormat, GENERAL } from './number-format.js';
import { isSetFlag, unescapedCellText } from './values.js';

const MARGIN = /^x:(odd|even|first)(Header|Footer)$/;
const MARGIN_CODE = /&(?:"[^"]*"?|K[\da-fA-F+-]{6}|\d+|.)/g;

const isHidden = (element: XmlElement, size: string): boolean =>
  isSetFlag(element.get('hidden')) || element.get(size) === '0';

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
  private row = 0;
  private column = -1;
  private showsZeros = true;
  private writtenColumns = 0;
  private value = '';
  private lacksResult = false;

  constructor(
    private readonly conversion: Conversion,
    private readonly strings: string[],
    private readonly formats: CellFormat[],
    private readonly merged: MergedCells,
  ) {}

  open(element: XmlElement): void {
    const { name } = element;
    const { out } = this.conversion;
    if (name === 'x:c') this.openCell(element);
    else if (name === 'x:f') this.lacksResult = true;
    else if (name === 'x:v' || name === 'x:is') return;
    else if (name === 'x:row') {
      this.row = Number(element.get('r') ?? this.row + 1);
      this.column = -1;
      this.writtenColumns = 0;
      if (isHidden(element, 'ht')) element.skip();
      else element.onClose(out.block('tr'));
    } else if (name === 'x:sheetData') element.onClose(out.block('table'));
    else if (name === 'x:sheetView') this.showsZeros = isSetFlag(element.get('showZeros') ?? '1');
    else if (name === 'x:rPh' || name === 'x:extLst' || name === 'x:customSheetViews') element.skip();
    else if (name === 'x:col' && isHidden(element, 'width')) {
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
    if (this.hiddenColumns[column] || this.merged.covers(this.row, column)) {
      element.skip();
      return;
    }
    const type = element.get('t') ?? 'n';
    const format = this.formats[Number(element.get('s') ?? 0)] ?? GENERAL;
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

  private displayed(type: string, format: CellFormat): string {
    const { value } = this;
    if (type === 's') {
      const text = this.strings[Number(value)];
      if (text === undefined) this.conversion.lacks('cells whose shared strings are missing');
      return format.text(text ?? '');
    }
    if (type === 'b') return format.text(isSetFlag(value) ? 'TRUE' : 'FALSE');
    if (type === 'd') return value.replace(/T00:00:00(?:\.0+)?Z?$/, '').replace('T', ' ');
    if (type !== 'n' || !Number.isFinite(Number(value))) return format.text(unescapedCellText(value));
    return Number(value) === 0 && !this.showsZeros ? '' : format.number(Number(value));
  }

  private openMargin(element: XmlElement): void {
    const [, pages = '', tag = ''] = MARGIN.exec(element.name) ?? [];
    this.value = '';
    if (!this.margins.has(pages)) return;
    element.onClose(() => writeSheetMargin(this.conversion, tag.toLowerCase(), marginLinesOf(this.value)));
  }
}
