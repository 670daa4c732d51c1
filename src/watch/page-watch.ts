import { setTimeout as sleep } from 'node:timers/promises';
import type { FoundPage, PageRequest } from '../pages/page.js';
import type { PageStamp } from '../pages/page-head.js';
import { unlimitedRequester } from '../pages/requester.js';
import type { Warning } from '../text/warning.js';
import {
  type Check,
  type CheckParts,
  type CheckState,
  checkPage,
  firstState,
  isNews,
  judge,
  pauseAfter,
} from './check.js';

const MIN_PAUSE_MS = 20;

/** Checks one page for all of its live watchers in this process. */
export class PageWatch {
  /** Told of each check that fails. */
  readonly failureListeners = new Set<(message: string) => void>();
  state: CheckState;
  /** The latest one, kept for watchers that read slowly. */
  replacement: Warning | undefined;
  /** Rises whenever watchers have something to look at. */
  revision = 0;
  private readonly watchersByInterval = new Map<number, number>();
  private readonly waiting = new Set<() => void>();
  private readonly stop = new AbortController();
  private pause = new AbortController();
  private hasNewerVersion = false;

  constructor(
    private readonly parts: CheckParts,
    private readonly request: Omit<PageRequest, 'fetchedAfter'>,
    public latest: FoundPage,
  ) {
    this.state = firstState(latest);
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

  /** For the copy that a new watcher got. */
  offer(page: FoundPage): void {
    this.apply(judge(this.state, page));
  }

  /** Another version exists: look now. */
  noteVersion({ uri, version }: PageStamp): void {
    if (uri !== this.latest.head.uri || version === this.latest.head.version) return;
    this.hasNewerVersion = true;
    this.pause.abort();
  }

  /** Resolves when the revision is no longer this one, or when the watcher leaves. */
  changedFrom(revision: number, signal: AbortSignal): Promise<void> | undefined {
    if (revision !== this.revision || signal.aborted) return undefined;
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

  private apply(check: Check): void {
    const [before, { state }] = [this.state, check];
    this.state = state;
    this.latest = check.page ?? this.latest;
    this.replacement = check.replacement ?? this.replacement;
    if (state.streak && state.streak !== before.streak)
      for (const listener of this.failureListeners) listener(state.streak.error.message);
    if (state.baseline === before.baseline && !isNews(before, check)) return;
    this.revision++;
    for (const wake of [...this.waiting]) wake();
  }

  /** The checks use the first watcher's share of the workers and downloads. */
  private async poll(callerId: string | undefined): Promise<void> {
    const { signal } = this.stop;
    while (!signal.aborted) {
      const { intervalMs, state } = this;
      const dueAt = state.checkedAt + pauseAfter(state, intervalMs);
      this.pause = new AbortController();
      if (!this.hasNewerVersion) {
        await sleep(Math.max(dueAt - Date.now(), MIN_PAUSE_MS), undefined, { signal: this.pause.signal }).catch(
          () => undefined,
        );
      }
      if (signal.aborted || state !== this.state || (Date.now() < dueAt && !this.hasNewerVersion)) continue;
      this.hasNewerVersion = false;
      const request = { ...this.request, fetchedAfter: Date.now() - intervalMs, dueAt };
      const check = await checkPage(this.parts, state, request, unlimitedRequester(signal, callerId)).catch(
        () => undefined,
      );
      // A new watcher may have offered a copy meanwhile.
      if (check && state === this.state) this.apply(check);
      else if (check?.page) this.offer(check.page);
    }
  }
}
