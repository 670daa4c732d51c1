import type { ApiKeys } from '../../access/callers/api-keys.js';
import { unlimitedRequester } from '../../pages/requester.js';
import { type DeliveryParts, deliverNext, nextCallAt } from './delivery.js';
import { nextLook, type StoredCheckParts } from './stored-check.js';
import type { StoredWatch } from './watch.js';

/** A watch whose instance is silent for this long is taken over. */
const HOLD_MS = 10_000;

export interface RunParts extends StoredCheckParts, DeliveryParts {
  keys: ApiKeys;
}

/**
 * One instance's turn with a watch that is due: its check, and the calls to its webhook. The instance holds the watch
 * by moving `dueAt` ahead. Two that both think that they hold it clash on a revision, and the loser stops.
 */
export class WatchRun {
  private readonly lost = new AbortController();
  private readonly signal: AbortSignal;
  private saving: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly parts: RunParts,
    private watch: StoredWatch,
    closing: AbortSignal,
  ) {
    this.signal = AbortSignal.any([closing, this.lost.signal]);
  }

  async run(): Promise<void> {
    const [{ store, keys }, { id, keyId }] = [this.parts, this.watch];
    if (keyId && (await keys.isRevoked(keyId))) return void (await store.remove(id));
    if (!(await this.save({}))) return;
    const holding = setInterval(() => this.save({}).catch(() => undefined), HOLD_MS / 3);
    try {
      const unsaved = await this.work().catch((error: unknown) => (this.signal.aborted ? {} : Promise.reject(error)));
      clearInterval(holding);
      const watch = { ...this.watch, ...unsaved };
      await this.save({ ...unsaved, dueAt: Math.min(watch.nextCheckAt, nextCallAt(watch)) });
    } finally {
      clearInterval(holding);
    }
    // It may have been deleted just before one of its changes was written.
    if (this.lost.signal.aborted && !(await store.read(id))) await store.remove(id);
  }

  /** Gives what is left to save. Most checks find nothing, and then share their write with the end of the hold. */
  private async work(): Promise<Partial<StoredWatch>> {
    const [{ parts, signal }, { id, callerId, latest, nextCheckAt }] = [this, this.watch];
    if (nextCheckAt <= Date.now()) {
      const checked = await nextLook(parts, this.watch, unlimitedRequester(signal, callerId));
      if (checked.latest === latest && nextCallAt(this.watch) > Date.now()) return checked;
      if (checked.latest !== latest) await parts.store.putChange(id, latest);
      await this.save(checked);
    }
    while (this.watch.webhook && !signal.aborted && nextCallAt(this.watch) <= Date.now()) {
      await this.save({ webhook: await deliverNext(parts, this.watch, this.watch.webhook, signal) });
      if (this.watch.nextCheckAt <= Date.now()) break;
    }
    return {};
  }

  /** Also renews the hold, unless `changes` has a `dueAt`. False once the watch is no longer this instance's. */
  private save(changes: Partial<StoredWatch>): Promise<boolean> {
    const write = async (): Promise<boolean> => {
      if (this.lost.signal.aborted) return false;
      const next = { ...this.watch, dueAt: Date.now() + HOLD_MS, ...changes, revision: this.watch.revision + 1 };
      if (await this.parts.store.swap(next)) this.watch = next;
      else this.lost.abort();
      return this.watch === next;
    };
    const saved = this.saving.then(write, write);
    this.saving = saved;
    return saved;
  }
}
