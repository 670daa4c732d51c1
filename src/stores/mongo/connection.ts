import { createHash } from 'node:crypto';
import { type Db, MongoClient, MongoServerError, ObjectId, ReadConcern } from 'mongodb';
import type { Logger } from '../../base/log.js';
import { CircuitBreaker } from '../circuit-breaker.js';
import { Handshakes } from './handshakes.js';
import { Preparation } from './preparation.js';
import { isAnswer, mongoUnfitnessOf } from './refusals.js';

export interface MongoSettings {
  url: string;
  /** Without one: the URL's database, else `wc_doc_cache`. */
  database?: string | undefined;
  /** The cached pages' collection. The others add a suffix to its name. */
  collection: string;
  timeoutMs: number;
}

const DEFAULT_DATABASE = 'wc_doc_cache';
const BULK_TIMEOUT_MS = 10_000;
/** The first contact includes the handshakes of TCP, TLS and authentication. */
const FIRST_CONTACT_MS = 2500;
const POOL_SIZE = 32;
const DUPLICATE_KEY = 11000;
const NAMES_DATABASE = /^[^/]*\/\/[^/?]*\/[^?]/;

/** For the user's own data: acknowledged means journalled by a majority, and reads see only what no failover can undo. */
export const DURABLE = {
  writeConcern: { w: 'majority', journal: true },
  readConcern: { level: 'majority' },
  readPreference: 'primary',
} as const;

/** For all else, whatever the URL or the cluster says: a write waits for no replica, and the next read sees it. */
const REBUILDABLE = {
  writeConcern: { w: 1, journal: false },
  readConcern: new ReadConcern('local'),
  readPreference: 'primary',
} as const;

export class MongoConnection {
  readonly db: Db;
  readonly breaker: CircuitBreaker;
  private readonly client: MongoClient;
  /** Has a connection to itself, so that it times the server and not a cold or busy pool. */
  private readonly prober: MongoClient;
  private readonly preparations: Preparation[] = [];

  private constructor(
    readonly settings: MongoSettings,
    private readonly log: Logger,
  ) {
    const options = {
      serverSelectionTimeoutMS: 5000,
      waitQueueTimeoutMS: 5000,
      connectTimeoutMS: 5000,
      socketTimeoutMS: 30_000,
      // Servers that only speak MongoDB's protocol break on the streaming kind, and the breaker probes more often anyway.
      serverMonitoringMode: 'poll',
    } as const;
    // By default the driver opens two connections at a time, and a burst waits for handshake after handshake.
    this.client = new MongoClient(settings.url, { ...options, maxPoolSize: POOL_SIZE, maxConnecting: POOL_SIZE });
    this.prober = new MongoClient(settings.url, { ...options, minPoolSize: 0, maxPoolSize: 2 });
    const handshakes = new Handshakes(this.client);
    const database = settings.database ?? (NAMES_DATABASE.test(settings.url) ? undefined : DEFAULT_DATABASE);
    this.db = this.client.db(database, REBUILDABLE);
    this.breaker = new CircuitBreaker({
      name: 'mongodb',
      timeoutMs: settings.timeoutMs,
      log,
      probe: () => this.probe(),
      isAnswer,
      unfitness: mongoUnfitnessOf,
      isWarmingUp: () => handshakes.anyWithin(settings.timeoutMs),
    });
    this.breaker.onChange((isUp) => {
      for (const preparation of this.preparations) isUp ? void preparation.start() : preparation.stop();
    });
  }

  /** Also succeeds when MongoDB is absent: the breaker starts open and closes when it arrives. */
  static async open(settings: MongoSettings, log: Logger): Promise<MongoConnection> {
    const connection = new MongoConnection(settings, log);
    await connection.breaker.start(Math.max(FIRST_CONTACT_MS, settings.timeoutMs));
    return connection;
  }

  /** Runs `prepare` (creating indexes, say) now and whenever the server comes back, as it may be a new one. */
  async whenUp(prepare: () => Promise<unknown>): Promise<void> {
    const preparation = new Preparation(prepare, this.log);
    this.preparations.push(preparation);
    if (this.breaker.isUp) await preparation.start();
  }

  /** For calls that move megabytes or wait for a disk, which take longer than the breaker's usual patience. */
  inBulk<T>(call: () => Promise<T>): Promise<T> {
    return this.breaker.run(call, BULK_TIMEOUT_MS);
  }

  async close(): Promise<void> {
    this.breaker.stop();
    for (const preparation of this.preparations) preparation.stop();
    // Closing ends sessions on the server, which a frozen one never answers.
    await this.breaker.attempt(() => Promise.all([this.client.close(), this.prober.close()])).catch(() => undefined);
  }

  private async probe(): Promise<void> {
    // After a failed first connection the driver stays closed until it is told to connect again.
    await Promise.all([this.client.connect(), this.prober.connect()]);
    // `ping` needs neither credentials nor a primary. This needs both, and matches nothing.
    const pages = this.prober.db(this.db.databaseName, REBUILDABLE).collection(this.settings.collection);
    await pages.deleteOne({ _id: idOf('probe') });
  }
}

/** A fixed-size `_id` for any text. Store the text too, and compare it on reading. */
export function idOf(text: string): ObjectId {
  return new ObjectId(createHash('sha256').update(text).digest('hex').slice(0, 24));
}

export function isDuplicateKey(error: unknown): boolean {
  return error instanceof MongoServerError && error.code === DUPLICATE_KEY;
}

/** False when the `_id` is taken. */
export function inserted(insertion: Promise<unknown>): Promise<boolean> {
  return insertion.then(
    () => true,
    (error: unknown) => (isDuplicateKey(error) ? false : Promise.reject(error)),
  );
}
