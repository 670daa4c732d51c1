import { type Outcome, outcomeWithoutRow } from './outcome.js';
import { maxTriesOf } from './page-budget.js';
import { PageQueue } from './page-queue.js';
import type { SitePlan } from './plan.js';
import { type Discoveries, fileGroupOf, isSitemap, type Target, targetOf } from './target.js';

/** Addresses that are only counted, and not tried, stop being so at this many. */
const MAX_EXCLUDED = 10_000;
/** After so many addresses of one group were no page, and none was, the rest are believed. */
const MAX_MISSES = 20;
/** Sitemaps that are read beyond one for each page that may be tried. */
const SPARE_SITEMAPS = 1000;

const noDiscoveries = (): Required<Discoveries> => ({ queued: [], excluded: [], spare: [] });

/** The addresses that were found and have no outcome yet. Of each sort it takes no more than the crawl could try. */
export class Frontier {
  readonly pages: PageQueue;
  private readonly queues: Record<'files' | 'sitemaps', Target[]> = { files: [], sitemaps: [] };
  private readonly spare = new Set<string>();
  private readonly openPages = new Set<string>();
  private readonly openOthers = new Set<string>();
  private readonly seen = new Set<string>();
  private readonly seenSitemaps = new Set<string>();
  private readonly misses = new Map<string | undefined, number>();
  private discoveries = noDiscoveries();
  private areFilesSorted = true;
  /** Addresses with a query have room of their own, so that a wiki's many views leave room for its articles. */
  private readonly room: Record<'plain' | 'query' | 'spare' | 'file' | 'excluded', number>;

  private readonly maxPages: number;

  constructor({ maxPages, start }: SitePlan) {
    this.maxPages = maxPages;
    this.pages = new PageQueue(start !== undefined);
    const tries = maxTriesOf(maxPages);
    this.room = { plain: tries, query: tries, spare: tries, file: 10 * maxPages + 1000, excluded: MAX_EXCLUDED };
  }

  get pagesOpen(): number {
    return this.openPages.size;
  }

  /** Of every kind. At the end of a crawl, these are the addresses that nothing accounts for. */
  get addressesOpen(): number {
    return this.openPages.size + this.openOthers.size;
  }

  /** It has refused a page with a plain address, so more sitemaps are not worth reading. */
  get isFull(): boolean {
    return this.room.plain < 0;
  }

  isOpen(page: string): boolean {
    return this.openPages.has(page);
  }

  readonly isNew = (uri: string): boolean => !this.seen.has(uri);

  /** Marks an address as known, so that it is not queued. */
  pass(uri: string): void {
    this.seen.add(uri);
  }

  /** Gives the outcomes of those that there is no room for. What a sitemap lists is not recorded, as it can be read again. */
  add(targets: readonly Target[], isRecorded: boolean): Outcome[] {
    const refused: Outcome[] = [];
    for (const target of targets) {
      if (this.seen.has(target.uri)) continue;
      const sort = target.kind === 'file' ? 'file' : target.uri.includes('?') ? 'query' : 'plain';
      const link: Target = { ...target, kind: 'link' };
      if (this.room[sort]-- > 0) {
        this.seen.add(target.uri);
        this.open(target);
        if (isRecorded) this.discoveries.queued.push(target.uri);
      } else if (sort === 'file') refused.push(...this.exclude([outcomeWithoutRow(link, 'files')]));
      else if (this.room[sort] === -1) refused.push(outcomeWithoutRow(link, 'truncated'));
    }
    return refused;
  }

  /** Keeps pages for the end of the crawl, unless another page links to them before that. */
  addSpare(targets: readonly Target[], isRecorded: boolean): void {
    for (const { uri, kind } of targets) {
      if (kind !== 'page' || this.spare.has(uri) || this.room.spare-- <= 0) continue;
      this.spare.add(uri);
      if (isRecorded) this.discoveries.spare.push(uri);
    }
  }

  /** Queues those. False when there are none. */
  openSpare(): boolean {
    const uris = [...this.spare].filter(this.isNew).sort();
    this.spare.clear();
    for (const uri of uris) {
      this.seen.add(uri);
      this.open({ uri, kind: 'page', isSpare: true });
    }
    return uris.length > 0;
  }

  /** False when there were too many. */
  addSitemaps(uris: readonly string[], kind: 'sitemap' | 'guess' = 'sitemap'): boolean {
    for (const uri of uris) {
      if (this.seenSitemaps.has(uri)) continue;
      if (this.seenSitemaps.size >= this.maxPages + SPARE_SITEMAPS) return false;
      this.seenSitemaps.add(uri);
      this.open({ uri, kind });
    }
    return true;
  }

  /** Gives those that are new. */
  exclude(outcomes: readonly Outcome[]): Outcome[] {
    return outcomes.filter(({ uri }) => {
      if (this.seen.has(uri) || this.room.excluded-- <= 0) return false;
      this.seen.add(uri);
      return this.discoveries.excluded.push(uri);
    });
  }

  next(queue: 'files' | 'sitemaps'): Target | undefined {
    if (queue === 'files' && !this.areFilesSorted) {
      // Which of them are believed must not depend on the order in which they were found.
      this.queues.files.sort((a, b) => (a.uri < b.uri ? -1 : 1));
      this.areFilesSorted = true;
    }
    return this.queues[queue].shift();
  }

  isWorthTrying({ uri, kind }: Target): boolean {
    if (kind === 'page') return true;
    return !this.isFull && (kind !== 'file' || (this.misses.get(fileGroupOf(new URL(uri))) ?? 0) < MAX_MISSES);
  }

  noteFile(uri: string, isPage: boolean): void {
    const group = fileGroupOf(new URL(uri));
    this.misses.set(group, isPage ? Number.NEGATIVE_INFINITY : (this.misses.get(group) ?? 0) + 1);
  }

  close({ uri, kind }: Outcome): void {
    if (kind === 'page') this.openPages.delete(uri);
    this.openOthers.delete(`${kind} ${uri}`);
  }

  takeDiscoveries(): Discoveries {
    const { discoveries } = this;
    this.discoveries = noDiscoveries();
    return discoveries;
  }

  /** Takes up again what an earlier run found, less what has been passed. */
  restore({ queued, excluded, spare = [] }: Discoveries): void {
    const targetsOf = (uris: string[]): Target[] => uris.map((uri) => targetOf(new URL(uri)));
    for (const uri of excluded) this.seen.add(uri);
    this.room.excluded -= excluded.length;
    this.add(targetsOf(queued), false);
    this.addSpare(targetsOf(spare), false);
  }

  private open(target: Target): void {
    if (target.kind === 'page' && !target.isSpare) this.openPages.add(target.uri);
    else this.openOthers.add(`${target.kind} ${target.uri}`);
    this.areFilesSorted &&= target.kind !== 'file';
    if (target.kind === 'page') this.pages.add(target);
    else this.queues[isSitemap(target) ? 'sitemaps' : 'files'].push(target);
  }
}
