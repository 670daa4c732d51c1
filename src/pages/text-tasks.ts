import { distributionOf } from '../text/analysis/contexts.js';
import { matchingLines } from '../text/analysis/matching-lines.js';
import { statisticsOf } from '../text/analysis/statistics.js';
import { Analyser } from '../text/analysis/text-analysis.js';
import { topPhrases } from '../text/analysis/top-phrases.js';
import { spellingsOf, stopWordTestFor, topForms, topWords } from '../text/analysis/top-words.js';
import type { WordFilter } from '../text/analysis/word-list.js';
import { partsOf } from '../text/words/language-runs.js';
import { countInsideWords } from '../text/words/matching/occurrences.js';
import { WRAP } from '../text/words/splitting/wrap.js';
import type { WordFrequency, WordTable } from '../text/words/table/word-table.js';
import type { Match, Terms } from '../text/words/terms.js';
import { type OpenText, openText, type TextInput } from './open-text.js';

export interface OneTerm extends TextInput {
  key: string;
  match: Match;
}

export interface TopOptions extends TextInput, WordFilter {
  first: number;
}

const withShares = (words: WordFrequency[], { totalWords }: WordTable) =>
  words.map(({ word, count }) => ({ word, count, share: count / totalWords }));

const stopWordTestIn = async (page: OpenText, { skipStopWords }: TopOptions) =>
  skipStopWords ? stopWordTestFor(partsOf(page.text, page.table, await page.runs())) : undefined;

/** The tasks that work on the text of a view. */
export const textTasks = {
  text: (input: TextInput) => openText(input).text.replaceAll(WRAP, '\n'),

  language: (input: TextInput) => openText(input).language(),

  forms: async (input: TextInput) => (await openText(input).forms()).packed,

  insideWords(input: TextInput & Pick<Terms, 'keys'>) {
    const { text, table } = openText(input);
    return countInsideWords(text, table, input.keys);
  },

  async spellings(input: TextInput & Terms) {
    const { text, table, matching } = openText(input);
    return spellingsOf(text, table, input.keys, await matching(input.match)).map((words) => withShares(words, table));
  },

  async matchingLines(input: TextInput & Terms) {
    const { text, table, matching } = openText(input);
    return matchingLines(text, table, input.keys, await matching(input.match));
  },

  async distribution(input: OneTerm & { parts: number }) {
    const { text, table, matching } = openText(input);
    return distributionOf(text, table, input.key, input.parts, await matching(input.match));
  },

  /** With `match: FORMS`, the forms of a word are one entry. */
  async topWords(input: TopOptions & { offset: number; match: 'WORD' | 'FORMS' }) {
    const page = openText(input);
    const matching = await page.matching(input.match);
    const words =
      matching.match === 'FORMS'
        ? topForms(() => page.text, page.table, matching.forms, input)
        : topWords(() => page.text, page.table, input, await stopWordTestIn(page, input));
    return withShares(words, page.table);
  },

  async topPhrases(input: TopOptions & { length: number | null }) {
    const page = openText(input);
    const isStopWord = await stopWordTestIn(page, input);
    return topPhrases(page.table.comparable(page.text), { length: input.length, first: input.first, isStopWord });
  },

  statistics(input: TextInput) {
    const { text, table, language } = openText(input);
    return statisticsOf(text, table, language());
  },

  async analysis(input: TextInput) {
    const { text, language, runs, markupFacts } = openText(input);
    const analyser = new Analyser();
    analyser.add({ text, language: language(), runs: await runs(), ...(await markupFacts()) });
    return analyser.analysis;
  },
};
