import { type Cell, csvFile, csvLine } from '../base/csv.js';
import { onFirstUse } from '../base/lazy.js';
import { printable } from '../base/printable.js';
import type { Warning } from '../text/warning.js';
import { commandSentenceOf } from '../text/warning-sentences.js';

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

export function remarkOnWarnings(warnings: readonly Warning[]): void {
  for (const warning of warnings) remark(`warning: ${commandSentenceOf(warning)}`);
}

/** JSON escapes most control characters itself, but not all that a terminal acts on. */
export function printJson(value: unknown, indent = 2): void {
  print(JSON.stringify(value, null, indent).split('\n').map(printable).join('\n'));
}

const stringWidth = onFirstUse<typeof import('string-width')>('string-width');
const MAX_PADDED_WIDTH = 80;

function widthOf(text: string): number {
  // The package takes longer to load than a small count takes, and a cell may have any length.
  return /^[ -~]*$/.test(text) ? text.length : stringWidth().default(text.slice(0, 10 * MAX_PADDED_WIDTH));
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
