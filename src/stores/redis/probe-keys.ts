import { Cluster } from 'ioredis';
import type { RedisClient } from './client.js';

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
