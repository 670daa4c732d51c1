import { availableParallelism } from 'node:os';
import { Batcher } from '../../base/batcher.js';
import { isUploadAddress } from '../../base/upload-address.js';
import type { SetCookie } from '../../net/fetch/cookies.js';
import type { Downloader } from '../../net/fetch/downloader.js';
import type { Download } from '../../net/fetch/visit.js';
import { addressWarningsOf } from '../../pages/address-warnings.js';
import { type FoundPage, type PageRequest, warningsOfPage } from '../../pages/page.js';
import { type CrawlHooks, type PageDownload, type Requester, visitOptionsOf } from '../../pages/requester.js';
import { type OriginTier, privateCopyOf } from '../../pages/tiers/origin-tier.js';
import type { PageFinder } from '../../pages/tiers/page-finder.js';
import { viewOf, WHOLE_PAGE } from '../../pages/view.js';
import { readingSizeOf } from '../../pages/work-size.js';
import { SNAPSHOT_TYPE } from '../../text/formats/html/snapshot-marks.js';
import type { BrowserCheck } from '../browser-check.js';
import type { Downloaded, DownloadSummary, PageSummary, SummaryRequest } from '../reading/page-summary.js';
import type { SiteWorkers } from '../tasks.js';
import { isOwnLoad } from './retry.js';

/**
 * Pages up to this size go to one worker together. With two cores, a second worker only takes the first one's time.
 * This saves a crawl less than the usual 15%, and stays because a crawl would otherwise fall further behind release 0.2.0.
 */
const SMALL_PAGE_BYTES = (availableParallelism() > 2 ? 32 : 512) * 1024;

export interface ReaderParts {
  pages: PageFinder;
  origin: OriginTier;
  downloader: Downloader;
  siteWorkers: SiteWorkers;
  /** False where no page is kept for later, so that none need be packed. */
  keepsPages: boolean;
}

export interface PageTask extends PageRequest {
  /** Even an empty list keeps the page out of the cache. */
  cookies: readonly SetCookie[] | undefined;
  /** The address is probably no page. */
  isHtmlOnly: boolean;
}

export interface Reading extends PageSummary {
  finalUri: string;
  wasContacted: boolean;
  setsCookies: boolean | undefined;
  /** If it is to be indexed. */
  page?: FoundPage | undefined;
}

/** Reads the pages of one crawl. */
export class PageReader {
  private readonly batcher = new Batcher((pages: Downloaded[]) => this.summariseDownloads(pages));
  private readonly summaries = new WeakMap<Uint8Array, PageSummary>();

  constructor(
    private readonly parts: ReaderParts,
    private readonly wanted: SummaryRequest,
    private readonly wantsPage: boolean,
    private readonly callerId: string | undefined,
  ) {}

  /** `onDownloaded` is told when the site has had its part. */
  async read(task: PageTask, crawler: Requester & { crawl: CrawlHooks }, onDownloaded: () => void): Promise<Reading> {
    const { downloader, origin, pages, keepsPages } = this.parts;
    const { uri, headers, cookies, isHtmlOnly } = task;
    // What a site says to a crawl's cookies may be meant for that crawl alone.
    const isCached = isUploadAddress(uri) || (keepsPages && !cookies && !isHtmlOnly);
    const isKept = isCached || this.wantsPage;
    const read: CrawlHooks['read'] = async (download) => {
      onDownloaded();
      return isKept ? this.readAndSummarise(download) : undefined;
    };
    const requester = { ...crawler, crawl: { ...crawler.crawl, read } };
    if (isCached) return this.summarise(await pages.get(task, requester), requester);

    await requester.crawl.waitForTurn();
    const options = { ...visitOptionsOf(requester), headers, cookies, isHtmlOnly, isPage: true };
    const found = await downloader.visit(options, async (visit) => {
      const download = await visit.get(new URL(uri));
      onDownloaded();
      const reading = isKept ? null : await this.readingOf(uri, download, requester);
      return reading ?? origin.read(uri, undefined, visit, download, requester);
    });
    if ('digest' in found) return found;
    return this.summarise(await pages.fromPlain(privateCopyOf(found), task, requester), requester);
  }

