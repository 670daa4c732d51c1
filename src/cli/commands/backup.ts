import { open } from 'node:fs/promises';
import { messageOf } from '../../base/errors.js';
import type { Flags } from '../../config/load-settings.js';
import { backUp } from '../../stores/backup/back-up.js';
import { prepareRestore } from '../../stores/backup/restore.js';
import { print, remark } from '../output.js';
import { withDurableStores } from '../session.js';

const failWith = (what: string) => (error: unknown) => {
  throw new Error(`${what}: ${messageOf(error)}`);
};

const andWatches = (count: number): string => (count > 0 ? `, watches ${count}` : '');

export function backup(path: string, flags: Flags): Promise<void> {
  return withDurableStores(flags, async (stores) => {
    // An interrupted backup removes its partial file.
    const stop = new AbortController();
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
    const { keys, families, pages, watches, unreadable } = await backUp(stores, path, stop.signal).catch(
      failWith(`Cannot back up to ${path}`),
    );
    print(`backed up to ${path}: keys ${keys}, tokens ${families}, indexed pages ${pages}${andWatches(watches)}`);
    for (const uri of unreadable)
      remark(`This page is not in the backup, because it is damaged or from a newer release: ${uri}`);
    if (unreadable.length > 0) process.exitCode = 1;
  });
}

export async function restore(path: string, flags: Flags): Promise<void> {
  const refuse = failWith(`Nothing was restored from ${path}`);
  const file = await open(path).catch(refuse);
  try {
    const restoreInto = await prepareRestore(file).catch(refuse);
    await withDurableStores(flags, async (stores) => {
      const { written, hasOtherSigningKey } = await restoreInto(stores).catch(
        failWith('The restore stopped part of the way, and is safe to run again'),
      );
      print(
        `restored from ${path}: keys ${written.key}, tokens ${written.family}, indexed pages ${written.page}${andWatches(written.watch)}`,
      );
      if (hasOtherSigningKey)
        remark(
          'This store already has a signing key, so tokens from before the backup are not valid here. API keys still work.',
        );
    });
  } finally {
    await file.close();
  }
}
