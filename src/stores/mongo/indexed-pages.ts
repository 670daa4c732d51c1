import { randomUUID } from 'node:crypto';
import type { Collection, ObjectId } from 'mongodb';
import { digestOf } from '../../base/digest.js';
import { PAGE_FORMAT, type PageRecord, parseHead } from '../../pages/page-head.js';
import { type Change, type IndexedPages, type Label, REPLACED_PAGE_MS } from '../../search/stores.js';
import { type BlobFields, MongoBlobs } from './blobs.js';
import { DURABLE, idOf, inserted, type MongoConnection } from './connection.js';

/** Far longer than any writer holds a sequence number before it inserts. */
const STUB_LIFETIME_MS = 86_400_000;
const MAX_SWEPT = 10_000;
const WITHOUT_BODY = { inline: 0, head: 0 };

/*
 * A change is one insert whose `_id` comes from its sequence number, so two writers can't take the same number and no
 * transaction is needed. A replaced entry stays in the log, and a note beside it says since when. A sweep then makes it a
 * stub, which keeps a slow writer from reusing its `_id`.
 */
interface Entry extends BlobFields {
  _id: ObjectId;
  format?: number;
  sequence?: number;
  page?: string;
  label?: Label;
  head?: string;
  identity?: string;
  /** These two make a note. */
  replaced?: ObjectId;
  replacedAt?: Date;
  expiresAt?: Date;
}

const entryId = (sequence: number): ObjectId => idOf(`change ${sequence}`);

export class MongoIndexedPages implements IndexedPages {
  private readonly log: Collection<Entry>;
  private readonly blobs: MongoBlobs;
  /** This process's writers take turns, rather than collide. */
  private lastAppend: Promise<unknown> = Promise.resolve();

  private constructor(private readonly mongo: MongoConnection) {
    const name = `${mongo.settings.collection}_indexed`;
    this.log = mongo.db.collection(name, DURABLE);
    this.blobs = new MongoBlobs(mongo, name, DURABLE);
  }

  static async open(mongo: MongoConnection): Promise<MongoIndexedPages> {
    const store = new MongoIndexedPages(mongo);
    await mongo.whenUp(async () => {
      await store.log.createIndex({ sequence: 1 });
      await store.log.createIndex({ page: 1 });
      await store.log.createIndex({ replacedAt: 1 });
      await store.log.createIndex({ expiresAt: 1 }, { expireAfterSeconds: 0 });
    });
    return store;
  }

  async identity(): Promise<string> {
    const _id = idOf('identity');
    for (;;) {
      const found = await this.mongo.breaker.run(() => this.log.findOne({ _id }));
      if (found?.identity) return found.identity;
      if (found) throw new Error('Expected an identity in the log of indexed pages');
      await this.mongo.inBulk(() => inserted(this.log.insertOne({ _id, identity: randomUUID() })));
    }
  }

  async latest(): Promise<number> {
    const options = { sort: { sequence: -1 }, projection: { sequence: 1 } } as const;
    return (await this.mongo.breaker.run(() => this.log.findOne({ sequence: { $gt: 0 } }, options)))?.sequence ?? 0;
  }

  async put({ head, body }: PageRecord, title: string | null): Promise<void> {
    await this.append(digestOf(head.uri), {
      label: { uri: head.uri, title },
      head: JSON.stringify(head),
      ...(await this.blobs.put(body)),
    });
  }

  async remove(uri: string): Promise<boolean> {
    const page = digestOf(uri);
    const current = await this.mongo.breaker.run(() =>
      this.log.findOne({ page }, { sort: { sequence: -1 }, projection: WITHOUT_BODY }),
    );
    if (current?.label) await this.append(page, {});
    return Boolean(current?.label);
  }

  async changesAfter(after: number, limit: number): Promise<Change[]> {
    const options = { sort: { sequence: 1 }, limit, projection: WITHOUT_BODY } as const;
    const entries = await this.mongo.inBulk(() => this.log.find({ sequence: { $gt: after } }, options).toArray());
    return entries.map(({ sequence = 0, page = '', label }) => ({ sequence, id: page, isRemoval: !label }));
  }

  async labels(sequences: readonly number[]): Promise<(Label | undefined)[]> {
    return (await this.find(sequences, { projection: WITHOUT_BODY })).map((entry) => entry?.label);
  }

  async read(sequences: readonly number[]): Promise<(PageRecord | undefined)[]> {
    return Promise.all(
      (await this.find(sequences, {})).map(async (entry) => {
        const head = entry?.format === PAGE_FORMAT ? parseHead(entry.head) : undefined;
        const body = entry && head && (await this.blobs.get(entry));
        return body && { head, body };
      }),
    );
  }

  async sequencesOf(uris: readonly string[]): Promise<number[]> {
    const pages = uris.map((uri) => digestOf(uri));
    const options = { sort: { sequence: 1 }, projection: { page: 1, sequence: 1 } } as const;
    const entries = await this.mongo.breaker.run(() => this.log.find({ page: { $in: pages } }, options).toArray());
    const byPage = new Map(entries.map(({ page, sequence }) => [page, sequence]));
    return pages.map((page) => byPage.get(page) ?? 0);
  }

  async sweep(limit = MAX_SWEPT): Promise<void> {
    const outlived = { replacedAt: { $lt: new Date(Date.now() - REPLACED_PAGE_MS) } };
    for (const note of await this.mongo.inBulk(() => this.log.find(outlived, { limit }).toArray())) {
      const _id = note.replaced as ObjectId;
      const entry = await this.mongo.inBulk(() => this.log.findOne({ _id }, { projection: WITHOUT_BODY }));
      await this.mongo.inBulk(() =>
        this.log.replaceOne({ _id }, { expiresAt: new Date(Date.now() + STUB_LIFETIME_MS) }),
      );
      await this.blobs.drop(entry ?? {});
      await this.mongo.inBulk(() => this.log.deleteOne({ _id: note._id }));
    }
  }

  private async find(sequences: readonly number[], options: object): Promise<(Entry | undefined)[]> {
    if (sequences.length === 0) return [];
    const entries = await this.mongo.inBulk(() => this.log.find({ sequence: { $in: sequences } }, options).toArray());
    const bySequence = new Map(entries.map((entry) => [entry.sequence, entry]));
    return sequences.map((sequence) => bySequence.get(sequence));
  }

  private async append(page: string, content: Omit<Entry, '_id'>): Promise<void> {
    const insertNext = async (): Promise<number> => {
      for (;;) {
        const sequence = (await this.latest()) + 1;
        const entry = { _id: entryId(sequence), format: PAGE_FORMAT, sequence, page, ...content };
        if (await this.mongo.inBulk(() => inserted(this.log.insertOne(entry)))) return sequence;
      }
    };
    const appended = this.lastAppend.then(insertNext, insertNext);
    this.lastAppend = appended;
    const older = { page, sequence: { $lt: await appended } };
    // What a crash leaves here is harmless: the postings apply changes in order, and the next change clears it.
    const entries = await this.mongo.inBulk(() => this.log.find(older, { projection: WITHOUT_BODY }).toArray());
    for (const { _id, sequence } of entries) {
      const note = { _id: idOf(`replaced ${sequence}`), replaced: _id, replacedAt: new Date() };
      await this.mongo.inBulk(() => inserted(this.log.insertOne(note)));
    }
    // A command ends before any sweep.
    if (entries.length > 0) await this.sweep(2);
  }
}
