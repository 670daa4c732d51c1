import type { Collection, ObjectId } from 'mongodb';
import { idOf, isDuplicateKey, type MongoConnection } from './connection.js';

interface UsageDocument {
  _id: ObjectId;
  added: number;
  removed?: number;
}

interface Usage {
  /** No earlier reservation has a higher one. */
  ticket: number;
  used: number;
}

const _id = idOf('usage');

/**
 * The bytes in the cache, as two totals that only grow, shared by all instances. Room is reserved before a write
 * and given back after a removal, so a crash or the TTL index can only make the figure too high; `settle` mends that.
 */
export class UsageCounter {
  usedBytes = 0;
  /** The sum of both totals behind `usedBytes`. */
  private progress = 0;
  private readonly usage: Collection<UsageDocument>;

  constructor(private readonly mongo: MongoConnection) {
    this.usage = mongo.db.collection(`${mongo.settings.collection}_usage`);
  }

  read(): Promise<Usage> {
    return this.reserve(0);
  }

  reserve(bytes: number): Promise<Usage> {
    return this.update({ $inc: { added: bytes } });
  }

  async release(bytes: unknown): Promise<void> {
    if (typeof bytes === 'number' && bytes > 0) await this.update({ $inc: { removed: bytes } });
  }

  /** Of all that was reserved up to `ticket`, only `bytesLeft` is still there. */
  async settle(ticket: number, bytesLeft: number): Promise<void> {
    await this.update({ $max: { removed: ticket - bytesLeft } });
  }

  private async update(change: Partial<Record<'$inc' | '$max', { added?: number; removed?: number }>>): Promise<Usage> {
    const known = this.progress;
    const send = () =>
      this.mongo.breaker.run(() =>
        this.usage.findOneAndUpdate({ _id }, change, { upsert: true, returnDocument: 'after' }),
      );
    // Two first upserts at once: one of them loses.
    const totals = await send().catch((error: unknown) => (isDuplicateKey(error) ? send() : Promise.reject(error)));
    const { added = 0, removed = 0 } = totals ?? {};
    const used = Math.max(added - removed, 0);
    // Answers to calls that overlap may come in any order.
    const isOvertaken = this.progress !== known && added + removed < this.progress;
    if (!isOvertaken) [this.usedBytes, this.progress] = [used, added + removed];
    return { ticket: added, used };
  }
}
