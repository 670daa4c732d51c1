import type { Collection, ObjectId } from 'mongodb';
import type { RecordKind, RecordStore, StoredRecord } from '../../access/callers/record-store.js';
import { DURABLE, idOf, inserted, type MongoConnection } from './connection.js';

interface RecordDocument extends Omit<StoredRecord, 'expiresAt'> {
  _id: ObjectId;
  kind: RecordKind;
  name: string;
  expiresAt?: Date;
}

function recordOf({ format, revision, json, expiresAt }: RecordDocument): StoredRecord {
  return { format, revision, json, expiresAt: expiresAt?.getTime() };
}

export class MongoRecordStore implements RecordStore {
  private readonly records: Collection<RecordDocument>;

  private constructor(private readonly mongo: MongoConnection) {
    this.records = mongo.db.collection(`${mongo.settings.collection}_callers`, DURABLE);
  }

  static async open(mongo: MongoConnection): Promise<MongoRecordStore> {
    const store = new MongoRecordStore(mongo);
    await mongo.whenUp(() => store.records.createIndex({ expiresAt: 1 }, { expireAfterSeconds: 0 }));
    return store;
  }

  async read(kind: RecordKind, ids: readonly string[]): Promise<(StoredRecord | undefined)[]> {
    const filter = { _id: { $in: ids.map((id) => idOf(`${kind}/${id}`)) } };
    const documents = await this.mongo.breaker.run(() => this.records.find(filter).toArray());
    const byId = new Map(documents.map((document) => [document.name, recordOf(document)]));
    return ids.map((id) => byId.get(id));
  }

  async list(kind: RecordKind): Promise<StoredRecord[]> {
    return (await this.mongo.inBulk(() => this.records.find({ kind }).toArray())).map(recordOf);
  }

  swap(kind: RecordKind, id: string, { expiresAt, ...record }: StoredRecord): Promise<boolean> {
    const _id = idOf(`${kind}/${id}`);
    const document = { kind, name: id, ...record, ...(expiresAt ? { expiresAt: new Date(expiresAt) } : {}) };
    return this.mongo.inBulk(async () => {
      if (record.revision === 1) return inserted(this.records.insertOne({ _id, ...document }));
      return (await this.records.replaceOne({ _id, revision: record.revision - 1 }, document)).matchedCount > 0;
    });
  }

  async sweep(): Promise<void> {
    await this.mongo.inBulk(() => this.records.deleteMany({ expiresAt: { $lte: new Date() } }));
  }
}
