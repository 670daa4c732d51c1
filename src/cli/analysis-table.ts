import type { TextAnalysis, TranslatorFigures } from '../analysis/text-analysis.js';
import { type Cell, type FormatFlags, print, printRows } from './output.js';

const cellsOf = (figures: TranslatorFigures): Cell[] => [
  figures.spacedWords,
  figures.newWords,
  figures.repeatedWords,
  figures.attributeWords,
  figures.characters,
  figures.segments,
];

export function printAnalysis(flags: FormatFlags, analysis: TextAnalysis): void {
  const { languages, mostRepeated } = analysis;
  const rows = languages.map((figures) => [figures.language ?? 'unknown', ...cellsOf(figures)]);
  const header = [
    'language',
    'spaced words',
    'new words',
    'repeated words',
    'attribute words',
    'characters',
    'segments',
  ];
  printRows(flags, header, rows.length === 1 ? rows : [...rows, ['total', ...cellsOf(analysis)]]);
  if (flags.csv || mostRepeated.length === 0) return;
  print('');
  const repeats = mostRepeated.map(({ count, spacedWords, text }) => [count, spacedWords, text]);
  printRows(flags, ['times', 'words', 'most repeated'], repeats);
}
