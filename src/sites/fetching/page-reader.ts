import { availableParallelism } from 'node:os';
import { Batcher } from '../../base/batcher.js';
import { isUploadAddress } from '../../base/upload-address.js';
import type { SetCookie } from '../../fetch/cookies.js';
import type { Downloader } from '../../fetch/downloader.js';
import type { Download } from '../../fetch/visit.js';
import { addressWarningsOf } from '../../pages/address-warnings.js';
import { type FoundPage, type PageRequest, warningsOfPage } from '../../pages/page.js';
import { type Requester, visitOptionsOf } from '../../pages/requester.js';
import { type OriginTier, privateCopyOf } from '../../pages/tiers/origin-tier.js';
import type { PageCache } from '../../pages/tiers/page-cache.js';
import { viewOf } from '../../pages/view.js';
import { readingSizeOf } from '../../pages/work-size.js';
import type { BrowserCheck } from '../browser-check.js';
import type { Downloaded, PageSummary, SummaryRequest } from '../reading/page-summary.js';
import type { SiteWorkers } from '../tasks.js';
import { isOwnLoad } from './retry.js';

/** Pages up to this size go to one worker together. With two cores, a second worker only takes the first one's time. */
const SMALL_PAGE_BYTES = (availableParallelism() > 2 ? 32 : 512) * 1024;

export interface ReaderParts {
  pages: PageCache;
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

  constructor(
    private readonly parts: ReaderParts,
    private readonly wanted: SummaryRequest,
    private readonly wantsPage: boolean,
    private readonly callerId: string | undefined,
  ) {}

  async read(task: PageTask, requester: Requester): Promise<Reading> {
    const { downloader, origin, pages, keepsPages } = this.parts;
    const { uri, headers, cookies, isHtmlOnly } = task;
    // What a site says to a crawl's cookies may be meant for that crawl alone.
    if (isUploadAddress(uri) || (keepsPages && !cookies && !isHtmlOnly))
      return this.summarise(await pages.get(task, requester), requester);
    await requester.waitForTurn?.();
    const options = { ...visitOptionsOf(requester), headers, cookies, isHtmlOnly, isPage: true };
    const read = await downloader.visit(options, async (visit) => {
      const download = await visit.get(new URL(uri));
      const reading = !this.wantsPage && (await this.summariseDownload(uri, download, requester));
      return reading || origin.read(uri, undefined, visit, download, requester);
    });
    return 'digest' in read
      ? read
      : this.summarise(await pages.fromPlain(privateCopyOf(read), task, requester), requester);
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

  private summariseDownloads(pages: Downloaded[]): Promise<(PageSummary | null)[]> {
    const size = pages.reduce((sum, { html }) => sum + html.length, 0);
    return this.parts.siteWorkers.run('summariseDownloads', { pages }, { size, callerId: this.callerId });
  }

  private async summariseDownload(uri: string, download: Download, requester: Requester): Promise<Reading | null> {
    const {
      body: html = new Uint8Array(),
      finalUri,
      contentType,
      robotsTag,
      setsCookies,
      downloadWarnings = [],
    } = download;
    await requester.beforeWork?.(html.length, 'download');
    const page = { html, finalUri, contentType, robotsTag, ...this.wanted };
    const summary =
      html.length > SMALL_PAGE_BYTES
        ? (await this.summariseDownloads([page]))[0]
        : await this.batcher.run({ ...page, html: new Uint8Array(html) });
    if (!summary) return null;
    const addressWarnings = addressWarningsOf({ ...summary, uri, finalUri }, false);
    return {
      ...summary,
      warnings: [...summary.warnings, ...downloadWarnings, ...addressWarnings, ...summary.termWarnings],
      finalUri,
      setsCookies,
      wasContacted: true,
    };
  }

  private async summarise(page: FoundPage, { beforeWork }: Requester): Promise<Reading> {
    // A crawl can wait for its turn at a browser, where a single count can't.
    if (page.renderFailure && isOwnLoad(page.renderFailure)) throw page.renderFailure;
    const { finalUri, contentType, robotsTag, setsCookies } = page.head;
    const size = readingSizeOf(page.body.description);
    if (page.source !== 'ORIGIN') await beforeWork?.(size, 'count');
    const input = { body: page.body.bytes, finalUri, contentType, robotsTag, ...this.wanted };
    const summary = await this.parts.siteWorkers.run('summariseBody', input, { size, callerId: this.callerId });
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
