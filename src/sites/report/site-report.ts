import { type KeptText, openText } from '../../pages/open-text.js';
import { Analyser, type TextAnalysis, type TranslatorFigures } from '../../text/analysis/text-analysis.js';
import { WordList } from '../../text/analysis/word-list.js';
import { partsOf } from '../../text/words/language-runs.js';
import { MAX_TOP_WORDS } from '../bounds.js';

export type PageFigures = TranslatorFigures & Pick<KeptText, 'uri' | 'language'>;
type TopWords = ReturnType<WordList['top']>;

export interface SiteReport {
  analysis: TextAnalysis;
  pages: PageFigures[];
  topWords: TopWords;
  topWordsWithoutStopWords: TopWords;
}

/** A segment is new on the first page that has it. */
export async function reportOn({ texts }: { texts: KeptText[] }): Promise<SiteReport> {
  const [analyser, words] = [new Analyser(), new WordList({ skipStopWords: true })];
  const pages: PageFigures[] = [];
  for (const kept of texts) {
    const page = openText(kept);
    const [{ text, table }, runs] = [page, await page.runs()];
    pages.push({ uri: kept.uri, language: kept.language, ...analyser.add({ ...kept, text, runs }) });
    words.addWords(partsOf(text, table, runs));
  }
  const [topWords, topWordsWithoutStopWords] = [words.top(MAX_TOP_WORDS, false), words.top(MAX_TOP_WORDS)];
  return { analysis: analyser.analysis, pages, topWords, topWordsWithoutStopWords };
}
