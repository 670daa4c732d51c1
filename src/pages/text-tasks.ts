import { type ContextOptions, contextsOf } from '../analysis/contexts.js';
import { distributionOf } from '../analysis/distribution.js';
import { stopWordTestOf } from '../analysis/language.js';
import { spellingsOf } from '../analysis/spellings.js';
import { statisticsOf } from '../analysis/statistics.js';
import { analysisOf } from '../analysis/text-analysis.js';
import { topPhrases } from '../analysis/top-phrases.js';
import { attributeWordsIn } from '../formats/read-view.js';
import { fold } from '../words/fold.js';
import { countTerms } from '../words/matching/occurrences.js';
import { WRAP } from '../words/splitting/wrap.js';
import { type WordFrequency, WordTable } from '../words/table/word-table.js';
import type { Match, Terms } from '../words/terms.js';
import { openText, type TextInput } from './open-text.js';
import { unpack } from './packing.js';
import { PageBody } from './page-body.js';

export interface OneTerm extends TextInput {
  key: string;
  match: Match;
}

export interface TopOptions extends TextInput {
  first: number;
  skipStopWords: boolean;
}

const withShares = (words: WordFrequency[], { totalWords }: WordTable) =>
  words.map(({ word, count }) => ({ word, count, share: count / totalWords }));

/** The tasks that work on the text of a view. */
export const textTasks = {
  text: (input: TextInput) => openText(input).text.replaceAll(WRAP, '\n'),

  language: (input: TextInput) => openText(input).language(),

  async stems(input: TextInput) {
    const { table, language } = openText(input);
    return (await import('../words/forms/form-index.js')).packForms(table, language());
  },

  async countTerms(input: TextInput & Terms) {
    const { text, table, matching } = openText(input);
    return countTerms(text, table, input.keys, await matching(input.match));
  },

  async spellings(input: TextInput & Terms) {
    const { text, table, matching } = openText(input);
    return spellingsOf(text, table, input.keys, await matching(input.match)).map((words) => withShares(words, table));
  },

  async contexts(input: OneTerm & ContextOptions) {
    const { text, table, pageStarts, matching } = openText(input);
    const contexts = contextsOf(text, table, input.key, input, await matching(input.match));
    return pageStarts
      ? contexts.map((context) => ({
          ...context,
          page: pageStarts.findLastIndex((start) => start <= context.offset) + 1,
        }))
      : contexts;
  },

  async distribution(input: OneTerm & { parts: number }) {
    const { text, table, matching } = openText(input);
    return distributionOf(text, table, input.key, input.parts, await matching(input.match));
  },

  /** With `match: FORMS`, the forms of a word are one entry. */
  topWords(input: TopOptions & { offset: number; match: 'WORD' | 'FORMS' }) {
    const { table, language } = openText(input);
    const isStopWord = input.skipStopWords ? stopWordTestOf(language()) : undefined;
    const { first, offset, forms } = input;
    const words = forms
      ? new WordTable(forms.stemTable).top(first, offset, isStopWord && ((_, spelling) => isStopWord(fold(spelling))))
      : table.top(first, offset, isStopWord);
    return withShares(words, table);
  },

  topPhrases(input: TopOptions & { length: number | null }) {
    const { text, table, language } = openText(input);
    const isStopWord = input.skipStopWords ? stopWordTestOf(language()) : undefined;
    return topPhrases(table.comparable(text), { length: input.length, first: input.first, isStopWord });
  },

  statistics(input: TextInput) {
    const { text, table, language } = openText(input);
    return statisticsOf(text, table, language());
  },

  async analysis(input: TextInput & { contentType: string | undefined }) {
    const { text, table, language } = openText(input);
    const { characters } = statisticsOf(text, table, null);
    const source = { bytes: unpack(new PageBody(input.body).packedHtml), contentType: input.contentType };
    const attributeWords = await attributeWordsIn(source, input.view);
    return analysisOf(text, { language: language(), characters, attributeWords });
  },
};
