export { DataFolder } from './data-folder.js';
export { EmbeddedDocumentStore } from './document-store.js';
export { openEnvironment } from './environment.js';
export {
  openCache,
  openIndexedPages,
  openJobs,
  openPostings,
  openRecords,
  openUploads,
  openWatches,
} from './guarded-stores.js';
export { EmbeddedIndexedPages } from './indexed-pages.js';
export { EmbeddedLeases } from './leases.js';
export { EmbeddedPostings } from './postings.js';
export { EmbeddedRecordStore } from './record-store.js';
