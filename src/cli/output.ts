import { type Cell, csvFile, csvLine } from '../base/csv.js';
import { printable } from '../base/printable.js';

export interface FormatFlags {
  json?: boolean;
  csv?: boolean;
}

export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

export function printCsvFile(rows: readonly Cell[][]): void {
  process.stdout.write(csvFile(rows));
}

/** For people, on standard error, so that it never mixes with the data. */
export function remark(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** JSON escapes most control characters itself, but not all that a terminal acts on. */
export function printJson(value: unknown, indent = 2): void {
  print(JSON.stringify(value, null, indent).split('\n').map(printable).join('\n'));
}

const WIDE =
  /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}ー\u3000-\u303f\uff01-\uff60]/gu;
const MAX_PADDED_WIDTH = 80;

function widthOf(text: string): number {
  return [...text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, '').replace(WIDE, '..')].length;
}

/** Numbers, and the columns in `rightAligned`, line up on the right. */
export function printTable(
  header: readonly string[],
  rows: readonly Cell[][],
  rightAligned: readonly string[] = [],
): void {
  const lines = [header, ...rows].map((cells) => cells.map((cell) => printable(String(cell))));
  const widths = header.map((_, column) =>
    Math.min(
      lines.reduce((most, cells) => Math.max(most, widthOf(cells[column] ?? '')), 0),
      MAX_PADDED_WIDTH,
    ),
  );
  for (const cells of lines) {
    const padded = cells.map((cell, column) => {
      const padding = ' '.repeat(Math.max((widths[column] ?? 0) - widthOf(cell), 0));
      return typeof rows[0]?.[column] === 'number' || rightAligned.includes(header[column] ?? '')
        ? padding + cell
        : cell + padding;
    });
    print(padded.join('  ').trimEnd());
  }
}

export function printRows(
  { csv }: FormatFlags,
  header: readonly string[],
  rows: readonly Cell[][],
  rightAligned?: readonly string[],
): void {
  if (csv) for (const cells of [header, ...rows]) print(csvLine(cells));
  else printTable(header, rows, rightAligned);
}
