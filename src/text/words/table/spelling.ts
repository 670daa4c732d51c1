import { fold } from '../fold.js';

/** Soft hyphens, direction marks and the like. The joiners stay: Persian and the Indic scripts spell with them. */
const LAYOUT_HINTS = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069]/g;

/** How a word or phrase is shown in lists: in lower case, and still folding to `key`. */
export function spellingOf(written: string, key: string): string {
  const lower = written.toLowerCase();
  if (lower === key) return lower;
  const tidy = lower.replace(LAYOUT_HINTS, '').replaceAll('i\u0307', 'i');
  return fold(tidy) === key ? tidy : written;
}
