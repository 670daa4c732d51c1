import type { Redis } from 'ioredis';
import type { Logger } from '../../base/log.js';

function harmOf(policy: string): string | undefined {
  if (policy === 'volatile-ttl') return 'evicts quotas and leases before cached counts';
  return policy.startsWith('allkeys') ? 'evicts parts of the word index' : undefined;
}

/** Asks through INFO, since hosted servers often forbid CONFIG. */
export async function warnOfEviction(masters: Redis[], log: Logger): Promise<void> {
  const reports = await Promise.all(masters.map((master) => master.info('memory').catch(() => '')));
  const bounded = reports.filter((report) => /^maxmemory:[1-9]/m.test(report));
  for (const policy of new Set(bounded.map((report) => /^maxmemory_policy:(\S+)/m.exec(report)?.[1] ?? ''))) {
    const harm = harmOf(policy);
    if (harm) log.warn({ dependency: 'redis', policy }, `maxmemory-policy ${policy} ${harm}: use volatile-lru`);
  }
}
