import { PageBody } from '../../pages/page-body.js';
import type { View } from '../../pages/view.js';
import { fold } from '../../text/words/fold.js';
import { partsOf } from '../../text/words/language-runs.js';
import { isShortened, listedKey } from '../lexicon.js';
import { type ListedPage, SegmentBuilder } from '../postings/segment-builder.js';
import type { PackedSegment } from '../postings/segment-writer.js';
import { wordsIn } from '../querying/query.js';
import { type SearchableText, searchableTextOf } from '../searchable-text.js';
import { aliasFinderOf, joinedKeysOf, languageKeysOf } from './aliases.js';

export interface PageToList extends Omit<ListedPage, 'length'> {
  body: Uint8Array;
  view: View;
}

/** Lists pages under their words as written. A word's aliases are found once for each language that it is met in. */
class Lister {
  readonly builder = new SegmentBuilder();
  /** By language, then by a word's number. */
  private readonly hasAliases = new Map<string | null, boolean[]>();

  constructor(private readonly minCount: number) {}

  async list(page: SearchableText, title: string): Promise<void> {
    const { builder, minCount } = this;
    const { text, table } = page;
    const titleRows = new Set(wordsIn(table.comparable(title)).map((word) => table.rowOf(fold(word))));
    const [keys, numbers]: [string[], number[]] = [[], []];
    for (const { key, word, count } of table.entries()) {
      // The commonest come first.
      if (count < minCount) break;
      keys.push(key);
      const number = isShortened(key) ? builder.numberOf(listedKey(key)) : builder.numberOf(key, word);
      builder.list(number, count, titleRows.has(numbers.push(number) - 1));
    }
    for (const [key, count] of joinedKeysOf(table.comparable(text)))
      if (count >= minCount) builder.list(builder.numberOf(key), count, false);
    for (const part of partsOf(table.comparable(text), table, await page.runs())) {
      const aliasesOf = aliasFinderOf(part.language, (key) => table.count(key) > 0);
      const isDone = this.hasAliases.get(part.language) ?? [];
      // What is a particle in Korean depends on the other words of the page.
      if (part.language !== 'ko') this.hasAliases.set(part.language, isDone);
      for (const key of languageKeysOf(part.language)) builder.list(builder.numberOf(key), 1, false);
      for (const [partRow, key] of (part.table === table ? keys : part.table.keys()).entries()) {
        const number = numbers[part.table === table ? partRow : table.rowOf(key)];
        if (number === undefined || isDone[number]) continue;
        isDone[number] = true;
        builder.addAliases(aliasesOf(key));
      }
    }
  }
}

export async function segmentOf(
  toList: readonly PageToList[],
  minCount: number,
): Promise<PackedSegment & { pages: ListedPage[] }> {
  const lister = new Lister(minCount);
  const pages: ListedPage[] = [];
  for (const { id, doc, body, view } of toList) {
    const text = searchableTextOf({ body, view });
    const page = { id, doc, length: text.table.totalWords };
    pages.push(page);
    lister.builder.startPage(page);
    await lister.list(text, new PageBody(body).description.title ?? '');
  }
  return { ...lister.builder.finish(), pages };
}
