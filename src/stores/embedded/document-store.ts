import { randomInt } from 'node:crypto';
import type { Database, RootDatabase } from 'lmdb';
import * as z from 'zod';
import { digestOf } from '../../base/digest.js';
import { PAGE_FORMAT, type PageHead, type PageRecord, parseHead, parseJson } from '../../pages/page-head.js';
import type { DocumentStore, UnreadRecord } from '../../pages/tiers/stores.js';

const DISK_PAGE = 4096;
const LARGE_BODY = 2 ** 20;
const SWEPT_PER_TRANSACTION = 200;

/** Later formats keep these fields, so that any release can account for any record. */
const envelopeSchema = z.object({ format: z.number(), size: z.number(), expiresAt: z.number(), head: z.string() });
const formatSchema = envelopeSchema.pick({ format: true });

type ExpiryKey = [expiresAt: number, id: string];

export class EmbeddedDocumentStore implements DocumentStore {
  private readonly envelopes: Database<string, string>;
  private readonly bodies: Database<Uint8Array, string>;
  /** The value is the record's size. This table, not the envelopes, is what `used` sums. */
  private readonly expiries: Database<number, ExpiryKey>;
  private readonly totals: Database<number, 'used'>;

  constructor(
    private readonly root: RootDatabase,
    private readonly budget: number,
  ) {
    this.envelopes = root.openDB('envelopes', { encoding: 'string', useVersions: true });
    this.bodies = root.openDB('bodies', { encoding: 'binary' });
    this.expiries = root.openDB('expiries', { encoding: 'json' });
    this.totals = root.openDB('totals', { encoding: 'json' });
  }

  get usedBytes(): number {
    return this.totals.get('used') ?? 0;
  }

  async readHeads(uris: readonly string[]): Promise<(PageHead | undefined)[]> {
    // See what other processes have just written.
    this.root.resetReadTxn();
    return uris.map((uri) => this.headOf(uri));
  }

  async read(
    uris: readonly string[],
    maxBytes = Number.POSITIVE_INFINITY,
  ): Promise<(PageRecord | UnreadRecord | undefined)[]> {
    this.root.resetReadTxn();
    return uris.map((uri) => {
      const head = this.headOf(uri);
      const size = (head && this.envelopeOf(digestOf(uri))?.size) ?? 0;
      if (head && size > maxBytes) return { head, size };
      const body = head && this.bodies.get(digestOf(uri));
      return body && { head, body };
    });
  }

  async write({ head, body }: PageRecord): Promise<void> {
    const id = digestOf(head.uri);
    const size = Math.ceil((body.length + JSON.stringify(head).length) / DISK_PAGE) * DISK_PAGE;
    const isLarge = body.length > LARGE_BODY;
    const ticket = await this.root.childTransaction(() => {
      if (this.isNewerFormat(id) || (this.headOf(head.uri)?.fetchedAt ?? 0) > head.fetchedAt) return undefined;
      const old = this.envelopeOf(id);
      if (old) this.remove([old.expiresAt, id]);
      if (size > this.budget || !this.makeRoom(size)) return undefined;
      if (isLarge) this.bodies.removeSync(id);
      else this.bodies.putSync(id, body);
      return this.putHead(id, head, size);
    });
    // A transaction's puts copy on this thread, and this one does not. Until it is through, the record reads as absent.
    if (ticket !== undefined && isLarge) await this.envelopes.ifVersion(id, ticket, () => this.bodies.put(id, body));
  }

  renew(head: PageHead): Promise<boolean> {
    const id = digestOf(head.uri);
    return this.root.childTransaction(() => {
      const [old, oldHead] = [this.envelopeOf(id), this.headOf(head.uri)];
      if (!old || oldHead?.version !== head.version) return false;
      if (oldHead.fetchedAt > head.fetchedAt) return true;
      this.unlist([old.expiresAt, id]);
      this.putHead(id, head, old.size);
      return true;
    });
  }

  async sweep(): Promise<void> {
    const sweepSome = (): boolean => {
      const expired = this.soonestToExpire(SWEPT_PER_TRANSACTION, Date.now());
      for (const key of expired) this.remove(key);
      return expired.length > 0;
    };
    while (await this.root.childTransaction(sweepSome));
    // The budget may have been lowered since the last start.
    if (this.usedBytes > this.budget) await this.root.childTransaction(() => this.makeRoom(0));
  }

  private envelopeOf(id: string): z.infer<typeof envelopeSchema> | undefined {
    return parseJson(envelopeSchema, this.envelopes.get(id) ?? null);
  }

  private isNewerFormat(id: string): boolean {
    return (parseJson(formatSchema, this.envelopes.get(id) ?? null)?.format ?? 0) > PAGE_FORMAT;
  }

  private headOf(uri: string): PageHead | undefined {
    const envelope = this.envelopeOf(digestOf(uri));
    const head = envelope?.format === PAGE_FORMAT ? parseHead(envelope.head) : undefined;
    return head?.uri === uri ? head : undefined;
  }

  /** Returns the entry's LMDB version, which tells this write from any other. */
  private putHead(id: string, head: PageHead, size: number): number {
    const ticket = randomInt(1, 2 ** 47);
    const { expiresAt } = head;
    this.unlist([expiresAt, id]);
    this.envelopes.putSync(
      id,
      JSON.stringify({ format: PAGE_FORMAT, size, expiresAt, head: JSON.stringify(head) }),
      ticket,
    );
    this.expiries.putSync([expiresAt, id], size);
    this.totals.putSync('used', this.usedBytes + size);
    return ticket;
  }

  private soonestToExpire(count: number, before: number): ExpiryKey[] {
    const keys: ExpiryKey[] = [];
    for (const key of this.expiries.getKeys({ end: [before] })) {
      if (!this.isNewerFormat(key[1]) && keys.push(key) === count) break;
    }
    return keys;
  }

  private makeRoom(size: number): boolean {
    while (this.usedBytes + size > this.budget) {
      const [victim] = this.soonestToExpire(1, Number.MAX_SAFE_INTEGER);
      if (!victim) return false;
      this.remove(victim);
    }
    return true;
  }

  private unlist(key: ExpiryKey): void {
    const size = this.expiries.get(key);
    if (size === undefined) return;
    this.totals.putSync('used', this.usedBytes - size);
    this.expiries.removeSync(key);
  }

  private remove(key: ExpiryKey): void {
    const [expiresAt, id] = key;
    this.unlist(key);
    // A damaged record that was written over leaves its old listing behind.
    if ((this.envelopeOf(id)?.expiresAt ?? expiresAt) !== expiresAt) return;
    this.envelopes.removeSync(id);
    this.bodies.removeSync(id);
  }
}
