import type { Count } from '../pages/counter.js';
import type { PageRequest } from '../pages/page.js';
import type { PageDetails } from '../pages/page-details.js';
import type { Hit } from '../search/search-index.js';
import type { Snippet } from '../search/snippet.js';

export interface PageModel {
  /** As requested. */
  uri: string;
  request: PageRequest;
  details: PageDetails;
}

export type HitModel = Hit & { snippet?: Promise<Snippet> };

export interface WordCountModel extends Pick<Count, 'count' | 'source'> {
  uri: string;
  word: string;
  index: number;
  fetchedAt: number;
  previousCount: number | null;
}

export function wordCountOf(
  { uri, words }: { uri: string; words: readonly string[] },
  index: number,
  { count, source, stamp }: Count,
  previousCount: number | null = null,
): WordCountModel {
  return { uri, word: words[index] ?? '', index, count, source, fetchedAt: stamp.fetchedAt, previousCount };
}
