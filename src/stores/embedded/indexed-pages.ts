import { randomUUID } from 'node:crypto';
import type { Database, RootDatabase } from 'lmdb';
import { Batcher } from '../../base/batcher.js';
import { digestOf } from '../../base/digest.js';
import { PAGE_FORMAT, type PageRecord, parseHead } from '../../pages/page-head.js';
import type { Change, IndexedPages, Label } from '../../search/stores.js';
import { durably } from './environment.js';

interface Entry {
  format: number;
  id: string;
  /** Absent from a removal. */
  label?: Label;
}

export class EmbeddedIndexedPages implements IndexedPages {
  private readonly log: Database<Entry, number>;
  private readonly heads: Database<string, number>;
  private readonly bodies: Database<Uint8Array, number>;
  private readonly sequenceById: Database<number, string>;
  private readonly facts: Database<string, 'identity' | 'latest'>;
  /** Changes that come while one commit is being flushed all go into the next. */
  private readonly commits = new Batcher((changes: (() => boolean)[]) =>
    durably(this.root, () => changes.map((change) => change())),
  );

  constructor(private readonly root: RootDatabase) {
    this.log = root.openDB('log', { encoding: 'json' });
    this.heads = root.openDB('heads', { encoding: 'string' });
    this.bodies = root.openDB('bodies', { encoding: 'binary' });
    this.sequenceById = root.openDB('sequences', { encoding: 'json' });
    this.facts = root.openDB('facts', { encoding: 'string' });
  }

  async identity(): Promise<string> {
    return (
      this.facts.get('identity') ??
      this.root.transaction(() => {
        const identity = this.facts.get('identity') ?? randomUUID();
        this.facts.putSync('identity', identity);
        return identity;
      })
    );
  }

  async latest(): Promise<number> {
    // See what the command line has just written.
    this.root.resetReadTxn();
    return Number(this.facts.get('latest') ?? 0);
  }

  async put({ head, body }: PageRecord, title: string | null): Promise<void> {
    await this.commits.run(() => {
      const sequence = this.append(digestOf(head.uri), { uri: head.uri, title });
      this.heads.putSync(sequence, JSON.stringify(head));
      this.bodies.putSync(sequence, body);
      return true;
    });
  }

  async remove(uri: string): Promise<boolean> {
    const id = digestOf(uri);
    return this.commits.run(() => {
      const isIndexed = this.log.get(this.sequenceById.get(id) ?? 0)?.label !== undefined;
      if (isIndexed) this.append(id, undefined);
      return isIndexed;
    });
  }

  async changesAfter(sequence: number, limit: number): Promise<Change[]> {
    const entries = [...this.log.getRange({ start: sequence + 1, limit })];
    return entries.map(({ key, value }) => ({ sequence: key, id: value.id, isRemoval: !value.label }));
  }

  async labels(sequences: readonly number[]): Promise<(Label | undefined)[]> {
    return sequences.map((sequence) => this.log.get(sequence)?.label);
  }

  async read(sequences: readonly number[]): Promise<(PageRecord | undefined)[]> {
    return sequences.map((sequence) => {
      const head = this.log.get(sequence)?.format === PAGE_FORMAT ? parseHead(this.heads.get(sequence)) : undefined;
      const body = head && this.bodies.get(sequence);
      return body && { head, body };
    });
  }

  private append(id: string, label: Label | undefined): number {
    const replaced = this.sequenceById.get(id);
    if (replaced !== undefined) for (const table of [this.log, this.heads, this.bodies]) table.removeSync(replaced);
    const sequence = Number(this.facts.get('latest') ?? 0) + 1;
    this.facts.putSync('latest', String(sequence));
    this.sequenceById.putSync(id, sequence);
    this.log.putSync(sequence, { format: PAGE_FORMAT, id, label });
    return sequence;
  }
}
