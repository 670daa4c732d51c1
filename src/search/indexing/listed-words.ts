import { type OpenText, openText } from '../../pages/open-text.js';
import { PageBody } from '../../pages/page-body.js';
import type { View } from '../../pages/view.js';
import { fold } from '../../text/words/fold.js';
import { partsOf } from '../../text/words/language-runs.js';
import { isShortened, listedKey } from '../lexicon.js';
import { type ListedPage, SegmentBuilder } from '../postings/segment-builder.js';
import type { PackedSegment } from '../postings/segment-writer.js';
import { wordsIn } from '../querying/query.js';
import { aliasFinderOf, joinedKeysOf, languageKeysOf } from './aliases.js';

export interface PageToList extends Omit<ListedPage, 'length'> {
  body: Uint8Array;
  view: View;
}

/** Lists pages under their words and the aliases of those. */
class Lister {
  readonly builder = new SegmentBuilder();
  /** By a word's number: the numbers of its aliases where it was last met, which mostly hold again. */
  private readonly lastAliases = new Map<number, { keys: readonly string[]; numbers: number[] }>();

  constructor(private readonly minCount: number) {}

  async list(page: OpenText, title: string): Promise<void> {
    const { builder, minCount } = this;
    const { text, table } = page;
    const titleRows = new Set(wordsIn(table.comparable(title)).map((word) => table.rowOf(fold(word))));
    const numbers: number[] = [];
    for (const { key, word, count } of table.entries()) {
      // The commonest come first.
      if (count < minCount) break;
      const number = isShortened(key) ? builder.numberOf(listedKey(key)) : builder.numberOf(key, word);
      builder.list(number, count, titleRows.has(numbers.push(number) - 1));
    }
    for (const [key, count] of joinedKeysOf(table.comparable(text)))
      if (count >= minCount) builder.list(builder.numberOf(key), count, false);
    for (const part of partsOf(table.comparable(text), table, await page.runs())) {
      const aliasKeysOf = aliasFinderOf(part.language, (key) => table.count(key) > 0);
      for (const key of languageKeysOf(part.language)) builder.list(builder.numberOf(key), 1, false);
      part.table.keys().forEach((key, partRow) => {
        const row = part.table === table ? partRow : table.rowOf(key);
        const number = numbers[row];
        if (number === undefined) return;
        for (const alias of this.numbersOf(aliasKeysOf(key), number))
          builder.list(alias, part.table.countAt(partRow), titleRows.has(row));
      });
    }
  }

  private numbersOf(keys: readonly string[], word: number): number[] {
    const last = this.lastAliases.get(word);
    if (last?.keys === keys) return last.numbers;
    const numbers = keys.map((key) => this.builder.numberOf(key));
    this.lastAliases.set(word, { keys, numbers });
    return numbers;
  }
}

export async function segmentOf(
  toList: readonly PageToList[],
  minCount: number,
): Promise<PackedSegment & { pages: ListedPage[] }> {
  const lister = new Lister(minCount);
  const pages: ListedPage[] = [];
  for (const { id, doc, body, view } of toList) {
    const text = openText({ body, view });
    const page = { id, doc, length: text.table.totalWords };
    pages.push(page);
    lister.builder.startPage(page);
    await lister.list(text, new PageBody(body).description.title ?? '');
  }
  return { ...lister.builder.finish(), pages };
}
