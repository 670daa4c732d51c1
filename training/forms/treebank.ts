import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { fold, withDotlessI } from '../../src/text/words/fold.js';
import { bareWordOf } from '../../src/text/words/forms/clitics.js';

const SENTENCES_A_PAGE = 80;
/** Some treebanks mark the seams of compounds in their lemmas. */
const SEAMS = /(?<=\p{L})[#_](?=\p{L})/gu;
const LETTERS = /^[\p{L}\p{M}']+$/u;
const CARRIES_WORD = /^(?:NOUN|VERB|ADJ|PROPN|AUX)$/;

export interface Token {
  form: string;
  lemma: string;
  partOfSpeech: string;
}

export interface Sentence {
  text: string;
  /** As the treebank has them. */
  tokens: Token[];
  /** As wordwire splits and folds them: where tokens are written as one word, it has the lemma of the main one. */
  words: Token[];
  /** The main parts of such words. */
  parts: Token[];
}

/** A line of CoNLL-U. One that has `last` spans several tokens. */
interface Row extends Token {
  first: number;
  last: number | undefined;
  /** The lemma that the form has by itself. */
  ownLemma: string;
  isTypo: boolean;
}

function sentenceOf(block: string, language: string): Sentence {
  const isDotless = language === 'tr' || language === 'az';
  const folded = (text: string): string => fold(isDotless ? withDotlessI(text) : text);
  const asWord = ({ form, ownLemma, partOfSpeech }: Row): Token => ({
    form: bareWordOf(folded(form), language),
    lemma: bareWordOf(folded(ownLemma), language),
    partOfSpeech,
  });
  const rows = block.split(/\r?\n/).flatMap((line): Row | [] => {
    const [id = '', form = '', written = '', partOfSpeech = '', , features = ''] = line.split('\t');
    const [first = 0, last] = id.split('-').map(Number);
    const lemma = written.replace(SEAMS, '');
    // A separable verb has its particle in the lemma even where the particle stands elsewhere.
    const [particle = '', verb] = partOfSpeech === 'VERB' ? written.split(SEAMS) : [];
    const ownLemma = verb && !folded(form).startsWith(particle) ? verb : lemma;
    const isTypo = features.includes('Typo=Yes');
    return /^\d+(?:-\d+)?$/.test(id) ? { first, last, form, lemma, ownLemma, partOfSpeech, isTypo } : [];
  });
  const tokens = rows.filter(({ last }) => last === undefined);
  const joined = rows.filter(({ last, form }) => last !== undefined && !form.includes('-'));
  const partsOf = ({ first, last = 0 }: Row): Row[] => tokens.slice(first - 1, last);
  // What is left of "there's" is "there", which is no form of "be".
  const mainOf = (row: Row): Row | undefined =>
    partsOf(row).find(({ form }) => folded(form) === bareWordOf(folded(row.form), language)) ??
    partsOf(row).find(({ partOfSpeech }) => CARRIES_WORD.test(partOfSpeech));
  const inside = new Set(joined.flatMap(partsOf));
  const words = [
    ...tokens.filter((token) => !inside.has(token)),
    ...joined
      .filter((row) => !partsOf(row).some(({ isTypo }) => isTypo))
      .map((row) => ({ ...(mainOf(row) ?? { ...row, ownLemma: row.form, partOfSpeech: 'X' }), form: row.form })),
  ];
  const usable = (list: Row[]): Token[] =>
    list
      .filter(({ isTypo }) => !isTypo)
      .map(asWord)
      .filter(({ form, lemma }) => LETTERS.test(form) && LETTERS.test(lemma));
  const text = /^# text = (.*)/m.exec(block)?.[1] ?? tokens.map(({ form }) => form).join(' ');
  return { text, tokens, words: usable(words), parts: usable(joined.flatMap((row) => mainOf(row) ?? [])) };
}

/** A CoNLL-U file, gzipped or not, as pages of sentences. */
export function pagesOf(path: string, language: string): Sentence[][] {
  const bytes = readFileSync(path);
  const sentences = (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes)
    .toString()
    .replace(/^\ufeff/, '')
    .split(/(?:\r?\n){2,}/)
    .map((block) => sentenceOf(block, language))
    .filter(({ words }) => words.length > 0);
  if (sentences.length < 2 * SENTENCES_A_PAGE)
    throw new Error(
      `Expected ${path} to be CoNLL-U with ${2 * SENTENCES_A_PAGE} lemmatised sentences or more; it has ${sentences.length}`,
    );
  return Array.from({ length: Math.ceil(sentences.length / SENTENCES_A_PAGE) }, (_, page) =>
    sentences.slice(page * SENTENCES_A_PAGE, (page + 1) * SENTENCES_A_PAGE),
  );
}
