/** The numbers that describe each line. They are known by their place: after any change, train the model again. */
export class Rows {
  readonly values: Float32Array;
  private at = 0;

  constructor(
    readonly count: number,
    readonly width: number,
  ) {
    this.values = new Float32Array(count * width);
  }

  moveTo(row: number, column: number): void {
    this.at = row * this.width + column;
  }

  add(value: number | boolean): this {
    this.values[this.at++] = +value;
    return this;
  }

  addShare(part: number, whole: number): this {
    return this.add(whole > 0 ? part / whole : 0);
  }

  /** Guards against a feature that was added without making room for it. */
  expectAt(row: number, column: number): void {
    const found = this.at - row * this.width;
    if (found !== column) throw new Error(`Expected ${column} features, got ${found}`);
  }
}

export const OWN_FEATURES = 128;
export const ALL_FEATURES = OWN_FEATURES + 32;
