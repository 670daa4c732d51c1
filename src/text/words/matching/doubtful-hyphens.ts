import type { WordTable } from '../table/word-table.js';

const COMPOUND = /[\p{L}\p{M}]+(?:-[\p{L}\p{M}]+)*/gu;

/**
 * A word that a PDF breaks at a hyphen may be `long-term` or `longterm`. For a key with such a word in it, this gives
 * the key with the other reading.
 */
export function otherReadingOf(key: string, table: WordTable): string | undefined {
  const hyphens = table.doubtfulHyphens;
  if (hyphens.size === 0) return undefined;
  for (const { 0: compound, index } of key.matchAll(COMPOUND)) {
    const parts = compound.split('-');
    let start = index;
    for (const [at, part] of parts.entries()) {
      const [end, next] = [start + part.length, parts[at + 1]];
      if (next && hyphens.get((part + next).toLowerCase()) === part.length)
        return key.slice(0, end) + key.slice(end + 1);
      const inside = hyphens.get(part.toLowerCase());
      if (inside) return `${key.slice(0, start + inside)}-${key.slice(start + inside)}`;
      start = end + 1;
    }
  }
  return undefined;
}
