export { MongoConnection } from './connection.js';
export { MongoDocumentStore } from './document-store.js';
export { MongoIndexedPages } from './indexed-pages.js';
export { MongoJobStore } from './job-store.js';
export { MongoLeases } from './leases.js';
export { MongoRecordStore } from './record-store.js';
export { MongoUploadStore } from './upload-store.js';
export { MongoWatchStore } from './watch-store.js';
