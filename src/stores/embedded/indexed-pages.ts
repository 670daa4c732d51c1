import { randomUUID } from 'node:crypto';
import type { Database, RootDatabase } from 'lmdb';
import { Batcher } from '../../base/batcher.js';
import { digestOf } from '../../base/digest.js';
import { PAGE_FORMAT, type PageRecord, parseHead } from '../../pages/page-head.js';
import { type Change, type IndexedPages, type Label, REPLACED_PAGE_MS } from '../../search/stores.js';

const MAX_SWEPT = 10_000;

interface Entry {
  format: number;
  id: string;
  /** Absent from a removal. */
  label?: Label;
}

export class EmbeddedIndexedPages implements IndexedPages {
  private readonly log: Database<Entry, number>;
  private readonly replaced: Database<Entry, number>;
  private readonly replacedByTime: Database<null, [replacedAt: number, sequence: number]>;
  private readonly heads: Database<string, number>;
  private readonly bodies: Database<Uint8Array, number>;
  private readonly sequenceById: Database<number, string>;
  private readonly facts: Database<string, 'identity' | 'latest'>;
  /** Changes that come while one commit is being flushed all go into the next. */
  private readonly commits = new Batcher((changes: (() => boolean)[]) =>
    this.root.childTransaction(() => changes.map((change) => change())),
  );

  constructor(private readonly root: RootDatabase) {
    this.log = root.openDB('log', { encoding: 'json' });
    this.replaced = root.openDB('replaced', { encoding: 'json' });
    this.replacedByTime = root.openDB('replaced-by-time', { encoding: 'json' });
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
    return sequences.map((sequence) => this.entryAt(sequence)?.label);
  }

  async read(sequences: readonly number[]): Promise<(PageRecord | undefined)[]> {
    return sequences.map((sequence) => {
      const head = this.entryAt(sequence)?.format === PAGE_FORMAT ? parseHead(this.heads.get(sequence)) : undefined;
      const body = head && this.bodies.get(sequence);
      return body && { head, body };
    });
  }

  async sequencesOf(uris: readonly string[]): Promise<number[]> {
    this.root.resetReadTxn();
    return uris.map((uri) => this.sequenceById.get(digestOf(uri)) ?? 0);
  }

  async sweep(): Promise<void> {
    if (this.outlived(1).length > 0) await this.root.childTransaction(() => this.dropOutlived(MAX_SWEPT));
  }

  private entryAt(sequence: number): Entry | undefined {
    return this.log.get(sequence) ?? this.replaced.get(sequence);
  }

  private outlived(limit: number): [number, number][] {
    return [...this.replacedByTime.getKeys({ end: [Date.now() - REPLACED_PAGE_MS], limit })];
  }

  private dropOutlived(limit: number): void {
    for (const key of this.outlived(limit)) {
      for (const table of [this.replaced, this.heads, this.bodies]) table.removeSync(key[1]);
      this.replacedByTime.removeSync(key);
    }
  }

  private append(id: string, label: Label | undefined): number {
    // A command ends before any sweep.
    this.dropOutlived(2);
    const earlier = this.sequenceById.get(id) ?? 0;
    const entry = this.log.get(earlier);
    if (entry) {
      this.log.removeSync(earlier);
      this.replaced.putSync(earlier, entry);
      this.replacedByTime.putSync([Date.now(), earlier], null);
    }
    const sequence = Number(this.facts.get('latest') ?? 0) + 1;
    this.facts.putSync('latest', String(sequence));
    this.sequenceById.putSync(id, sequence);
    this.log.putSync(sequence, { format: PAGE_FORMAT, id, label });
    return sequence;
  }
}
