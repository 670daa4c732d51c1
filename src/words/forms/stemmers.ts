import { createStemmer } from 'multilingual-stemmer';
import { bareWordOf } from './clitics.js';

// Loading this compiles WebAssembly, so it is imported only when forms are asked for.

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

/** What all forms of a folded word have in common. */
export function stemOf(key: string, language: string | null, isOnPage?: (key: string) => boolean): string {
  if (key.length > MAX_STEMMED_LENGTH) return key;
  const bare = bareWordOf(key, language, isOnPage);
  const tag = stemmerLanguageOf(language);
  if (!tag) return bare;
  const stem = stemmers.get(tag) ?? createStemmer(tag as SnowballLanguage);
  stemmers.set(tag, stem);
  return stem(bare) || bare;
}
