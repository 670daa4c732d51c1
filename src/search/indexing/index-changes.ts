import type { IndexedPageReader } from '../indexed-page-reader.js';
import type { IndexChange } from '../postings/postings.js';
import type { IndexedPages } from '../stores.js';
import type { SearchWorkers } from '../tasks.js';
import type { PageToList } from './listed-words.js';

/** Of one segment as it is first written. A search may have to wait for a worker to list that much. */
export const MAX_BATCH = { pages: 512, bytes: 3 * 2 ** 20 };
/** The index has a share of the workers of its own, so a crawl does not queue behind it, and longer than a page has. */
export const INDEX_WORK = { callerId: 'the index', timeoutMs: 120_000 };
const PAGES_PER_READ = 4;

/** Reads the log of indexed pages in batches, and has a worker make a segment of each. */
export class IndexChanges {
  constructor(
    private readonly log: IndexedPages,
    private readonly reader: IndexedPageReader,
    private readonly workers: SearchWorkers,
    private readonly minCount: number,
  ) {}

  async after(sequence: number): Promise<IndexChange> {
    const changes = await this.log.changesAfter(sequence, MAX_BATCH.pages);
    if (changes.length === 0) throw new Error(`Expected a change after ${sequence} in the log of indexed pages`);
    const lastOfLog = changes.length < MAX_BATCH.pages ? changes.at(-1)?.sequence : undefined;
    // A page that was removed, or was replaced long since, is undefined.
    const byId = new Map<string, PageToList | undefined>();
    let [applied, bytes] = [sequence, 0];
    while (changes.length > 0 && bytes < MAX_BATCH.bytes) {
      const some = changes.splice(0, PAGES_PER_READ);
      const read = await this.reader.read(some.filter(({ isRemoval }) => !isRemoval).map(({ sequence }) => sequence));
      for (const { sequence: doc, id, isRemoval } of some) {
        const page = isRemoval ? undefined : read.shift();
        byId.delete(id);
        byId.set(id, page && { id, doc, body: page.body.bytes, view: page.view });
        applied = doc;
        bytes += page?.body.bytes.length ?? 0;
        if (bytes >= MAX_BATCH.bytes) break;
      }
    }
    const input = { pages: [...byId.values()].flatMap((page) => page ?? []), minCount: this.minCount };
    const { pages, ...segment } = await this.workers.run('buildSegment', input, { size: bytes, ...INDEX_WORK });
    return { applied, isLatest: applied === lastOfLog, ids: [...byId.keys()], pages, segment };
  }
}
