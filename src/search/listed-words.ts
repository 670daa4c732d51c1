import type { OpenText } from '../pages/open-text.js';
import { fold } from '../words/fold.js';
import { aliasKeysOf, languageKeysOf } from './aliases.js';
import { isShortened, listedKey } from './lexicon.js';
import { wordsIn } from './query.js';
import type { ListedWord } from './stores.js';

/** All that a page is listed under. */
export function* listedWordsOf({ table, language }: OpenText, title: string, minCount: number): Generator<ListedWord> {
  const inTitle = new Set(wordsIn(table.comparable(title)).map(fold));
  const tag = language();
  const isOnPage = (key: string): boolean => table.count(key) > 0;
  for (const key of languageKeysOf(tag)) yield { key, spelling: key, count: 1, isInTitle: false };
  for (const { key, word, count } of table.entries()) {
    if (count < minCount) break;
    const isInTitle = inTitle.has(key);
    yield { key: listedKey(key), spelling: isShortened(key) ? listedKey(key) : word, count, isInTitle };
    for (const alias of aliasKeysOf(key, tag, isOnPage)) yield { key: alias, spelling: alias, count, isInTitle };
  }
}
