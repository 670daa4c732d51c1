import { pageUrlOf } from '../fetch/page-url.js';
import type { SiteFetcher } from './site-fetcher.js';
import type { SiteWorkers } from './tasks.js';

const MAX_SITEMAPS = 50;
const MAX_DISALLOWED = 10_000;
const NOT_A_PAGE =
  /\.(?:jpe?g|png|gif|webp|avif|svg|ico|pdf|zip|gz|tgz|exe|dmg|mp[34]|webm|mov|css|js|json|xml|rss|atom|woff2?|docx?|xlsx?|pptx?)$/i;

/** With or without `www.`, over http or https. */
export const siteOf = (url: URL): string => url.host.replace(/^www\./, '');

function urlOf(text: string, base?: URL): URL | undefined {
  try {
    return pageUrlOf(new URL(text, base).href);
  } catch {
    return undefined;
  }
}

/** The pages of one site that are yet to be tried, in the order found. It never holds more than the crawl may try. */
export class Frontier {
  readonly queue: URL[] = [];
  disallowed = 0;
  /** Some page was left out for want of room. */
  isCut = false;
  private readonly seen = new Set<string>();

  constructor(
    private readonly home: URL,
    private room: number,
    private readonly fetcher: SiteFetcher,
    private readonly workers: SiteWorkers,
  ) {}

  /** Marks an address as tried. */
  skip(uri: string): void {
    this.seen.add(uri);
  }

  async add(addresses: readonly string[]): Promise<void> {
    const byOrigin = new Map<string, URL[]>();
    const found = new Set<string>();
    for (const address of addresses) {
      const url = urlOf(address);
      if (
        !url ||
        siteOf(url) !== siteOf(this.home) ||
        NOT_A_PAGE.test(url.pathname) ||
        this.seen.has(url.href) ||
        found.has(url.href)
      )
        continue;
      found.add(url.href);
      byOrigin.set(url.origin, byOrigin.get(url.origin) ?? []);
      byOrigin.get(url.origin)?.push(url);
    }
    for (const [origin, urls] of byOrigin) {
      if (this.isCut) return;
      const robots = await this.fetcher
        .askRobots(
          origin,
          urls.map(({ href }) => href),
        )
        .catch(() => undefined);
      for (const [index, url] of urls.entries()) {
        if (robots?.allowed[index]) this.enqueue(url);
        else if (this.disallowed < MAX_DISALLOWED && this.seen.add(url.href)) this.disallowed++;
      }
    }
  }

  /** A sitemap that can't be had or read is passed over: links find the pages too. */
  async addSitemaps(): Promise<void> {
    const guess = new URL('/sitemap.xml', this.home).href;
    const { allowed, sitemaps } = await this.fetcher.askRobots(this.home.origin, [guess]);
    const pending = new Set(sitemaps.length > 0 || !allowed[0] ? sitemaps : [guess]);
    let read = 0;
    for (const address of pending) {
      const url = urlOf(address, this.home);
      if (this.isCut || read++ === MAX_SITEMAPS) return;
      const sitemap = await (url &&
        this.fetcher
          .file(url)
          .then((file) => this.workers.run('sitemap', { file }, { callerId: this.fetcher.callerId }))
          .catch(() => undefined));
      for (const inner of sitemap?.sitemaps.slice(0, MAX_SITEMAPS) ?? []) pending.add(inner);
      await this.add(sitemap?.pages ?? []);
    }
  }

  private enqueue(url: URL): void {
    this.isCut ||= this.room === 0;
    if (this.isCut) return;
    this.room--;
    this.seen.add(url.href);
    this.queue.push(url);
  }
}
