import { WordwireError } from '../base/errors.js';
import { isReadFor, openRecord, type Page, reread } from '../pages/page.js';
import type { PageWorkers } from '../pages/tasks.js';
import { WHOLE_PAGE } from '../pages/view.js';
import type { IndexedPages } from './stores.js';

/** Opens indexed pages, counted under today's rules. */
export class IndexedPageReader {
  constructor(
    private readonly store: IndexedPages,
    private readonly workers: PageWorkers,
  ) {}

  /** Undefined for a page that has been replaced since. One that can't be read is an error, never a gap. */
  async read(sequences: readonly number[]): Promise<(Page | undefined)[]> {
    const records = await this.store.read(sequences);
    return Promise.all(
      sequences.map(async (sequence, index) => {
        const page = await openRecord(records[index]);
        if (page) return isReadFor(page, WHOLE_PAGE) ? page : reread(page, WHOLE_PAGE, this.workers);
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
