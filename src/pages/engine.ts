import { LRUCache } from 'lru-cache';
import { once } from '../base/lazy.js';
import { type Logger, warnOf } from '../base/log.js';
import type { Observer } from '../base/observer.js';
import { isUploadAddress } from '../base/upload-address.js';
import type { AddressGuard } from '../net/fetch/network/address-guard.js';
import type { Match, Terms } from '../text/words/terms.js';
import { withWarnings } from './counts/count-text.js';
import { type FoundPage, isFreshFor, type PageRequest } from './page.js';
import { type Counts, countsWhen, type DetailParts, PageDetails } from './page-details.js';
import { renderedUriOf } from './page-head.js';
import type { Requester } from './requester.js';
import type { MemoryTier } from './tiers/memory-tier.js';
import type { PageFinder } from './tiers/page-finder.js';
import type { CachedCounts, ResultCache } from './tiers/stores.js';
import type { View } from './view.js';

const SHARED_MARKS_BYTES = 8 * 2 ** 20;

export interface EngineParts extends DetailParts {
  pages: PageFinder;
  memory: MemoryTier;
  results: ResultCache | undefined;
  resultLifetime: number;
  guard: AddressGuard;
  observer: Observer;
  log: Logger;
}

/** The result cache keeps the counts of each view and match apart. */
const groupOf = (view: View, match: Match): string => (match === 'WORD' ? view.key : `${view.key}/${match}`);

/** Where every surface asks for a page and its counts. */
export class Engine {
  /** What this instance has already put in the result cache, so that a memory hit costs no round trip. */
  private readonly shared: LRUCache<string, true>;

  constructor(private readonly parts: EngineParts) {
    this.shared = new LRUCache({
      maxSize: SHARED_MARKS_BYTES,
      sizeCalculation: (_, id) => 120 + 2 * id.length,
      ttl: parts.resultLifetime,
    });
  }

  async open(request: PageRequest, requester: Requester): Promise<PageDetails> {
    return this.detailsOf(await this.parts.pages.get(request, requester), request.view, requester);
  }

  detailsOf(page: FoundPage, view: View, requester: Requester): PageDetails {
    return new PageDetails(page, view, this.parts, requester);
  }

  /** Answers each key from the first tier that can. `open` is called only if memory and the result cache fall short. */
  async count(
    request: PageRequest,
    terms: Terms,
    requester: Requester,
    open = once(() => this.open(request, requester)),
  ): Promise<Counts> {
    const { pages, observer } = this.parts;
    const { match, keys } = terms;
    if (request.headers || isUploadAddress(request.uri)) return this.countOn(await open(), terms);
    const held = await pages.fromMemory(request, requester);
    if (held) {
      observer.tierHit('MEMORY');
      return this.countOn(this.detailsOf(held, request.view, requester), terms);
    }

    const cached = await this.readResults(request, terms);
    const missing = keys.filter((_, index) => cached?.counts[index] === undefined);
    if (missing.length < keys.length) observer.tierHit('RESULT_CACHE');
    const countRest = (details: PageDetails): Counts => this.countOn(details, { match, keys: missing });
    const rest = missing.length > 0 ? countsWhen(open().then(countRest), missing) : [];
    const complete = withWarnings(terms, async (some) => (await open()).timesInsideWords(some));
    let nextMissing = 0;
    return keys.map((_, index) => {
      const count = cached?.counts[index];
      if (!cached || count === undefined) return rest[nextMissing++] as Counts[number];
      return { source: 'RESULT_CACHE', stamp: cached.stamp, ...complete(index, count, cached.basis) };
    });
  }

  /** Counts on a page in hand, and tells the result cache. */
  countOn(details: PageDetails, terms: Terms): Counts {
    const [{ page, view }, { results }] = [details, this.parts];
    const counts = details.count(terms);
    // Another instance may have a browser for a shell, and so another answer.
    if (results && !page.renderFailure && !page.isPrivate)
      this.share(results, page, groupOf(view, terms.match), terms.keys, counts);
    return counts;
  }

  private async readResults(request: PageRequest, { match, keys }: Terms): Promise<CachedCounts | undefined> {
    const { results, memory, guard, log } = this.parts;
    const uri = request.view.render === 'ALWAYS' ? renderedUriOf(request.uri, request.route) : request.uri;
    const cached = await results
      ?.read(uri, groupOf(request.view, match), keys)
      .catch(warnOf(log, 'read from the result cache'));
    if (!cached) return undefined;

    memory.learn(cached.stamp);
    const { stamp } = cached;
    return isFreshFor(request, stamp) && guard.shares(stamp.exceptions) && !memory.isSuperseded(stamp)
      ? cached
      : undefined;
  }

  private share(
    results: ResultCache,
    { head, source }: FoundPage,
    group: string,
    keys: readonly string[],
    counts: Counts,
  ): void {
    const unshared = keys.flatMap((key, index) => {
      const mark = `${head.version}${group} ${key}`;
      if (source === 'MEMORY' && this.shared.has(mark)) return [];
      this.shared.set(mark, true);
      return Promise.resolve(counts[index] as Counts[number]).then(({ count, basis }) => ({ key, count, basis }));
    });
    if (unshared.length === 0) return;
    Promise.all(unshared)
      .then(
        (all) => all[0] && results.write(head, group, new Map(all.map(({ key, count }) => [key, count])), all[0].basis),
      )
      .catch(warnOf(this.parts.log, 'write to the result cache'));
  }
}
