import { createStemmer } from 'multilingual-stemmer';
import { bareWordOf } from './clitics.js';
import type { BaseWords } from './form-index.js';

/** Their words don't change, or as in Japanese are matched by their letters. */
const WITHOUT_ENDINGS = ['zh', 'ja', 'th', 'lo', 'km', 'my'];

export function byStems(language: string | null): BaseWords {
  return {
    kind: stemmerLanguageOf(language) ? 'stems' : WITHOUT_ENDINGS.includes(language ?? '') ? 'uninflected' : 'none',
    knows: () => false,
    basesOf: (key, table) => [
      stemOf(
        bareWordOf(key, language, (other) => table.count(other) > 0),
        language,
      ),
    ],
  };
}

type SnowballLanguage = Parameters<typeof createStemmer>[0];

const SNOWBALL_LANGUAGES = new Set(
  'ar ca cs da de el en eo es et eu fa fi fr ga hi hu hy id it lt ne nl no pl pt ro ru sr st sv ta tr yi'.split(' '),
);
/** Snowball's Norwegian covers both written standards, and its Serbian also Croatian and Bosnian. */
const STEMMED_AS: Readonly<Record<string, string>> = { nb: 'no', nn: 'no', hr: 'sr', bs: 'sr' };
/** Anything longer is no word of a language. */
const MAX_STEMMED_LENGTH = 64;

const stemmers = new Map<string, (word: string) => string>();

/** The language whose stemmer serves `language`, if any does. */
export function stemmerLanguageOf(language: string | null): string | undefined {
  const tag = STEMMED_AS[language ?? ''] ?? language;
  return tag !== null && SNOWBALL_LANGUAGES.has(tag) ? tag : undefined;
}

/** What a folded word has in common with the others of its family. */
export function stemOf(word: string, language: string | null): string {
  const tag = stemmerLanguageOf(language);
  if (!tag || word.length > MAX_STEMMED_LENGTH) return word;
  const stem = stemmers.get(tag) ?? createStemmer(tag as SnowballLanguage);
  stemmers.set(tag, stem);
  return stem(word) || word;
}
