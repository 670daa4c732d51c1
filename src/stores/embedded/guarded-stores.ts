import { join } from 'node:path';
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
      read: (...args) => file.read(({ documents }) => documents.read(...args)),
      readHeads: (uris) => file.read(({ documents }) => documents.readHeads(uris)),
      write: (record) => file.write(record.body.length, ({ documents }) => documents.write(record)),
      renew: (head) => file.write(0, ({ documents }) => documents.renew(head)),
      sweep: () => file.change(({ documents }) => documents.sweep()),
    },
    leases: {
      acquire: (...args) => file.write(0, ({ leases }) => leases.acquire(...args)),
      release: (...args) => file.change(({ leases }) => leases.release(...args)),
      sweep: () => file.change(({ leases }) => leases.sweep()),
    },
  };
}

export function openRecords(folder: DataFolder): RecordStore {
  const file = folder.open('callers', 'durable', (root) => new EmbeddedRecordStore(root));
  return {
    read: (...args) => file.read((records) => records.read(...args)),
    list: (kind) => file.read((records) => records.list(kind)),
    swap: (...args) => file.write(0, (records) => records.swap(...args)),
    sweep: () => file.change((records) => records.sweep()),
  };
}

export function openIndexedPages(folder: DataFolder): IndexedPages {
  const file = folder.open('indexed', 'durable', (root) => new EmbeddedIndexedPages(root));
  return {
    identity: () => file.change((pages) => pages.identity()),
    latest: () => file.read((pages) => pages.latest()),
    put: (record, title) => file.write(record.body.length, (pages) => pages.put(record, title)),
    remove: (uri) => file.write(0, (pages) => pages.remove(uri)),
    changesAfter: (...args) => file.read((pages) => pages.changesAfter(...args)),
    labels: (sequences) => file.read((pages) => pages.labels(sequences)),
    read: (sequences) => file.read((pages) => pages.read(sequences)),
    sequencesOf: (uris) => file.read((pages) => pages.sequencesOf(uris)),
    sweep: () => file.change((pages) => pages.sweep()),
  };
}

export function openJobs(folder: DataFolder): JobStore {
  const file = folder.open('site-counts', 'durable', (root) => new EmbeddedJobStore(root));
  return {
    read: (id) => file.read((jobs) => jobs.read(id)),
    list: (which) => file.read((jobs) => jobs.list(which)),
    swap: (job) => file.write(0, (jobs) => jobs.swap(job)),
    append: (id, entries) =>
      file.write(
        entries.reduce((bytes, { json, text }) => bytes + json.length + (text?.length ?? 0), 0),
        (jobs) => jobs.append(id, entries),
      ),
    entries: (...args) => file.read((jobs) => jobs.entries(...args)),
    remove: (id) => file.change((jobs) => jobs.remove(id)),
  };
}

export function openWatches(folder: DataFolder): WatchStore {
  const file = folder.open('watches', 'durable', (root) => new EmbeddedWatchStore(root));
  return {
    read: (id) => file.read((watches) => watches.read(id)),
    ids: (callerId) => file.read((watches) => watches.ids(callerId)),
    count: () => file.read((watches) => watches.count()),
    soonest: (count) => file.read((watches) => watches.soonest(count)),
    swap: (watch) => file.write(0, (watches) => watches.swap(watch)),
    putChange: (...args) => file.write(0, (watches) => watches.putChange(...args)),
    changes: (...args) => file.read((watches) => watches.changes(...args)),
    remove: (id) => file.change((watches) => watches.remove(id)),
  };
}

export function openUploads(folder: DataFolder): UploadStore & Sweepable {
  const file = folder.open(
    'uploads',
    'rebuildable',
    (root) => new EmbeddedUploadStore(root, join(folder.path, 'uploads')),
  );
  return {
    create: (record) => file.write(0, (uploads) => uploads.create(record)),
    update: (record) => file.write(0, (uploads) => uploads.update(record)),
    read: (id) => file.read((uploads) => uploads.read(id)),
    list: () => file.read((uploads) => uploads.list()),
    writePart: (id, index, bytes) => file.write(bytes.length, (uploads) => uploads.writePart(id, index, bytes)),
    readPart: (...args) => file.read((uploads) => uploads.readPart(...args)),
    remove: (id) => file.change((uploads) => uploads.remove(id)),
    sweep: () => file.change((uploads) => uploads.sweep()),
  };
}

const growthOf = ({ json, added }: PostingsCommit): number =>
  added?.blocks.reduce((bytes, { length }) => bytes + length, json.length) ?? 0;

export function openPostings(folder: DataFolder): PostingsStore {
  const file = folder.open('postings', 'rebuildable', (root) => new EmbeddedPostings(root));
  return {
    revision: () => file.read((postings) => postings.revision()),
    manifest: () => file.read((postings) => postings.manifest()),
    read: (addresses) => file.read((postings) => postings.read(addresses)),
    commit: (commit) => file.write(growthOf(commit), (postings) => postings.commit(commit)),
    segments: () => file.read((postings) => postings.segments()),
    dropOlderFormats: () => file.write(0, (postings) => postings.dropOlderFormats()),
  };
}
