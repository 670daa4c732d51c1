import type { Settings } from '../../config/settings.js';

export type LifetimeSettings = Pick<Settings, 'pageLifetime' | 'minPageLifetime' | 'storeSize'>;

/** Falls from the longest lifetime in an empty store to the shortest in one that is half full. */
export function lifetimeFor(usedBytes: number, { pageLifetime, minPageLifetime, storeSize }: LifetimeSettings): number {
  const fullness = Math.min(usedBytes / (storeSize / 2), 1);
  return Math.round((1 - fullness) * pageLifetime + fullness * Math.min(minPageLifetime, pageLifetime));
}
