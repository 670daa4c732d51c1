import { setTimeout as sleep } from 'node:timers/promises';
import { andThen } from '../pages/counts/count-text.js';
import type { Engine } from '../pages/engine.js';
import type { FoundPage, PageRequest } from '../pages/page.js';
import type { Count, PageDetails } from '../pages/page-details.js';
import { type PageStamp, pageUriOf } from '../pages/page-head.js';
import { type Requester, unlimitedRequester } from '../pages/requester.js';

import { RENDERS, viewOf } from '../pages/view.js';
import type { Warning } from '../text/warning.js';
import type { Terms } from '../text/words/terms.js';
import { type Check, type CheckParts, isNews, warningsOfWatch } from './check.js';
import { PageWatch } from './page-watch.js';

export interface WatchRequest extends Omit<PageRequest, 'fetchedAfter'> {
  terms: Terms;
  intervalMs: number;
  onFailedCheck?(message: string): void;
}

export interface CountChange extends Count {
  index: number;
  /** Null for the counts that start a watch. */
  previousCount: number | null;
  details: PageDetails;
}

const withWarnings = (count: Count, more: Warning[]): Count =>
  more.length === 0 ? count : { ...count, warnings: () => andThen(count.warnings(), (own) => [...more, ...own]) };

/** Follows the counts of pages as they change, for clients that stay connected. */
export class Watcher {
  private readonly watches = new Map<string, PageWatch>();

  constructor(
    private readonly parts: CheckParts & { engine: Engine },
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
    const first = await this.parts.pages.get(
      { uri, route, view, headers, fetchedAfter: Date.now() - intervalMs },
      requester,
    );
    const key = `${view.render} ${uri}${route ?? ''}${headers ? JSON.stringify(headers) : ''}`;
    const watch =
      this.watches.get(key) ??
      new PageWatch(this.parts, { uri, route, headers, view: viewOf({ render: view.render }) }, first);
    this.watches.set(key, watch);
    if (!first.renderFailure) watch.offer(first);
    watch.join(intervalMs, callerId);
    if (onFailedCheck) watch.failureListeners.add(onFailedCheck);
    try {
      let previous: (Check & { counts: Count[] }) | undefined;
      while (!signal.aborted) {
        const { revision, state, replacement, latest } = watch;
        const counted = await this.countAll(latest, request, previous ? unmetered : requester).catch(
          (error: unknown) => {
            if (!previous) throw error;
            return sleep(intervalMs, undefined, { signal });
          },
        );
        if (!counted) continue;
        const { counts } = counted;
        const details = this.parts.engine.detailsOf(counted.page, view, requester);
        const check = {
          state,
          replacement: previous && previous.replacement !== replacement ? replacement : undefined,
        };
        const sendsAll = !previous || isNews(previous.state, check);
        for (const [index, count] of counts.entries()) {
          const previousCount = previous?.counts[index]?.count ?? null;
          if (sendsAll || count.count !== previousCount)
            yield { index, previousCount, details, ...withWarnings(count, warningsOfWatch(check)) };
        }
        previous = { state, replacement, counts };
        await watch.changedFrom(revision, signal);
      }
    } finally {
      if (onFailedCheck) watch.failureListeners.delete(onFailedCheck);
      if (watch.leave(intervalMs)) this.watches.delete(key);
    }
  }

  private async countAll(latest: FoundPage, { view, terms }: WatchRequest, requester: Requester) {
    const { pages, engine } = this.parts;
    const page = await pages.readFor(latest, view, requester);
    return { page, counts: await Promise.all(engine.detailsOf(page, view, requester).count(terms)) };
  }
}
