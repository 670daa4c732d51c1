import { setImmediate as nextTurn } from 'node:timers/promises';
import { siteOf } from '../net/fetch/page-url.js';
import type { Reading } from './fetching/page-reader.js';
import type { Failure } from './fetching/retry.js';
import type { RobotsCache } from './fetching/robots-cache.js';
import type { Frontier } from './frontier.js';
import { type Outcome, outcomeWithoutRow } from './outcome.js';
import type { Sitemap } from './reading/sitemap.js';
import type { Scope } from './scope.js';
import type { Target } from './target.js';

/** A sitemap's addresses that are looked at in one turn of the event loop. */
const BATCH = 2000;

export function failedSitemap(target: Target, { error, mayPass }: Failure): Outcome {
  const isAbsent =
    target.kind === 'guess' && !mayPass && Number(error.details.status) < 500 && error.details.status !== 429;
  return outcomeWithoutRow(target, isAbsent ? undefined : 'sitemap', error.message);
}

/** Queues the addresses that pages and sitemaps name. Its methods give the outcomes of those that are not queued. */
export class Discovery {
  /** `home` is where the start address led. */
  constructor(
    private readonly home: URL,
    private readonly scope: Scope,
    private readonly frontier: Frontier,
  ) {}

  /** The sitemaps that robots.txt names, or else /sitemap.xml, which may well not be there. */
  async *findSitemaps(cache: RobotsCache): AsyncGenerator<Outcome> {
    const robots = await cache.of(this.home.origin);
    const guess = new URL('/sitemap.xml', this.home);
    const listing: Target = { uri: new URL('/robots.txt', this.home).href, kind: 'sitemap' };
    if ('error' in robots) yield outcomeWithoutRow(listing, 'sitemap', robots.error.message);
    else if (robots.sitemaps.length > 0)
      yield* this.takeSitemap(listing, { pages: [], sitemaps: robots.sitemaps, isPartial: false });
    else if (!(await this.scope.checkRobots(guess))) this.frontier.addSitemaps([guess.href], 'guess');
  }

  async *takeSitemap(target: Target, sitemap: Sitemap | null): AsyncGenerator<Outcome> {
    if (!sitemap)
      return yield outcomeWithoutRow(target, target.kind === 'guess' ? undefined : 'sitemap', 'it is not a sitemap');
    const { frontier, home } = this;
    const absolute = (text: string): string => URL.parse(text, target.uri)?.href ?? text;
    const isWhole = frontier.addSitemaps(sitemap.sitemaps.map(absolute)) && !sitemap.isPartial;
    for (let at = 0; at < sitemap.pages.length && !frontier.isFull; at += BATCH) {
      const urls = sitemap.pages.slice(at, at + BATCH).flatMap((text) => URL.parse(text, target.uri) ?? []);
      const own = urls.filter((url) => siteOf(url) === siteOf(home)).map(({ href }) => href);
      // After a move, or on a copy of a site, a sitemap names the other origin.
      const moved = urls
        .filter((url) => siteOf(url) !== siteOf(home) && /^https?:$/.test(url.protocol))
        .map(({ pathname, search }) => home.origin + pathname + search);
      if (moved.length > own.length) yield* this.queue([...own, ...moved], false);
      else {
        yield* this.queue(own, false);
        await this.keepSpare(moved, false);
      }
      await nextTurn();
    }
    yield outcomeWithoutRow(target, isWhole ? undefined : 'sitemap', 'it is cut off, or too long');
  }

  /** Nothing that only a view leads to can make a count incomplete. */
  async *takeLinks({ links, entries }: Reading, isView: boolean): AsyncGenerator<Outcome> {
    if (isView) return this.keepSpare(links, true);
    yield* this.queue(links, true);
    for (const entry of entries) this.frontier.pages.markAsEntry(entry);
  }

  async *queue(addresses: readonly string[], isLinked: boolean): AsyncGenerator<Outcome> {
    const { frontier } = this;
    if (frontier.isFull) return;
    const { targets, excluded } = await this.scope.screen(addresses.filter(frontier.isNew), isLinked);
    yield* [...frontier.exclude(excluded), ...frontier.add(targets, isLinked)];
  }

  private async keepSpare(addresses: readonly string[], isLinked: boolean): Promise<void> {
    const { frontier } = this;
    frontier.addSpare((await this.scope.screen(addresses.filter(frontier.isNew), false)).targets, isLinked);
  }
}
