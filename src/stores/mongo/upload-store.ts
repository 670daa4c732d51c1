import { Binary, type Collection, type ObjectId } from 'mongodb';
import type { UploadRecord, UploadStore } from '../../pages/uploads/uploads.js';
import { idOf, type MongoConnection } from './connection.js';

export class MongoUploadStore implements UploadStore {
  private readonly records: Collection<{ _id: ObjectId; json: string }>;
  private readonly parts: Collection<{ _id: ObjectId; upload: string; bytes: Binary }>;

  private constructor(private readonly mongo: MongoConnection) {
    this.records = mongo.db.collection(`${mongo.settings.collection}_uploads`);
    this.parts = mongo.db.collection(`${mongo.settings.collection}_upload_parts`);
  }

  static async open(mongo: MongoConnection): Promise<MongoUploadStore> {
    const store = new MongoUploadStore(mongo);
    await mongo.whenUp(() => store.parts.createIndex({ upload: 1 }));
    return store;
  }

  async create(record: UploadRecord): Promise<void> {
    await this.mongo.inBulk(() => this.records.insertOne({ _id: idOf(record.id), json: JSON.stringify(record) }));
  }

  async update(record: UploadRecord): Promise<void> {
    await this.mongo.inBulk(() => this.records.replaceOne({ _id: idOf(record.id) }, { json: JSON.stringify(record) }));
  }

  async read(id: string): Promise<UploadRecord | undefined> {
    const document = await this.mongo.breaker.run(() => this.records.findOne({ _id: idOf(id) }));
    return document ? JSON.parse(document.json) : undefined;
  }

  async list(): Promise<UploadRecord[]> {
    return (await this.mongo.inBulk(() => this.records.find({}).toArray())).map(({ json }) => JSON.parse(json));
  }

  async writePart(upload: string, index: number, bytes: Uint8Array): Promise<void> {
    await this.mongo.inBulk(() =>
      this.parts.insertOne({ _id: idOf(`${upload}/${index}`), upload, bytes: new Binary(bytes) }),
    );
  }

  async readPart(upload: string, index: number): Promise<Uint8Array | undefined> {
    return (await this.mongo.inBulk(() => this.parts.findOne({ _id: idOf(`${upload}/${index}`) })))?.bytes.value();
  }

  async remove(upload: string): Promise<void> {
    await this.mongo.inBulk(() => this.parts.deleteMany({ upload }));
    await this.mongo.inBulk(() => this.records.deleteOne({ _id: idOf(upload) }));
  }
}
