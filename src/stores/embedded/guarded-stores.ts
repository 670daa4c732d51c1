import type { RecordStore } from '../../access/callers/record-store.js';
import type { DocumentStore, Leases } from '../../pages/tiers/stores.js';
import type { UploadStore } from '../../pages/uploads/uploads.js';
import type { IndexedPages, PostingsCommit, PostingsStore } from '../../search/stores.js';
import type { JobStore } from '../../sites/jobs/job.js';
import type { WatchStore } from '../../watch/stored/watch.js';
import type { Sweepable } from '../sweeper.js';
import type { DataFolder } from './data-folder.js';
import { EmbeddedDocumentStore } from './document-store.js';
import { EmbeddedIndexedPages } from './indexed-pages.js';
import { EmbeddedJobStore } from './job-store.js';
import { EmbeddedLeases } from './leases.js';
import { EmbeddedPostings } from './postings.js';
import { EmbeddedRecordStore } from './record-store.js';
import { EmbeddedUploadStore } from './upload-store.js';
import { EmbeddedWatchStore } from './watch-store.js';

// Each store as the service uses it: every call goes through its file's guard.

export function openCache(
  folder: DataFolder,
  budget: number,
): { documents: DocumentStore; leases: Leases & Sweepable } {
  const file = folder.open('cache', 'rebuildable', (root) => ({
    documents: new EmbeddedDocumentStore(root, budget),
    leases: new EmbeddedLeases(root),
  }));
  return {
    documents: {
      get usedBytes() {
        return file.peek(({ documents }) => documents.usedBytes) ?? 0;
      },
      read: (...args) => file.use(({ documents }) => documents.read(...args)),
      readHeads: (uris) => file.use(({ documents }) => documents.readHeads(uris)),
      write: (record) => file.write(record.body.length, ({ documents }) => documents.write(record)),
      renew: (head) => file.write(0, ({ documents }) => documents.renew(head)),
      sweep: () => file.use(({ documents }) => documents.sweep()),
    },
    leases: {
      acquire: (...args) => file.write(0, ({ leases }) => leases.acquire(...args)),
      release: (...args) => file.use(({ leases }) => leases.release(...args)),
      sweep: () => file.use(({ leases }) => leases.sweep()),
    },
  };
}

export function openRecords(folder: DataFolder): RecordStore {
  const file = folder.open('callers', 'durable', (root) => new EmbeddedRecordStore(root));
  return {
    read: (...args) => file.use((records) => records.read(...args)),
    list: (kind) => file.use((records) => records.list(kind)),
    swap: (...args) => file.write(0, (records) => records.swap(...args)),
    sweep: () => file.use((records) => records.sweep()),
  };
}

export function openIndexedPages(folder: DataFolder): IndexedPages {
  const file = folder.open('indexed', 'durable', (root) => new EmbeddedIndexedPages(root));
  return {
    identity: () => file.use((pages) => pages.identity()),
    latest: () => file.use((pages) => pages.latest()),
    put: (record, title) => file.write(record.body.length, (pages) => pages.put(record, title)),
    remove: (uri) => file.write(0, (pages) => pages.remove(uri)),
    changesAfter: (...args) => file.use((pages) => pages.changesAfter(...args)),
    labels: (sequences) => file.use((pages) => pages.labels(sequences)),
    read: (sequences) => file.use((pages) => pages.read(sequences)),
  };
}

export function openJobs(folder: DataFolder): JobStore {
  const file = folder.open('site-counts', 'durable', (root) => new EmbeddedJobStore(root));
  return {
    read: (id) => file.use((jobs) => jobs.read(id)),
    list: (which) => file.use((jobs) => jobs.list(which)),
    swap: (job) => file.write(0, (jobs) => jobs.swap(job)),
    append: (id, entries) =>
      file.write(
        entries.reduce((bytes, { json, text }) => bytes + json.length + (text?.length ?? 0), 0),
        (jobs) => jobs.append(id, entries),
      ),
    entries: (...args) => file.use((jobs) => jobs.entries(...args)),
    remove: (id) => file.use((jobs) => jobs.remove(id)),
  };
}

export function openWatches(folder: DataFolder): WatchStore {
  const file = folder.open('watches', 'durable', (root) => new EmbeddedWatchStore(root));
  return {
    read: (id) => file.use((watches) => watches.read(id)),
    ids: (callerId) => file.use((watches) => watches.ids(callerId)),
    count: () => file.use((watches) => watches.count()),
    soonest: (count) => file.use((watches) => watches.soonest(count)),
    swap: (watch) => file.write(0, (watches) => watches.swap(watch)),
    putChange: (...args) => file.write(0, (watches) => watches.putChange(...args)),
    changes: (...args) => file.use((watches) => watches.changes(...args)),
    remove: (id) => file.use((watches) => watches.remove(id)),
  };
}

export function openUploads(folder: DataFolder): UploadStore {
  const file = folder.open('uploads', 'rebuildable', (root) => new EmbeddedUploadStore(root));
  return {
    create: (record) => file.write(0, (uploads) => uploads.create(record)),
    update: (record) => file.write(0, (uploads) => uploads.update(record)),
    read: (id) => file.use((uploads) => uploads.read(id)),
    list: () => file.use((uploads) => uploads.list()),
    writePart: (id, index, bytes) => file.write(bytes.length, (uploads) => uploads.writePart(id, index, bytes)),
    readPart: (...args) => file.use((uploads) => uploads.readPart(...args)),
    remove: (id) => file.use((uploads) => uploads.remove(id)),
  };
}

const growthOf = ({ json, added }: PostingsCommit): number =>
  added?.blocks.reduce((bytes, { length }) => bytes + length, json.length) ?? 0;

export function openPostings(folder: DataFolder): PostingsStore {
  const file = folder.open('postings', 'rebuildable', (root) => new EmbeddedPostings(root));
  return {
    revision: () => file.use((postings) => postings.revision()),
    manifest: () => file.use((postings) => postings.manifest()),
    read: (addresses) => file.use((postings) => postings.read(addresses)),
    commit: (commit) => file.write(growthOf(commit), (postings) => postings.commit(commit)),
    segments: () => file.use((postings) => postings.segments()),
    dropOlderFormats: () => file.write(0, (postings) => postings.dropOlderFormats()),
  };
}
