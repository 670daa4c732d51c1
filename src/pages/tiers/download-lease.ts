import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Leases } from './stores.js';

/** How long the fleet waits for a holder that has died. */
const LEASE_MS = 3000;
const RENEW_MS = 750;
const POLL_MS = 50;

/**
 * Runs `work` while no other instance downloads `uri`. `stores` are tried in order, and if none answers,
 * or the wait passes `maxWaitMs`, the work runs anyway: a second download is better than no count.
 */
export async function withDownloadLease<T>(
  stores: readonly Leases[],
  { uri, signal, maxWaitMs }: { uri: string; signal: AbortSignal; maxWaitMs: number },
  work: () => Promise<T>,
): Promise<T> {
  const owner = randomUUID();
  const giveUpAt = Date.now() + maxWaitMs;
  for (const store of stores) {
    const ask = (): Promise<boolean> => store.acquire(uri, owner, LEASE_MS);
    // One slow answer is not yet a reason to download twice.
    const acquire = (): Promise<boolean | undefined> =>
      ask()
        .catch(ask)
        .catch(() => undefined);
    let isHeld = await acquire();
    while (isHeld === false && Date.now() < giveUpAt) {
      await sleep(POLL_MS, undefined, { signal });
      isHeld = await acquire();
    }
    if (!isHeld) continue;
    let renewed: Promise<unknown> = Promise.resolve();
    const renewal = setInterval(() => {
      renewed = acquire();
    }, RENEW_MS);
    try {
      return await work();
    } finally {
      clearInterval(renewal);
      // A lease that isn't released runs out by itself.
      renewed.then(() => store.release(uri, owner)).catch(() => undefined);
    }
  }
  return work();
}