  async checkInBrowser(request: PageRequest, requester: Requester): Promise<BrowserCheck> {
    const { pages, siteWorkers } = this.parts;
    const view = viewOf({ ...request.view, render: 'ALWAYS' });
    const plain = await pages.get(request, requester);
    const rendered = await pages.fromPlain(plain, { ...request, view }, requester);
    const tableOf = ({ body }: FoundPage): Uint8Array => body.countedText(view).table.bytes;
    const input = { plain: tableOf(plain), rendered: tableOf(rendered) };
    return siteWorkers.run('checkInBrowser', input, { size: input.rendered.length, callerId: this.callerId });
  }

  /** Has a page that is kept summarised as it is read, which spares it a second pass and a second trip to a worker. */
  private async readAndSummarise(download: PageDownload): Promise<Uint8Array | undefined> {
    if (this.wanted.view.textKey !== WHOLE_PAGE.textKey || download.contentType === SNAPSHOT_TYPE) return undefined;
    const summary = await this.summariseDownload(download, true);
    if (!summary?.body) return undefined;
    const { body, ...rest } = summary;
    this.summaries.set(body, rest);
    return body;
  }

  private summariseDownloads(pages: Downloaded[]): Promise<(DownloadSummary | null)[]> {
    const size = pages.reduce((sum, { html }) => sum + html.length, 0);
    return this.parts.siteWorkers.run('summariseDownloads', { pages }, { size, callerId: this.callerId });
  }

  private async summariseDownload(download: PageDownload, isKept: boolean): Promise<DownloadSummary | null> {
    const page = { ...download, ...this.wanted, isKept };
    if (page.html.length > SMALL_PAGE_BYTES) return (await this.summariseDownloads([page]))[0] ?? null;
    return this.batcher.run({ ...page, html: new Uint8Array(page.html) });
  }

  /** Of a page that is not kept. Null if it has to be read in full. */
  private async readingOf(uri: string, download: Download, requester: Requester): Promise<Reading | null> {
    const { body: html = new Uint8Array(), finalUri, contentType, robotsTag, setsCookies } = download;
    await requester.billing.work(html.length, 'download');
    const summary = await this.summariseDownload({ html, finalUri, contentType, robotsTag }, false);
    if (!summary) return null;
    const addressWarnings = addressWarningsOf({ ...summary, uri, finalUri }, false);
    return {
      ...summary,
      warnings: [
        ...summary.warnings,
        ...(download.downloadWarnings ?? []),
        ...addressWarnings,
        ...summary.termWarnings,
      ],
      finalUri,
      setsCookies,
      wasContacted: true,
    };
  }

  private async summarise(page: FoundPage, { billing }: Requester): Promise<Reading> {
    // A crawl can wait for its turn at a browser, where a single count can't.
    if (page.renderFailure && isOwnLoad(page.renderFailure)) throw page.renderFailure;
    const { finalUri, contentType, robotsTag, setsCookies } = page.head;
    const size = readingSizeOf(page.body.description);
    if (page.source !== 'ORIGIN') await billing.work(size, 'count');
    const input = { body: page.body.bytes, finalUri, contentType, robotsTag, ...this.wanted };
    const summary =
      this.summaries.get(page.body.bytes) ??
      (await this.parts.siteWorkers.run('summariseBody', input, { size, callerId: this.callerId }));
    this.summaries.delete(page.body.bytes);
    return {
      ...summary,
      warnings: [...warningsOfPage(page, this.wanted.view), ...summary.termWarnings],
      finalUri,
      setsCookies,
      wasContacted: page.source === 'ORIGIN',
      page: this.wantsPage ? page : undefined,
    };
  }
}
