import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { warnOf } from '../../base/log.js';
import { type RunParts, WatchRun } from './watch-run.js';

const MAX_RUNS = 100;
/** Other instances and the command line add watches too, so the store is asked at least this often. */
const LOOK_EVERY_MS = 1000;
const FIRST_BATCH = 8;

/** Takes up the stored watches as they come due. Every instance does so, and the store's revisions decide who gets each. */
export class Scheduler {
  private readonly runs = new Map<string, Promise<void>>();
  private readonly closing = new AbortController();
  private pause = new AbortController();
  private looping: Promise<void> | undefined;

  constructor(private readonly parts: RunParts) {
    setMaxListeners(0, this.closing.signal);
  }

  start(): void {
    this.looping ??= this.loop();
  }

  /** A watch may be due sooner than the one that is waited for. */
  wake(): void {
    this.pause.abort();
  }

  /** Hands back the watches that are under way, so that another instance can go on at once. */
  async close(): Promise<void> {
    this.closing.abort();
    this.wake();
    await this.looping;
    await Promise.all(this.runs.values());
  }

  private async loop(): Promise<void> {
    while (!this.closing.signal.aborted) {
      this.pause = new AbortController();
      const nextAt = await this.takeDue(FIRST_BATCH).catch(warnOf(this.parts.log, 'look for watches'));
      const ms = Math.min(Math.max((nextAt ?? Number.POSITIVE_INFINITY) - Date.now(), 1), LOOK_EVERY_MS);
      await sleep(ms, undefined, { signal: this.pause.signal, ref: false }).catch(() => undefined);
    }
  }

  /** Gives the time at which the next one is due, if there is room for it. */
  private async takeDue(count: number): Promise<number | undefined> {
    if (this.runs.size >= MAX_RUNS) return undefined;
    const soonest = await this.parts.store.soonest(count);
    for (const { id, dueAt } of soonest) {
      if (this.runs.size >= MAX_RUNS || this.closing.signal.aborted) return undefined;
      if (dueAt > Date.now()) return dueAt;
      if (!this.runs.has(id)) this.runs.set(id, this.take(id));
    }
    return soonest.length === count ? this.takeDue(4 * count) : undefined;
  }

  private async take(id: string): Promise<void> {
    try {
      const watch = await this.parts.store.read(id);
      if (watch && watch.dueAt <= Date.now()) await new WatchRun(this.parts, watch, this.closing.signal).run();
    } catch (error) {
      warnOf(this.parts.log, 'run a watch')(error);
      // A store that can be read but not written would otherwise be asked again at once.
      await sleep(LOOK_EVERY_MS, undefined, { signal: this.closing.signal }).catch(() => undefined);
    }
    this.runs.delete(id);
    this.wake();
  }
}
