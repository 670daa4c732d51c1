import type { Database, RootDatabase } from 'lmdb';
import type { UploadRecord, UploadStore } from '../../pages/uploads/uploads.js';

export class EmbeddedUploadStore implements UploadStore {
  private readonly records: Database<UploadRecord, string>;
  private readonly parts: Database<Uint8Array, [id: string, index: number]>;

  constructor(private readonly root: RootDatabase) {
    this.records = root.openDB('uploads', { encoding: 'json' });
    this.parts = root.openDB('parts', { encoding: 'binary' });
  }

  async create(record: UploadRecord): Promise<void> {
    await this.records.put(record.id, record);
  }

  async update(record: UploadRecord): Promise<void> {
    await this.root.transaction(() => this.records.doesExist(record.id) && this.records.putSync(record.id, record));
  }

  async read(id: string): Promise<UploadRecord | undefined> {
    // See what another process has just written.
    this.root.resetReadTxn();
    return this.records.get(id);
  }

  async list(): Promise<UploadRecord[]> {
    this.root.resetReadTxn();
    return [...this.records.getRange()].map(({ value }) => value);
  }

  async writePart(id: string, index: number, bytes: Uint8Array): Promise<void> {
    await this.parts.put([id, index], bytes);
  }

  async readPart(id: string, index: number): Promise<Uint8Array | undefined> {
    return this.parts.get([id, index]);
  }

  async remove(id: string): Promise<void> {
    await this.root.transaction(() => {
      for (const key of [...this.parts.getKeys({ start: [id, 0], end: [id, Number.MAX_SAFE_INTEGER] })])
        this.parts.removeSync(key);
      this.records.removeSync(id);
    });
  }
}
