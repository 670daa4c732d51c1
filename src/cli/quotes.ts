import type { CountingServices } from '../api/services.js';
import type { Cell } from '../base/csv.js';
import { WordwireError } from '../base/errors.js';
import { askCorpus, type Corpus, type CorpusAnswer } from '../pages/corpus/corpus.js';
import { unlimitedRequester } from '../pages/requester.js';
import { bandCells, bandTable, languageTable, repeatTable } from '../sites/report/tables.js';
import {
  BANDS,
  type BandTotal,
  type BandWeights,
  type Quote,
  quoteOf,
  USUAL_WEIGHTS,
} from '../text/analysis/bands/pricing.js';
import type { TextAnalysis } from '../text/analysis/text-analysis.js';
import { openOthers } from './other-pages.js';
import { type FormatFlags, print, printRows, remark } from './output.js';

/** Reads the memories at once, so that a bad one is told before a long count. */
export async function bandFinderFor(flags: QuoteFlags, services: CountingServices) {
  const memories = await openOthers(flags.memory ?? [], {}, services);
  const isOptional = !flags.memory && flags.price === undefined && !flags.weights;
  return (corpus: Corpus): Promise<CorpusAnswer<'bands'> | undefined> =>
    askCorpus({ workers: services.workers, requester: unlimitedRequester() }, corpus, 'bands', {}, memories).catch(
      (error: unknown) => {
        if (!isOptional || !(error instanceof WordwireError)) throw error;
        remark(`warning: There are no match bands. ${error.message}`);
        return undefined;
      },
    );
}

export interface QuoteFlags extends FormatFlags {
  analysis?: boolean;
  memory?: string[];
  price?: number;
  weights?: Partial<BandWeights>;
}

export function printHeaded(flags: FormatFlags, [header = [], ...rows]: Cell[][], rightAligned?: string[]): void {
  printRows(flags, header.map(String), rows, rightAligned);
}

export const quoteFor = (bands: readonly BandTotal[], { price, weights }: QuoteFlags): Quote | undefined =>
  price === undefined && !weights ? undefined : quoteOf(bands, { ...USUAL_WEIGHTS, ...weights }, price ?? 0);

/** Adds the weighted words and the price to a table whose last row is its total. */
export function withPrice(table: Cell[][], quote: Quote | undefined): Cell[][] {
  if (!quote) return table;
  const cellsOf = (row: number): Cell[] =>
    row === table.length - 1 ? [quote.total.weightedWords, quote.total.price.toFixed(2)] : ['', ''];
  return table.map((cells, row) => [...cells, ...(row === 0 ? ['weighted words', 'price'] : cellsOf(row))]);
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
        quote,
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
