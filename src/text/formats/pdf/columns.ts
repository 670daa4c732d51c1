import { isSameRow, type PdfLine } from './line.js';

const MAX_COLUMNS = 4;
/** Shorter lines are the cells of a table, which is read across. */
const MIN_MEAN_LENGTH = 16;

function rowsOf(lines: PdfLine[]): PdfLine[][] {
  const rows: PdfLine[][] = [];
  for (const line of lines) {
    const [first] = rows.at(-1) ?? [];
    if (first && isSameRow(first, line)) rows.at(-1)?.push(line);
    else rows.push([line]);
  }
  return rows;
}

/** The column under each line of a row, if the row goes on from `columns` and no line spans two. */
function placesOf(row: PdfLine[], columns: PdfLine[][]): number[] | undefined {
  const places = row.map((line) => {
    const overlapping = columns.flatMap(([head], index) =>
      head && line.start < head.end && line.end > head.start ? [index] : [],
    );
    const above = columns[overlapping[0] ?? 0]?.at(-1);
    const drop = (above?.baseline ?? 0) - line.baseline;
    return overlapping.length === 1 && drop > 0 && drop < 3 * line.size ? (overlapping[0] as number) : -1;
  });
  return places.includes(-1) || new Set(places).size < places.length ? undefined : places;
}

/** Most programs draw one column after another. Where they were drawn row by row, this puts them so. */
export function inColumnOrder(lines: PdfLine[]): PdfLine[] {
  const rows = rowsOf(lines);
  const ordered: PdfLine[][] = [];
  for (let from = 0, to = 1; from < rows.length; from = to++) {
    const columns = (rows[from] ?? []).map((line) => [line]);
    for (; columns.length > 1 && columns.length <= MAX_COLUMNS && to < rows.length; to++) {
      const row = rows[to] ?? [];
      const places = placesOf(row, columns);
      if (!places) break;
      for (const [index, line] of row.entries()) columns[places[index] as number]?.push(line);
    }
    const isProse = (column: PdfLine[]): boolean =>
      column.length > 1 &&
      column.reduce((length, { text }) => length + text.length, 0) >= MIN_MEAN_LENGTH * column.length;
    ordered.push((columns.every(isProse) ? columns : rows.slice(from, to)).flat());
  }
  return ordered.flat();
}
