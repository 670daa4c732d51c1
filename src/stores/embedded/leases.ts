import type { Database, RootDatabase } from 'lmdb';
import { digestOf } from '../../base/digest.js';
import type { Leases } from '../../pages/tiers/stores.js';

/** For processes that share a data folder. */
export class EmbeddedLeases implements Leases {
  private readonly leases: Database<{ owner: string; expiresAt: number }, string>;

  constructor(root: RootDatabase) {
    this.leases = root.openDB('leases', { encoding: 'json' });
  }

  async acquire(uri: string, owner: string, lifetimeMs: number): Promise<boolean> {
    const id = digestOf(uri);
    return this.leases.transaction(() => {
      const held = this.leases.get(id);
      if (held && held.owner !== owner && held.expiresAt > Date.now()) return false;
      this.leases.putSync(id, { owner, expiresAt: Date.now() + lifetimeMs });
      return true;
    });
  }

  async release(uri: string, owner: string): Promise<void> {
    const id = digestOf(uri);
    await this.leases.transaction(() => this.leases.get(id)?.owner === owner && this.leases.removeSync(id));
  }

  /** Removes what killed processes left behind. */
  async sweep(): Promise<void> {
    await this.leases.transaction(() => {
      for (const { key, value } of [...this.leases.getRange()])
        if (value.expiresAt <= Date.now()) this.leases.removeSync(key);
    });
  }
}
