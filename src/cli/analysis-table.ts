import type { TextAnalysis } from '../analysis/text-analysis.js';
import type { Cell } from '../base/csv.js';
import { languageTable, repeatTable } from '../sites/report/tables.js';
import { type FormatFlags, print, printRows } from './output.js';

export function printHeaded(flags: FormatFlags, [header = [], ...rows]: Cell[][]): void {
  printRows(flags, header.map(String), rows);
}

export function printAnalysis(flags: FormatFlags, analysis: TextAnalysis): void {
  printHeaded(flags, languageTable(analysis));
  if (flags.csv || analysis.mostRepeated.length === 0) return;
  print('');
  printHeaded(flags, repeatTable(analysis));
}
