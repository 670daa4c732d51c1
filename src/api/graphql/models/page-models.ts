import { once } from '../../../base/lazy.js';
import type { PageRequest } from '../../../pages/page.js';
import type { Count, DetailResult, PageDetails } from '../../../pages/page-details.js';
import type { Hit } from '../../../search/querying/searcher.js';
import type { Snippet } from '../../../search/querying/snippet.js';
import type { Terms } from '../../../text/words/terms.js';
import type { Operation } from '../operation.js';
import type { Comparisons } from './comparing.js';

export interface PageModel {
  /** As requested. */
  uri: string;
  request: PageRequest;
  details: PageDetails;

  comparisons: Comparisons;
}

export type HitModel = Hit & { snippet?: Promise<Snippet> };

/** What the counts of one field have in common. */
export interface CountedWords {
  uri: string;
  words: readonly string[];
  /** For each word. They are found when the first is asked for. */
  forms(): Promise<DetailResult<'spellings'>>;
}

export interface WordCountModel extends Pick<Count, 'count' | 'source' | 'basis' | 'warnings'> {
  uri: string;
  word: string;
  index: number;
  fetchedAt: number;
  previousCount: number | null;
  list: CountedWords;
}

export function countedWordsOf(
  { uri, words }: { uri: string; words: readonly string[] },
  terms: Terms,
  { answer }: Operation,
  loadDetails: () => PageDetails | Promise<PageDetails>,
): CountedWords {
  return { uri, words, forms: once(() => answer.make(async () => (await loadDetails()).formsOf(terms))) };
}

export function wordCountOf(
  list: CountedWords,
  index: number,
  { count, source, stamp, basis, warnings }: Count,
  previousCount: number | null = null,
): WordCountModel {
  const word = list.words[index] ?? '';
  return {
    uri: list.uri,
    word,
    index,
    count,
    source,
    fetchedAt: stamp.fetchedAt,
    previousCount,
    basis,
    warnings,
    list,
  };
}
