import { WordwireError } from './errors.js';
import type { Logger } from './log.js';

export interface Sweepable {
  sweep(): Promise<void>;
}

/** Sweeps each store in turn, with a pause between rounds. Returns the way to stop. */
export function startSweeping(stores: readonly Sweepable[], intervalMs: number, log: Logger): () => Promise<void> {
  let round: Promise<void> | undefined;
  const sweepAll = async (): Promise<void> => {
    for (const store of stores) {
      // An outage has been logged by its breaker.
      await store
        .sweep()
        .catch((error: unknown) => error instanceof WordwireError || log.warn({ err: error }, 'a sweep failed'));
    }
  };
  const timer = setInterval(() => {
    round ??= sweepAll().finally(() => {
      round = undefined;
    });
  }, intervalMs).unref();
  return async () => {
    clearInterval(timer);
    await round;
  };
}
