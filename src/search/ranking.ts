import type { Matches } from './matching.js';
import { isTitleIn, lengthIn, STRIDE } from './posting-list.js';
import type { IndexState } from './stores.js';

const K1 = 1.2;
const B = 0.75;
/** A term in the title adds this many times its weight: more than repeating it in the body can. */
const TITLE_BOOST = 1.5;

export interface Ranked {
  doc: number;
  score: number;
  /** How many clauses the page satisfies only through a correction. */
  corrected: number;
}

const compare = (a: Ranked, b: Ranked): number => a.corrected - b.corrected || b.score - a.score || a.doc - b.doc;

/** The best `count` pages by BM25. Those that needed fewer corrections come first, whatever their score. */
export function rank({ docs, clauses }: Matches, { pages, totalLength }: IndexState, count: number): Ranked[] {
  const scores = new Float64Array(docs.length);
  const exactClauses = new Uint8Array(docs.length);
  const averageLength = totalLength / pages;
  for (const clause of clauses) {
    const isExact = new Uint8Array(docs.length);
    for (const { list, frequency, correction } of clause) {
      const listed = Math.min(frequency, pages);
      const weight = Math.log(1 + (pages - listed + 0.5) / (listed + 0.5));
      for (let index = 0, at = 0; index < docs.length && at < list.length; index++) {
        const doc = docs[index] as number;
        while (at < list.length && (list[at] as number) < doc) at += STRIDE;
        // A clause's exact options come first; a page that has one gains nothing from the corrections.
        if (at === list.length || list[at] !== doc || (correction && isExact[index])) continue;
        const times = list[at + 1] as number;
        const shape = list[at + 2] as number;
        const saturation = (times * (K1 + 1)) / (times + K1 * (1 - B + (B * lengthIn(shape)) / averageLength));
        scores[index] = (scores[index] as number) + weight * (saturation + (isTitleIn(shape) ? TITLE_BOOST : 0));
        if (correction || isExact[index]) continue;
        isExact[index] = 1;
        exactClauses[index] = (exactClauses[index] as number) + 1;
      }
    }
  }

  // Sorting all matches would cost more than finding them. Keep a short list, and cut it back when it doubles.
  let best: Ranked[] = [];
  let worstKept: Ranked | undefined;
  for (let index = 0; index < docs.length && count > 0; index++) {
    const score = scores[index] as number;
    const corrected = clauses.length - (exactClauses[index] as number);
    if (worstKept && (corrected - worstKept.corrected || worstKept.score - score) >= 0) continue;
    if (best.push({ doc: docs[index] as number, score, corrected }) < 2 * count) continue;
    best = best.sort(compare).slice(0, count);
    worstKept = best.at(-1);
  }
  return best.sort(compare).slice(0, count);
}
