import { LRUCache } from 'lru-cache';
import { type Logger, warnOf } from '../base/log.js';
import type { Observer } from '../base/observer.js';
import { isUploadAddress } from '../base/upload-address.js';
import type { AddressGuard } from '../fetch/network/address-guard.js';
import type { Match, Terms } from '../words/terms.js';
import { type FoundPage, isFreshFor, type PageRequest, type Source } from './page.js';
import type { PageStamp } from './page-head.js';
import { renderedUriOf } from './rendered-uri.js';
import type { Requester } from './requester.js';
import type { CountBasis, Tally, TermCounter } from './term-counter.js';
import type { MemoryTier } from './tiers/memory-tier.js';
import type { PageCache } from './tiers/page-cache.js';
import type { CachedCounts, ResultCache } from './tiers/stores.js';
import type { View } from './view.js';

const SHARED_MARKS_BYTES = 8 * 2 ** 20;

export interface Count {
  count: number;
  source: Source;
  stamp: PageStamp;
  basis: CountBasis;
}

/** One for each key, in their order. A promise stands for a key that a further tier has yet to answer. */
export type Counts = (Count | Promise<Count>)[];

export interface CounterParts {
  pages: PageCache;
  memory: MemoryTier;
  terms: TermCounter;
  results: ResultCache | undefined;
  resultLifetime: number;
  guard: AddressGuard;
  observer: Observer;
  log: Logger;
}

/** The result cache keeps the counts of each view and match apart. */
const groupOf = (view: View, match: Match): string => (match === 'WORD' ? view.key : `${view.key}/${match}`);

/** Answers each key from the first tier that can, and passes only the rest on. */
export class Counter {
  /** What this instance has already put in the result cache, so that a memory hit costs no round trip. */
  private readonly shared: LRUCache<string, true>;

  constructor(private readonly parts: CounterParts) {
    this.shared = new LRUCache({
      maxSize: SHARED_MARKS_BYTES,
      sizeCalculation: (_, id) => 120 + 2 * id.length,
      ttl: parts.resultLifetime,
    });
  }

  /** `loadPage` is called only if memory and the result cache leave a key unanswered. */
  async count(
    request: PageRequest,
    terms: Terms,
    requester: Requester,
    loadPage: () => Promise<FoundPage>,
  ): Promise<Counts> {
    const { pages, observer } = this.parts;
    const { match, keys } = terms;
    if (request.headers || isUploadAddress(request.uri))
      return this.countOn(await loadPage(), request.view, terms, requester);
    const held = await pages.fromMemory(request, requester);
    if (held) {
      observer.tierHit('MEMORY');
      return this.countOn(held, request.view, terms, requester);
    }
    const cached = await this.readResults(request, terms);
    const missing = keys.filter((_, index) => cached?.counts[index] === undefined);
    if (missing.length < keys.length) observer.tierHit('RESULT_CACHE');
    const countRest = (page: FoundPage): Counts =>
      this.countOn(page, request.view, { match, keys: missing }, requester);
    const rest = missing.length > 0 ? loadPage().then(countRest) : undefined;
    let nextMissing = 0;
    return keys.map((_, index) => {
      const count = cached?.counts[index];
      if (cached && count !== undefined)
        return { count, source: 'RESULT_CACHE', stamp: cached.stamp, basis: cached.basis };
      return countAt(rest as Promise<Counts>, nextMissing++);
    });
  }

  countOn(page: FoundPage, view: View, terms: Terms, requester: Requester): Counts {
    const { source, head: stamp } = page;
    const described = (tally: Tally): Counts => {
      const { basis, counts } = tally;
      // Another instance may have a browser for a shell, and so another answer.
      if (this.parts.results && !page.renderFailure && !page.isPrivate)
        this.share(this.parts.results, page, groupOf(view, terms.match), terms.keys, tally);
      return counts.map((count) =>
        typeof count === 'number'
          ? { count, source, stamp, basis }
          : handled(count.then((late) => ({ count: late, source, stamp, basis }))),
      );
    };
    const tally = this.parts.terms.count(page, view, terms, requester);
    if (!(tally instanceof Promise)) return described(tally);
    const counts = handled(tally.then(described));
    return terms.keys.map((_, index) => countAt(counts, index));
  }

  private async readResults(request: PageRequest, { match, keys }: Terms): Promise<CachedCounts | undefined> {
    const { results, memory, guard, log } = this.parts;
    const cached = await results
      ?.read(
        request.view.render === 'ALWAYS' ? renderedUriOf(request.uri, request.route) : request.uri,
        groupOf(request.view, match),
        keys,
      )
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
    page: FoundPage,
    group: string,
    keys: readonly string[],
    { basis, counts }: Tally,
  ): void {
    const { head, source } = page;
    const unshared = keys.flatMap((key, index) => {
      const mark = `${head.version}${group} ${key}`;
      if (source === 'MEMORY' && this.shared.has(mark)) return [];
      this.shared.set(mark, true);
      return [Promise.resolve(counts[index] ?? 0).then((count) => [key, count] as const)];
    });
    if (unshared.length === 0) return;
    Promise.all(unshared)
      .then((entries) => results.write(head, group, new Map(entries), basis))
      .catch(warnOf(this.parts.log, 'write to the result cache'));
  }
}

const countAt = (counts: Promise<Counts>, index: number): Promise<Count> =>
  handled(counts.then((all) => all[index] as Count | Promise<Count>));

/** For a promise whose taker may leave before looking at it. */
function handled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}
