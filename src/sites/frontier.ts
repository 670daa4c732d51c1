import { pageRequestOf } from '../pages/input.js';
import type { SiteFetcher } from './fetching/site-fetcher.js';
import type { SitePlan } from './plan.js';
import { fileKindOf, isAskedFor, namesDocument, siteOf } from './scope.js';
import { type GapKind, noteGap, type Progress } from './totals.js';

/** Addresses that are only counted, and not tried, stop being so at this many. */
const MAX_LEFT_OUT = 10_000;
/** After so many addresses of one kind were no page, and none was, the rest are believed. */
const MAX_MISSES = 20;

export interface Lead {
  uri: string;
  /** For an address that ends like a file. It is tried last and quietly, and takes room only if it is a page. */
  fileKind?: string | undefined;
}

/** What a frontier has learnt since it was last asked: enough to rebuild it. */
export interface Finds {
  queued: string[];
  leftOut: string[];
}

function urlOf(text: string): URL | undefined {
  try {
    const { uri, route = '' } = pageRequestOf({ uri: text });
    return new URL(uri + route);
  } catch {
    return undefined;
  }
}

/** The pages that are yet to be tried, in the order found. It never holds more than the crawl may try. */
export class Frontier {
  /** Wherever the start page leads. */
  site: string | undefined;
  private readonly pages: string[] = [];
  private readonly files: Lead[] = [];
  private readonly seen = new Set<string>();
  private readonly misses = new Map<string, number>();
  private finds: Finds = { queued: [], leftOut: [] };
  private room: number;
  private roomForFiles: number;
  private leftOut = 0;

  constructor(
    private readonly plan: SitePlan,
    private readonly progress: Progress,
    private readonly fetcher: SiteFetcher,
  ) {
    this.room = plan.maxPages;
    this.roomForFiles = 10 * plan.maxPages + 1000;
  }

  get pagesQueued(): number {
    return this.pages.length;
  }

  get hasRoom(): boolean {
    return this.room > 0;
  }

  /** Marks an address as known, so that it is not queued. */
  pass(uri: string): void {
    this.seen.add(uri);
  }

  /** For a page that is not from the queue. False when there is no room for it. */
  takeRoom(): boolean {
    this.progress.isTruncated ||= this.room <= 0;
    return this.room-- > 0;
  }

  next(): Lead | undefined {
    const uri = this.pages.shift();
    if (uri !== undefined) return { uri };
    for (let file = this.files.shift(); file && !this.progress.isTruncated; file = this.files.shift())
      if ((this.misses.get(file.fileKind ?? '') ?? 0) < MAX_MISSES) return file;
    return undefined;
  }

  learn(fileKind: string, isPage: boolean): void {
    this.misses.set(fileKind, isPage ? Number.NEGATIVE_INFINITY : (this.misses.get(fileKind) ?? 0) + 1);
  }

  /** False if it is not queued. */
  hurry(uri: string): boolean {
    const place = this.pages.indexOf(uri);
    if (place > 0) this.pages.unshift(...this.pages.splice(place, 1));
    return place >= 0;
  }

  takeFinds(): Finds {
    const { finds } = this;
    this.finds = { queued: [], leftOut: [] };
    return finds;
  }

  /** Takes up again what an earlier run found, less what it has passed. */
  restore({ queued, leftOut }: Finds): void {
    for (const uri of leftOut) this.seen.add(uri);
    this.leftOut += leftOut.length;
    for (const uri of queued)
      if (!this.seen.has(uri)) this.enqueue(uri, this.plan.start ? fileKindOf(new URL(uri)) : undefined);
  }

  /** What a sitemap lists is not recorded, since the sitemap can be read again. */
  async add(addresses: readonly string[], isRecorded = true): Promise<void> {
    if (this.progress.isTruncated) return;
    const byOrigin = new Map<string, Map<string, URL>>();
    for (const address of addresses) {
      const url = !this.seen.has(address) && this.site && address.toLowerCase().includes(this.site) && urlOf(address);
      if (!url || siteOf(url) !== this.site || this.seen.has(url.href)) continue;
      if (!isAskedFor(url, this.plan)) {
        // A section's documents are often kept in a folder of their own.
        if (isRecorded && namesDocument(url) && isAskedFor(url, { ...this.plan, within: [] }))
          this.leaveOut(url.href, 'outside');
        continue;
      }
      byOrigin.set(url.origin, (byOrigin.get(url.origin) ?? new Map()).set(url.href, url));
    }
    for (const [origin, urls] of byOrigin) {
      const allowed = await this.fetcher.allows(origin, [...urls.keys()]).catch(() => undefined);
      for (const [index, url] of [...urls.values()].entries()) {
        const [uri, fileKind] = [url.href, fileKindOf(url)];
        if (!allowed?.[index]) this.leaveOut(uri, fileKind ? undefined : allowed ? 'disallowed' : 'robots');
        else if (namesDocument(url) && !this.plan.documents) this.leaveOut(uri, 'documents');
        else if (this.enqueue(uri, fileKind) && isRecorded) this.finds.queued.push(uri);
      }
    }
  }

  private leaveOut(uri: string, gap: GapKind | undefined): void {
    if (!gap || this.leftOut >= MAX_LEFT_OUT) return;
    this.leftOut++;
    this.seen.add(uri);
    this.finds.leftOut.push(uri);
    if (gap === 'disallowed' || gap === 'robots') this.progress.disallowed++;
    noteGap(this.progress, gap, uri);
  }

  private enqueue(uri: string, fileKind: string | undefined): boolean {
    if (fileKind && this.roomForFiles-- <= 0) this.leaveOut(uri, 'files');
    if (fileKind ? this.roomForFiles < 0 : !this.takeRoom()) return false;
    this.seen.add(uri);
    if (fileKind) this.files.push({ uri, fileKind });
    else this.pages.push(uri);
    return true;
  }
}
