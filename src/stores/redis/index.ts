export { RedisConnection } from './connection.js';
export { RedisLeases } from './leases.js';
export { RedisPostings } from './postings.js';
export { RedisQuotaBackend } from './quota-backend.js';
export { RedisResultCache } from './result-cache.js';
