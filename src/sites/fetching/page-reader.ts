import { availableParallelism } from 'node:os';
import type { SerializedCookieJar } from 'tough-cookie';
import { Batcher } from '../../base/batcher.js';
import { WordwireError } from '../../base/errors.js';
import type { Downloader } from '../../fetch/downloader.js';
import type { Download } from '../../fetch/visit.js';
import { type FoundPage, isReadFor, type PageRequest, reread, warningsOfPage } from '../../pages/page.js';
import type { Requester } from '../../pages/requester.js';
import type { PageWorkers } from '../../pages/tasks.js';
import type { OriginTier } from '../../pages/tiers/origin-tier.js';
import type { PageCache } from '../../pages/tiers/page-cache.js';
import { readingSizeOf } from '../../pages/work-size.js';
import type { Downloaded, PageSummary, SummaryRequest } from '../reading/page-summary.js';
import type { SiteWorkers } from '../tasks.js';
import type { Pace } from './pace.js';

/** Pages up to this size go to one worker together. With two cores, a second worker only takes the first one's time. */
const SMALL_PAGE_BYTES = (availableParallelism() > 2 ? 32 : 512) * 1024;

export interface ReaderParts {
  pages: PageCache;
  origin: OriginTier;
  downloader: Downloader;
  workers: PageWorkers;
  siteWorkers: SiteWorkers;
  pace: Pace;
  /** False where no page is kept for later, so that none need be packed. */
  keepsPages: boolean;
}

/** A site, and the least time between two requests to it. */
export interface Turn {
  site: string;
  gapMs: number;
}

/** One page of a crawl. It is plain data, so that any instance can read it. */
export interface PageTask extends PageRequest, SummaryRequest, Turn {
  cookies: SerializedCookieJar | undefined;
  /** The address is probably no page. */
  isHtmlOnly: boolean;
  wantsPage: boolean;
}

export interface Reading extends PageSummary {
  finalUri: string;
  wasContacted: boolean;
  /** If it was wanted, and read on this instance. */
  page?: FoundPage | undefined;
}

/** `requester.beforeContact` is also where a redirect may be refused. */
export type ReadPage = (task: PageTask, requester: Requester) => Promise<Reading>;

/** Waiting inside a download would run down its deadline, so a request out of turn is refused as one over quota is. */
export function inTurn(pace: Pace, { site, gapMs }: Turn, requester: Requester): Requester {
  return {
    ...requester,
    async beforeContact(url, redirects) {
      const waitMs = redirects === 0 ? await pace.take(site, gapMs) : 0;
      if (waitMs > 0)
        throw new WordwireError('RATE_LIMITED', `${site} may not be asked yet.`, {
          pool: 'site',
          retryAfter: waitMs / 1000,
        });
      await requester.beforeContact?.(url, redirects);
    },
  };
}

/** Reads the pages of crawls on this instance. */
export class PageReader {
  /** One for each crawl, which is known by its signal. */
  private readonly batchers = new WeakMap<AbortSignal, Batcher<Downloaded, PageSummary | null>>();

  constructor(private readonly parts: ReaderParts) {}

  readonly read: ReadPage = async (task, given) => {
    const { pages, pace, keepsPages } = this.parts;
    const requester = inTurn(pace, task, given);
    // What a site says to a crawl's cookies may be meant for that crawl alone.
    if (!keepsPages || task.cookies || task.isHtmlOnly) return this.readPrivately(task, requester);
    return this.survey(await pages.get(task, requester), task, requester);
  };

  private async readPrivately(task: PageTask, requester: Requester): Promise<Reading> {
    const { downloader, origin, pages, workers } = this.parts;
    const { uri, view, cookies, isHtmlOnly } = task;
    const { signal, callerId, beforeContact, onCookie } = requester;
    const options = { signal, callerId, beforeContact, onCookie, cookies, isHtmlOnly, isPage: true };
    const read = await downloader.visit(options, async (visit) => {
      const download = await visit.get(new URL(uri));
      const reading = !task.wantsPage && (await this.summariseDownload(download, task, requester));
      return reading || origin.read(uri, undefined, visit, download, requester);
    });
    if ('digest' in read) return read;
    const plain: FoundPage = { head: { ...read.head, expiresAt: 0 }, body: read.body, source: 'ORIGIN' };
    const page = await pages.copyFor(plain, task, requester);
    const viewed = isReadFor(page, view) ? page : { ...page, ...(await reread(page, view, workers, callerId)) };
    return this.survey(viewed, task, requester);
  }

  private async summariseDownload(download: Download, task: PageTask, requester: Requester): Promise<Reading | null> {
    const { body: html = new Uint8Array(), finalUri, contentType, robotsTag } = download;
    await requester.beforeWork?.(html.length, 'download');
    const page = { html, finalUri, contentType, robotsTag, ...questionOf(task) };
    const run = (pages: Downloaded[]) =>
      this.parts.siteWorkers.run(
        'summariseDownloads',
        { pages },
        { size: pages.reduce((size, one) => size + one.html.length, 0), callerId: requester.callerId },
      );
    const batcher = this.batchers.get(requester.signal) ?? new Batcher(run);
    this.batchers.set(requester.signal, batcher);
    const survey =
      html.length > SMALL_PAGE_BYTES
        ? (await run([page]))[0]
        : await batcher.run({ ...page, html: new Uint8Array(html) });
    return survey ? { ...survey, finalUri, wasContacted: true } : null;
  }

  private async survey(page: FoundPage, task: PageTask, { callerId, beforeWork }: Requester): Promise<Reading> {
    // A crawl can wait for its turn at a browser, where a single count can't.
    if (page.renderFailure?.code === 'RATE_LIMITED') throw page.renderFailure;
    const { finalUri, contentType, robotsTag } = page.head;
    const size = readingSizeOf(page.body.description);
    if (page.source !== 'ORIGIN') await beforeWork?.(size, 'count');
    const input = { body: page.body.bytes, finalUri, contentType, robotsTag, ...questionOf(task) };
    const survey = await this.parts.siteWorkers.run('summariseBody', input, { size, callerId });
    return {
      ...survey,
      warnings: [...warningsOfPage(page, task.view), ...survey.warnings.filter(({ code }) => code === 'NO_STEMMER')],
      finalUri,
      wasContacted: page.source === 'ORIGIN',
      page: task.wantsPage ? page : undefined,
    };
  }
}

const questionOf = ({ view, terms, agent, wantsText }: SummaryRequest): SummaryRequest => ({
  view,
  terms,
  agent,
  wantsText,
});
