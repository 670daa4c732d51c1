import type { Database, RootDatabase } from 'lmdb';
import {
  outdatedBy,
  type StoredWatch,
  WATCH_FORMAT,
  type WatchChange,
  type WatchStore,
} from '../../watch/stored/watch.js';

/** What the indexes say of a watch, so that a write need not parse the watch before it. */
type Summary = Pick<StoredWatch, 'format' | 'revision' | 'callerId' | 'dueAt'>;

const AFTER_EVERY_ID = 'g';

export class EmbeddedWatchStore implements WatchStore {
  private readonly watches: Database<StoredWatch, string>;
  private readonly summaries: Database<Summary, string>;
  private readonly byCaller: Database<null, [callerId: string, id: string]>;
  private readonly byDueTime: Database<null, [format: number, dueAt: number, id: string]>;
  private readonly history: Database<WatchChange, [id: string, position: number]>;

  constructor(private readonly root: RootDatabase) {
    this.watches = root.openDB('watches', { encoding: 'json' });
    this.summaries = root.openDB('summaries', { encoding: 'json' });
    this.byCaller = root.openDB('by-caller', { encoding: 'json' });
    this.byDueTime = root.openDB('by-due-time', { encoding: 'json' });
    this.history = root.openDB('changes', { encoding: 'json' });
  }

  async read(id: string): Promise<StoredWatch | undefined> {
    // See what another process has just written.
    this.root.resetReadTxn();
    return this.watches.get(id);
  }

  async ids(callerId?: string): Promise<string[]> {
    this.root.resetReadTxn();
    if (callerId === undefined) return [...this.summaries.getKeys()];
    return [...this.byCaller.getKeys({ start: [callerId], end: [callerId, AFTER_EVERY_ID] })].map(([, id]) => id);
  }

  async count(): Promise<number> {
    this.root.resetReadTxn();
    return (this.summaries.getStats() as { entryCount: number }).entryCount;
  }

  async soonest(limit: number): Promise<Pick<StoredWatch, 'id' | 'dueAt'>[]> {
    this.root.resetReadTxn();
    return [...this.byDueTime.getKeys({ end: [WATCH_FORMAT + 1], limit })].map(([, dueAt, id]) => ({ id, dueAt }));
  }

  swap(watch: StoredWatch): Promise<boolean> {
    const { id, format, revision, callerId, dueAt } = watch;
    return this.root.childTransaction(() => {
      const before = this.summaries.get(id);
      if ((before?.revision ?? 0) !== revision - 1) return false;
      if (before) this.byDueTime.removeSync([before.format, before.dueAt, id]);
      else this.byCaller.putSync([callerId, id], null);
      this.byDueTime.putSync([format, dueAt, id], null);
      this.summaries.putSync(id, { format, revision, callerId, dueAt });
      this.watches.putSync(id, watch);
      return true;
    });
  }

  async putChange(id: string, change: WatchChange): Promise<void> {
    await this.root.childTransaction(() => {
      this.history.putSync([id, change.position], change);
      this.history.removeSync([id, outdatedBy(change)]);
    });
  }

  async changes(id: string, first: number, last: number): Promise<WatchChange[]> {
    this.root.resetReadTxn();
    return [...this.history.getRange({ start: [id, first], end: [id, last + 1] })].map(({ value }) => value);
  }

  remove(id: string): Promise<boolean> {
    return this.root.childTransaction(() => {
      for (const key of [...this.history.getKeys({ start: [id, 0], end: [id, Number.MAX_SAFE_INTEGER] })])
        this.history.removeSync(key);
      const before = this.summaries.get(id);
      if (!before) return false;
      this.byDueTime.removeSync([before.format, before.dueAt, id]);
      this.byCaller.removeSync([before.callerId, id]);
      this.summaries.removeSync(id);
      return this.watches.removeSync(id);
    });
  }
}
