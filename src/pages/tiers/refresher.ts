import { LRUCache } from 'lru-cache';
import { settlesWithin } from '../../base/abort.js';
import { WordwireError } from '../../base/errors.js';
import { type Logger, warnOf } from '../../base/log.js';
import type { Settings } from '../../config/settings.js';
import { type FoundPage, isFreshFor, type Page, type PageRequest } from '../page.js';
import { parseRenderedUri } from '../page-head.js';
import type { Requester } from '../requester.js';
import type { DocumentTier } from './document-tier.js';
import { withDownloadLease } from './download-lease.js';
import type { MemoryTier } from './memory-tier.js';
import type { OriginTier } from './origin-tier.js';
import { SharedRuns } from './shared-runs.js';
import type { Leases, ResultCache } from './stores.js';

export type LifetimeSettings = Pick<Settings, 'pageLifetime' | 'minPageLifetime' | 'storeSize'>;

/** Falls from the longest lifetime in an empty store to the shortest in one that is half full. */
export function lifetimeFor(usedBytes: number, { pageLifetime, minPageLifetime, storeSize }: LifetimeSettings): number {
  const fullness = Math.min(usedBytes / (storeSize / 2), 1);
  return Math.round((1 - fullness) * pageLifetime + fullness * Math.min(minPageLifetime, pageLifetime));
}

const MAX_FAILURES = 5000;
/** A store that takes longer finishes its write after the answer has gone. */
const MAX_STORE_WAIT_MS = 2000;

export interface RefresherParts {
  settings: LifetimeSettings &
    Pick<Settings, 'failureLifetime' | 'downloadTimeout' | 'renderTimeout' | 'workerTimeout'>;
  memory: MemoryTier;
  documents: DocumentTier;
  origin: OriginTier;
  results: ResultCache | undefined;
  leases: readonly Leases[];
  log: Logger;
}

/** The requester that started a shared download said no to it, which is no reason to fail the others. */
class RefusedByRequester extends Error {
  constructor(
    readonly requester: Requester,
    readonly reason: unknown,
  ) {
    super('refused by its requester');
  }
}

/** The requester of a shared download, which goes on while anybody waits for it. */
function onBehalfOf(requester: Requester, signal: AbortSignal): Requester {
  const asOwnRefusal = (reason: unknown): Promise<never> => Promise.reject(new RefusedByRequester(requester, reason));
  const { callerId, billing, share, crawl } = requester;
  return {
    signal,
    callerId,
    billing: {
      download: (url) => billing.download(url).catch(asOwnRefusal),
      render: (url) => billing.render(url).catch(asOwnRefusal),
      work: (...work) => billing.work(...work).catch(asOwnRefusal),
    },
    share: {
      holdPage: (...page) => share.holdPage(...page)?.catch(asOwnRefusal),
      takeTurn: (steps) => share.takeTurn(steps),
    },
    crawl: crawl && { ...crawl, beforeContact: (...contact) => crawl.beforeContact(...contact).catch(asOwnRefusal) },
  };
}

/** Makes one download for all who want a page, in this process and across the fleet, and stores the result. */
export class Refresher {
  private readonly downloads = new SharedRuns<FoundPage>();
  private readonly failures: LRUCache<string, WordwireError>;

  constructor(private readonly parts: RefresherParts) {
    this.failures = new LRUCache({ max: MAX_FAILURES, ttl: parts.settings.failureLifetime });
  }

  async refresh(request: PageRequest, requester: Requester): Promise<FoundPage> {
    const { settings } = this.parts;
    // Such a crawl stores a page only later, so whoever waited for its lease would not find the page.
    const leases = requester.crawl?.indexesPages ? [] : this.parts.leases;
    const { uri } = request;
    const maxWaitMs =
      (parseRenderedUri(uri) ? 2 * settings.renderTimeout : settings.downloadTimeout) + settings.workerTimeout;
    for (;;) {
      const failure = this.failures.get(uri);
      if (failure && !request.isRetry) throw failure;
      try {
        const found = await this.downloads.join(uri, requester.signal, (signal) =>
          withDownloadLease(leases, { uri, signal, maxWaitMs }, () =>
            this.download(request, onBehalfOf(requester, signal)),
          ),
        );
        // A first requester with a laxer maxAge may have settled for a stored copy.
        if (found.source === 'ORIGIN' || found.head.fetchedAt > request.fetchedAfter) return found;
      } catch (error) {
        if (!(error instanceof RefusedByRequester)) throw error;
        if (error.requester === requester) throw error.reason;
      }
    }
  }

  private async download(request: PageRequest, shared: Requester): Promise<FoundPage> {
    const { memory, documents, origin, settings } = this.parts;
    // Whoever held the lease before may have just stored the page.
    const readAt = Date.now();
    const stored = await documents.readNow(request.uri, shared);
    const held = memory.get(request.uri);
    const known: Page | undefined = held && (!stored || held.head.fetchedAt >= stored.head.fetchedAt) ? held : stored;
    if (known && isFreshFor(request, known.head) && !memory.isSuperseded(known.head)) {
      memory.keep(known, readAt);
      return { head: known.head, body: known.body, source: known === held ? 'MEMORY' : 'DOCUMENT_STORE' };
    }

    const newest = memory.newestKnown(request.uri);
    const outdatesBefore =
      newest && isFreshFor(request, newest) ? (newest.outdatesBefore ?? newest.fetchedAt) : undefined;
    const { head, body } = await origin.fetch(request, known, shared).catch((error: unknown) => {
      if (error instanceof WordwireError && error.code !== 'UNAVAILABLE') this.failures.set(request.uri, error);
      throw error;
    });
    const page = {
      head: { ...head, outdatesBefore, expiresAt: head.fetchedAt + lifetimeFor(documents.usedBytes, settings) },
      body,
    };
    await settlesWithin(this.publish(page, stored?.head.version === head.version, shared), MAX_STORE_WAIT_MS);
    return { ...page, source: 'ORIGIN' };
  }

  private async publish(page: Page, isStored: boolean, { crawl }: Requester): Promise<void> {
    const { memory, documents, results, log } = this.parts;
    memory.learn(page.head);
    memory.keep(page, Date.now());
    await documents[isStored ? 'renew' : 'write'](page, crawl?.indexesPages);
    await results?.announce(page.head).catch(warnOf(log, 'announce a page'));
  }
}
