import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { open, type RootDatabase } from 'lmdb';
import { messageOf, WordwireError } from '../../base/errors.js';

/**
 * One LMDB file for each kind of data, so that the cache can be deleted without touching keys or indexed pages.
 * Several processes may have the same file open.
 */
export function openEnvironment(dataDir: string, name: 'cache' | 'callers' | 'indexed' | 'postings'): RootDatabase {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    return open({ path: join(dataDir, `${name}.lmdb`), maxDbs: 16 });
  } catch (error) {
    throw new WordwireError(
      'UNAVAILABLE',
      `Cannot open the store in ${dataDir} (WORDWIRE_DATA_DIR): ${messageOf(error)}`,
    );
  }
}
