import { chancesOf, type Features, SLOTS } from '../../src/text/words/forms/lemmas/features.js';
import { seeded, shuffled } from '../random.js';

const EPOCHS = 4;
const RATE = 0.3;
/** Keeps a feature that was seen once or twice from getting a large weight. */
const DAMPING = 1;

export interface Example {
  choices: Features[];
  /** The share of its occurrences in which each choice was right. */
  shares: number[];
  importance: number;
}

/** A log-linear model, by AdaGrad. `start` has the weights that are known to be large. */
export function fitWeights(examples: Example[], start: [slot: number, weight: number][]): number[] {
  const [weights, squares, gradient] = [new Float64Array(SLOTS), new Float64Array(SLOTS), new Float64Array(SLOTS)];
  for (const [slot, weight] of start) weights[slot] = weight;
  const random = seeded(1);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const { choices, shares, importance } of shuffled(examples, random)) {
      const chances = chancesOf(choices, weights);
      for (const [index, { slots, values }] of choices.entries()) {
        const error = importance * ((shares[index] ?? 0) - (chances[index] ?? 0));
        for (let at = 0; at < slots.length; at++) (gradient[slots[at] ?? 0] as number) += error * (values[at] ?? 0);
      }
      for (const { slots } of choices) {
        for (const slot of slots) {
          const step = gradient[slot] ?? 0;
          gradient[slot] = 0;
          (squares[slot] as number) += step * step;
          (weights[slot] as number) += (RATE * step) / Math.sqrt((squares[slot] ?? 0) + DAMPING);
        }
      }
    }
  }
  return Array.from(weights, (weight) => Math.round(100 * weight) / 100);
}
