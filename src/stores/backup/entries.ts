import * as z from 'zod';
import { RECORD_FORMAT, type RecordStore } from '../../access/callers/record-store.js';
import { PAGE_FORMAT, type PageHead, parseHead } from '../../pages/page-head.js';
import type { Change, IndexedPages } from '../../search/stores.js';
import { type StoredWatch, WATCH_FORMAT, type WatchChange, type WatchStore } from '../../watch/stored/watch.js';

const CHANGES_PER_READ = 500;

/** All that can't be made again. */
export interface DurableStores {
  records: RecordStore;
  indexed: IndexedPages;
  watches: WatchStore;
}

/**
 * The JSON of an entry. Only a page has a body, which is the page as stored. A removal names an earlier page that was
 * removed during the backup. A watch's changes come before the watch.
 */
export const entrySchema = z.discriminatedUnion('type', [
  z.object({
    type: z.enum(['key', 'family', 'secret']),
    id: z.string(),
    format: z.number().max(RECORD_FORMAT),
    json: z.string(),
    expiresAt: z.number().optional(),
  }),
  z.object({
    type: z.literal('page'),
    id: z.string(),
    format: z.number().max(PAGE_FORMAT),
    title: z.string().nullable(),
    head: z.string().transform(parseHead).pipe(z.custom<PageHead>(Boolean)),
  }),
  z.object({ type: z.literal('removal'), id: z.string() }),
  z.object({ type: z.literal('change'), id: z.string(), change: z.custom<WatchChange>(Boolean) }),
  z.object({
    type: z.literal('watch'),
    id: z.string(),
    format: z.number().max(WATCH_FORMAT),
    watch: z.custom<StoredWatch>(Boolean),
  }),
]);

export type BackupEntry = z.infer<typeof entrySchema>;

/** The whole log, with what is added while it is read: a page that is replaced meanwhile moves to its end. */
export async function* allChanges(indexed: IndexedPages): AsyncGenerator<Change> {
  // This also makes the embedded store see other processes' writes.
  for (let after = 0; after < (await indexed.latest()); ) {
    const changes = await indexed.changesAfter(after, CHANGES_PER_READ);
    const last = changes.at(-1);
    if (!last) throw new Error(`Expected a change after ${after} in the log of indexed pages`);
    yield* changes;
    after = last.sequence;
  }
}
