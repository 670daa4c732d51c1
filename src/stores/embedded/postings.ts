import type { Database, RootDatabase } from 'lmdb';
import type { BlockAddress } from '../../search/postings/segment.js';
import type { PostingsCommit, PostingsStore, StoredManifest } from '../../search/stores.js';

const OLDER_TABLES = ['state', 'words', 'blocks', 'listings', 'lexicon', 'spellings'];

export class EmbeddedPostings implements PostingsStore {
  private readonly manifests: Database<string, keyof StoredManifest>;
  private readonly blocks: Database<Uint8Array, [segment: string, number: number]>;

  constructor(private readonly root: RootDatabase) {
    this.manifests = root.openDB('manifest', { encoding: 'string' });
    this.blocks = root.openDB('segments', { encoding: 'binary' });
  }

  async revision(): Promise<string | undefined> {
    // See what other processes have just written.
    this.root.resetReadTxn();
    return this.manifests.get('revision');
  }

  async manifest(): Promise<StoredManifest> {
    return { revision: this.manifests.get('revision'), json: this.manifests.get('json') };
  }

  async read(addresses: readonly BlockAddress[]): Promise<(Uint8Array | undefined)[]> {
    return addresses.map(({ segment, number }) => this.blocks.get([segment, number]));
  }

  async segments(): Promise<string[]> {
    return [...new Set(this.blocks.getKeys().map(([segment]) => segment))];
  }

  commit({ expected, revision, json, added, dropped }: PostingsCommit): Promise<boolean> {
    return this.root.childTransaction(() => {
      if (this.manifests.get('revision') !== expected) return false;
      for (const id of dropped)
        for (const key of [...this.blocks.getKeys({ start: [id], end: [id, Number.MAX_SAFE_INTEGER] })])
          this.blocks.removeSync(key);
      added?.blocks.forEach((bytes, number) => void this.blocks.putSync([added.id, number], bytes));
      this.manifests.putSync('revision', revision);
      this.manifests.putSync('json', json);
      return true;
    });
  }

  async dropOlderFormats(): Promise<void> {
    // LMDB lists its tables as keys of the root.
    const names = [...this.root.getKeys()].map(String).filter((name) => OLDER_TABLES.includes(name));
    for (const name of names) await this.root.openDB(name, {}).clearAsync();
  }
}
