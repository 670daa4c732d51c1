const FIRST_SLOTS = 1024;
/** It then takes 32 MiB, and holds 3 million marks. */
const MAX_SLOTS = 2 ** 22;
const MAX_LOAD = 0.75;

/** For each mark of a sentence, the lowest rank among the pages that have it. A Map would take several times the memory. */
export class MarkTable {
  private marks = new Int32Array(FIRST_SLOTS);
  private ranks = new Uint32Array(FIRST_SLOTS);
  private size = 0;

  /** A full table takes no new marks. */
  note(mark: number, rank: number): void {
    const slot = this.slotOf(mark);
    if (this.marks[slot] === mark) this.ranks[slot] = Math.min(this.ranks[slot] as number, rank);
    else if (this.size < MAX_LOAD * this.marks.length) {
      this.marks[slot] = mark;
      this.ranks[slot] = rank;
      if (++this.size === MAX_LOAD * this.marks.length && this.marks.length < MAX_SLOTS) this.grow();
    }
  }

  hasBelow(mark: number, rank: number): boolean {
    const slot = this.slotOf(mark);
    return this.marks[slot] === mark && (this.ranks[slot] as number) < rank;
  }

  private slotOf(mark: number): number {
    const mask = this.marks.length - 1;
    let slot = (mark ^ (mark >>> 16)) & mask;
    while (this.marks[slot] !== 0 && this.marks[slot] !== mark) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const { marks, ranks } = this;
    [this.marks, this.ranks, this.size] = [new Int32Array(4 * marks.length), new Uint32Array(4 * marks.length), 0];
    for (let slot = 0; slot < marks.length; slot++)
      if (marks[slot]) this.note(marks[slot] as number, ranks[slot] as number);
  }
}
