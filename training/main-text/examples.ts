import type { Rows } from '../../src/text/formats/main-text/rows.js';
import type { Random } from '../random.js';
import type { LabelledPage } from './labelled-pages.js';

export const BINS = 32;
/** Lighter lines are sampled, and those that are taken weigh this much. */
const MIN_WEIGHT = 0.02;

/** Lines to learn from, with each feature reduced to the number of its bin. */
export interface Examples {
  width: number;
  bins: Uint8Array;
  /** For each feature, the greatest value of each bin. */
  edges: number[][];
  targets: number[];
  weights: number[];
}

export function examplesOf(described: { page: LabelledPage; rows: Rows }[], width: number, random: Random): Examples {
  const [values, targets, weights]: [Float32Array[], number[], number[]] = [[], [], []];
  for (const { page, rows } of described) {
    page.weights.forEach((weight, line) => {
      if (random() * MIN_WEIGHT > weight) return;
      values.push(rows.values.subarray(line * rows.width, line * rows.width + width));
      targets.push(page.targets[line] ?? 0);
      weights.push(Math.max(weight, MIN_WEIGHT));
    });
  }
  const sample = values.filter(() => random() * values.length < 8000);
  const edges = Array.from({ length: width }, (_, feature) => {
    const sorted = Float32Array.from(sample, (row) => row[feature] ?? 0).sort();
    const at = (bin: number): number => sorted[Math.floor(((bin + 0.5) * sorted.length) / (BINS - 1))] ?? 0;
    return [...new Set(Array.from({ length: BINS - 1 }, (_, bin) => Number(at(bin).toPrecision(3))))];
  });
  const bins = new Uint8Array(values.length * width);
  const exact = edges.map((list) => Float32Array.from(list));
  values.forEach((row, index) => {
    for (let feature = 0; feature < width; feature++) {
      const [list, value] = [exact[feature] as Float32Array, row[feature] as number];
      let bin = 0;
      while (bin < list.length && value > (list[bin] as number)) bin++;
      bins[index * width + feature] = bin;
    }
  });
  return { width, bins, edges, targets, weights };
}
