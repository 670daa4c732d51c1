import { openText } from '../pages/open-text.js';
import { PageBody } from '../pages/page-body.js';
import { WHOLE_PAGE } from '../pages/view.js';
import { countTerms } from '../words/matching/occurrences.js';
import type { Workers } from '../workers/workers.js';
import { nearWords } from './edit-distance.js';
import { snippetOf } from './snippet.js';

const WORDS_PER_SLICE = 5000;

/** The parts of a search that read whole pages or long lists of words. */
export const searchTasks = {
  countTermsInEach({ bodies, keys }: { bodies: Uint8Array[]; keys: string[] }): number[][] {
    return bodies.map((body) => {
      const { text, table } = openText({ body, view: WHOLE_PAGE });
      return countTerms(text, table, keys);
    });
  },

  nearWords,

  aliasStarts: async ({ key, languages }: { key: string; languages: string[] }) =>
    (await import('./aliases.js')).aliasStartsOf(key, languages),

  /** For each page as JSON, in slices that the main thread can take in one at a time. */
  async listWords({ bodies, minCount }: { bodies: Uint8Array[]; minCount: number }): Promise<string[][]> {
    const { listedWordsOf } = await import('./listed-words.js');
    const pages = [];
    for (const body of bodies) {
      const title = new PageBody(body).description.title ?? '';
      const words = await listedWordsOf(openText({ body, view: WHOLE_PAGE }), title, minCount);
      pages.push(
        Array.from({ length: Math.ceil(words.length / WORDS_PER_SLICE) }, (_, slice) =>
          JSON.stringify(words.slice(slice * WORDS_PER_SLICE, (slice + 1) * WORDS_PER_SLICE)),
        ),
      );
    }
    return pages;
  },

  snippet({ body, keys }: { body: Uint8Array; keys: string[] }) {
    const { text, table } = openText({ body, view: WHOLE_PAGE });
    return snippetOf(text, table, keys);
  },
};

export type SearchWorkers = Workers<typeof searchTasks>;
