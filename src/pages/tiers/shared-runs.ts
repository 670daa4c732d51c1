import { untilAborted } from '../../base/abort.js';

interface Run<T> {
  result: Promise<T>;
  stop: AbortController;
  waiters: number;
}

/** One run for each key at a time, shared by all who ask, and aborted when the last of them leaves. */
export class SharedRuns<T> {
  private readonly runs = new Map<string, Run<T>>();

  async join(key: string, signal: AbortSignal, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const run = this.runs.get(key) ?? this.start(key, work);
    run.waiters++;
    try {
      return await untilAborted(run.result, signal);
    } finally {
      if (--run.waiters === 0 && this.forget(key, run.stop)) run.stop.abort();
    }
  }

  private start(key: string, work: (signal: AbortSignal) => Promise<T>): Run<T> {
    const stop = new AbortController();
    const run = { stop, waiters: 0, result: work(stop.signal).finally(() => this.forget(key, stop)) };
    this.runs.set(key, run);
    return run;
  }

  private forget(key: string, stop: AbortController): boolean {
    return this.runs.get(key)?.stop === stop && this.runs.delete(key);
  }
}
