import { existsSync, readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { packageFile } from '../../../base/package-info.js';
import { bareWordOf } from './clitics.js';
import type { BaseWords } from './form-index.js';
import { Lemmatiser } from './lemmas/lemmatiser.js';
import { letterCasesIn } from './letter-case.js';

// For worker threads: each keeps the models that it has needed.

/** Past a page's commonest so many words, each is its own lemma. */
const MAX_LEMMATISED = 200_000;

const lemmatisers = new Map<string, Lemmatiser>();

export const modelFileOf = (language: string): URL => packageFile(`data/forms/${language}.br`);

export const hasModel = (language: string | null): language is string =>
  language !== null &&
  (lemmatisers.has(language) || (/^[a-z]{2,3}$/.test(language) && existsSync(modelFileOf(language))));

export function lemmatiserOf(language: string | null): Lemmatiser | undefined {
  if (!hasModel(language)) return undefined;
  const lemmatiser =
    lemmatisers.get(language) ??
    new Lemmatiser(JSON.parse(brotliDecompressSync(readFileSync(modelFileOf(language))).toString()));
  lemmatisers.set(language, lemmatiser);
  return lemmatiser;
}

export function byLemmas(lemmatiser: Lemmatiser, language: string | null): BaseWords {
  const bareOf = (key: string): string => bareWordOf(key, language);
  return {
    kind: 'lemmas',
    knows: (key) => lemmatiser.morphology.knows(bareOf(key)),
    ofPage({ text, table }) {
      const words = table.keys().map(bareOf);
      const lemmas = lemmatiser.lemmatise(words.slice(0, MAX_LEMMATISED), letterCasesIn(text, bareOf));
      return words.map((word) => lemmas.get(word) ?? word);
    },
    ofTerm(key, { baseOfWord, isBase }) {
      const word = bareOf(key);
      return baseOfWord(word) ?? (isBase(word) ? word : lemmatiser.lemmaOf(word, isBase));
    },
  };
}

/** The stemmers take long to load, so that is left until a language has no model. */
export async function baseWordsOf(language: string | null): Promise<BaseWords> {
  const lemmatiser = lemmatiserOf(language);
  return lemmatiser ? byLemmas(lemmatiser, language) : (await import('./snowball.js')).byStems(language);
}
