import type { PageRecord } from '../pages/page-head.js';
import type { DocumentStore } from '../pages/tiers/stores.js';
import { SNAPSHOT_TYPE } from '../text/formats/html/snapshot-marks.js';
import type { IndexedPages } from './stores.js';

/** A rendered page is indexed under its plain address, and one that was fetched with a crawl's cookies never had a lifetime. */
const isPublicAndPlain = ({ head }: PageRecord): boolean => head.contentType !== SNAPSHOT_TYPE && head.expiresAt > 0;

/** The cache, with the indexed pages as its copies of those that it lacks. So a crawl need not write a page to both. */
export function withIndexedCopies(cache: DocumentStore, indexed: IndexedPages): DocumentStore {
  async function filled<Found>(
    uris: readonly string[],
    cached: (Found | undefined)[],
    convert: (record: PageRecord) => Found,
  ): Promise<(Found | undefined)[]> {
    const lacking = uris.filter((_, index) => !cached[index]);
    const sequences = lacking.length > 0 ? (await indexed.sequencesOf(lacking)).filter(Boolean) : [];
    const copies = new Map<string, Found>();
    for (const record of await indexed.read(sequences))
      if (record && isPublicAndPlain(record))
        copies.set(record.head.uri, convert({ ...record, head: { ...record.head, indexedPart: undefined } }));
    return uris.map((uri, index) => cached[index] ?? copies.get(uri));
  }

  return {
    get usedBytes() {
      return cache.usedBytes;
    },
    read: async (uris, maxBytes = Number.POSITIVE_INFINITY) =>
      filled(uris, await cache.read(uris, maxBytes), (record) =>
        record.body.length > maxBytes ? { head: record.head, size: record.body.length } : record,
      ),
    readHeads: async (uris) => filled(uris, await cache.readHeads(uris), ({ head }) => head),
    async write(record, isToBeIndexed) {
      const { uri, finalUri } = record.head;
      // An older copy in the cache would hide the indexed one.
      const isSpared =
        isToBeIndexed && uri === finalUri && isPublicAndPlain(record) && !(await cache.readHeads([uri]))[0];
      if (!isSpared) await cache.write(record);
    },
    renew: (head) => cache.renew(head),
    sweep: () => cache.sweep(),
  };
}
