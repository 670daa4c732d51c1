import { setTimeout as sleep } from 'node:timers/promises';
import type { FoundPage } from '../pages/page.js';
import type { PageCache } from '../pages/tiers/page-cache.js';
import { WHOLE_PAGE } from '../pages/view.js';

const MAX_BACKOFF_MS = 15 * 60_000;
const MIN_PAUSE_MS = 20;

/**
 * The one polling loop of a watched page in this process. It asks the cache for a copy no older than the interval,
 * so instances share each conditional request through the download lease and the document store.
 */
export class PageWatch {
  /** Told of each check that fails. */
  readonly failureListeners = new Set<(error: unknown) => void>();
  private readonly watchersByInterval = new Map<number, number>();
  private readonly waiting = new Set<() => void>();
  private readonly stop = new AbortController();
  private pause = new AbortController();
  private hasNewerVersion = false;

  constructor(
    private readonly pages: PageCache,
    public latest: FoundPage,
  ) {}

  join(intervalMs: number, callerId: string | undefined): void {
    const isFirst = this.watchersByInterval.size === 0;
    const isFastest = intervalMs < this.intervalMs;
    this.watchersByInterval.set(intervalMs, (this.watchersByInterval.get(intervalMs) ?? 0) + 1);
    if (isFirst) void this.poll(callerId);
    else if (isFastest) this.pause.abort();
  }

  /** True when that was the last watcher, and the loop has ended. */
  leave(intervalMs: number): boolean {
    const others = (this.watchersByInterval.get(intervalMs) ?? 1) - 1;
    if (others > 0) this.watchersByInterval.set(intervalMs, others);
    else this.watchersByInterval.delete(intervalMs);
    if (this.watchersByInterval.size > 0) return false;
    this.stop.abort();
    this.pause.abort();
    return true;
  }

  offer(page: FoundPage): void {
    if (page.head.fetchedAt < this.latest.head.fetchedAt) return;
    const isChanged = page.head.version !== this.latest.head.version;
    this.latest = page;
    if (isChanged) for (const wake of [...this.waiting]) wake();
  }

  /** Another version exists: look now. */
  noteVersion(version: string): void {
    if (version === this.latest.head.version) return;
    this.hasNewerVersion = true;
    this.pause.abort();
  }

  /** Resolves when the latest version is not `version`, or when the watcher leaves. */
  changedFrom(version: string, signal: AbortSignal): Promise<void> | undefined {
    if (version !== this.latest.head.version || signal.aborted) return undefined;
    return new Promise((resolve) => {
      const wake = (): void => {
        this.waiting.delete(wake);
        signal.removeEventListener('abort', wake);
        resolve();
      };
      this.waiting.add(wake);
      signal.addEventListener('abort', wake);
    });
  }

  private get intervalMs(): number {
    return Math.min(...this.watchersByInterval.keys());
  }

  /** The checks use the first watcher's share of the workers and downloads. */
  private async poll(callerId: string | undefined): Promise<void> {
    const { signal } = this.stop;
    let failures = 0;
    let failedAt = 0;
    while (!signal.aborted) {
      const { intervalMs } = this;
      const backoff = Math.max(Math.min(intervalMs * 2 ** failures, MAX_BACKOFF_MS), intervalMs);
      const dueAt = failures > 0 ? failedAt + backoff : this.latest.head.fetchedAt + intervalMs;
      this.pause = new AbortController();
      if (!this.hasNewerVersion) {
        await sleep(Math.max(dueAt - Date.now(), MIN_PAUSE_MS), undefined, { signal: this.pause.signal }).catch(
          () => undefined,
        );
      }
      if (signal.aborted || (Date.now() < dueAt && !this.hasNewerVersion)) continue;
      this.hasNewerVersion = false;
      try {
        const request = { uri: this.latest.head.uri, view: WHOLE_PAGE, fetchedAfter: Date.now() - intervalMs } as const;
        this.offer(await this.pages.get(request, { signal, callerId }));
        failures = 0;
      } catch (error) {
        for (const listener of this.failureListeners) listener(error);
        failures++;
        failedAt = Date.now();
      }
    }
  }
}
