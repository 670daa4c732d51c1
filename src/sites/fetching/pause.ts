import { setTimeout as sleep } from 'node:timers/promises';

export const MAX_PAUSE_MS = 86_400_000;
/** A shorter pause is part of running. */
const NOTICED_MS = 900;

export interface Wait {
  until: number;
  reason: string;
}

/** Told of a long pause as it begins. Returns what to call when it ends. */
export type OnWait = (wait: Wait) => () => void;

/** Without a reason, nobody is told of it. */
export type Pause = (ms: number, reason?: string | undefined) => Promise<void>;

export function pauseFor(signal: AbortSignal, onWait: OnWait | undefined): Pause {
  return async (ms, reason) => {
    const length = Math.min(Math.ceil(ms) + 1, MAX_PAUSE_MS);
    const end = reason && length >= NOTICED_MS ? onWait?.({ until: Date.now() + length, reason }) : undefined;
    await sleep(length, undefined, { signal })
      .catch(() => signal.throwIfAborted())
      .finally(end);
  };
}
