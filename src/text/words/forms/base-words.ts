import { existsSync, readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { packageFile } from '../../../base/package-info.js';
import { bareWordOf } from './clitics.js';
import type { BaseWords } from './form-index.js';
import { gendersOf } from './gender-marks.js';
import { Lemmatiser } from './lemmas/lemmatiser.js';

// For worker threads: each keeps the models that it has needed.

/** The models that also serve another tag. */
const MODEL_OF: Readonly<Record<string, string>> = { nb: 'no', bs: 'hr' };

const lemmatisers = new Map<string, Lemmatiser>();

export const modelFileOf = (language: string): URL => packageFile(`data/forms/${MODEL_OF[language] ?? language}.br`);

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
    basesOf(key) {
      const word = bareOf(key);
      const genders = language === 'de' && gendersOf(word);
      if (!genders) return lemmatiser.lemmasOf(word);
      const [feminine = word, ...others] = genders;
      const masculine = others
        .filter((one) => lemmatiser.morphology.knows(one))
        .map((one) => lemmatiser.lemmasOf(one)[0]);
      return [feminine, ...new Set([others[0] ?? word, ...masculine])];
    },
  };
}

/** The stemmers take long to load, so that is left until a language has no model. */
export async function baseWordsOf(language: string | null): Promise<BaseWords> {
  const lemmatiser = lemmatiserOf(language);
  return lemmatiser ? byLemmas(lemmatiser, language) : (await import('./snowball.js')).byStems(language);
}
