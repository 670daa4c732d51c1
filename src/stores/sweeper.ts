import { type Logger, warnOf } from '../base/log.js';

export interface Sweepable {
  sweep(): Promise<void>;
}

/** Sweeps each store in turn, with a pause between rounds. Returns the way to stop. */
export function startSweeping(stores: readonly Sweepable[], intervalMs: number, log: Logger): () => Promise<void> {
  let round: Promise<void> | undefined;
  const sweepAll = async (): Promise<void> => {
    for (const store of stores) await store.sweep().catch(warnOf(log, 'sweep a store'));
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
