import { printable } from './printable.js';

export type Cell = string | number;

/** RFC 4180. A spreadsheet would run a cell that starts like a formula, so that gets a leading apostrophe. */
export function csvLine(cells: readonly Cell[]): string {
  return cells
    .map((cell) => {
      if (typeof cell === 'number') return cell;
      const text = printable(cell).replace(/^(?=\s*[=+\-@＝＋－＠])/, "'");
      return /[",;]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    })
    .join(',');
}

/** Without the byte-order mark, Excel reads the file in the machine's legacy encoding. */
export const csvFile = (rows: readonly (readonly Cell[])[]): string =>
  `\ufeff${rows.map((cells) => `${csvLine(cells)}\r\n`).join('')}`;
