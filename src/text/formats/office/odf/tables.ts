import { checkBound } from '../refusals.js';
import type { XhtmlWriter } from '../xhtml-writer.js';
import type { XmlElement } from '../xml/walk.js';

/** A table's columns, kept as runs, since one element may stand for thousands. */
class OdfColumns {
  private readonly hiddenRuns: { start: number; count: number; hiddenBefore: number }[] = [];
  private declared = 0;
  private hidden = 0;

  declare(count: number, isHidden: boolean): void {
    if (isHidden) {
      checkBound('definitions', this.hiddenRuns.push({ start: this.declared, count, hiddenBefore: this.hidden }));
      this.hidden += count;
    }
    this.declared += count;
  }

  shownAmong(from: number, count: number): number {
    return count - (this.hiddenBefore(from + count) - this.hiddenBefore(from));
  }

  private hiddenBefore(column: number): number {
    let [low, high] = [0, this.hiddenRuns.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.hiddenRuns[middle]?.start ?? 0) < column) low = middle + 1;
      else high = middle;
    }
    const run = this.hiddenRuns[low - 1];
    return run ? run.hiddenBefore + Math.min(run.count, column - run.start) : 0;
  }
}

/** Beyond every bound, yet small enough to multiply. */
const MAX_REPEAT = 2 ** 31;

function repeatCountOf(value: string | undefined): number {
  return Math.min(Math.max(Math.trunc(Number(value)) || 1, 1), MAX_REPEAT);
}

function isCollapsed(element: XmlElement): boolean {
  return (element.get('table:visibility') ?? 'visible') !== 'visible';
}

function valueOfCell(cell: XmlElement): string | undefined {
  const type = cell.get('office:value-type');
  const value = type && (cell.get(`office:${type}-value`) ?? cell.get('office:value'));
  if (value && type === 'percentage') return `${Number((100 * Number(value)).toPrecision(15))}%`;
  return type === 'time' ? value?.replace(/^PT(\d+)H(\d+)M([\d.]+)S$/, '$1:$2:$3') : value;
}

/** The rows and cells of one table, with repeats written out and hidden ones left out. */
export class OdfTable {
  private readonly columns = new OdfColumns();
  private column = 0;
  private writtenColumns = 0;
  /** What the open cell shows, unless it has a paragraph. */
  private value: string | undefined;

  constructor(private readonly out: XhtmlWriter) {}

  open(element: XmlElement): void {
    const { name } = element;
    const columns = repeatCountOf(element.get('table:number-columns-repeated'));
    if (name === 'table:table-column') this.columns.declare(columns, isCollapsed(element));
    else if (name === 'table:table-row') this.openRow(element);
    else if (name === 'table:table-cell') this.openCell(element, columns);
    else if (name === 'table:covered-table-cell') {
      this.column += columns;
      element.skip();
    }
  }

  noteParagraph(): void {
    this.value = undefined;
  }

  private openRow(element: XmlElement): void {
    this.column = this.writtenColumns = 0;
    if (isCollapsed(element)) element.skip();
    else {
      element.onClose(this.out.repeated(repeatCountOf(element.get('table:number-rows-repeated'))));
      element.onClose(this.out.block('tr'));
    }
  }

  private openCell(element: XmlElement, columns: number): void {
    const { out, column } = this;
    this.column += columns;
    const shown = this.columns.shownAmong(column, columns);
    if (shown <= 0) {
      element.skip();
      return;
    }
    // Sheets are padded with a million empty rows, so a cell is written only once it proves to have content.
    const finish = out.divert();
    const repeat = out.repeated(shown);
    const close = out.block('td', false);
    this.value = valueOfCell(element);
    element.onClose(() => {
      if (this.value) out.paragraph(this.value);
      close();
      repeat();
      const markup = finish();
      if (!markup) return;
      out.emptyCells(this.writtenColumns, column);
      this.writtenColumns = column + columns;
      out.place(markup);
    });
  }
}
