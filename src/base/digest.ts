import { createHash } from 'node:crypto';

/** A short, fixed-size name for text that is long, private or both: 132 bits of its SHA-256. */
export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('base64url').slice(0, 22);
}
