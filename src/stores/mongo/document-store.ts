import type { Collection, Filter, ObjectId } from 'mongodb';
import { PAGE_FORMAT, type PageHead, type PageRecord, parseHead } from '../../pages/page-head.js';
import type { DocumentStore, UnreadRecord } from '../../pages/tiers/stores.js';
import { type BlobFields, MongoBlobs } from './blobs.js';
import { idOf, inserted, type MongoConnection } from './connection.js';
import { UsageCounter } from './usage-counter.js';

const DOCUMENT_OVERHEAD = 256;
const SWEEP_BATCH = 500;
const NOT_NEWER_FORMAT = { format: { $not: { $gt: PAGE_FORMAT } } };
const WITHOUT_BODY = { projection: { inline: 0 } };

/** The field names are fixed: a page's words live inside the body's bytes. */
interface PageDocument extends BlobFields {
  _id: ObjectId;
  format: number;
  head: string;
  fetchedAt: number;
  expiresAt: Date;
  size: number;
  ticket: number;
}

function headFields(head: PageHead): Pick<PageDocument, 'head' | 'fetchedAt' | 'expiresAt'> {
  return { head: JSON.stringify(head), fetchedAt: head.fetchedAt, expiresAt: new Date(head.expiresAt) };
}

export class MongoDocumentStore implements DocumentStore {
  private readonly pages: Collection<PageDocument>;
  private readonly blobs: MongoBlobs;
  private readonly usage: UsageCounter;
  private lastSweepTicket: number | undefined;

  private constructor(
    private readonly mongo: MongoConnection,
    private readonly budget: number,
  ) {
    this.pages = mongo.db.collection(mongo.settings.collection);
    this.blobs = new MongoBlobs(mongo, mongo.settings.collection);
    this.usage = new UsageCounter(mongo);
  }

  static async open(mongo: MongoConnection, budget: number): Promise<MongoDocumentStore> {
    const store = new MongoDocumentStore(mongo, budget);
    await mongo.whenUp(async () => {
      await store.pages.createIndex({ expiresAt: 1 }, { expireAfterSeconds: 0 });
      await store.blobs.collection.createIndex({ expiresAt: 1 }, { expireAfterSeconds: 0 });
      await store.pages.createIndex({ ticket: 1, size: 1 });
      await store.usage.read();
    });
    return store;
  }

  get usedBytes(): number {
    return this.usage.usedBytes;
  }

  async readHeads(uris: readonly string[]): Promise<(PageHead | undefined)[]> {
    return (await this.find(uris, WITHOUT_BODY)).map((found) => found?.head);
  }

  async read(
    uris: readonly string[],
    maxBytes = Number.POSITIVE_INFINITY,
  ): Promise<(PageRecord | UnreadRecord | undefined)[]> {
    return Promise.all(
      (await this.find(uris, {})).map(async (found) => {
        if (found?.document.blob && found.document.size > maxBytes)
          return { head: found.head, size: found.document.size };
        const body = found && (await this.blobs.get(found.document));
        return body && { head: found.head, body };
      }),
    );
  }

  async write({ head, body }: PageRecord): Promise<void> {
    const fields = headFields(head);
    const size = body.length + Buffer.byteLength(fields.head) + DOCUMENT_OVERHEAD;
    const replaceable = { _id: idOf(head.uri), ...NOT_NEWER_FORMAT, fetchedAt: { $not: { $gt: head.fetchedAt } } };
    if (size > this.budget) return this.remove(replaceable);
    const { ticket, used } = await this.usage.reserve(size);
    if (used > this.budget) {
      // The copy being replaced is the first to give way.
      await this.remove(replaceable);
      if (!(await this.makeRoom())) return this.usage.release(size);
    }
    const document = {
      format: PAGE_FORMAT,
      ...fields,
      size,
      ticket,
      ...(await this.blobs.put(body, fields.expiresAt)),
    };
    const replaced = await this.mongo.inBulk(() => this.pages.findOneAndReplace(replaceable, document, WITHOUT_BODY));
    if (replaced) return this.forget(replaced);
    // A collision is with a record that has to stay.
    const isInserted = await this.mongo.inBulk(() =>
      inserted(this.pages.insertOne({ _id: replaceable._id, ...document })),
    );
    if (!isInserted) await this.forget(document);
  }

  async renew(head: PageHead): Promise<boolean> {
    const [found] = await this.find([head.uri], {});
    if (found?.head.version !== head.version) return false;
    if (found.head.fetchedAt > head.fetchedAt) return true;
    // Parts expire by themselves, so a body in parts is written again.
    if (found.document.blob) return false;
    const { _id, ...document } = { ...found.document, ...headFields(head) };

    const { matchedCount } = await this.mongo.inBulk(() =>
      this.pages.replaceOne({ _id, ticket: document.ticket }, document),
    );
    return matchedCount > 0;
  }

  async sweep(): Promise<void> {
    const expired = { ...NOT_NEWER_FORMAT, expiresAt: { $lte: new Date() } };
    let ids: ObjectId[];
    do {
      ids = await this.soonestToExpire(expired, SWEEP_BATCH);
      for (const _id of ids) await this.remove({ _id, ...expired });
    } while (ids.length === SWEEP_BATCH);
    // Whatever was reserved before the last sweep has been written by now, or never will be.
    const ticket = this.lastSweepTicket;
    if (ticket !== undefined) {
      const sum = [{ $match: { ticket: { $lte: ticket } } }, { $group: { _id: null, bytes: { $sum: '$size' } } }];
      const [left] = await this.mongo.inBulk(() => this.pages.aggregate<{ bytes: number }>(sum).toArray());
      await this.usage.settle(ticket, left?.bytes ?? 0);
    }
    this.lastSweepTicket = (await this.usage.read()).ticket;
    if (ticket !== undefined) await this.makeRoom();
  }

  private async find(
    uris: readonly string[],
    options: object,
  ): Promise<({ head: PageHead; document: PageDocument } | undefined)[]> {
    const filter = { _id: { $in: uris.map(idOf) }, format: PAGE_FORMAT };
    const documents = await this.mongo.breaker.run(() => this.pages.find(filter, options).toArray());
    const found = documents.flatMap((document) => {
      const head = parseHead(document.head);
      return head ? [[head.uri, { head, document }] as const] : [];
    });
    const byUri = new Map(found);
    return uris.map((uri) => byUri.get(uri));
  }

  private async soonestToExpire(filter: Filter<PageDocument>, limit: number): Promise<ObjectId[]> {
    const options = { sort: { expiresAt: 1 }, limit, projection: { _id: 1 } } as const;
    return (await this.mongo.breaker.run(() => this.pages.find(filter, options).toArray())).map(({ _id }) => _id);
  }

  private async makeRoom(): Promise<boolean> {
    while ((await this.usage.read()).used > this.budget) {
      const [_id] = await this.soonestToExpire(NOT_NEWER_FORMAT, 1);
      if (!_id) return false;
      await this.remove({ _id, ...NOT_NEWER_FORMAT });
    }
    return true;
  }

  private async remove(filter: Filter<PageDocument>): Promise<void> {
    const removed = await this.mongo.breaker.run(() => this.pages.findOneAndDelete(filter, WITHOUT_BODY));
    if (removed) await this.forget(removed);
  }

  private async forget(document: BlobFields & { size: number }): Promise<void> {
    await this.blobs.drop(document);
    await this.usage.release(document.size);
  }
}
