import { ApiKeys } from './access/callers/api-keys.js';
import type { RecordStore } from './access/callers/record-store.js';
import { Failover, type SharedBackend } from './access/limits/failover.js';
import { LimitPolicy } from './access/limits/policy.js';
import { Quotas } from './access/limits/quotas.js';
import { TierRules } from './access/limits/tier-rules.js';
import { SharedResources } from './api/graphql/resources/shared-resources.js';
import type { Dependency, Services } from './api/services.js';
import type { Logger } from './base/log.js';
import { NO_OBSERVER } from './base/observer.js';
import { type Settings, SettingsError } from './config/settings.js';
import { type AppOptions, openCounting } from './open-counting.js';
import type { DocumentStore, Leases, ResultCache } from './pages/tiers/stores.js';
import { type UploadStore, Uploads } from './pages/uploads/uploads.js';
import { withIndexedCopies } from './search/indexed-copies.js';
import { SearchIndex } from './search/search-index.js';
import type { IndexedPages, PostingsStore } from './search/stores.js';
import type { SiteDelays } from './sites/fetching/site-delays.js';
import type { JobStore } from './sites/jobs/job.js';
import type { JobQueue } from './sites/jobs/job-runner.js';
import type { DurableStores } from './stores/backup/entries.js';
import type { DataFolder } from './stores/embedded/index.js';
import { type Sweepable, startSweeping } from './stores/sweeper.js';
import { StoredWatches } from './watch/stored/stored-watches.js';
import type { WatchStore } from './watch/stored/watch.js';

// Each driver takes a noticeable part of a second to load, so only those in use are imported.

interface Backend {
  leases: Leases[];
  dependencies: Dependency[];
  close(): Promise<unknown>;
}

/** MongoDB, or the embedded store. */
interface Durable extends Backend {
  documents: DocumentStore;
  records: RecordStore;
  indexed: IndexedPages;
  jobs: JobStore;
  uploads: UploadStore;
  watches: WatchStore;
  swept: Sweepable[];
}

/** Redis, or what stands in for it on one machine. */
interface Shared extends Backend {
  postings: PostingsStore;
  results?: ResultCache;
  quotas?: SharedBackend;
  delays?: SiteDelays;
  queue?: JobQueue;
}

/** The data folder reports for, and closes, all the files in it. */
const IN_FOLDER = { dependencies: [], close: async () => undefined };

async function openFolder({ dataDir }: Settings, log: Logger): Promise<DataFolder> {
  return new (await import('./stores/embedded/index.js')).DataFolder(dataDir, log);
}

async function openEmbedded({ storeSize }: Settings, folder: DataFolder): Promise<Durable> {
  const embedded = await import('./stores/embedded/index.js');
  const records = embedded.openRecords(folder);
  const indexed = embedded.openIndexedPages(folder);
  const { documents, leases } = embedded.openCache(folder, storeSize);
  const [jobs, uploads, watches] = [
    embedded.openJobs(folder),
    embedded.openUploads(folder),
    embedded.openWatches(folder),
  ];
  const swept = [documents, leases, records, indexed, uploads];
  return { documents, records, indexed, jobs, uploads, watches, leases: [leases], swept, ...IN_FOLDER };
}

async function openMongo(url: string, settings: Settings, log: Logger): Promise<Durable> {
  const mongo = await import('./stores/mongo/index.js');
  const { mongodbDatabase: database, mongodbCollection: collection, mongodbTimeout: timeoutMs } = settings;
  const connection = await mongo.MongoConnection.open({ url, database, collection, timeoutMs }, log).catch(
    (error: Error) => {
      // The driver's messages can quote the URL, password and all.
      throw new SettingsError(
        `bad setting MONGODB_URL: ${error.message.replace(/"?mongodb(\+srv)?:\/\/\S+/g, 'the URL')}`,
      );
    },
  );
  const [documents, records, indexed, jobs, uploads, watches, leases] = await Promise.all([
    mongo.MongoDocumentStore.open(connection, settings.storeSize),
    mongo.MongoRecordStore.open(connection),
    mongo.MongoIndexedPages.open(connection),
    mongo.MongoJobStore.open(connection),
    mongo.MongoUploadStore.open(connection),
    mongo.MongoWatchStore.open(connection),
    mongo.MongoLeases.open(connection),
  ]);
  const backend = { leases: [leases], dependencies: [connection.breaker], close: () => connection.close() };
  return { documents, records, indexed, jobs, uploads, watches, swept: [documents, records, indexed], ...backend };
}

async function openLocal(folder: DataFolder): Promise<Shared> {
  const embedded = await import('./stores/embedded/index.js');
  return { postings: embedded.openPostings(folder), leases: [], ...IN_FOLDER };
}

