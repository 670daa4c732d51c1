import { bareWordOf } from '../words/forms/clitics.js';
import { stemmerLanguageOf, stemOf } from '../words/forms/stemmers.js';
import { aliasKey, languageKey, plainKey, withoutAccents } from './alias-keys.js';

/** A longer word is found only as it is written. */
const MAX_ALIASED_LENGTH = 40;
const DOTTED_NAME = /(?<=\p{L})\.(?=\p{L})/u;

/** The language under which a page's forms are listed, if they can be told. */
const formLanguageOf = (language: string | null): string | undefined =>
  stemmerLanguageOf(language) ?? (language === 'ko' ? language : undefined);

/** Stemmers go by accents, and a searcher may leave those out, so a word has a stem with them and one without. */
export function searchStemsOf(key: string, language: string, isOnPage?: (key: string) => boolean): string[] {
  const spellings = new Set([key, withoutAccents(key)]);
  return [...new Set([...spellings].map((spelling) => withoutAccents(stemOf(spelling, language, isOnPage))))];
}

/** The key that says that the index has a page in this language. */
export function languageKeysOf(language: string | null): string[] {
  const tag = formLanguageOf(language);
  return tag ? [languageKey(tag)] : [];
}

/** The keys under which a word of a page is listed besides its own. */
export function aliasKeysOf(key: string, language: string | null, isOnPage: (key: string) => boolean): string[] {
  if (key.length > MAX_ALIASED_LENGTH || !/\p{L}/u.test(key)) return [];
  const bare = bareWordOf(key, language, isOnPage);
  const names = DOTTED_NAME.test(bare) ? bare.split(DOTTED_NAME).filter(({ length }) => length > 1) : [];
  const plain = new Set([key, bare, ...names].map(withoutAccents));
  plain.delete(key);
  const tag = formLanguageOf(language);
  const stems = tag && !/\d/.test(key) ? searchStemsOf(key, tag, isOnPage).map((stem) => aliasKey(stem, tag, key)) : [];
  return [...[...plain].map((spelling) => plainKey(spelling, key)), ...stems];
}
