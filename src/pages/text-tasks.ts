import { type ContextOptions, contextsOf } from '../analysis/contexts.js';
import { distributionOf } from '../analysis/distribution.js';
import { spellingsOf } from '../analysis/spellings.js';
import { statisticsOf } from '../analysis/statistics.js';
import { Analyser } from '../analysis/text-analysis.js';
import { topPhrases } from '../analysis/top-phrases.js';
import { stopWordTestFor, topForms } from '../analysis/top-words.js';
import { markupFactsOf } from '../formats/read-view.js';
import { partsOf } from '../words/language-runs.js';
import { countInsideWords, countTerms, quickCount } from '../words/matching/occurrences.js';
import { WRAP } from '../words/splitting/wrap.js';
import type { WordFrequency, WordTable } from '../words/table/word-table.js';
import type { Match, Terms } from '../words/terms.js';
import { type OpenText, openText, type TextInput } from './open-text.js';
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

const stopWordTestIn = async (page: OpenText, { skipStopWords }: TopOptions) =>
  skipStopWords ? stopWordTestFor(partsOf(page.text, page.table, await page.runs())) : undefined;

/** The tasks that work on the text of a view. */
export const textTasks = {
  text: (input: TextInput) => openText(input).text.replaceAll(WRAP, '\n'),

  language: (input: TextInput) => openText(input).language(),

  async forms(input: TextInput) {
    const { text, table, runs } = openText(input);
    return (await import('../words/forms/pack-forms.js')).packForms(text, table, await runs());
  },

  insideWords(input: TextInput & Pick<Terms, 'keys'>) {
    const { text, table } = openText(input);
    return countInsideWords(text, table, input.keys);
  },

  async countTerms(input: TextInput & Terms) {
    const page = openText(input);
    const matching = await page.matching(input.match);
    // Words that only had to be looked up in a model need no text.
    const quick = input.keys.flatMap((key) => quickCount(page.table, key, matching) ?? []);
    return quick.length === input.keys.length ? quick : countTerms(page.text, page.table, input.keys, matching);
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
  async topWords(input: TopOptions & { offset: number; match: 'WORD' | 'FORMS' }) {
    const page = openText(input);
    const matching = await page.matching(input.match);
    const words =
      matching.match === 'FORMS'
        ? topForms(() => page.text, page.table, matching.forms, input)
        : page.table.top(input.first, input.offset, await stopWordTestIn(page, input));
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

  async analysis(input: TextInput & { contentType: string | undefined }) {
    const { text, language, runs } = openText(input);
    const source = { bytes: unpack(new PageBody(input.body).packedHtml), contentType: input.contentType };
    const analyser = new Analyser();
    analyser.add({
      text,
      language: language(),
      runs: await runs(),
      ...(await markupFactsOf(source, input.view, text)),
    });
    return analyser.analysis;
  },
};
