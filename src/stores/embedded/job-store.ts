import type { Database, RootDatabase } from 'lmdb';
import type { Job, JobEntry, JobStore } from '../../sites/jobs/job.js';

type EntryKey = [id: string, position: number];

const REMOVED_PER_TRANSACTION = 1000;

export class EmbeddedJobStore implements JobStore {
  private readonly jobs: Database<Job, string>;
  private readonly running: Database<null, string>;
  private readonly rows: Database<string, EntryKey>;
  private readonly texts: Database<Uint8Array, EntryKey>;

  constructor(private readonly root: RootDatabase) {
    this.jobs = root.openDB('jobs', { encoding: 'json' });
    this.running = root.openDB('running', { encoding: 'json' });
    this.rows = root.openDB('entries', { encoding: 'string' });
    this.texts = root.openDB('texts', { encoding: 'binary' });
  }

  async read(id: string): Promise<Job | undefined> {
    // See what another process has just written.
    this.root.resetReadTxn();
    return this.jobs.get(id);
  }

  async list(which: 'running' | 'all'): Promise<Job[]> {
    this.root.resetReadTxn();
    return [...(which === 'all' ? this.jobs : this.running).getKeys()].flatMap((id) => this.jobs.get(id) ?? []);
  }

  swap(job: Job): Promise<boolean> {
    return this.root.childTransaction(() => {
      if ((this.jobs.get(job.id)?.revision ?? 0) !== job.revision - 1) return false;
      this.jobs.putSync(job.id, job);
      if (job.status === 'RUNNING') this.running.putSync(job.id, null);
      else this.running.removeSync(job.id);
      return true;
    });
  }

  append(id: string, entries: readonly JobEntry[]): Promise<boolean> {
    return this.root.childTransaction(() =>
      entries.every(({ position, json, text }) => {
        if (this.rows.doesExist([id, position])) return false;
        this.rows.putSync([id, position], json);
        if (text) this.texts.putSync([id, position], text);
        return true;
      }),
    );
  }

  async entries(id: string, first: number, last: number, withTexts = false): Promise<JobEntry[]> {
    this.root.resetReadTxn();
    return [...this.rows.getRange({ start: [id, first], end: [id, last + 1] })].map(({ key, value }) => ({
      position: key[1],
      json: value,
      text: withTexts ? this.texts.get(key) : undefined,
    }));
  }

  async remove(id: string): Promise<void> {
    await this.removeFrom(this.texts, id);
    await this.removeFrom(this.rows, id);
    await this.root.childTransaction(() => [this.running.removeSync(id), this.jobs.removeSync(id)]);
  }

  private async removeFrom(database: Database<unknown, EntryKey>, id: string): Promise<void> {
    const range = { start: [id, -1], end: [id, Number.MAX_SAFE_INTEGER], limit: REMOVED_PER_TRANSACTION };
    const removeSome = (): boolean => [...database.getKeys(range)].filter((key) => database.removeSync(key)).length > 0;
    while (await this.root.transaction(removeSome));
  }
}
