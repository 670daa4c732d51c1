import type { CountingServices } from '../api/services.js';
import type { Cell } from '../base/csv.js';
import { WordwireError } from '../base/errors.js';
import type { Corpus } from '../pages/corpus/corpus.js';
import { type Bands, checkedTargetLanguage, findBands } from '../pages/corpus/find-bands.js';
import { unlimitedRequester } from '../pages/requester.js';
import { bandCells, bandTable, languageTable, repeatTable } from '../sites/report/tables.js';
import { summaryOfMemory } from '../text/analysis/bands/memory-share.js';
import {
  BANDS,
  type BandTotal,
  type BandWeights,
  type Quote,
  quoteOf,
  USUAL_WEIGHTS,
} from '../text/analysis/bands/pricing.js';
import type { TextAnalysis } from '../text/analysis/text-analysis.js';
import { openMemories } from './other-pages.js';
import { type FormatFlags, print, printRows, remark, remarkOnWarnings } from './output.js';

/** Opens the memories at once, so that a missing one is told before a long count. */
export async function bandFinderFor(flags: QuoteFlags, services: CountingServices) {
  const target = checkedTargetLanguage(flags.targetLanguage);
  const memories = await openMemories(flags.memory ?? [], services);
  const isOptional = !flags.memory && flags.price === undefined && !flags.weights;
  return async (corpus: Corpus): Promise<Bands | undefined> => {
    try {
      const bands = await findBands(
        { workers: services.workers, requester: unlimitedRequester() },
        corpus,
        memories,
        target,
      );
      for (const memory of bands.memories) remark(`${memory.name}: ${summaryOfMemory(memory)}`);
      remarkOnWarnings(bands.warnings);
      return bands;
    } catch (error) {
      if (!isOptional || !(error instanceof WordwireError)) throw error;
      remark(`warning: There are no match bands. ${error.message}`);
      return undefined;
    }
  };
}

export interface QuoteFlags extends FormatFlags {
  analysis?: boolean;
  memory?: string[];
  targetLanguage?: string;
  price?: number;
  weights?: Partial<BandWeights>;
}

export function printHeaded(flags: FormatFlags, [header = [], ...rows]: Cell[][], rightAligned?: string[]): void {
  printRows(flags, header.map(String), rows, rightAligned);
}

export const quoteFor = (bands: readonly BandTotal[], { price, weights }: QuoteFlags): Quote | undefined =>
  price === undefined && !weights ? undefined : quoteOf(bands, { ...USUAL_WEIGHTS, ...weights }, price ?? 0);

/** Adds the weighted words and the price to a table whose last row is its total. `bandsByRow` is for the rows between. */
export function withPrice(
  table: Cell[][],
  flags: QuoteFlags,
  total: BandTotal[] | undefined,
  bandsByRow: (BandTotal[] | undefined)[] = [],
): Cell[][] {
  if (!total || !quoteFor(total, flags)) return table;
  const cellsOf = (bands: BandTotal[] | undefined): Cell[] => {
    const amounts = bands && quoteFor(bands, flags)?.total;
    return amounts ? [amounts.weightedWords, amounts.price.toFixed(2)] : ['', ''];
  };
  const [header = [], ...rows] = table;
  return [
    [...header, 'weighted words', 'price'],
    ...rows.map((cells, row) => [...cells, ...cellsOf(row === rows.length - 1 ? total : bandsByRow[row])]),
  ];
}

const quoteTable = ({ rows, total }: Quote): Cell[][] => [
  ['band', 'segments', 'spaced words', 'weight', 'weighted words', 'price'],
  ...[...rows, { ...total, band: 'total', weight: undefined }].map((row) => [
    ...[row.band, row.segments, row.spacedWords, row.weight === undefined ? '' : `${row.weight}%`],
    ...[row.weightedWords.toFixed(2), row.price.toFixed(2)],
  ]),
];

export function printAnalysis(flags: QuoteFlags, analysis: TextAnalysis, bands: BandTotal[] | undefined): void {
  const [languages, quote] = [languageTable(analysis), bands && quoteFor(bands, flags)];
  if (flags.csv) {
    const cellsOf = (row: number): readonly Cell[] =>
      row === 0 ? BANDS : bandCells(row === languages.length - 1 ? bands : undefined);
    printHeaded(
      flags,
      withPrice(
        languages.map((cells, row) => [...cells, ...cellsOf(row)]),
        flags,
        bands,
      ),
    );
    return;
  }
  printHeaded(flags, languages);
  for (const table of [
    analysis.mostRepeated.length > 0 && repeatTable(analysis),
    quote ? quoteTable(quote) : bands && bandTable(bands),
  ]) {
    if (!table) continue;
    print('');
    printHeaded(flags, table, ['weight', 'weighted words', 'price']);
  }
}
