import { Vocabulary } from '../../text/words/table/vocabulary.js';
import { findingEntriesOf, pageEntry, wordEntry } from '../lexicon.js';
import { type PostingList, STRIDE, shapeOf } from './posting-list.js';
import { type PackedSegment, SegmentWriter } from './segment-writer.js';

export interface ListedPage {
  /** A digest of its address. */
  id: string;
  doc: number;
  /** In words. */
  length: number;
}

/** Turns pages and their words into words and their pages. */
export class SegmentBuilder {
  private readonly vocabulary = new Vocabulary();
  private readonly keys: string[] = [];
  private readonly spellings = new Map<number, string>();
  private readonly aliases = new Set<string>();
  private readonly pages = new Map<string, number[]>();
  /** Each word's number, then its posting, in the order of listing. A list for each word would miss the CPU's cache. */
  private listed = new Uint32Array(2 ** 12);
  private end = 0;
  private page: ListedPage = { id: '', doc: 0, length: 0 };

  /** In order of `doc`. */
  startPage(page: ListedPage): void {
    this.page = page;
    this.pages.set(pageEntry(page.id), [page.doc, 1, shapeOf(page.length, false)]);
  }

  /** The first spelling of a key stands. */
  numberOf(key: string, spelling = key): number {
    const word = this.vocabulary.idOfKey(key);
    if (word < this.keys.length) return word;
    this.keys.push(key);
    if (spelling !== key) this.spellings.set(word, spelling);
    return word;
  }

  addAliases(entries: readonly string[]): void {
    for (const entry of entries) this.aliases.add(entry);
  }

  /** Once for each word of a page. */
  list(word: number, count: number, isInTitle: boolean): void {
    if (this.end === this.listed.length) {
      const longer = new Uint32Array(2 * this.end);
      longer.set(this.listed);
      this.listed = longer;
    }
    this.listed[this.end++] = word;
    this.listed[this.end++] = this.page.doc;
    this.listed[this.end++] = count;
    this.listed[this.end++] = shapeOf(this.page.length, isInTitle);
  }

  finish(): PackedSegment {
    const [writer, postingsOf] = [new SegmentWriter(), this.sortedByWord()];
    const keys = this.keys.toSorted();
    for (const entry of [...this.aliases, ...keys.flatMap(findingEntriesOf), ...this.pages.keys()].sort())
      writer.add(entry, this.pages.get(entry));
    // The entries of words sort after all others.
    for (const key of keys) {
      const word = this.vocabulary.idOfKey(key);
      writer.add(wordEntry(key), postingsOf(word), this.spellings.get(word));
    }
    return writer.finish();
  }

  /** A counting sort, which keeps each word's pages in order. */
  private sortedByWord(): (word: number) => PostingList {
    const { listed, keys } = this;
    const starts = new Uint32Array(keys.length + 1);
    for (let at = 0; at < this.end; at += 1 + STRIDE) (starts[(listed[at] as number) + 1] as number) += STRIDE;
    for (let word = 0; word < keys.length; word++) (starts[word + 1] as number) += starts[word] as number;
    const [postings, ends] = [new Uint32Array(starts[keys.length] as number), starts.slice()];
    for (let at = 0; at < this.end; at += 1 + STRIDE) {
      const word = listed[at] as number;
      const to = ends[word] as number;
      postings[to] = listed[at + 1] as number;
      postings[to + 1] = listed[at + 2] as number;
      postings[to + 2] = listed[at + 3] as number;
      ends[word] = to + STRIDE;
    }
    return (word) => postings.subarray(starts[word], ends[word]);
  }
}
