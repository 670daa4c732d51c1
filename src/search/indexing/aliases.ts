import { Memo } from '../../base/memo.js';
import { fold } from '../../text/words/fold.js';
import { hasModel, lemmatiserOf } from '../../text/words/forms/base-words.js';
import { bareWordOf } from '../../text/words/forms/clitics.js';
import { stemmerLanguageOf, stemOf } from '../../text/words/forms/snowball.js';
import { hasUnspacedScript } from '../../text/words/splitting/wrap.js';
import { compoundKey, languageKey, withoutAccents } from '../alias-keys.js';
import { plainEntry, stemEntry } from '../lexicon.js';

/** A longer word is found only as it is written. */
const MAX_ALIASED_LENGTH = 40;
const REMEMBERED_WORDS = 50_000;
/** What parts the names in `kettle.boilWater` and `shop_cart_loaded`. */
const BETWEEN_NAMES = /(?<=\p{L})\.(?=\p{L})|_+/u;
/** At a hyphen: the word before it, and the rest of the compound. */
const AROUND_HYPHEN = /(?<=([\p{L}\p{M}\p{N}]{1,40}))(?:[-‐‑][\p{L}\p{M}\p{N}]+)+/uy;
const MAX_JOINED_PARTS = 3;
/** Languages that write compounds as one word, and whose models can tell the parts. */
const COMPOUNDING = ['de', 'nl', 'sv', 'da', 'nb', 'no', 'fi'];
const SHORTEST = { firstPart: 3, lastPart: 4 };
const LINK_BETWEEN_PARTS = /(?:e?s|e?n|e|er)$/;

/** The language under which a page's forms are listed, if they can be told. */
const formLanguageOf = (language: string | null): string | undefined =>
  language === 'ko' || hasModel(language) ? language : stemmerLanguageOf(language);

/** Stemmers go by accents, and a searcher may leave those out, so a word has a stem with them and one without. */
function searchStemsOf(words: readonly string[], language: string): string[] {
  const spellings = words.flatMap((word) => [word, withoutAccents(word)]);
  return [...new Set([...new Set(spellings)].map((spelling) => withoutAccents(stemOf(spelling, language))))];
}

/** The start of each entry under which the forms and the family of a typed word are listed. */
export function aliasStartsOf(key: string, languages: readonly string[]): string[] {
  return languages.flatMap((language) => {
    const bare = bareWordOf(key, language);
    const lemma = lemmatiserOf(language)?.lemmasOf(bare)[0] ?? bare;
    return searchStemsOf([bare, lemma], language).map((stem) => stemEntry(stem, language, ''));
  });
}

/** The key that says that the index has a page in this language. */
export function languageKeysOf(language: string | null): string[] {
  const tag = formLanguageOf(language);
  return tag ? [languageKey(tag)] : [];
}

/** "Versicherung" of "Krankenversicherung". */
function lastPartsOf(word: string, language: string): string[] {
  const morphology = COMPOUNDING.includes(language) && lemmatiserOf(language)?.morphology;
  const parts: string[] = [];
  for (let at = SHORTEST.firstPart; morphology && at <= word.length - SHORTEST.lastPart; at++) {
    const [first, last] = [word.slice(0, at), word.slice(at)];
    if (!morphology.knows(last)) continue;
    const firsts = [first, first.replace(LINK_BETWEEN_PARTS, ''), `${first}e`, `${first}en`];
    // A long word is seldom at the end of another by chance, whatever stands before it.
    if (
      last.length >= 2 * SHORTEST.lastPart ||
      firsts.some((one) => one.length >= SHORTEST.firstPart && morphology.knows(one))
    )
      parts.push(last);
  }
  return parts;
}

/** A scan for their starts finds a term anywhere in a word of a script without spaces. */
const endsOf = (word: string): string[] =>
  hasUnspacedScript(word) ? [...word.matchAll(/(?!^)\P{M}/gu)].map(({ index }) => word.slice(index)) : [];

function aliasEntriesOf(key: string, bare: string, tag: string | undefined): string[] {
  if (!/\p{L}/u.test(key)) return [];
  const names = BETWEEN_NAMES.test(bare) ? bare.split(BETWEEN_NAMES).filter(({ length }) => length > 1) : [];
  const plain = new Set([key, bare, ...names, ...endsOf(key)].map(withoutAccents));
  plain.delete(key);
  const respelled = [...plain].map((spelling) => plainEntry(spelling, key));
  if (!tag || /\d/.test(key)) return respelled;
  const lemmas = lemmatiserOf(tag)?.lemmasOf(bare) ?? [];
  const stems = searchStemsOf([bare, ...lemmas, ...lastPartsOf(bare, tag)], tag);
  return [...respelled, ...stems.map((stem) => stemEntry(stem, tag, key))];
}

/** The keys under which `wifi` finds `Wi-Fi`, which counts as two words, each with how often the text has it. */
export function joinedKeysOf(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  const hyphens = /[-‐‑]/g;
  for (let hyphen = hyphens.exec(text); hyphen; hyphen = hyphens.exec(text)) {
    AROUND_HYPHEN.lastIndex = hyphen.index;
    const [rest, first] = AROUND_HYPHEN.exec(text) ?? [];
    if (!rest) continue;
    hyphens.lastIndex = AROUND_HYPHEN.lastIndex;
    const parts = fold(first + rest).split(/[-‐‑]/);
    const joined = parts.join('');
    if (parts.length > MAX_JOINED_PARTS || joined.length > MAX_ALIASED_LENGTH || !/\p{L}/u.test(joined)) continue;
    const key = compoundKey(withoutAccents(joined), parts.join('-'));
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

/** Most words of a segment were in the segments before it too. */
const knownAliases = new Memo<string, string[]>(REMEMBERED_WORDS);

/** Gives the entries of the lexicon that lead to a word from its other forms and spellings. */
export function aliasFinderOf(language: string | null, isOnPage: (key: string) => boolean): (key: string) => string[] {
  const tag = formLanguageOf(language);
  return (key) => {
    if (key.length > MAX_ALIASED_LENGTH) return [];
    const bare = bareWordOf(key, language, isOnPage);
    const id = `${tag} ${key} ${bare}`;
    return knownAliases.get(id) ?? knownAliases.keep(id, aliasEntriesOf(key, bare, tag));
  };
}
