import { setTimeout as sleep } from 'node:timers/promises';
import type { Engine } from '../pages/engine.js';
import type { FoundPage, PageRequest } from '../pages/page.js';
import type { Count, PageDetails } from '../pages/page-details.js';
import { type PageStamp, pageUriOf } from '../pages/page-head.js';
import { type Requester, unlimitedRequester } from '../pages/requester.js';
import type { PageFinder } from '../pages/tiers/page-finder.js';
import { RENDERS, viewOf } from '../pages/view.js';
import type { Terms } from '../text/words/terms.js';
import { PageWatch } from './page-watch.js';

export interface WatchRequest extends Omit<PageRequest, 'fetchedAfter'> {
  terms: Terms;
  intervalMs: number;
  onFailedCheck?(error: unknown): void;
}

export interface CountChange extends Count {
  index: number;
  /** Null for the counts that start a watch. */
  previousCount: number | null;
  details: PageDetails;
}

/** Follows the counts of pages as they change. */
export class Watcher {
  private readonly watches = new Map<string, PageWatch>();

  constructor(
    private readonly pages: PageFinder,
    private readonly engine: Engine,
    private readonly minIntervalMs: number,
  ) {}

  noteVersion(stamp: PageStamp): void {
    for (const render of RENDERS) this.watches.get(`${render} ${pageUriOf(stamp.uri)}`)?.noteVersion(stamp);
  }

  /** Only the first look can fail. A watcher that reads slowly skips to the latest version, so nothing queues. */
  async *watch(request: WatchRequest, requester: Requester): AsyncGenerator<CountChange> {
    const { uri, route, view, headers, onFailedCheck } = request;
    const { signal, callerId } = requester;
    // Later checks are free, but still take their turn.
    const unmetered = unlimitedRequester(signal, callerId);
    const intervalMs = Math.max(request.intervalMs, this.minIntervalMs);
    const first = await this.pages.get({ uri, route, view, headers, fetchedAfter: Date.now() - intervalMs }, requester);
    const key = `${view.render} ${uri}${route ?? ''}${headers ? JSON.stringify(headers) : ''}`;
    const watch =
      this.watches.get(key) ??
      new PageWatch(this.pages, { uri, route, headers, view: viewOf({ render: view.render }) }, first);
    this.watches.set(key, watch);
    if (!first.renderFailure) watch.offer(first);
    watch.join(intervalMs, callerId);
    if (onFailedCheck) watch.failureListeners.add(onFailedCheck);
    try {
      let previous: Count[] | undefined;
      while (!signal.aborted) {
        const counted = await this.countAll(watch.latest, request, previous ? unmetered : requester).catch(
          (error: unknown) => {
            if (!previous) throw error;
            return sleep(intervalMs, undefined, { signal });
          },
        );
        if (!counted) continue;
        const { counts } = counted;
        const details = this.engine.detailsOf(counted.page, view, requester);
        for (const [index, count] of counts.entries()) {
          const previousCount = previous?.[index]?.count ?? null;
          if (count.count !== previousCount) yield { index, previousCount, details, ...count };
        }
        previous = counts;
        await watch.changedFrom(counted.page.head.version, signal);
      }
    } finally {
      if (onFailedCheck) watch.failureListeners.delete(onFailedCheck);
      if (watch.leave(intervalMs)) this.watches.delete(key);
    }
  }

  private async countAll(latest: FoundPage, { view, terms }: WatchRequest, requester: Requester) {
    const page = await this.pages.readFor(latest, view, requester);
    return { page, counts: await Promise.all(this.engine.detailsOf(page, view, requester).count(terms)) };
  }
}
