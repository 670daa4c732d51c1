import { contentOf } from '../../access/callers/record-store.js';
import { SIGNING_KEY_ID } from '../../access/callers/token-signer.js';
import { PAGE_FORMAT } from '../../pages/page-head.js';
import { changesOf } from '../../watch/stored/watch.js';
import { type Frame, writeFrames } from './backup-file.js';
import { allChanges, type DurableStores } from './entries.js';

const NO_BODY = new Uint8Array(0);

export interface BackupSummary {
  keys: number;
  families: number;
  pages: number;
  watches: number;
  /** The addresses of pages that are damaged in the store, or of a newer format. */
  unreadable: string[];
}

const frameOf = (entry: object, body: Uint8Array = NO_BODY): Frame => ({ json: JSON.stringify(entry), body });

async function* pageFrames({ indexed }: DurableStores, summary: BackupSummary): AsyncGenerator<Frame> {
  const written = new Set<string>();
  for await (const { sequence, id, isRemoval } of allChanges(indexed)) {
    if (isRemoval) {
      if (written.delete(id)) yield frameOf({ type: 'removal', id });
      continue;
    }
    // One at a time, as a page may be many megabytes.
    const [page] = await indexed.read([sequence]);
    const [label] = await indexed.labels([sequence]);
    if (!label) continue;
    if (page) {
      written.add(id);
      const head = JSON.stringify(page.head);
      yield frameOf({ type: 'page', id, format: PAGE_FORMAT, title: label.title, head }, page.body);
    } else summary.unreadable.push(label.uri);
  }
  summary.pages = written.size;
}

async function* watchFrames({ watches }: DurableStores, summary: BackupSummary): AsyncGenerator<Frame> {
  for (const id of await watches.ids()) {
    const watch = await watches.read(id);
    if (!watch) continue;
    // The watch comes after its history, so that a restore that was cut short can be run again.
    for await (const change of changesOf(watches, watch))
      if (change !== watch.latest) yield frameOf({ type: 'change', id, change });
    yield frameOf({ type: 'watch', id, format: watch.format, watch });
    summary.watches++;
  }
}

async function* recordFrames({ records }: DurableStores, summary: BackupSummary): AsyncGenerator<Frame> {
  // In this order, no family is without its key, or without the secret that signed its tokens.
  const [families, keys] = [await records.list('family'), await records.list('key')];
  const [secret] = await records.read('secret', [SIGNING_KEY_ID]);
  if (secret) yield frameOf({ type: 'secret', id: SIGNING_KEY_ID, format: secret.format, json: secret.json });
  for (const [type, list] of Object.entries({ key: keys, family: families })) {
    for (const record of list) {
      const { format, json, expiresAt } = record;
      yield frameOf({ type, id: contentOf<{ id: string }>(record).id, format, json, expiresAt });
    }
  }
  summary.keys = keys.length;
  summary.families = families.length;
}

/** Holds all that was stored before it began, whatever is written meanwhile. */
export async function backUp(stores: DurableStores, path: string, signal: AbortSignal): Promise<BackupSummary> {
  const summary: BackupSummary = { keys: 0, families: 0, pages: 0, watches: 0, unreadable: [] };
  async function* frames(): AsyncGenerator<Frame> {
    yield* pageFrames(stores, summary);
    yield* watchFrames(stores, summary);
    // Last, so that they hold the latest revocations.
    yield* recordFrames(stores, summary);
  }
  await writeFrames(path, frames(), signal);
  return summary;
}
