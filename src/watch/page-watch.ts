import { setTimeout as sleep } from 'node:timers/promises';
import { type FoundPage, isRendered, type PageRequest, warningsOfPage } from '../pages/page.js';
import type { PageStamp } from '../pages/page-head.js';
import { unlimitedRequester } from '../pages/requester.js';
import type { PageFinder } from '../pages/tiers/page-finder.js';
import { WHOLE_PAGE } from '../pages/view.js';

const MAX_BACKOFF_MS = 15 * 60_000;
const MIN_PAUSE_MS = 20;

const isEmpty = ({ body }: FoundPage): boolean =>
  body.countedText(WHOLE_PAGE).warnings.some(({ code }) => code === 'EMPTY_PAGE' || code === 'SCRIPT_SHELL');

const isLogin = (page: FoundPage): boolean =>
  warningsOfPage(page, WHOLE_PAGE).some(({ code }) => code === 'LOGIN_PAGE');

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
  private checkedAt: number;
  /** When the page was first seen to have gone empty, until a later check confirms or clears that. */
  private emptySince: number | undefined;
  private hasNewerVersion = false;

  constructor(
    private readonly pages: PageFinder,
    private readonly request: Omit<PageRequest, 'fetchedAfter'>,
    public latest: FoundPage,
  ) {
    this.checkedAt = latest.head.fetchedAt;
  }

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
    const { fetchedAt } = page.head;
    if (fetchedAt < this.checkedAt) return;
    this.checkedAt = fetchedAt;
    // It says nothing of the page, however long it lasts.
    if (isLogin(page) && !isLogin(this.latest)) return;
    // A deployment or a failing backend often serves one empty page, which is no change worth an alarm.
    this.emptySince = isEmpty(page) && !isEmpty(this.latest) ? (this.emptySince ?? fetchedAt) : undefined;
    if (this.emptySince === fetchedAt) return;
    this.emptySince = undefined;
    const isChanged = page.head.version !== this.latest.head.version;
    this.latest = page;
    if (isChanged) for (const wake of [...this.waiting]) wake();
  }

  /** Another version exists: look now. */
  noteVersion({ uri, version }: PageStamp): void {
    if (uri !== this.latest.head.uri || version === this.latest.head.version) return;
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
      const dueAt = failures > 0 ? failedAt + backoff : this.checkedAt + intervalMs;
      this.pause = new AbortController();
      if (!this.hasNewerVersion) {
        await sleep(Math.max(dueAt - Date.now(), MIN_PAUSE_MS), undefined, { signal: this.pause.signal }).catch(
          () => undefined,
        );
      }
      if (signal.aborted || (Date.now() < dueAt && !this.hasNewerVersion)) continue;
      this.hasNewerVersion = false;
      try {
        const page = await this.pages.get(
          { ...this.request, fetchedAfter: Date.now() - intervalMs },
          unlimitedRequester(signal, callerId),
        );
        // The shell's counts would pass for a change of the page.
        if (page.renderFailure && isRendered(this.latest)) throw page.renderFailure;
        this.offer(page);
        failures = 0;
      } catch (error) {
        for (const listener of this.failureListeners) listener(error);
        failures++;
        failedAt = Date.now();
      }
    }
  }
}
