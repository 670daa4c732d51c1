import type { Cell } from '../../base/csv.js';
import { labelOf } from '../../base/upload-address.js';
import type { Bands } from '../../pages/corpus/find-bands.js';
import { BANDS, type BandTotal } from '../../text/analysis/bands/pricing.js';
import type { TextAnalysis, TranslatorFigures } from '../../text/analysis/text-analysis.js';
import { sentenceOf } from '../../text/warning-sentences.js';
import type { PageRow } from '../outcome.js';
import type { SiteTotals } from '../totals.js';
import type { SiteReport } from './site-report.js';

/** Each table's first row is its header. */
type Table = Cell[][];

const FIGURE_NAMES = [
  'spaced words',
  'new words',
  'repeated words',
  'attribute words',
  'characters',
  'segments',
  'untranslatable words',
];

const figureCells = (figures: TranslatorFigures): Cell[] => [
  figures.spacedWords,
  figures.newWords,
  figures.repeatedWords,
  figures.attributeWords,
  figures.characters,
  figures.segments,
  figures.untranslatableWords,
];

export const bandCells = (bands?: readonly BandTotal[]): Cell[] =>
  bands?.map(({ spacedWords }) => spacedWords) ?? BANDS.map(() => '');

export const pageHeader = (words: readonly string[]): Cell[] => [
  'uri',
  'status',
  'title',
  'note',
  'total words',
  ...words,
];

export function pageCells(
  { uri, status, title, duplicateOf, error, warnings = [], totalWords, counts }: PageRow,
  words: readonly string[],
): Cell[] {
  const note = duplicateOf ?? error?.message ?? warnings.map(sentenceOf).join('. ');
  return [labelOf(uri), status, title ?? '', note, totalWords ?? '', ...(counts ?? words.map(() => ''))];
}

/** Its last row has the totals, and whatever speaks against them. */
export function pageTable(
  pages: PageRow[],
  words: readonly string[],
  totals: SiteTotals,
  report: SiteReport,
  bands?: Bands,
): Table {
  const byUri = new Map(report.pages.map((figures) => [figures.uri, figures]));
  const rows = pages.map((page) => {
    const figures = byUri.get(page.uri);
    return [
      ...pageCells(page, words),
      figures?.language ?? '',
      ...(figures ? figureCells(figures) : FIGURE_NAMES.map(() => '')),
      ...(bands ? bandCells(bands.byUri.get(page.uri)) : []),
    ];
  });
  const verdict = [totals.isComplete ? 'COMPLETE' : 'INCOMPLETE', '', totals.warnings.map(sentenceOf).join(' | ')];
  const total = ['total', ...verdict, totals.totalWords, ...totals.counts, '', ...figureCells(report.analysis)];
  return [
    [...pageHeader(words), 'language', ...FIGURE_NAMES, ...(bands ? BANDS : [])],
    ...rows,
    [...total, ...(bands ? bandCells(bands.all) : [])],
  ];
}

export function languageTable(analysis: TextAnalysis): Table {
  const rows = analysis.languages.map((figures) => [figures.language ?? 'unknown', ...figureCells(figures)]);
  return [['language', ...FIGURE_NAMES], ...rows, ...(rows.length === 1 ? [] : [['total', ...figureCells(analysis)]])];
}

export const bandTable = (bands: readonly BandTotal[]): Table => [
  ['band', 'segments', 'spaced words'],
  ...bands.map(({ band, segments, spacedWords }) => [band, segments, spacedWords]),
];

export const repeatTable = ({ mostRepeated }: TextAnalysis): Table => [
  ['times', 'words', 'most repeated'],
  ...mostRepeated.map(({ count, spacedWords, text }) => [count, spacedWords, text]),
];

export const topWordTable = ({ topWords }: SiteReport): Table => [
  ['word', 'count'],
  ...topWords.map(({ word, count }) => [word, count]),
];
