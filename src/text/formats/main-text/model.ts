import { describeContexts } from './context-features.js';
import { describeLines } from './features.js';
import { Forest, type ForestWeights } from './forest.js';
import { landmarksOf } from './landmarks.js';
import { Lexicon, SCORED_LENGTH, scoreNames } from './lexicon.js';
import type { Line } from './line.js';
import type { Outline } from './outline.js';

export interface Weights {
  names: Record<string, number>;
  labels: Record<string, number>;
  first: ForestWeights;
  second: ForestWeights;
}

export interface Choice {
  lines: Line[];
  /** The F1 that the model expects of its own choice. */
  confidence: number;
}

/** A choice that the model is less sure of than this gets a warning. */
export const MIN_CONFIDENCE = 0.75;

/** Keeps the likeliest lines, as many as give the best expected F1. */
export function chooseLines(lines: Line[], chances: Float32Array): Choice {
  const chanceOf = (index: number): number => chances[index] as number;
  const expected = lines.reduce((sum, { length }, index) => sum + length * chanceOf(index), 0);
  let [right, length, confidence, least] = [0, 0, 0, 1];
  for (const index of [...lines.keys()].filter((at) => chanceOf(at) > 0.03).sort((a, b) => chanceOf(b) - chanceOf(a))) {
    const size = lines[index]?.length ?? 0;
    right += size * chanceOf(index);
    length += size;
    const f1 = (2 * right) / (length + expected);
    if (f1 > confidence) [confidence, least] = [f1, chanceOf(index)];
  }
  return { lines: lines.filter((_, index) => chanceOf(index) >= least), confidence };
}

/**
 * Two forests of small decision trees. The first judges each line by its length, links, punctuation and the markup
 * around it. The second judges it again in the light of what the first made of the other lines.
 */
export class Model {
  private readonly names: Lexicon;
  private readonly labels: Lexicon;
  private readonly first: Forest;
  private readonly second: Forest;

  constructor({ names, labels, first, second }: Weights) {
    this.names = new Lexicon(names, SCORED_LENGTH.names);
    this.labels = new Lexicon(labels, SCORED_LENGTH.labels);
    this.first = new Forest(first);
    this.second = new Forest(second);
  }

  chances(outline: Outline): Float32Array {
    scoreNames(outline, this.names);
    const landmarks = landmarksOf(outline);
    const rows = describeLines(outline, landmarks, this.labels);
    const guesses = this.first.judge(rows);
    describeContexts(rows, outline, landmarks, guesses);
    return this.second.judge(rows, guesses);
  }
}
