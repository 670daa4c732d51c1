import type { FileHandle } from 'node:fs/promises';
import type { ApiKey } from '../../access/callers/api-keys.js';
import { contentOf, type RecordKind, type RecordStore, type StoredRecord } from '../../access/callers/record-store.js';
import type { Family } from '../../access/callers/tokens.js';
import { parseJson } from '../../pages/page-head.js';
import type { WatchStore } from '../../watch/stored/watch.js';
import { checkedFrames, type Frame } from './backup-file.js';
import { allChanges, type BackupEntry, type DurableStores, entrySchema } from './entries.js';

type RecordEntry = Extract<BackupEntry, { type: RecordKind }>;
type WatchEntry = Extract<BackupEntry, { type: 'watch' | 'change' }>;

export interface RestoreSummary {
  /** How many of each were added or changed. */
  written: Record<RecordKind | 'page' | 'watch', number>;
  hasOtherSigningKey: boolean;
}

function entryOf({ json }: Frame): BackupEntry {
  const entry = parseJson(entrySchema, json);
  if (!entry) throw new Error('it holds an entry that only a newer release of wordwire can read');
  return entry;
}

/** The store's record wins, except that a revocation or a used refresh token on either side holds. */
function merged(entry: RecordEntry, stored: StoredRecord): string {
  const saved = { ...entry, revision: 1 };
  if (entry.type === 'secret') return stored.json;
  if (entry.type === 'key') {
    const [ours, { revokedAt }] = [contentOf<ApiKey>(stored), contentOf<ApiKey>(saved)];
    return ours.revokedAt || !revokedAt ? stored.json : JSON.stringify({ ...ours, revokedAt });
  }
  const [ours, theirs] = [contentOf<Family>(stored), contentOf<Family>(saved)];
  return JSON.stringify({
    ...ours,
    generation: Math.max(ours.generation, theirs.generation),
    isRevoked: ours.isRevoked || theirs.isRevoked,
  });
}

async function restoreRecord(records: RecordStore, entry: RecordEntry, summary: RestoreSummary): Promise<void> {
  const { type, id, format, expiresAt } = entry;
  if (expiresAt && expiresAt <= Date.now()) return;
  for (;;) {
    const [stored] = await records.read(type, [id]);
    const json = stored ? merged(entry, stored) : entry.json;
    if (type === 'secret') summary.hasOtherSigningKey = json !== entry.json;
    if (json === stored?.json) return;
    const record = { format, expiresAt, ...stored, json, revision: (stored?.revision ?? 0) + 1 };
    if (await records.swap(type, id, record)) break;
  }
  summary.written[type]++;
}

/** A watch that the store has stays as it is there, with its own history. */
async function restoreWatch(watches: WatchStore, entry: WatchEntry, summary: RestoreSummary): Promise<void> {
  if (await watches.read(entry.id)) return;
  if (entry.type === 'change') await watches.putChange(entry.id, entry.change);
  else if (await watches.swap({ ...entry.watch, revision: 1 })) summary.written.watch++;
}

/** Reads all of the backup and throws if any of it is unfit. Only then does it return the way to restore it. */
export async function prepareRestore(file: FileHandle): Promise<(stores: DurableStores) => Promise<RestoreSummary>> {
  const frames = await checkedFrames(file);
  // A page that changed during the backup has several entries, of which the last counts.
  const lastPlaces = new Map<string, number>();
  let count = 0;
  for await (const frame of frames()) {
    const { type, id } = entryOf(frame);
    count++;
    if (type === 'page' || type === 'removal') lastPlaces.set(id, count);
  }
  return async ({ records, indexed, watches }) => {
    const summary = { written: { key: 0, family: 0, secret: 0, page: 0, watch: 0 }, hasOtherSigningKey: false };
    const sequences = new Map<string, number>();
    for await (const { id, sequence } of allChanges(indexed)) sequences.set(id, sequence);
    let place = 0;
    for await (const frame of frames()) {
      const entry = entryOf(frame);
      place++;
      if (entry.type === 'removal') continue;
      if (entry.type === 'change' || entry.type === 'watch') await restoreWatch(watches, entry, summary);
      else if (entry.type !== 'page') await restoreRecord(records, entry, summary);
      else if (lastPlaces.get(entry.id) === place) {
        const sequence = sequences.get(entry.id);
        const [stored] = sequence ? await indexed.read([sequence]) : [];
        if (stored && stored.head.fetchedAt >= entry.head.fetchedAt) continue;
        await indexed.put({ head: entry.head, body: frame.body }, entry.title);
        summary.written.page++;
      }
    }
    return summary;
  };
}
