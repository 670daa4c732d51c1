import { byLemmas } from '../../src/text/words/forms/base-words.js';
import { FormIndex } from '../../src/text/words/forms/form-index.js';
import { Lemmatiser } from '../../src/text/words/forms/lemmas/lemmatiser.js';
import type { LemmaModel } from '../../src/text/words/forms/lemmas/model.js';
import { packForms } from '../../src/text/words/forms/pack-forms.js';
import { countTerms } from '../../src/text/words/matching/occurrences.js';
import { tabulate } from '../../src/text/words/table/tabulate.js';
import { requestKey } from '../../src/text/words/terms.js';
import type { Sentence } from './treebank.js';

/** For each noun, verb and adjective that a page repeats, whether `match: FORMS` gives the treebank's count. */
export function exactCountsOn(pages: Sentence[][], language: string, model: LemmaModel): boolean[] {
  const baseWords = byLemmas(new Lemmatiser(model), language);
  return pages.flatMap((page) => {
    const tokens = page
      .flatMap((sentence) => sentence.tokens)
      .map((token) => ({ ...token, lemma: token.lemma.toLocaleLowerCase(language) }));
    const right = new Map<string, number>();
    for (const { lemma } of tokens) right.set(lemma, (right.get(lemma) ?? 0) + 1);
    const isAsked = ({ lemma, partOfSpeech }: (typeof tokens)[number]): boolean =>
      /^(?:NOUN|VERB|ADJ)$/.test(partOfSpeech) && /^[\p{L}\p{M}]{2,}$/u.test(lemma) && (right.get(lemma) ?? 0) > 1;
    const asked = [...new Set(tokens.filter(isAsked).map(({ lemma }) => lemma))];
    const text = page.map((sentence) => sentence.text).join('\n');
    const table = tabulate(text, language === 'tr' || language === 'az');
    const forms = new FormIndex(
      table,
      packForms(text, table, [{ start: 0, language }], () => baseWords),
      () => baseWords,
    );
    const counts = countTerms(
      text,
      table,
      asked.map((lemma) => requestKey(lemma, 'FORMS')),
      { match: 'FORMS', forms },
    );
    return asked.map((lemma, index) => counts[index] === right.get(lemma));
  });
}
