import { Binary, type Collection, type ObjectId } from 'mongodb';
import type { Job, JobEntry, JobStore } from '../../sites/jobs/job.js';
import { DURABLE, idOf, inserted, type MongoConnection } from './connection.js';

interface JobDocument {
  _id: ObjectId;
  revision: number;
  isRunning: boolean;
  json: string;
}

interface EntryDocument extends Omit<JobEntry, 'text'> {
  _id: ObjectId;
  job: string;
  text?: Binary;
}

export class MongoJobStore implements JobStore {
  private readonly jobs: Collection<JobDocument>;
  private readonly rows: Collection<EntryDocument>;

  private constructor(private readonly mongo: MongoConnection) {
    this.jobs = mongo.db.collection(`${mongo.settings.collection}_site_counts`, DURABLE);
    this.rows = mongo.db.collection(`${mongo.settings.collection}_site_pages`, DURABLE);
  }

  static async open(mongo: MongoConnection): Promise<MongoJobStore> {
    const store = new MongoJobStore(mongo);
    await mongo.whenUp(() =>
      Promise.all([store.jobs.createIndex({ isRunning: 1 }), store.rows.createIndex({ job: 1, position: 1 })]),
    );
    return store;
  }

  async read(id: string): Promise<Job | undefined> {
    const document = await this.mongo.breaker.run(() => this.jobs.findOne({ _id: idOf(id) }));
    return document ? JSON.parse(document.json) : undefined;
  }

  async list(which: 'running' | 'all'): Promise<Job[]> {
    const documents = await this.mongo.inBulk(() =>
      this.jobs.find(which === 'all' ? {} : { isRunning: true }).toArray(),
    );
    return documents.map(({ json }) => JSON.parse(json));
  }

  swap(job: Job): Promise<boolean> {
    const [_id, { revision }] = [idOf(job.id), job];
    const document = { revision, isRunning: job.status === 'RUNNING', json: JSON.stringify(job) };
    return this.mongo.inBulk(async () => {
      if (revision === 1) return inserted(this.jobs.insertOne({ _id, ...document }));
      return (await this.jobs.replaceOne({ _id, revision: revision - 1 }, document)).matchedCount > 0;
    });
  }

  append(job: string, entries: readonly JobEntry[]): Promise<boolean> {
    const documents = entries.map(({ position, json, text }) => ({
      _id: idOf(`${job}/${position}`),
      job,
      position,
      json,
      ...(text && { text: new Binary(text) }),
    }));
    return this.mongo.inBulk(() => inserted(this.rows.insertMany(documents, { ordered: true })));
  }

  async entries(job: string, first: number, last: number, withTexts = false): Promise<JobEntry[]> {
    const options = { sort: { position: 1 }, ...(!withTexts && { projection: { text: 0 } }) } as const;
    const documents = await this.mongo.inBulk(() =>
      this.rows.find({ job, position: { $gte: first, $lte: last } }, options).toArray(),
    );
    return documents.map(({ position, json, text }) => ({ position, json, text: text?.value() }));
  }

  async remove(job: string): Promise<void> {
    await this.mongo.inBulk(() => this.rows.deleteMany({ job }));
    await this.mongo.inBulk(() => this.jobs.deleteOne({ _id: idOf(job) }));
  }
}
