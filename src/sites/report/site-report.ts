import { stopWordTestOf } from '../../analysis/language.js';
import { forEachSegment } from '../../analysis/segments.js';
import { statisticsOf } from '../../analysis/statistics.js';
import {
  mostRepeatedOf,
  quoteSegment,
  type RepeatedSegment,
  type TextAnalysis,
  type TranslatorFigures,
} from '../../analysis/text-analysis.js';
import { unpack } from '../../pages/packing.js';
import { tabulate } from '../../words/table/tabulate.js';
import { MAX_TOP_WORDS } from '../bounds.js';

/** Words that first turn up after so many distinct ones are left out of the top words. */
const MAX_DISTINCT_WORDS = 3_000_000;

export interface ReportedPage {
  uri: string;
  language: string | null;
  attributeWords: number;
  packedText: Uint8Array;
}

export type PageFigures = TranslatorFigures & Pick<ReportedPage, 'uri' | 'language'>;

interface TopWord {
  word: string;
  count: number;
  share: number;
}

export interface SiteReport {
  analysis: TextAnalysis;
  pages: PageFigures[];
  topWords: TopWord[];
  topWordsWithoutStopWords: TopWord[];
}

const FIGURES = ['spacedWords', 'newWords', 'repeatedWords', 'attributeWords', 'characters', 'segments'] as const;

const sumOf = (pages: TranslatorFigures[]): TranslatorFigures =>
  Object.fromEntries(FIGURES.map((name) => [name, pages.reduce((sum, page) => sum + page[name], 0)])) as Record<
    (typeof FIGURES)[number],
    number
  >;

const inOrder = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

function topOf(words: { word: string; count: number }[], total: number): TopWord[] {
  return words
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count || inOrder(a.word, b.word))
    .slice(0, MAX_TOP_WORDS)
    .map(({ word, count }) => ({ word, count, share: count / total }));
}

/** Pages are taken by address, so no figure depends on the order of the crawl: a segment is new on the first that has it. */
export function reportOn({ pages }: { pages: ReportedPage[] }): SiteReport {
  const seen = new Set<number>();
  const repeated = new Map<number, RepeatedSegment>();
  const words = new Map<string, { word: string; count: number; asStopWord: number }>();
  let totalWords = 0;

  function figuresOf({ uri, language, attributeWords, packedText }: ReportedPage): PageFigures {
    const text = unpack(packedText).toString();
    const table = tabulate(text, language === 'tr' || language === 'az');
    const { characters } = statisticsOf(text, table, null);
    const figures = {
      uri,
      language,
      spacedWords: 0,
      newWords: 0,
      repeatedWords: 0,
      attributeWords,
      characters,
      segments: 0,
    };
    forEachSegment(text, (id, spacedWords, start, end) => {
      figures.segments++;
      figures.spacedWords += spacedWords;
      const isNew = seen.size < seen.add(id).size;
      figures[isNew ? 'newWords' : 'repeatedWords'] += spacedWords;
      if (isNew) return;
      // A copy, since a slice would keep its whole page alive.
      const segment = repeated.get(id) ?? {
        text: Buffer.from(quoteSegment(text, start, end)).toString(),
        count: 1,
        spacedWords,
      };
      if (segment.count++ === 1) repeated.set(id, segment);
    });
    const isStopWord = stopWordTestOf(language);
    totalWords += table.totalWords;
    for (const { key, word, count } of table.entries()) {
      const entry = words.get(key) ?? { word, count: 0, asStopWord: 0 };
      if (entry.count === 0 && words.size < MAX_DISTINCT_WORDS) words.set(key, entry);
      entry.count += count;
      if (isStopWord(key)) entry.asStopWord += count;
    }
    return figures;
  }

  const byPage = pages.sort((a, b) => inOrder(a.uri, b.uri)).map(figuresOf);
  const languages = [...new Set(byPage.map(({ language }) => language))]
    .map((language) => ({ language, ...sumOf(byPage.filter((page) => page.language === language)) }))
    .sort((a, b) => b.spacedWords - a.spacedWords);
  const all = [...words.values()];
  return {
    analysis: { ...sumOf(byPage), languages, mostRepeated: mostRepeatedOf(repeated.values()) },
    pages: byPage,
    topWords: topOf(all, totalWords),
    // A word that is mostly a stop word also stands on pages whose language could not be told.
    topWordsWithoutStopWords: topOf(
      all.filter(({ count, asStopWord }) => 2 * asStopWord < count),
      totalWords,
    ),
  };
}
