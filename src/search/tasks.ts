import type { TextInput } from '../pages/open-text.js';
import { countTerms } from '../text/words/matching/occurrences.js';
import type { Workers } from '../workers/workers.js';
import type { PageToList } from './indexing/listed-words.js';
import { mergeSegments } from './postings/merge-segments.js';
import { nearWords } from './querying/edit-distance.js';
import { snippetOf } from './querying/snippet.js';
import { searchableTextOf } from './searchable-text.js';

/** The parts of a search that read whole pages or long lists of words. */
export const searchTasks = {
  countTermsInEach({ texts, keys }: { texts: TextInput[]; keys: string[] }): number[][] {
    return texts.map((input) => {
      const { text, table } = searchableTextOf(input);
      return countTerms(text, table, keys);
    });
  },

  nearWords,

  aliasStarts: async ({ key, languages }: { key: string; languages: string[] }) =>
    (await import('./indexing/aliases.js')).aliasStartsOf(key, languages),

  buildSegment: async ({ pages, minCount }: { pages: PageToList[]; minCount: number }) =>
    (await import('./indexing/listed-words.js')).segmentOf(pages, minCount),

  mergeSegments,

  snippet({ keys, ...input }: TextInput & { keys: string[] }) {
    const { text, table } = searchableTextOf(input);
    return snippetOf(text, table, keys);
  },
};

export type SearchWorkers = Workers<typeof searchTasks>;
