import { type Outcome, outcomeWithoutRow } from './outcome.js';
import { type Discoveries, fileGroupOf, isSitemap, type Target, targetOf } from './target.js';

/** Addresses that are only counted, and not tried, stop being so at this many. */
const MAX_EXCLUDED = 10_000;
/** After so many addresses of one group were no page, and none was, the rest are believed. */
const MAX_MISSES = 20;
/** Sitemaps that are read beyond one for each page that may be tried. */
const SPARE_SITEMAPS = 1000;

/** The addresses that were found and have no outcome yet. It never holds more pages than the crawl may try. */
export class Frontier {
  /** There was a page that it had no room for. From then on it takes nothing. */
  isTruncated = false;
  private readonly queues: Record<'pages' | 'files' | 'sitemaps', Target[]> = { pages: [], files: [], sitemaps: [] };
  private readonly openPages = new Set<string>();
  private readonly openOthers = new Set<string>();
  private readonly seen = new Set<string>();
  private readonly seenSitemaps = new Set<string>();
  private readonly misses = new Map<string | undefined, number>();
  private discoveries: Discoveries = { queued: [], excluded: [] };
  private areFilesSorted = true;
  private room: number;
  private roomForFiles: number;
  private roomForExcluded = MAX_EXCLUDED;

  constructor(private readonly maxPages: number) {
    this.room = maxPages;
    this.roomForFiles = 10 * maxPages + 1000;
  }

  get pagesOpen(): number {
    return this.openPages.size;
  }

  /** Of every kind. At the end of a crawl, these are the addresses that nothing accounts for. */
  get addressesOpen(): number {
    return this.openPages.size + this.openOthers.size;
  }

  get hasRoom(): boolean {
    return this.room > 0;
  }

  isOpen(page: string): boolean {
    return this.openPages.has(page);
  }

  readonly isNew = (uri: string): boolean => !this.seen.has(uri);

  /** Marks an address as known, so that it is not queued. */
  pass(uri: string): void {
    this.seen.add(uri);
  }

  /** False when there is no room for one more page. */
  takeRoom(): boolean {
    this.isTruncated ||= this.room <= 0;
    return this.room-- > 0;
  }

  /** Gives the outcomes of those that there is no room for. What a sitemap lists is not recorded, as it can be read again. */
  add(targets: readonly Target[], isRecorded: boolean): Outcome[] {
    const refused: Outcome[] = [];
    for (const target of targets) {
      if (this.isTruncated || this.seen.has(target.uri)) continue;
      if (target.kind === 'file' ? this.roomForFiles-- > 0 : this.takeRoom()) {
        this.seen.add(target.uri);
        this.open(target);
        if (isRecorded) this.discoveries.queued.push(target.uri);
      } else {
        const link: Target = { ...target, kind: 'link' };
        refused.push(
          ...(target.kind === 'file'
            ? this.exclude([outcomeWithoutRow(link, 'files')])
            : [outcomeWithoutRow(link, 'truncated')]),
        );
      }
    }
    return refused;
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
      if (this.seen.has(uri) || this.roomForExcluded-- <= 0) return false;
      this.seen.add(uri);
      return this.discoveries.excluded.push(uri);
    });
  }

  /** Also for one that is to be tried again. */
  enqueue(target: Target): void {
    this.areFilesSorted &&= target.kind !== 'file';
    this.queues[isSitemap(target) ? 'sitemaps' : target.kind === 'file' ? 'files' : 'pages'].push(target);
  }

  next(queue: 'pages' | 'files' | 'sitemaps'): Target | undefined {
    if (queue === 'files' && !this.areFilesSorted) {
      // Which of them are believed must not depend on the order in which they were found.
      this.queues.files.sort((a, b) => (a.uri < b.uri ? -1 : 1));
      this.areFilesSorted = true;
    }
    return this.queues[queue].shift();
  }

  hurry(page: string): void {
    const { pages } = this.queues;
    const place = pages.findIndex(({ uri }) => uri === page);
    if (place > 0) pages.unshift(...pages.splice(place, 1));
  }

  isWorthTrying({ uri, kind }: Target): boolean {
    if (kind === 'page') return true;
    return !this.isTruncated && (kind !== 'file' || (this.misses.get(fileGroupOf(new URL(uri))) ?? 0) < MAX_MISSES);
  }

  noteFile(uri: string, isPage: boolean): void {
    const group = fileGroupOf(new URL(uri));
    this.misses.set(group, isPage ? Number.NEGATIVE_INFINITY : (this.misses.get(group) ?? 0) + 1);
  }

  close({ uri, kind }: Outcome): void {
    if (kind === 'page') this.openPages.delete(uri);
    else this.openOthers.delete(`${kind} ${uri}`);
  }

  takeDiscoveries(): Discoveries {
    const { discoveries } = this;
    this.discoveries = { queued: [], excluded: [] };
    return discoveries;
  }

  /** Takes up again what an earlier run found, less what has been passed. */
  restore({ queued, excluded }: Discoveries): void {
    for (const uri of excluded) this.seen.add(uri);
    this.roomForExcluded -= excluded.length;
    this.add(
      queued.map((uri) => targetOf(new URL(uri))),
      false,
    );
  }

  private open(target: Target): void {
    if (target.kind === 'page') this.openPages.add(target.uri);
    else this.openOthers.add(`${target.kind} ${target.uri}`);
    this.enqueue(target);
  }
}