async function openRedis(url: string, settings: Settings, indexed: IndexedPages, log: Logger): Promise<Shared> {
  const redis = await import('./stores/redis/index.js');
  const connection = await redis.RedisConnection.open(
    { url, keyPrefix: settings.redisKeyPrefix, timeoutMs: settings.redisTimeout },
    log,
  );
  return {
    postings: new redis.RedisPostings(connection, () => indexed.identity()),
    results: new redis.RedisResultCache(connection, settings.resultLifetime),
    quotas: { name: 'REDIS', backend: new redis.RedisQuotaBackend(connection), isUp: () => connection.breaker.isUp },
    delays: new redis.RedisSiteDelays(connection),
    queue: new redis.RedisJobQueue(connection, () => indexed.identity(), log),
    leases: [new redis.RedisLeases(connection)],
    dependencies: [connection.breaker],
    close: async () => connection.close(),
  };
}

/** Only what a backup holds, which need neither Redis nor workers. */
export async function openDurableStores(
  settings: Settings,
  { log }: AppOptions,
): Promise<DurableStores & { close(): Promise<unknown> }> {
  if (settings.mongodbUrl) return openMongo(settings.mongodbUrl, settings, log);
  const embedded = await import('./stores/embedded/index.js');
  const folder = await openFolder(settings, log);
  return {
    records: embedded.openRecords(folder),
    indexed: embedded.openIndexedPages(folder),
    watches: embedded.openWatches(folder),
    close: () => folder.close(),
  };
}

/** The one place that chooses backends. */
async function openBackends(settings: Settings, log: Logger) {
  const { mongodbUrl, redisUrl } = settings;
  let folder: DataFolder | undefined;
  let durable: Durable | undefined;
  const inFolder = async (): Promise<DataFolder> => (folder ??= await openFolder(settings, log));
  try {
    durable = await (mongodbUrl ? openMongo(mongodbUrl, settings, log) : openEmbedded(settings, await inFolder()));
    const shared = await (redisUrl ? openRedis(redisUrl, settings, durable.indexed, log) : openLocal(await inFolder()));
    folder?.markInUse();
    return { durable, shared, folder };
  } catch (error) {
    await Promise.all([durable?.close(), folder?.close()]);
    throw error;
  }
}

export async function openServices(settings: Settings, options: AppOptions): Promise<Services> {
  const { log, observer = NO_OBSERVER } = options;
  const { limitBackend } = settings;
  const { durable, shared, folder } = await openBackends(settings, log);
  const uploads = new Uploads(
    durable.uploads,
    settings,
    async (id) => (await durable.jobs.read(id))?.status === 'RUNNING',
  );
  const backends = {
    uploads,
    documents: withIndexedCopies(durable.documents, durable.indexed),
    results: shared.results,
    delays: shared.delays,
    leases: [...shared.leases, ...durable.leases],
  };
  const counting = await openCounting(settings, options, backends);
  const index = new SearchIndex(
    durable.indexed,
    shared.postings,
    counting.searchWorkers,
    counting.workers,
    settings.minIndexCount,
    log,
  );
  const keys = new ApiKeys(durable.records);
  const policy = new LimitPolicy(settings, observer, log);
  const quotaBackend: SharedBackend | undefined = limitBackend
    ? { name: 'CUSTOM', backend: limitBackend, isUp: () => true }
    : shared.quotas;
  const failover = new Failover(quotaBackend, settings.whenRedisDown, log);
  const quotas = new Quotas(new TierRules(settings), failover, policy);
  const [{ SiteCounts }, { Callers }, { Tokens }] = await Promise.all([
    import('./sites/jobs/site-counts.js'),
    import('./access/callers/callers.js'),
    import('./access/callers/tokens.js'),
  ]);
  const siteCounts = new SiteCounts({
    ...counting,
    store: durable.jobs,
    queue: shared.queue,
    uploads,
    index,
    quotas,
    isDiskFull: () => !settings.mongodbUrl && folder?.disk.isFull === true,
    log,
  });
  const watches = new StoredWatches({
    ...counting,
    store: durable.watches,
    dialler: counting.downloader.dialler,
    minIntervalMs: settings.minWatchInterval,
    keys,
    observer,
    log,
  });
  const stopSweeping = startSweeping([...durable.swept, siteCounts, uploads], settings.sweepInterval, log);
  return {
    ...counting,
    log,
    observer,
    index,
    callers: new Callers(keys, new Tokens(settings, durable.records, keys)),
    quotas,
    siteCounts,
    watches,
    uploads,
    policy,
    resources: new SharedResources(settings),
    failover,
    dependencies: [...shared.dependencies, ...durable.dependencies, ...(folder ? [folder.disk] : [])],
    async close() {
      await Promise.all([siteCounts.close(), watches.close()]);
      await Promise.all([stopSweeping(), index.close()]);
      await counting.close();
      await Promise.all([shared.close(), durable.close(), folder?.close()]);
    },
  };
}
