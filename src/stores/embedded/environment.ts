import { appendFileSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as lmdb from 'lmdb';
import type { FileKind } from './disk.js';

/** Holds LMDB's 126 readers. */
const LOCK_BYTES = 12_288;
const READ_ONLY = 0x20000;

/** lmdb-js exports its native part, but declares no types for it. */
interface Native {
  nativeAddon: { Txn: new (env: unknown, flags: number) => { abort(): void } };
}

export const lmdbPath = (dataDir: string, name: string): string => join(dataDir, `${name}.lmdb`);

export const bytesAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/**
 * One LMDB file for each kind of data, so that the cache can be deleted without touching keys or indexed pages.
 * Several processes may have the same file open. This guards nothing: the service goes through `DataFolder`.
 */
export function openEnvironment(dataDir: string, name: string, kind: FileKind = 'durable'): lmdb.RootDatabase {
  const path = lmdbPath(dataDir, name);
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  // LMDB would map a sparse file, and touching that on a full disk is a SIGBUS.
  if (bytesAt(`${path}-lock`) === 0) appendFileSync(`${path}-lock`, Buffer.alloc(LOCK_BYTES));
  return lmdb.open({
    path,
    maxDbs: 16,
    // A batch for each turn has a promise that nobody holds, so its failed commit would end the process.
    eventTurnBatching: false,
    // A process that dies while it holds the lock for that would take the file from all others.
    overlappingSync: false,
    // A power cut may then undo the last commit, but leaves the file whole.
    noMetaSync: kind === 'rebuildable',
  });
}

/** A reader locks the byte at its process id. lmdb-js would retry that for seconds, and then lose the cause. */
export function isProcessIdTaken(root: lmdb.RootDatabase): boolean {
  try {
    new (lmdb as unknown as Native).nativeAddon.Txn(Reflect.get(root, 'env'), READ_ONLY).abort();
    return false;
  } catch (error) {
    if (/temporarily unavailable/.test(String(error))) return true;
    throw error;
  }
}
