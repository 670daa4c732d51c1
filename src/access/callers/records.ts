import { setTimeout as sleep } from 'node:timers/promises';
import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import { contentOf, RECORD_FORMAT, type RecordKind, type RecordStore } from './record-store.js';

/** How long a process believes a record without reading it again. */
export const RECHECK_MS = 500;
const MAX_CACHED = 50_000;

/** The records of one kind, cached so briefly that a change soon holds in every process. */
export class Records<T> {
  private readonly cache = new LRUCache<string, { value: T; readAt: number }>({
    maxSize: MAX_CACHED,
    sizeCalculation: () => 1,
  });
  private readonly reads = new DataLoader((ids: readonly string[]) => this.store.read(this.kind, ids), {
    cache: false,
    maxBatchSize: 500,
  });

  constructor(
    private readonly store: RecordStore,
    private readonly kind: RecordKind,
  ) {}

  /** While the store is down, a record that was seen before still counts. */
  async get(id: string): Promise<T | undefined> {
    const cached = this.cache.get(id);
    const readAt = Date.now();
    if (cached && readAt - cached.readAt < RECHECK_MS) return cached.value;
    const record = await this.reads.load(id).catch((error: unknown) => (cached ? null : Promise.reject(error)));
    if (record === null) return cached?.value;
    const value = record && contentOf<T>(record);
    if (value === undefined) this.cache.delete(id);
    else this.cache.set(id, { value, readAt });
    return value;
  }

  async list(): Promise<T[]> {
    return (await this.store.list(this.kind)).map((record) => contentOf<T>(record));
  }

  /** False when the id is taken. */
  create(id: string, value: T, expiresAt?: number): Promise<boolean> {
    return this.store.swap(this.kind, id, {
      format: RECORD_FORMAT,
      revision: 1,
      json: JSON.stringify(value),
      expiresAt,
    });
  }

  /**
   * Applies `change` atomically and returns its result, or undefined when there is no such record.
   * A write that fails may still have happened. `mayAssume` says of a value whether to go on as if it had.
   */
  async update(id: string, change: (value: T) => T, mayAssume?: (value: T) => boolean): Promise<T | undefined> {
    for (;;) {
      const [record] = await this.store.read(this.kind, [id]);
      if (!record) return undefined;
      const value = change(contentOf<T>(record));
      const json = JSON.stringify(value);
      try {
        const next = { ...record, revision: record.revision + 1, json };
        if (json !== record.json && !(await this.store.swap(this.kind, id, next))) continue;
      } catch (error) {
        if (!mayAssume?.(value)) throw error;
      }
      this.cache.set(id, { value, readAt: Date.now() });
      return value;
    }
  }

  /** Resolves when no process can still believe what a record said before now. */
  outwaitCaches(): Promise<void> {
    return sleep(RECHECK_MS + 10);
  }
}
