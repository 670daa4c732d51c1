/** What one caller may do in a turn of the event loop. A step is about a microsecond: a value resolved, a posting read. */
export const STEPS_PER_TURN = 4000;

interface Share {
  steps: number;
  waiting: { steps: number; go(): void }[];
}

/** Spreads each caller's work over turns of the event loop, so that all other callers are served in between. */
export class MainThread {
  private readonly shares = new Map<string, Share>();

  /** Returns a promise only when the work has to wait for a later turn. */
  take(caller: string, steps: number): Promise<void> | undefined {
    const share = this.shares.get(caller);
    if (!share) {
      if (this.shares.size === 0) setImmediate(() => this.nextTurn());
      this.shares.set(caller, { steps, waiting: [] });
      return undefined;
    }
    if (share.steps >= STEPS_PER_TURN) return new Promise((go) => share.waiting.push({ steps, go }));
    share.steps += steps;
    return undefined;
  }

  private nextTurn(): void {
    for (const [caller, share] of this.shares) {
      let admitted = 0;
      share.steps = 0;
      for (const { steps, go } of share.waiting) {
        if (share.steps >= STEPS_PER_TURN) break;
        share.steps += steps;
        admitted++;
        go();
      }
      if (admitted === 0) this.shares.delete(caller);
      else share.waiting.splice(0, admitted);
    }
    if (this.shares.size > 0) setImmediate(() => this.nextTurn());
  }
}
