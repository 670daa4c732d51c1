import { findingEntriesOf, pageEntry, wordEntry } from '../lexicon.js';
import { STRIDE, shapeOf } from './posting-list.js';
import { type PackedSegment, SegmentWriter } from './segment-writer.js';

export interface ListedPage {
  /** A digest of its address. */
  id: string;
  doc: number;
  /** In words. */
  length: number;
}

interface Listed {
  postings: number[];
  spelling: string;
}

/** Turns pages and their words into words and their pages. */
export class SegmentBuilder {
  private readonly words = new Map<string, Listed>();
  private readonly pages = new Map<string, number[]>();
  private doc = 0;
  private length = 0;

  /** In order of `doc`. */
  startPage({ id, doc, length }: ListedPage): void {
    [this.doc, this.length] = [doc, length];
    this.pages.set(pageEntry(id), [doc, 1, shapeOf(length, false)]);
  }

  /** The counts of one key on a page add up. */
  list(key: string, count: number, isInTitle: boolean, spelling = key): void {
    const shape = shapeOf(this.length, isInTitle);
    const postings = this.words.get(key)?.postings;
    if (!postings) {
      this.words.set(key, { postings: [this.doc, count, shape], spelling: spelling === key ? '' : spelling });
      return;
    }
    const last = postings.length - STRIDE;
    if (postings[last] === this.doc) postings[last + 1] = (postings[last + 1] as number) + count;
    else postings.push(this.doc, count, shape);
  }

  finish(): PackedSegment {
    const writer = new SegmentWriter();
    const keys = [...this.words.keys()].sort();
    for (const entry of [...keys.flatMap(findingEntriesOf), ...this.pages.keys()].sort())
      writer.add(entry, entry.startsWith('p') ? this.pages.get(entry) : undefined);
    // The entries of words sort after all others.
    for (const key of keys) {
      const { postings, spelling } = this.words.get(key) as Listed;
      writer.add(wordEntry(key), postings, spelling);
    }
    return writer.finish();
  }
}
