import type { OpenText } from '../pages/open-text.js';
import { fold } from '../words/fold.js';
import { baseWordsOf } from '../words/forms/base-words.js';
import { partsOf } from '../words/language-runs.js';
import { aliasFinderOf, languageKeysOf } from './aliases.js';
import { isShortened, listedKey } from './lexicon.js';
import { wordsIn } from './query.js';
import type { ListedWord } from './stores.js';

/** All that a page is listed under. */
export async function listedWordsOf(page: OpenText, title: string, minCount: number): Promise<ListedWord[]> {
  const { text, table } = page;
  const inTitle = new Set(wordsIn(table.comparable(title)).map(fold));
  const listed = new Map<string, ListedWord>();
  const list = (key: string, count: number, isInTitle: boolean, spelling = key): unknown =>
    listed.set(key, { key, spelling, count: count + (listed.get(key)?.count ?? 0), isInTitle });
  for (const { key, word, count } of table.entries())
    if (count >= minCount) list(listedKey(key), count, inTitle.has(key), isShortened(key) ? listedKey(key) : word);
  const isOnPage = (key: string): boolean => table.count(key) > 0;
  for (const part of partsOf(table.comparable(text), table, await page.runs())) {
    const baseWords = baseWordsOf(part.language);
    const lemmas = baseWords.kind === 'lemmas' ? baseWords.ofPage(part) : [];
    const aliasKeysOf = aliasFinderOf(part.language, isOnPage);
    for (const key of languageKeysOf(part.language)) list(key, 1, false);
    for (const [row, { key, count }] of [...part.table.entries()].entries()) {
      if (table.count(key) < minCount) continue;
      for (const alias of aliasKeysOf(key, lemmas[row])) list(alias, count, inTitle.has(key));
    }
  }
  return [...listed.values()];
}
