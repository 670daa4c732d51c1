import type { MemoryBudget, Reservation } from '../../../base/memory-budget.js';

interface Hold {
  reservation: Promise<Reservation>;
  holders: number;
  stop: AbortController;
}

/** The large pages that operations keep in memory. A caller's operations on one page share one reservation. */
export class HeldPages {
  private readonly holds = new Map<string, Hold>();

  constructor(private readonly budget: MemoryBudget) {}

  hold(callerId: string, version: string, bytes: number): { granted: Promise<unknown>; release(): void } {
    const key = `${version} ${callerId}`;
    const hold = this.holds.get(key) ?? this.reserve(key, callerId, bytes);
    hold.holders++;
    const release = (): void => {
      if (--hold.holders > 0) return;
      if (this.holds.get(key) === hold) this.holds.delete(key);
      hold.stop.abort(this.budget.refusal());
      hold.reservation.then(
        (reservation) => reservation.release(),
        () => undefined,
      );
    };
    return { granted: hold.reservation, release };
  }

  private reserve(key: string, callerId: string, bytes: number): Hold {
    const stop = new AbortController();
    const hold = { stop, holders: 0, reservation: this.budget.reserve(callerId, bytes, stop.signal) };
    this.holds.set(key, hold);
    hold.reservation.catch(() => this.holds.get(key) === hold && this.holds.delete(key));
    return hold;
  }
}
