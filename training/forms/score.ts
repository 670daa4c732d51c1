import { byLemmas } from '../../src/text/words/forms/base-words.js';
import { type BaseWords, FormIndex } from '../../src/text/words/forms/form-index.js';
import { Lemmatiser } from '../../src/text/words/forms/lemmas/lemmatiser.js';
import type { LemmaModel } from '../../src/text/words/forms/lemmas/model.js';
import { packForms } from '../../src/text/words/forms/pack-forms.js';
import { countTerms } from '../../src/text/words/matching/occurrences.js';
import { tabulate } from '../../src/text/words/table/tabulate.js';
import { requestKey } from '../../src/text/words/terms.js';
import type { Sentence, Token } from './treebank.js';

function formCounts(text: string, lemmas: string[], language: string, baseWords: BaseWords): number[] {
  const table = tabulate(text, language === 'tr' || language === 'az');
  const forms = new FormIndex(
    table,
    packForms(text, table, [{ start: 0, language }], () => baseWords),
    () => baseWords,
  );
  return countTerms(
    text,
    table,
    lemmas.map((lemma) => requestKey(lemma, 'FORMS')),
    { match: 'FORMS', forms },
  );
}

/** For each inflected noun and verb that has one lemma throughout, whether that lemma finds it on a page of its own. */
export function loneFormsOn(pages: Sentence[][], language: string, model: LemmaModel): boolean[] {
  const baseWords = byLemmas(new Lemmatiser(model), language);
  const byForm = new Map<string, Token[]>();
  for (const token of pages.flat().flatMap(({ tokens }) => tokens)) {
    const form = token.form.toLocaleLowerCase(language);
    byForm.set(form, [...(byForm.get(form) ?? []), token]);
  }
  return [...byForm].flatMap(([form, tokens]) => {
    const lemma = tokens[0]?.lemma ?? '';
    const isPlain = /^\p{L}{3,}$/u.test(form) && /^\p{L}+$/u.test(lemma) && lemma.toLocaleLowerCase(language) !== form;
    const isClear = tokens.every((token) => token.lemma === lemma && /^(?:NOUN|VERB)$/.test(token.partOfSpeech));
    return isPlain && isClear ? formCounts(form, [lemma], language, baseWords)[0] === 1 : [];
  });
}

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
    const counts = formCounts(page.map(({ text }) => text).join('\n'), asked, language, baseWords);
    return asked.map((lemma, index) => counts[index] === right.get(lemma));
  });
}
