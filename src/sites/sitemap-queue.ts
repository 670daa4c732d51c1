import { WordwireError } from '../base/errors.js';
import { pageUrlOf } from '../fetch/page-url.js';
import type { SiteFetcher } from './fetching/site-fetcher.js';
import type { Frontier } from './frontier.js';
import type { Sitemap } from './reading/sitemap.js';
import { noteGap, type Progress } from './totals.js';

const MAX_SITEMAPS = 50_000;
/** Sitemaps that are read beyond one for each page that may be tried. */
const SPARE_SITEMAPS = 1000;
/** Addresses that are looked at in one turn of the event loop. */
const BATCH = 2000;

/** Reads sitemaps, and the indexes that lead to them, into a frontier. */
export class SitemapWalk {
  private readonly pending = new Set<string>();

  constructor(
    private readonly fetcher: SiteFetcher,
    private readonly frontier: Frontier,
    private readonly progress: Progress,
    private readonly maxPages: number,
  ) {}

  /** Those that robots.txt names, or else /sitemap.xml, which may well not be there. */
  async readThoseOf(home: URL): Promise<void> {
    const { sitemaps } = await this.fetcher.robotsOf(home.origin);
    const guess = new URL('/sitemap.xml', home).href;
    for (const address of sitemaps) this.pending.add(URL.parse(address, home.href)?.href ?? address);
    if (sitemaps.length === 0 && (await this.fetcher.allows(home.origin, [guess]))[0]) await this.read(guess, true);
    await this.readPending();
  }

  async readFrom(sitemap: Sitemap, address: string): Promise<void> {
    await this.take(sitemap, address);
    await this.readPending();
  }

  private async readPending(): Promise<void> {
    let left = this.maxPages + SPARE_SITEMAPS;
    for (const address of this.pending) {
      if (this.progress.isTruncated) return;
      if (left-- > 0) await this.read(address, false);
      else noteGap(this.progress, 'sitemap', `${address} (there are too many)`);
    }
  }

  private async read(address: string, isGuess: boolean): Promise<void> {
    try {
      const sitemap = await this.fetcher.sitemap(pageUrlOf(address));
      if (sitemap) await this.take(sitemap, address);
      else if (!isGuess) noteGap(this.progress, 'sitemap', `${address} (it is no sitemap)`);
    } catch (error) {
      if (!(error instanceof WordwireError)) throw error;
      const isAbsent = Number(error.details.status) < 500 && error.details.status !== 429;
      if (!isGuess || !isAbsent) noteGap(this.progress, 'sitemap', `${address} (${error.message})`);
    }
  }

  private async take({ pages, sitemaps, isPartial }: Sitemap, address: string): Promise<void> {
    const absolute = (text: string): string =>
      /^https?:/i.test(text) ? text : (URL.parse(text, address)?.href ?? text);
    const room = MAX_SITEMAPS - this.pending.size;
    if (isPartial || sitemaps.length > room)
      noteGap(this.progress, 'sitemap', `${address} (it is cut off, or too long)`);
    for (const inner of sitemaps.slice(0, Math.max(room, 0))) this.pending.add(absolute(inner));
    for (let at = 0; at < pages.length && !this.progress.isTruncated; at += BATCH) {
      await this.frontier.add(pages.slice(at, at + BATCH).map(absolute), false);
      await new Promise(setImmediate);
    }
  }
}
