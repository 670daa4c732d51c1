import type { FiguresFragment } from '../generated/graphql.js';
import { languageName } from './result.js';
import { Table } from './table.js';

type Figures = Omit<FiguresFragment['languages'][number], 'language' | '__typename'>;

const cellsOf = (figures: Figures): number[] => [
  figures.spacedWords,
  figures.newWords,
  figures.repeatedWords,
  figures.untranslatableWords,
  figures.attributeWords,
  figures.characters,
];

export function showFigures({ languages, mostRepeated, ...all }: FiguresFragment): void {
  const rows = languages.map((figures) => [
    figures.language ? languageName(figures.language) : 'Unknown',
    ...cellsOf(figures),
  ]);
  new Table('figures', [
    'Language',
    'Words',
    'New',
    'Repeated',
    'Not to translate',
    'In attributes',
    'Characters',
  ]).show(rows.length > 1 ? [['All', ...cellsOf(all)], ...rows] : rows);
  new Table('repeats', ['Sentence', 'Times', 'Words']).show(
    mostRepeated.map(({ text, count, spacedWords }) => [text, count, spacedWords]),
  );
}
