import { WordwireError } from '../base/errors.js';
import { isReadFor, openRecord, type Page, reread } from '../pages/page.js';
import type { PageWorkers } from '../pages/tasks.js';
import { type View, viewOf, WHOLE_PAGE } from '../pages/view.js';
import type { IndexedPages } from './stores.js';

/** `view` is the part of it that is searchable. */
export interface IndexedPage extends Page {
  view: View;
}

/** Opens indexed pages, counted under today's rules. */
export class IndexedPageReader {
  constructor(
    private readonly store: IndexedPages,
    private readonly workers: PageWorkers,
  ) {}

  /** Undefined for a page that was replaced some minutes ago. One that can't be read is an error, never a gap. */
  async read(sequences: readonly number[]): Promise<(IndexedPage | undefined)[]> {
    const records = await this.store.read(sequences);
    return Promise.all(
      sequences.map(async (sequence, index) => {
        const page = await openRecord(records[index]);
        if (page) {
          const view = page.head.indexedPart ? viewOf(page.head.indexedPart) : WHOLE_PAGE;
          return { ...(isReadFor(page, view) ? page : await reread(page, view, this.workers)), view };
        }
        const [label] = await this.store.labels([sequence]);
        if (!label) return undefined;
        throw new WordwireError(
          'UNAVAILABLE',
          `The indexed copy of ${label.uri} is damaged or from a newer release. Index that page again, or remove it.`,
        );
      }),
    );
  }
}
