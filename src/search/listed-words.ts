import { type OpenText, openText } from '../pages/open-text.js';
import { PageBody } from '../pages/page-body.js';
import { WHOLE_PAGE } from '../pages/view.js';
import { fold } from '../words/fold.js';
import { baseWordsOf } from '../words/forms/base-words.js';
import { partsOf } from '../words/language-runs.js';
import { aliasFinderOf, languageKeysOf } from './aliases.js';
import { isShortened, listedKey } from './lexicon.js';
import { type ListedPage, SegmentBuilder } from './postings/segment-builder.js';
import type { PackedSegment } from './postings/segment-writer.js';
import { wordsIn } from './query.js';

export interface PageToList extends Omit<ListedPage, 'length'> {
  body: Uint8Array;
}

/** Lists a page under its words and their aliases. */
async function listWords(page: OpenText, title: string, minCount: number, builder: SegmentBuilder): Promise<void> {
  const { text, table } = page;
  const inTitle = new Set(wordsIn(table.comparable(title)).map(fold));
  const entries = [...table.entries()];
  for (const { key, word, count } of entries)
    if (count >= minCount) builder.list(listedKey(key), count, inTitle.has(key), isShortened(key) ? undefined : word);
  const isOnPage = (key: string): boolean => table.count(key) > 0;
  for (const part of partsOf(table.comparable(text), table, await page.runs())) {
    const baseWords = baseWordsOf(part.language);
    const lemmas = baseWords.kind === 'lemmas' ? baseWords.ofPage(part) : [];
    const aliasKeysOf = aliasFinderOf(part.language, isOnPage);
    for (const key of languageKeysOf(part.language)) builder.list(key, 1, false);
    (part.table === table ? entries : [...part.table.entries()]).forEach(({ key, count }, row) => {
      if (count < minCount && table.count(key) < minCount) return;
      for (const alias of aliasKeysOf(key, lemmas[row])) builder.list(alias, count, inTitle.has(key));
    });
  }
}

export async function segmentOf(
  toList: readonly PageToList[],
  minCount: number,
): Promise<PackedSegment & { pages: ListedPage[] }> {
  const builder = new SegmentBuilder();
  const pages: ListedPage[] = [];
  for (const { id, doc, body } of toList) {
    const text = openText({ body, view: WHOLE_PAGE });
    const page = { id, doc, length: text.table.totalWords };
    pages.push(page);
    builder.startPage(page);
    await listWords(text, new PageBody(body).description.title ?? '', minCount, builder);
  }
  return { ...builder.finish(), pages };
}
