import { forEachInSlices } from '../base/slices.js';
import { shapeOf } from './posting-list.js';
import type { IndexState, PageUpdate } from './stores.js';

/** What the postings remember of a page, in order to take it out again. */
export interface Listing {
  doc: number;
  length: number;
  keys: string[];
}

export interface WordDelta {
  removed: number[];
  /** As in a posting list. */
  added: number[];
  spelling: string;
}

export interface PostingsDelta {
  words: Map<string, WordDelta>;
  listings: Map<string, Listing | undefined>;
  state: IndexState;
}

/** Turns updates by page into changes by word. `old` has each page's present listing. */
export async function deltaOf(
  before: IndexState,
  updates: readonly PageUpdate[],
  old: (Listing | undefined)[],
  applied: number,
): Promise<PostingsDelta> {
  const { generation, signature, pages, totalLength } = before;
  const delta: PostingsDelta = {
    words: new Map(),
    listings: new Map(),
    state: { generation, signature, applied, pages, totalLength },
  };
  const { words, listings, state } = delta;
  const wordOf = (key: string, spelling: string): WordDelta => {
    const word = words.get(key) ?? { removed: [], added: [], spelling };
    words.set(key, word);
    return word;
  };
  for (const { id, page } of updates) {
    listings.set(id, page && { doc: page.doc, length: page.length, keys: page.words.map(({ key }) => key) });
    if (!page) continue;
    await forEachInSlices(page.words, ({ key, spelling, count, isInTitle }) =>
      wordOf(key, spelling).added.push(page.doc, count, shapeOf(page.length, isInTitle)),
    );
    state.pages++;
    state.totalLength += page.length;
  }
  for (const listing of old) {
    if (!listing) continue;
    await forEachInSlices(listing.keys, (key) => wordOf(key, key).removed.push(listing.doc));
    state.pages--;
    state.totalLength -= listing.length;
  }
  return delta;
}
