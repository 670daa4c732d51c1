import type { Database, RootDatabase } from 'lmdb';
import type { RecordKind, RecordStore, StoredRecord } from '../../access/callers/record-store.js';

const SWEPT_PER_TRANSACTION = 1000;

export class EmbeddedRecordStore implements RecordStore {
  private readonly records: Database<StoredRecord, string>;
  private readonly expiries: Database<null, [expiresAt: number, key: string]>;

  constructor(private readonly root: RootDatabase) {
    this.records = root.openDB('records', { encoding: 'json' });
    this.expiries = root.openDB('expiries', { encoding: 'json' });
  }

  async read(kind: RecordKind, ids: readonly string[]): Promise<(StoredRecord | undefined)[]> {
    // See what the command line has just written.
    this.root.resetReadTxn();
    return ids.map((id) => this.records.get(`${kind}/${id}`));
  }

  async list(kind: RecordKind): Promise<StoredRecord[]> {
    this.root.resetReadTxn();
    return [...this.records.getRange({ start: `${kind}/`, end: `${kind}/\uffff` })].map(({ value }) => value);
  }

  async swap(kind: RecordKind, id: string, record: StoredRecord): Promise<boolean> {
    const key = `${kind}/${id}`;
    return this.root.childTransaction(() => {
      if ((this.records.get(key)?.revision ?? 0) !== record.revision - 1) return false;
      this.records.putSync(key, record);
      if (record.expiresAt) this.expiries.putSync([record.expiresAt, key], null);
      return true;
    });
  }

  async sweep(): Promise<void> {
    const sweepSome = (): boolean => {
      const expired = [...this.expiries.getKeys({ end: [Date.now()], limit: SWEPT_PER_TRANSACTION })];
      for (const listing of expired) {
        this.expiries.removeSync(listing);
        if (this.records.get(listing[1])?.expiresAt === listing[0]) this.records.removeSync(listing[1]);
      }
      return expired.length > 0;
    };
    while (await this.root.transaction(sweepSome));
  }
}
