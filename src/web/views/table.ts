import { byId, element, numeral } from '../dom.js';

const ROWS_AT_FIRST = 50;

/** An address is shown as a link, and an amount sorts as a number. */
export type Cell = string | number | { uri: string; label: string } | { amount: number; label: string };

const keyOf = (cell: Cell = ''): string | number =>
  typeof cell !== 'object' ? cell : 'amount' in cell ? cell.amount : cell.label;

function cellOf(cell: Cell): HTMLElement {
  if (typeof cell === 'number') return Object.assign(element('td', numeral(cell)), { className: 'number' });
  if (typeof cell === 'object' && 'amount' in cell)
    return Object.assign(element('td', cell.label), { className: 'number' });
  const isLink = typeof cell === 'object' && /^https?:\/\//i.test(cell.uri);
  const text = element('bdi', String(keyOf(cell)));
  return element('td', isLink ? Object.assign(element('a', text), { href: cell.uri, rel: 'noreferrer' }) : text);
}

/** A table that sorts by the header that is pressed, and keeps its order as its rows change. */
export class Table {
  private rows: Cell[][] = [];
  private limit = ROWS_AT_FIRST;
  private isDescending = true;
  private readonly headers: HTMLElement[];
  private readonly body = element('tbody');

  /** `id` is that of a table, within the card `id`-card. */
  constructor(
    private readonly id: string,
    header: string[],
    private column = -1,
  ) {
    this.headers = header.map((name, index) => {
      const button = element('button', element('bdi', name));
      button.onclick = () => {
        this.isDescending =
          index === this.column ? !this.isDescending : typeof keyOf(this.rows[0]?.[index]) === 'number';
        this.column = index;
        this.show(this.rows);
      };
      return element('th', button);
    });
    byId(id).replaceChildren(element('thead', element('tr', ...this.headers)), this.body);
  }

  show(rows: Cell[][]): void {
    this.rows = rows;
    const sorted = [...rows].sort((one, other) => {
      const [a, b] = [keyOf(one[this.column]), keyOf(other[this.column])];
      const order = typeof a === 'number' ? a - Number(b) : a.localeCompare(String(b));
      return this.isDescending ? -order : order;
    });
    this.headers.forEach((header, index) => {
      header.className = typeof keyOf(rows[0]?.[index]) === 'number' ? 'number' : '';
      header.ariaSort = index === this.column ? (this.isDescending ? 'descending' : 'ascending') : null;
    });
    this.body.replaceChildren(...sorted.slice(0, this.limit).map((cells) => element('tr', ...cells.map(cellOf))));
    if (rows.length > this.limit) this.body.append(this.moreRow());
    byId(`${this.id}-card`).hidden = rows.length === 0;
  }

  private moreRow(): HTMLElement {
    const button = element('button', `Show more of ${numeral(this.rows.length)}`);
    button.onclick = () => {
      this.limit *= 10;
      this.show(this.rows);
    };
    return element('tr', Object.assign(element('td', button), { colSpan: this.headers.length }));
  }
}
