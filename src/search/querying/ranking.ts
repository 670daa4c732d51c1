import type { Manifest } from '../postings/manifest.js';
import { isTitleIn, lengthIn, STRIDE } from '../postings/posting-list.js';
import type { Matches } from './matching.js';
import { distanceOf } from './plan.js';

const K1 = 1.2;
const NO_MATCH = 255;
const B = 0.75;
/** A term in the title adds this many times its weight: more than repeating it in the body can. */
const TITLE_BOOST = 1.5;

export interface Ranked {
  doc: number;
  score: number;
  /** The sum, over the clauses, of the distance of the nearest option that the page has. */
  distance: number;
}

const compare = (a: Ranked, b: Ranked): number => a.distance - b.distance || b.score - a.score || a.doc - b.doc;

/** The best `count` pages by BM25. Those nearest to what was typed come first, whatever their score. */
export function rank({ docs, clauses }: Matches, { pages, totalLength }: Manifest, count: number): Ranked[] {
  const scores = new Float64Array(docs.length);
  const distances = new Uint16Array(docs.length);
  const averageLength = totalLength / pages;
  for (const clause of clauses) {
    const nearest = new Uint8Array(docs.length).fill(NO_MATCH);
    // A rare form of a common word says no more about a page than the word does.
    const inAnyForm = clause.reduce((sum, { frequency, correction }) => sum + (correction ? 0 : frequency), 0);
    for (const option of clause) {
      const { list, frequency, form } = option;
      const distance = distanceOf(option);
      const listed = Math.min(form === undefined ? frequency : inAnyForm, pages);
      const weight = Math.log(1 + (pages - listed + 0.5) / (listed + 0.5));
      for (let index = 0, at = 0; index < docs.length && at < list.length; index++) {
        const doc = docs[index] as number;
        while (at < list.length && (list[at] as number) < doc) at += STRIDE;
        // A clause's nearest options come first; a page that has one gains nothing from those further off.
        if (at === list.length || list[at] !== doc || (nearest[index] as number) < distance) continue;
        const times = list[at + 1] as number;
        const shape = list[at + 2] as number;
        const saturation = (times * (K1 + 1)) / (times + K1 * (1 - B + (B * lengthIn(shape)) / averageLength));
        scores[index] = (scores[index] as number) + weight * (saturation + (isTitleIn(shape) ? TITLE_BOOST : 0));
        if (nearest[index] === NO_MATCH) distances[index] = (distances[index] as number) + distance;
        nearest[index] = distance;
      }
    }
  }

  // Sorting all matches would cost more than finding them. Keep a short list, and cut it back when it doubles.
  let best: Ranked[] = [];
  let worstKept: Ranked | undefined;
  for (let index = 0; index < docs.length && count > 0; index++) {
    const score = scores[index] as number;
    const distance = distances[index] as number;
    if (worstKept && (distance - worstKept.distance || worstKept.score - score) >= 0) continue;
    if (best.push({ doc: docs[index] as number, score, distance }) < 2 * count) continue;
    best = best.sort(compare).slice(0, count);
    worstKept = best.at(-1);
  }
  return best.sort(compare).slice(0, count);
}
