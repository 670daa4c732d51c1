import { createHash } from 'node:crypto';
import { type Db, MongoClient, MongoServerError, ObjectId } from 'mongodb';
import { type Logger, warnOf } from '../../base/log.js';
import { CircuitBreaker } from '../circuit-breaker.js';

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
const DUPLICATE_KEY = 11000;
const NAMES_DATABASE = /^[^/]*\/\/[^/]*\/[^?]/;

/** For the user's own data: acknowledged means journalled by a majority, and reads see it. */
export const DURABLE = { writeConcern: { w: 'majority', journal: true }, readPreference: 'primary' } as const;

export class MongoConnection {
  readonly db: Db;
  readonly breaker: CircuitBreaker;
  private readonly client: MongoClient;
  private readonly preparations: (() => Promise<unknown>)[] = [];

  private constructor(
    readonly settings: MongoSettings,
    private readonly log: Logger,
  ) {
    this.client = new MongoClient(settings.url, {
      serverSelectionTimeoutMS: 5000,
      waitQueueTimeoutMS: 5000,
      connectTimeoutMS: 5000,
      socketTimeoutMS: 30_000,
      maxPoolSize: 32,
      // Servers that only speak MongoDB's protocol break on the streaming kind, and the breaker probes more often anyway.
      serverMonitoringMode: 'poll',
    });
    this.db = this.client.db(settings.database ?? (NAMES_DATABASE.test(settings.url) ? undefined : DEFAULT_DATABASE));
    this.breaker = new CircuitBreaker({
      name: 'mongodb',
      timeoutMs: settings.timeoutMs,
      log,
      probe: () => this.probe(),
      isAnswer: (error) => error instanceof MongoServerError,
    });
    this.breaker.onChange((isUp) => isUp && this.preparations.forEach((prepare) => void this.runPreparation(prepare)));
  }

  /** Also succeeds when MongoDB is absent: the breaker starts open and closes when it arrives. */
  static async open(settings: MongoSettings, log: Logger): Promise<MongoConnection> {
    const connection = new MongoConnection(settings, log);
    await connection.breaker.start(Math.max(FIRST_CONTACT_MS, settings.timeoutMs));
    return connection;
  }

  /** Runs `prepare` (creating indexes, say) now and whenever the server comes back, as it may be a new one. */
  async whenUp(prepare: () => Promise<unknown>): Promise<void> {
    this.preparations.push(prepare);
    if (this.breaker.isUp) await this.runPreparation(prepare);
  }

  /** For calls that move megabytes or wait for a disk, which take longer than the breaker's usual patience. */
  inBulk<T>(call: () => Promise<T>): Promise<T> {
    return this.breaker.run(call, BULK_TIMEOUT_MS);
  }

  async close(): Promise<void> {
    this.breaker.stop();
    // Closing ends sessions on the server, which a frozen one never answers.
    await this.breaker.attempt(() => this.client.close()).catch(() => undefined);
  }

  private async probe(): Promise<void> {
    // After a failed first connection the driver stays closed until it is told to connect again.
    await this.client.connect();
    await this.db.command({ ping: 1 });
  }

  private async runPreparation(prepare: () => Promise<unknown>): Promise<void> {
    await this.breaker.attempt(prepare, 5000).catch(warnOf(this.log, 'prepare a MongoDB collection'));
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
