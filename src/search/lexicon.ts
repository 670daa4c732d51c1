import { doubleMetaphone } from 'double-metaphone';
import { digestOf } from '../base/digest.js';
import { isAliasKey } from './alias-keys.js';

/*
 * The lexicon is one sorted set of entries, in which each way of finding a word is a scan for a prefix:
 *
 *   w<word>                  its postings, completion and prefix*
 *   a<plain> <word>          its spelling without accents or attachments, a name between its dots or underscores, or
 *                            in Chinese and the like what is left of it from any character on
 *   b<stem> <language> <word>   its stem, or that of its lemma or its last part, in a line of that language
 *   f<length> <word>         near spellings whose start is right
 *   r<length> <drow>         near spellings whose end is right
 *   s<sound> <word>          words that sound alike
 *   p<id>                    a page's own posting, by which it is found to be replaced
 */
const MAX_KEY_LENGTH = 64;
const MAX_CORRECTED_LENGTH = 32;
const TWO_EDITS_FROM = 8;
const DENSE_SCRIPT = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/u;

const reversed = (characters: string[]): string => characters.toReversed().join('');

/** Stores bound their keys, so a very long word is listed under its start and a digest. */
export function listedKey(key: string): string {
  return key.length <= MAX_KEY_LENGTH
    ? key
    : `${[...key.slice(0, MAX_KEY_LENGTH)].slice(0, -1).join('')}…${digestOf(key)}`;
}

export const isShortened = (key: string): boolean => key.length > MAX_KEY_LENGTH;
export const wordEntry = (key: string): string => `w${key}`;
export const plainEntry = (plain: string, word: string): string => `a${plain} ${word}`;
export const stemEntry = (stem: string, language: string, word: string): string => `b${stem} ${language} ${word}`;
export const languageOfEntry = (entry: string): string => entry.split(' ').at(-2) ?? '';
export const pageEntry = (id: string): string => `p${id}`;

export function soundScans(key: string): string[] {
  const isEnglishLike = /^[a-z']{3,}$/.test(key) && key.length <= MAX_CORRECTED_LENGTH;
  return isEnglishLike ? [...new Set(doubleMetaphone(key))].filter(Boolean).map((sound) => `s${sound} `) : [];
}

/** A wrong digit is another number, not a slip. */
const isCorrectable = (key: string): boolean => key.length <= MAX_CORRECTED_LENGTH && !/\d/.test(key);

/** Those by which a word is found from a slip or from its sound. */
export function findingEntriesOf(key: string): string[] {
  if (isAliasKey(key)) return [];
  const characters = [...key];
  const { length } = characters;
  const spelled = isCorrectable(key) && length > 1 ? [`f${length} ${key}`, `r${length} ${reversed(characters)}`] : [];
  return [...spelled, ...soundScans(key).map((scan) => scan + key)];
}

export function wordOf(entry: string): string {
  if (entry.startsWith('w')) return entry.slice(1);
  const word = entry.slice(entry.lastIndexOf(' ') + 1);
  return entry.startsWith('r') ? reversed([...word]) : word;
}

/** How many slips a typed word is forgiven. */
export function editsAllowed(key: string): number {
  const { length } = [...key];
  if (!isCorrectable(key) || length < (DENSE_SCRIPT.test(key) ? 3 : 4)) return 0;
  return length < TWO_EDITS_FROM ? 1 : 2;
}

/** One slip leaves one half of a word intact. Two are found unless they hit both its first two and last two letters. */
export function spellingScans(key: string, edits: number): string[] {
  const characters = [...key];
  const intact = edits === 1 ? Math.floor((characters.length - 1) / 2) : 2;
  const lengths = Array.from({ length: 2 * edits + 1 }, (_, index) => characters.length - edits + index);
  return lengths.flatMap((length) => [
    `f${length} ${characters.slice(0, intact).join('')}`,
    `r${length} ${reversed(characters.slice(-intact))}`,
  ]);
}
