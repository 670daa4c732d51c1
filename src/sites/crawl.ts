import { digestOf } from '../base/digest.js';
import { WordwireError } from '../base/errors.js';
import type { Counter } from '../pages/counter.js';
import type { FoundPage } from '../pages/page.js';
import type { Requester } from '../pages/requester.js';
import type { View } from '../pages/view.js';
import type { SearchIndex } from '../search/search-index.js';
import type { Terms } from '../words/terms.js';
import { Frontier, siteOf } from './frontier.js';
import { type FetcherParts, SiteFetcher } from './site-fetcher.js';

/** Pages under way at once, on a site that asks for no delay. */
const WINDOW = 4;

export interface CrawlRequest {
  start: URL;
  view: View;
  terms: Terms;
  maxPages: number;
  fetchedAfter: number;
  /** Where to add each counted page, if anywhere. */
  index: SearchIndex | undefined;
}

export interface SiteTotals {
  pages: number;
  duplicates: number;
  skipped: number;
  failed: number;
  disallowed: number;
  queued: number;
  isTruncated: boolean;
  totalWords: number;
  counts: number[];
}

interface Outcome {
  uri: string;
  status: 'COUNTED' | 'DUPLICATE' | 'SKIPPED' | 'FAILED';
  page?: FoundPage;
  totalWords?: number;
  counts?: number[];
  duplicateOf?: string;
  error?: WordwireError;
}

export interface CrawledPage extends Outcome {
  site: SiteTotals;
}

interface Attempt {
  url: URL;
  result: { page: FoundPage } | { error: unknown };
}

const TOTAL_OF = { COUNTED: 'pages', DUPLICATE: 'duplicates', SKIPPED: 'skipped', FAILED: 'failed' } as const;

class OutOfBounds extends WordwireError {
  constructor(why: string) {
    super('FORBIDDEN_URI', why);
  }
}

/** One walk through a site. It goes on only as its results are taken, so a slow reader slows it down. */
export class Crawl {
  private readonly fetcher: SiteFetcher;
  /** The first page with each final address, and with each text. */
  private readonly firstWith = new Map<string, string>();
  private readonly totals = { pages: 0, duplicates: 0, skipped: 0, failed: 0, totalWords: 0 };
  private counts: number[];
  /** Wherever the start page leads. */
  private home: URL | undefined;

  constructor(
    private readonly parts: FetcherParts & { counter: Counter },
    private readonly request: CrawlRequest,
    private readonly requester: Requester,
  ) {
    this.fetcher = new SiteFetcher(parts, requester);
    this.counts = request.terms.keys.map(() => 0);
  }

  async *pages(): AsyncGenerator<CrawledPage> {
    const { start, maxPages } = this.request;
    await this.checkBounds(start);
    const first = await this.attempt(start);
    this.home = 'page' in first.result ? new URL(first.result.page.head.finalUri) : start;
    const frontier = new Frontier(this.home, maxPages - 1, this.fetcher, this.parts.siteWorkers);
    frontier.skip(start.href);
    frontier.skip(this.home.href);
    await frontier.addSitemaps();

    const underWay = [Promise.resolve(first)];
    for (let next = underWay.shift(); next; next = underWay.shift()) {
      const outcome = await this.settle(await next, frontier);
      const { disallowed, isCut: isTruncated, queue } = frontier;
      this.totals[TOTAL_OF[outcome.status]]++;
      yield {
        ...outcome,
        site: { ...this.totals, disallowed, isTruncated, queued: queue.length + underWay.length, counts: this.counts },
      };
      const window = this.fetcher.delayMs > 0 ? 1 : WINDOW;
      underWay.push(...queue.splice(0, Math.max(window - underWay.length, 0)).map((url) => this.attempt(url)));
    }
  }

  private async checkBounds(url: URL): Promise<void> {
    if (this.home && siteOf(url) !== siteOf(this.home)) throw new OutOfBounds(`It leads to another site, ${url.host}.`);
    const { allowed } = await this.fetcher.askRobots(url.origin, [url.href]);
    if (!allowed[0]) throw new OutOfBounds(`The robots.txt of ${url.host} does not allow crawling that page.`);
  }

  private async attempt(url: URL): Promise<Attempt> {
    const { view, fetchedAfter } = this.request;
    try {
      const page = await this.fetcher.page({ uri: url.href, view, fetchedAfter }, (next) => this.checkBounds(next));
      // A cached copy got here without those checks.
      if (page.head.finalUri !== url.href) await this.checkBounds(new URL(page.head.finalUri));
      return { url, result: { page } };
    } catch (error) {
      return { url, result: { error } };
    }
  }

  private async settle({ url, result }: Attempt, frontier: Frontier): Promise<Outcome> {
    try {
      if ('error' in result) throw result.error;
      return await this.count(url.href, result.page, frontier);
    } catch (error) {
      this.requester.signal.throwIfAborted();
      if (!(error instanceof WordwireError)) throw error;
      return { uri: url.href, status: error instanceof OutOfBounds ? 'SKIPPED' : 'FAILED', error };
    }
  }

  private async count(uri: string, page: FoundPage, frontier: Frontier): Promise<Outcome> {
    const { view, terms, index } = this.request;
    const { head, body } = page;
    const { signal, callerId } = this.requester;
    const { table, packedText } = body.countedText(view);
    const marks = [head.finalUri, digestOf(packedText)];
    frontier.skip(head.finalUri);
    // The same text may stand at two addresses with different relative links.
    if (!this.firstWith.has(head.finalUri) && !frontier.isCut) {
      await frontier.add(
        await this.parts.siteWorkers.run(
          'links',
          { body: body.bytes, contentType: head.contentType, url: head.finalUri },
          { size: body.description.htmlSize, callerId },
        ),
      );
    }
    const duplicateOf = marks.map((mark) => this.firstWith.get(mark)).find(Boolean);
    if (duplicateOf) return { uri, status: 'DUPLICATE', page, duplicateOf };

    const counts = (await Promise.all(this.parts.counter.countOn(page, view, terms, { signal, callerId }))).map(
      ({ count }) => count,
    );
    await index?.add({ head: { ...head, uri: head.finalUri }, body });
    for (const mark of marks) this.firstWith.set(mark, uri);
    this.totals.totalWords += table.totalWords;
    this.counts = this.counts.map((total, at) => total + (counts[at] ?? 0));
    return { uri, status: 'COUNTED', page, totalWords: table.totalWords, counts };
  }
}
