import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Database, RootDatabase } from 'lmdb';
import type { UploadRecord, UploadStore } from '../../pages/uploads/uploads.js';

const unlessMissing = (error: NodeJS.ErrnoException): undefined | Promise<never> =>
  error.code === 'ENOENT' ? undefined : Promise.reject(error);

/** The parts are plain files, as an LMDB file would never give their room back. */
export class EmbeddedUploadStore implements UploadStore {
  private readonly records: Database<UploadRecord, string>;
  /** Those that release 0.2.0 stored. */
  private readonly olderParts: Database<Uint8Array, [id: string, index: number]>;

  constructor(
    private readonly root: RootDatabase,
    private readonly folder: string,
  ) {
    this.records = root.openDB('uploads', { encoding: 'json' });
    this.olderParts = root.openDB('parts', { encoding: 'binary' });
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
    await mkdir(this.folderOf(id), { recursive: true, mode: 0o700 });
    await writeFile(join(this.folderOf(id), `${index}`), bytes, { flush: true });
  }

  async readPart(id: string, index: number): Promise<Uint8Array | undefined> {
    return (
      (await readFile(join(this.folderOf(id), `${index}`)).catch(unlessMissing)) ?? this.olderParts.get([id, index])
    );
  }

  async remove(id: string): Promise<void> {
    await rm(this.folderOf(id), { recursive: true, force: true });
    await this.root.transaction(() => {
      for (const key of [...this.olderParts.getKeys({ start: [id, 0], end: [id, Number.MAX_SAFE_INTEGER] })])
        this.olderParts.removeSync(key);
      this.records.removeSync(id);
    });
  }

  /** Removes the parts whose record is lost. */
  async sweep(): Promise<void> {
    for (const name of (await readdir(this.folder).catch(unlessMissing)) ?? [])
      if (!(await this.read(Buffer.from(name, 'hex').toString())))
        await rm(join(this.folder, name), { recursive: true, force: true });
  }

  /** Some file systems do not tell letter case apart. */
  private folderOf(id: string): string {
    return join(this.folder, Buffer.from(id).toString('hex'));
  }
}
