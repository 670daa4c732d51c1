/**
 * The hash of word tables. Both its start and its odd multiplier are drawn at random for each table, so a page cannot
 * be written to make its words collide.
 */
export function mixHash(hash: number, unit: number, multiplier: number): number {
  const product = Math.imul(hash ^ unit, multiplier);
  return product ^ (product >>> 15);
}

/** Spreads the last characters over the low bits, which pick the slot, whatever multiplier was drawn. */
export function finishHash(hash: number): number {
  const product = Math.imul(hash, 0x9e3779b1);
  return product ^ (product >>> 16);
}
