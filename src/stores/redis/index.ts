export { RedisConnection } from './connection.js';
export { RedisJobQueue } from './job-queue.js';
export { RedisLeases } from './leases.js';
export { RedisPostings } from './postings.js';
export { RedisQuotaBackend } from './quota-backend.js';
export { RedisResultCache } from './result-cache.js';
export { RedisSiteDelays } from './site-delays.js';
