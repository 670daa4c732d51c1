import type { Outline } from './outline.js';

/** How much of a name and of a line is judged by its words: enough for "Share this" or "Related posts". */
export const SCORED_LENGTH = { names: 160, labels: 32 };

type Visit = (hash: number, start: number, end: number) => void;

const isSmall = (unit: number): boolean => unit >= 0x61 && unit <= 0x7a;
const mix = (hash: number, unit: number): number => (Math.imul(hash, 1_000_003) + unit) & 0x3fffffff;

/** Each run of Latin letters, whatever its case, as in `entry-content`, `relatedPosts` and "Read more". */
export function forEachLatinWord(text: string, length: number, visit: Visit): void {
  const end = Math.min(text.length, length);
  let hash = 0;
  let start = 0;
  let wasSmall = false;
  for (let at = 0; at <= end; at++) {
    const unit = at < end ? text.charCodeAt(at) : 0;
    const isLetter = isSmall(unit | 0x20);
    if (!isLetter || (wasSmall && !isSmall(unit))) {
      if (at > start) visit(hash, start, at);
      hash = 0;
      start = isLetter ? at : at + 1;
    }
    if (isLetter) hash = mix(hash, unit | 0x20);
    wasSmall = isSmall(unit);
  }
}

/** How much each word speaks for main text, as the logarithm of the odds. */
export class Lexicon {
  // By hash, since cutting the words out of every name would cost more than the rest of the model.
  private readonly weights = new Map<number, number>();
  private sum = 0;
  private count = 0;

  constructor(
    weights: Record<string, number>,
    private readonly length: number,
  ) {
    for (const [word, weight] of Object.entries(weights))
      forEachLatinWord(word, word.length, (hash) => this.weights.set(hash, Math.round(weight * 100)));
  }

  score(text: string): number {
    this.sum = this.count = 0;
    forEachLatinWord(text, this.length, this.add);
    return this.sum / 100 / Math.sqrt(this.count || 1);
  }

  private readonly add = (hash: number): void => {
    this.sum += this.weights.get(hash) ?? 0;
    this.count++;
  };
}

export function scoreNames({ boxes }: Outline, lexicon: Lexicon): void {
  for (const box of boxes) {
    const { parent, name } = box;
    if (!parent) continue;
    const score = lexicon.score(name);
    box.nameScore = score;
    box.nameSum = parent.nameSum + score;
    box.nameMin = Math.min(parent.nameMin, score);
    box.nameMax = Math.max(parent.nameMax, score);
  }
}
