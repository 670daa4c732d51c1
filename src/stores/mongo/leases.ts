import type { Collection, ObjectId } from 'mongodb';
import type { Leases } from '../../pages/tiers/stores.js';
import { idOf, inserted, type MongoConnection } from './connection.js';

export class MongoLeases implements Leases {
  private readonly leases: Collection<{ _id: ObjectId; owner: string; expiresAt: Date }>;

  private constructor(private readonly mongo: MongoConnection) {
    this.leases = mongo.db.collection(`${mongo.settings.collection}_leases`);
  }

  static async open(mongo: MongoConnection): Promise<MongoLeases> {
    const store = new MongoLeases(mongo);
    await mongo.whenUp(() => store.leases.createIndex({ expiresAt: 1 }, { expireAfterSeconds: 0 }));
    return store;
  }

  async acquire(uri: string, owner: string, lifetimeMs: number): Promise<boolean> {
    const _id = idOf(uri);
    const lease = { owner, expiresAt: new Date(Date.now() + lifetimeMs) };
    if (await this.mongo.breaker.run(() => inserted(this.leases.insertOne({ _id, ...lease })))) return true;
    const takeable = { _id, $or: [{ owner }, { expiresAt: { $lte: new Date() } }] };
    return (await this.mongo.breaker.run(() => this.leases.updateOne(takeable, { $set: lease }))).matchedCount > 0;
  }

  async release(uri: string, owner: string): Promise<void> {
    await this.mongo.breaker.run(() => this.leases.deleteOne({ _id: idOf(uri), owner }));
  }
}
