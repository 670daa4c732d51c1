import type { Collection, ObjectId } from 'mongodb';
import {
  outdatedBy,
  type StoredWatch,
  WATCH_FORMAT,
  type WatchChange,
  type WatchStore,
} from '../../watch/stored/watch.js';
import { DURABLE, idOf, inserted, type MongoConnection } from './connection.js';

interface WatchDocument extends Pick<StoredWatch, 'id' | 'format' | 'revision' | 'callerId' | 'dueAt'> {
  _id: ObjectId;
  json: string;
}

interface ChangeDocument {
  _id: ObjectId;
  watch: string;
  position: number;
  json: string;
}

export class MongoWatchStore implements WatchStore {
  private readonly watches: Collection<WatchDocument>;
  private readonly history: Collection<ChangeDocument>;

  private constructor(private readonly mongo: MongoConnection) {
    this.watches = mongo.db.collection(`${mongo.settings.collection}_watches`, DURABLE);
    this.history = mongo.db.collection(`${mongo.settings.collection}_watch_changes`, DURABLE);
  }

  static async open(mongo: MongoConnection): Promise<MongoWatchStore> {
    const store = new MongoWatchStore(mongo);
    await mongo.whenUp(() =>
      Promise.all([
        store.watches.createIndex({ dueAt: 1 }),
        store.watches.createIndex({ callerId: 1 }),
        store.history.createIndex({ watch: 1, position: 1 }),
      ]),
    );
    return store;
  }

  async read(id: string): Promise<StoredWatch | undefined> {
    const document = await this.mongo.inBulk(() => this.watches.findOne({ _id: idOf(id) }));
    return document ? JSON.parse(document.json) : undefined;
  }

  async ids(callerId?: string): Promise<string[]> {
    const documents = await this.mongo.inBulk(() =>
      this.watches.find(callerId === undefined ? {} : { callerId }, { projection: { id: 1 } }).toArray(),
    );
    return documents.map(({ id }) => id);
  }

  count(): Promise<number> {
    return this.mongo.inBulk(() => this.watches.countDocuments());
  }

  async soonest(limit: number): Promise<Pick<StoredWatch, 'id' | 'dueAt'>[]> {
    const options = { sort: { dueAt: 1 }, projection: { id: 1, dueAt: 1 }, limit } as const;
    const documents = await this.mongo.inBulk(() =>
      this.watches.find({ format: { $lte: WATCH_FORMAT } }, options).toArray(),
    );
    return documents.map(({ id, dueAt }) => ({ id, dueAt }));
  }

  swap(watch: StoredWatch): Promise<boolean> {
    const { id, format, revision, callerId, dueAt } = watch;
    const [_id, document] = [idOf(id), { id, format, revision, callerId, dueAt, json: JSON.stringify(watch) }];
    return this.mongo.inBulk(async () => {
      if (revision === 1) return inserted(this.watches.insertOne({ _id, ...document }));
      return (await this.watches.replaceOne({ _id, revision: revision - 1 }, document)).matchedCount > 0;
    });
  }

  async putChange(watch: string, change: WatchChange): Promise<void> {
    const { position } = change;
    const document = { _id: idOf(`${watch}/${position}`), watch, position, json: JSON.stringify(change) };
    await this.mongo.inBulk(() => inserted(this.history.insertOne(document)));
    if (outdatedBy(change) > 0)
      await this.mongo.inBulk(() => this.history.deleteOne({ _id: idOf(`${watch}/${outdatedBy(change)}`) }));
  }

  async changes(watch: string, first: number, last: number): Promise<WatchChange[]> {
    const documents = await this.mongo.inBulk(() =>
      this.history.find({ watch, position: { $gte: first, $lte: last } }, { sort: { position: 1 } }).toArray(),
    );
    return documents.map(({ json }) => JSON.parse(json));
  }

  /** The changes go first, as nothing would find them without their watch, and again in case it has just added one. */
  async remove(watch: string): Promise<boolean> {
    const removeChanges = () => this.mongo.inBulk(() => this.history.deleteMany({ watch }));
    await removeChanges();
    const { deletedCount } = await this.mongo.inBulk(() => this.watches.deleteOne({ _id: idOf(watch) }));
    await removeChanges();
    return deletedCount > 0;
  }
}
