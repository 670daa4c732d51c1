import { LRUCache } from 'lru-cache';
import { settlesWithin } from '../../base/abort.js';
import { WordwireError } from '../../base/errors.js';
import { type Logger, warnOf } from '../../base/log.js';
import { Flights } from '../../base/shared-runs.js';
import type { Settings } from '../../config/settings.js';
import { type Asker, type FoundPage, isFreshFor, type Page, type PageRequest } from '../page.js';
import type { DocumentTier } from './document-tier.js';
import { withDownloadLease } from './download-lease.js';
import { type LifetimeSettings, lifetimeFor } from './lifetime.js';
import type { MemoryTier } from './memory-tier.js';
import type { OriginTier } from './origin-tier.js';
import type { Leases, ResultCache } from './stores.js';

const MAX_FAILURES = 5000;
/** A store that takes longer finishes its write after the answer has gone. */
const STORE_PATIENCE_MS = 2000;

export interface RefresherParts {
  settings: LifetimeSettings & Pick<Settings, 'failureLifetime' | 'downloadTimeout' | 'workerTimeout'>;
  memory: MemoryTier;
  documents: DocumentTier;
  origin: OriginTier;
  results: ResultCache | undefined;
  leases: readonly Leases[];
  log: Logger;
}

/** The asker that started a shared download said no to it, which is no reason to fail the others. */
class Withdrawn extends Error {
  constructor(
    readonly asker: Asker,
    readonly reason: unknown,
  ) {
    super('withdrawn');
  }
}

/** Makes one download for all who want a page, in this process and across the fleet, and stores the result. */
export class Refresher {
  private readonly flights = new Flights<FoundPage>();
  private readonly failures: LRUCache<string, WordwireError>;

  constructor(private readonly parts: RefresherParts) {
    this.failures = new LRUCache({ max: MAX_FAILURES, ttl: parts.settings.failureLifetime });
  }

  async refresh(request: PageRequest, asker: Asker): Promise<FoundPage> {
    const { leases, settings } = this.parts;
    const { uri } = request;
    const maxWaitMs = settings.downloadTimeout + settings.workerTimeout;
    for (;;) {
      const failure = this.failures.get(uri);
      if (failure) throw failure;
      try {
        const found = await this.flights.join(uri, asker.signal, (signal) =>
          withDownloadLease(leases, { uri, signal, maxWaitMs }, () => this.lead(request, asker, signal)),
        );
        // A leader with a laxer maxAge may have settled for a stored copy.
        if (found.source === 'ORIGIN' || found.head.fetchedAt > request.fetchedAfter) return found;
      } catch (error) {
        if (!(error instanceof Withdrawn)) throw error;
        if (error.asker === asker) throw error.reason;
      }
    }
  }

  private async lead(request: PageRequest, asker: Asker, signal: AbortSignal): Promise<FoundPage> {
    const { memory, documents, origin, settings } = this.parts;
    // Whoever held the lease before may have just stored the page.
    const readAt = Date.now();
    const [stored] = await documents.readNow([request.uri]);
    const held = memory.get(request.uri);
    const known: Page | undefined = held && (!stored || held.head.fetchedAt >= stored.head.fetchedAt) ? held : stored;
    if (known && isFreshFor(request, known.head) && !memory.isSuperseded(known.head)) {
      memory.keep(known, readAt);
      return { head: known.head, body: known.body, source: known === held ? 'MEMORY' : 'DOCUMENT_STORE' };
    }

    const news = memory.newestKnown(request.uri);
    const outdatesBefore = news && isFreshFor(request, news) ? (news.outdatesBefore ?? news.fetchedAt) : undefined;
    const beforeContact = async (url: URL, redirects: number): Promise<void> =>
      asker.beforeContact?.(url, redirects).catch((reason: unknown) => Promise.reject(new Withdrawn(asker, reason)));
    const { head, body } = await origin.fetch(request.uri, known, { signal, beforeContact }).catch((error: unknown) => {
      if (error instanceof WordwireError && error.code !== 'UNAVAILABLE') this.failures.set(request.uri, error);
      throw error;
    });
    const page = {
      head: { ...head, outdatesBefore, expiresAt: head.fetchedAt + lifetimeFor(documents.usedBytes, settings) },
      body,
    };
    await settlesWithin(this.publish(page, stored?.head.version === head.version), STORE_PATIENCE_MS);
    return { ...page, source: 'ORIGIN' };
  }

  private async publish(page: Page, isStored: boolean): Promise<void> {
    const { memory, documents, results, log } = this.parts;
    memory.learn(page.head);
    memory.keep(page, Date.now());
    await (isStored ? documents.renew(page) : documents.write(page));
    await results?.announce(page.head).catch(warnOf(log, 'announce a page'));
  }
}
