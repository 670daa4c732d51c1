import type { ForestWeights } from '../../src/text/formats/main-text/forest.js';
import type { Random } from '../random.js';
import { BINS, type Examples } from './examples.js';

export interface Shape {
  trees: number;
  depth: number;
  rate: number;
}

const FEATURE_SHARE = 0.3;
/** In units of one page's main text. They keep a leaf from learning a single page by heart. */
const DAMPING = 3;
const MIN_CURVATURE = 0.7;
/** A row that pulls this hard is in every sample. */
const SURE_PULL = 0.03;
const NEVER = 1e30;

interface Split {
  /** Among the chosen features. */
  place: number;
  bin: number;
}

const worth = (slope: number, curvature: number): number => (slope * slope) / (curvature + DAMPING);

/** `sums` holds the slope and the curvature of each bin of each chosen feature. */
function bestSplit(sums: Float64Array, width: number): Split {
  const best: Split = { place: 0, bin: BINS };
  let slope = 0;
  let curvature = 0;
  for (let bin = 0; bin < BINS; bin++) {
    slope += sums[2 * bin] as number;
    curvature += sums[2 * bin + 1] as number;
  }
  let most = worth(slope, curvature);
  for (let place = 0; place < width; place++) {
    for (let bin = 0, g = 0, h = 0; bin < BINS - 1; bin++) {
      g += sums[2 * (place * BINS + bin)] as number;
      h += sums[2 * (place * BINS + bin) + 1] as number;
      if (h < MIN_CURVATURE || curvature - h < MIN_CURVATURE) continue;
      const parted = worth(g, h) + worth(slope - g, curvature - h);
      if (parted <= most) continue;
      most = parted;
      best.place = place;
      best.bin = bin;
    }
  }
  return best;
}

/** The rows that one tree learns from, with the chosen features alone. */
interface Sample {
  count: number;
  width: number;
  bins: Uint8Array;
  /** Each row's slope and curvature. */
  pulls: Float64Array;
  nodes: Int32Array;
}

/** Takes every row that is still judged badly, and a few of the others to stand for the rest. */
function sampleOf(examples: Examples, odds: Float64Array, chosen: Int32Array, random: Random): Sample {
  const { width, bins: all, targets, weights } = examples;
  const bins = new Uint8Array(odds.length * chosen.length);
  const pulls = new Float64Array(odds.length * 2);
  let count = 0;
  for (let row = 0; row < odds.length; row++) {
    const chance = 1 / (1 + Math.exp(-(odds[row] as number)));
    const slope = (chance - (targets[row] as number)) * (weights[row] as number);
    const curvature = chance * (1 - chance) * (weights[row] as number);
    const share = Math.min((Math.abs(slope) + curvature) / SURE_PULL, 1);
    if (random() >= share) continue;
    pulls[2 * count] = slope / share;
    pulls[2 * count + 1] = curvature / share;
    for (let place = 0; place < chosen.length; place++)
      bins[count * chosen.length + place] = all[row * width + (chosen[place] as number)] as number;
    count++;
  }
  return { count, width: chosen.length, bins, pulls, nodes: new Int32Array(count) };
}

/** The sums of each node on a level. Those of a right child are what its parent has left. */
function sumsOf({ count, width, bins, pulls, nodes }: Sample, level: number, above: Float64Array): Float64Array {
  const size = width * BINS * 2;
  const sums = new Float64Array(size << level);
  for (let row = 0; row < count; row++) {
    const node = nodes[row] as number;
    if (node & 1) continue;
    const slope = pulls[2 * row] as number;
    const curvature = pulls[2 * row + 1] as number;
    for (let place = 0; place < width; place++) {
      const cell = node * size + 2 * (place * BINS + (bins[row * width + place] as number));
      (sums[cell] as number) += slope;
      (sums[cell + 1] as number) += curvature;
    }
  }
  for (let node = 1; node < 1 << level; node += 2)
    for (let at = 0; at < size; at++)
      sums[node * size + at] = (above[(node >> 1) * size + at] as number) - (sums[(node - 1) * size + at] as number);
  return sums;
}

function growTree(sample: Sample, depth: number, rate: number): { splits: Split[]; leaves: number[] } {
  const { count, width, bins, pulls, nodes } = sample;
  const splits: Split[] = [];
  let sums: Float64Array = new Float64Array(0);
  for (let level = 0; level < depth; level++) {
    sums = sumsOf(sample, level, sums);
    const first = splits.length;
    for (let node = 0; node < 1 << level; node++) splits.push(bestSplit(sums.subarray(node * width * BINS * 2), width));
    for (let row = 0; row < count; row++) {
      const { place, bin } = splits[first + (nodes[row] as number)] as Split;
      nodes[row] = 2 * (nodes[row] as number) + +((bins[row * width + place] as number) > bin);
    }
  }
  const [slopes, curvatures] = [new Float64Array(1 << depth), new Float64Array(1 << depth).fill(DAMPING)];
  nodes.forEach((leaf, row) => {
    (slopes[leaf] as number) += pulls[2 * row] as number;
    (curvatures[leaf] as number) += pulls[2 * row + 1] as number;
  });
  return {
    splits,
    leaves: Array.from(
      slopes,
      (slope, leaf) => Math.round((-1000 * rate * slope) / (curvatures[leaf] as number)) / 1000,
    ),
  };
}

function addTree(
  { width, bins }: Examples,
  odds: Float64Array,
  features: Int32Array,
  limits: Int32Array,
  leaves: number[],
): void {
  for (let row = 0; row < odds.length; row++) {
    let node = 0;
    while (node < features.length)
      node = 2 * node + 1 + +((bins[row * width + (features[node] as number)] as number) > (limits[node] as number));
    (odds[row] as number) += leaves[node - features.length] as number;
  }
}

/** Gradient boosting on the logistic loss, with histograms. */
export function fitForest(examples: Examples, { trees, depth, rate }: Shape, random: Random): ForestWeights {
  const { edges, targets } = examples;
  const forest: ForestWeights = { depth, features: [], thresholds: [], leaves: [] };
  const odds = new Float64Array(targets.length);
  for (let tree = 0; tree < trees; tree++) {
    const chosen = Int32Array.from(edges.keys()).filter(() => random() < FEATURE_SHARE);
    const { splits, leaves } = growTree(sampleOf(examples, odds, chosen, random), depth, rate);
    const features = Int32Array.from(splits, ({ place }) => chosen[place] as number);
    addTree(
      examples,
      odds,
      features,
      Int32Array.from(splits, ({ bin }) => bin),
      leaves,
    );
    forest.features.push(...features);
    forest.thresholds.push(...splits.map(({ bin }, node) => edges[features[node] as number]?.[bin] ?? NEVER));
    forest.leaves.push(...leaves);
  }
  return forest;
}
