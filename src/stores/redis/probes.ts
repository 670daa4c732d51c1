import { Cluster, type Redis } from 'ioredis';
import type { Logger } from '../../base/log.js';
import type { RedisClient } from './client.js';

function harmOf(policy: string): string | undefined {
  if (policy === 'volatile-ttl') return 'evicts quotas and leases before cached counts';
  return policy.startsWith('allkeys') ? 'evicts parts of the search index' : undefined;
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

const SLOTS = 16_384;
/** The numbers below this reach every slot. */
const MAX_TAG = 110_000;

/** CRC-16/XMODEM of an ASCII hash tag, as Redis Cluster specifies. */
function slotOf(tag: string): number {
  let crc = 0;
  for (const character of tag) {
    crc ^= character.charCodeAt(0) << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc % SLOTS;
}

/** One key on each server that holds keys, since any one of them can be full. */
export function probeKeys(client: RedisClient, prefix: string): string[] {
  if (!(client instanceof Cluster)) return [`${prefix}probe`];
  const unreached = new Set(Array.from(client.slots, (nodes) => nodes?.[0]));
  const keys: string[] = [];
  for (let tag = 0; unreached.size > 0 && tag < MAX_TAG; tag++)
    if (unreached.delete(client.slots[slotOf(`${tag}`)]?.[0])) keys.push(`${prefix}probe:{${tag}}`);
  return keys;
}
