export { EmbeddedDocumentStore } from './document-store.js';
export { openEnvironment } from './environment.js';
export { EmbeddedIndexedPages } from './indexed-pages.js';
export { EmbeddedLeases } from './leases.js';
export { EmbeddedPostings } from './postings.js';
export { EmbeddedRecordStore } from './record-store.js';
