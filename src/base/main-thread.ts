import { setImmediate as nextTurn } from 'node:timers/promises';

export const SLICE_BYTES = 2 ** 20;

/** Works through large bytes a slice at a time, so that other requests get their turn in between. */
export async function forEachSlice(bytes: Uint8Array, use: (slice: Uint8Array, at: number) => unknown): Promise<void> {
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    if (at > 0) await nextTurn();
    use(bytes.subarray(at, at + SLICE_BYTES), at);
  }
}

/** A copy with an ArrayBuffer all to itself. */
export async function copyOf(bytes: Uint8Array): Promise<Uint8Array<ArrayBuffer>> {
  const copy = new Uint8Array(bytes.length);
  await forEachSlice(bytes, (slice, at) => copy.set(slice, at));
  return copy;
}

const ITEMS_PER_SLICE = 150;

/** The same for many small things. */
export async function forEachInSlices<T>(items: Iterable<T>, use: (item: T) => unknown): Promise<void> {
  let done = 0;
  for (const item of items) {
    use(item);
    if (++done % ITEMS_PER_SLICE === 0) await nextTurn();
  }
}

/** What one caller may do in a turn of the event loop. A step is about a microsecond: a value resolved, a posting read. */
export const STEPS_PER_TURN = 3000;

const STEPS_PER_MS = 1000;
const MAX_PAUSE_MS = 100;
/** How long after its last step a caller is taken to be still waiting for something. */
const ACTIVE_MS = 500;

interface Share {
  steps: number;
  waiting: { steps: number; go(): void }[];
}

/** Spreads each caller's work over turns of the event loop, so that all other callers are served in between. */
export class MainThread {
  private readonly shares = new Map<string, Share>();
  private lastCaller = '';
  private callerChangedAt = Number.NEGATIVE_INFINITY;

  /** Returns a promise only when the work has to wait for a later turn. */
  take(caller: string, steps: number): Promise<void> | undefined {
    if (caller !== this.lastCaller) [this.lastCaller, this.callerChangedAt] = [caller, performance.now()];
    const share = this.shares.get(caller);
    if (!share) {
      this.startTurn(caller, { steps, waiting: [] });
      return undefined;
    }
    if (share.steps >= STEPS_PER_TURN) return new Promise((go) => share.waiting.push({ steps, go }));
    share.steps += steps;
    return undefined;
  }

  private startTurn(caller: string, share: Share): void {
    this.shares.set(caller, share);
    setImmediate(() => {
      if (share.waiting.length === 0 && share.steps < STEPS_PER_TURN) return void this.shares.delete(caller);
      // A download takes dozens of turns, so while others are about, a busy caller rests for as long as it has worked.
      const isAlone = performance.now() - this.callerChangedAt > ACTIVE_MS;
      if (isAlone) return this.admit(caller, share);
      setTimeout(() => this.admit(caller, share), Math.min(share.steps / STEPS_PER_MS, MAX_PAUSE_MS));
    });
  }

  private admit(caller: string, share: Share): void {
    let admitted = 0;
    share.steps = 0;
    for (const { steps, go } of share.waiting) {
      if (share.steps >= STEPS_PER_TURN) break;
      share.steps += steps;
      admitted++;
      go();
    }
    share.waiting.splice(0, admitted);
    this.startTurn(caller, share);
  }
}
