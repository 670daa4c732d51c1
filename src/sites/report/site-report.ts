import { stopWordTestOf } from '../../analysis/language.js';
import { languageRunsOf } from '../../analysis/line-languages.js';
import { Analyser, type MarkupFacts, type TextAnalysis, type TranslatorFigures } from '../../analysis/text-analysis.js';
import { unpack } from '../../pages/packing.js';
import { partsOf } from '../../words/language-runs.js';
import { tabulate } from '../../words/table/tabulate.js';
import { MAX_TOP_WORDS } from '../bounds.js';

/** Words that first turn up after so many distinct ones are left out of the top words. */
const MAX_DISTINCT_WORDS = 3_000_000;

export interface ReportedPage extends MarkupFacts {
  uri: string;
  language: string | null;
  declaredLanguage: string | null;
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

const inOrder = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

function topOf(words: { word: string; count: number }[], total: number): TopWord[] {
  return words
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count || inOrder(a.word, b.word))
    .slice(0, MAX_TOP_WORDS)
    .map(({ word, count }) => ({ word, count, share: count / total }));
}

/** Pages are taken by address, so no figure depends on the order of the crawl: a segment is new on the first that has it. */
export async function reportOn({ pages }: { pages: ReportedPage[] }): Promise<SiteReport> {
  const analyser = new Analyser();
  const words = new Map<string, { word: string; count: number; asStopWord: number }>();
  const byPage: PageFigures[] = [];
  let totalWords = 0;
  for (const { uri, packedText, ...facts } of pages.sort((a, b) => inOrder(a.uri, b.uri))) {
    const [text, { language }] = [unpack(packedText).toString(), facts];
    const runs = await languageRunsOf(text, language, facts.declaredLanguage);
    byPage.push({ uri, language, ...analyser.add({ text, runs, ...facts }) });
    for (const part of partsOf(text, tabulate(text, language === 'tr' || language === 'az'), runs)) {
      const isStopWord = stopWordTestOf(part.language);
      totalWords += part.table.totalWords;
      for (const { key, word, count } of part.table.entries()) {
        const entry = words.get(key) ?? { word, count: 0, asStopWord: 0 };
        if (entry.count === 0 && words.size < MAX_DISTINCT_WORDS) words.set(key, entry);
        entry.count += count;
        if (isStopWord(key)) entry.asStopWord += count;
      }
    }
  }
  const all = [...words.values()];
  return {
    analysis: analyser.analysis,
    pages: byPage,
    topWords: topOf(all, totalWords),
    // A word that is mostly a stop word also stands on pages whose language could not be told.
    topWordsWithoutStopWords: topOf(
      all.filter(({ count, asStopWord }) => 2 * asStopWord < count),
      totalWords,
    ),
  };
}
