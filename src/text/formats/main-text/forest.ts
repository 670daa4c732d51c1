import type { Rows } from './rows.js';

/** Boosted decision trees, all complete and of one depth, each laid out level by level. */
export interface ForestWeights {
  depth: number;
  features: number[];
  /** A row whose value is greater goes right. */
  thresholds: number[];
  leaves: number[];
}

/** Rows that go through all trees together, so that they stay in the processor's cache. */
const BATCH = 32;
/** Most lines are menus, and plainly so after a few trees. */
const HOPELESS = 0.025;
const HOPELESS_ODDS = Math.log(HOPELESS);

export class Forest {
  private readonly depth: number;
  private readonly features: Uint8Array;
  private readonly thresholds: Float32Array;
  private readonly leaves: Float32Array;

  private readonly nodes = new Int32Array(BATCH);

  constructor({ depth, features, thresholds, leaves }: ForestWeights) {
    this.depth = depth;
    this.features = Uint8Array.from(features);
    this.thresholds = Float32Array.from(thresholds);
    this.leaves = Float32Array.from(leaves);
  }

  /** The chance that each row is main text. A row is judged no further once it is hopeless, here or `before`. */
  judge(rows: Rows, before?: Float32Array): Float32Array {
    const odds = new Float32Array(rows.count);
    const batch = new Int32Array(BATCH);
    for (let row = 0; row < rows.count; ) {
      let size = 0;
      for (; size < BATCH && row < rows.count; row++) {
        if (before && (before[row] as number) < HOPELESS) odds[row] = HOPELESS_ODDS;
        else batch[size++] = row;
      }
      this.addUp(rows, batch, size, odds);
    }
    return odds.map((sum) => 1 / (1 + Math.exp(-sum)));
  }

  private addUp({ values, width }: Rows, batch: Int32Array, count: number, odds: Float32Array): void {
    const { depth, features, thresholds, leaves, nodes } = this;
    const splits = 2 ** depth - 1;
    for (let tree = 0, size = count; tree * splits < features.length && size > 0; tree++) {
      const base = tree * splits;
      for (let at = 0; at < size; at++) nodes[at] = 0;
      for (let level = 0; level < depth; level++) {
        for (let at = 0; at < size; at++) {
          const node = nodes[at] as number;
          const value = values[(batch[at] as number) * width + (features[base + node] as number)] as number;
          nodes[at] = 2 * node + 1 + +(value > (thresholds[base + node] as number));
        }
      }
      let kept = 0;
      for (let at = 0; at < size; at++) {
        const row = batch[at] as number;
        const sum = (odds[row] as number) + (leaves[base + tree + (nodes[at] as number) - splits] as number);
        odds[row] = sum;
        batch[kept] = row;
        kept += +(sum > HOPELESS_ODDS);
      }
      size = kept;
    }
  }
}
