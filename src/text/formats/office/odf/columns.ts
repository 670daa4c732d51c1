import { checkBound } from '../refusals.js';

/** A table's columns, kept as runs, since one element may stand for thousands. */
export class OdfColumns {
  private readonly hiddenRuns: { start: number; count: number; hiddenBefore: number }[] = [];
  private declared = 0;
  private hidden = 0;

  declare(count: number, isHidden: boolean): void {
    if (isHidden) {
      checkBound('definitions', this.hiddenRuns.push({ start: this.declared, count, hiddenBefore: this.hidden }));
      this.hidden += count;
    }
    this.declared += count;
  }

  shownAmong(from: number, count: number): number {
    return count - (this.hiddenBefore(from + count) - this.hiddenBefore(from));
  }

  private hiddenBefore(column: number): number {
    let [low, high] = [0, this.hiddenRuns.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.hiddenRuns[middle]?.start ?? 0) < column) low = middle + 1;
      else high = middle;
    }
    const run = this.hiddenRuns[low - 1];
    return run ? run.hiddenBefore + Math.min(run.count, column - run.start) : 0;
  }
}
