import { randomUUID } from 'node:crypto';
import { Binary, type Collection, type CollectionOptions, type ObjectId } from 'mongodb';
import { idOf, type MongoConnection } from './connection.js';

const INLINE_BYTES = 2 ** 20;
const PART_BYTES = 4 * 2 ** 20;
const MAX_PARTS = 256;

/** The fields by which a document holds bytes of any size. */
export interface BlobFields {
  inline?: Binary;
  blob?: string;
  parts?: number;
}

interface PartDocument {
  _id: ObjectId;
  bytes: Binary;
  expiresAt?: Date;
}

function partIds({ blob, parts }: BlobFields): ObjectId[] {
  const count = typeof parts === 'number' && parts > 0 && parts <= MAX_PARTS ? parts : 0;
  return Array.from({ length: count }, (_, index) => idOf(`${blob}/${index}`));
}

/** A BSON document holds 16 MiB at most, so large bodies go in parts, written before the document that names them. */
export class MongoBlobs {
  readonly collection: Collection<PartDocument>;

  constructor(
    private readonly mongo: MongoConnection,
    owner: string,
    options?: CollectionOptions,
  ) {
    this.collection = mongo.db.collection(`${owner}_parts`, options);
  }

  async put(bytes: Uint8Array, expiresAt?: Date): Promise<BlobFields> {
    if (bytes.length <= INLINE_BYTES) return { inline: new Binary(bytes) };
    const fields = { blob: randomUUID(), parts: Math.ceil(bytes.length / PART_BYTES) };
    try {
      for (const [index, _id] of partIds(fields).entries()) {
        const part = new Binary(bytes.subarray(index * PART_BYTES, (index + 1) * PART_BYTES));
        await this.mongo.inBulk(() => this.collection.insertOne({ _id, bytes: part, ...(expiresAt && { expiresAt }) }));
      }
    } catch (error) {
      await this.drop(fields).catch(() => undefined);
      throw error;
    }
    return fields;
  }

  /** Undefined when a part is missing. */
  async get(fields: BlobFields): Promise<Uint8Array | undefined> {
    if (fields.inline instanceof Binary) return fields.inline.value();
    const parts: Uint8Array[] = [];
    for (const _id of partIds(fields)) {
      const part = await this.mongo.inBulk(() => this.collection.findOne({ _id }));
      if (!(part?.bytes instanceof Binary)) return undefined;
      parts.push(part.bytes.value());
    }
    return parts.length > 0 ? Buffer.concat(parts) : undefined;
  }

  async drop(fields: BlobFields): Promise<void> {
    if (fields.blob) await this.mongo.inBulk(() => this.collection.deleteMany({ _id: { $in: partIds(fields) } }));
  }
}
