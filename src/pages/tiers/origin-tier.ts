import { createHash } from 'node:crypto';
import { digestOf } from '../../base/digest.js';
import { WordwireError } from '../../base/errors.js';
import { forEachSlice } from '../../base/main-thread.js';
import type { Observer } from '../../base/observer.js';
import { botCheckError, looksLikeBotCheck, MAX_BOT_CHECK_WORDS } from '../../net/fetch/bot-check.js';
import type { Downloader } from '../../net/fetch/downloader.js';
import type { Download, Visit } from '../../net/fetch/visit.js';
import type { Renderer } from '../../net/render/renderer.js';
import { SNAPSHOT_TYPE } from '../../text/formats/html/snapshot-marks.js';
import type { Warning } from '../../text/warning.js';
import type { FoundPage, Page, PageRequest } from '../page.js';
import { PageBody } from '../page-body.js';
import { type PageHead, parseRenderedUri } from '../page-head.js';
import { type Requester, visitOptionsOf } from '../requester.js';
import type { PageWorkers } from '../tasks.js';
import { WHOLE_PAGE } from '../view.js';
import { downloadSizeOf } from '../work-size.js';

export interface Fetched {
  head: Omit<PageHead, 'expiresAt'>;
  body: PageBody;
}

async function versionOf(
  { finalUri, contentType }: Pick<Download, 'finalUri' | 'contentType'>,
  html: Uint8Array,
): Promise<string> {
  const hash = createHash('sha256');
  await forEachSlice(html, (slice) => hash.update(slice));
  return digestOf(`${hash.digest('hex')}\n${finalUri}\n${contentType}`);
}

/** A copy for its requester alone. */
export const privateCopyOf = ({ head, body }: Fetched): FoundPage => ({
  head: { ...head, expiresAt: 0 },
  body,
  source: 'ORIGIN',
  isPrivate: true,
});

/** Gets a page from its site, as it is sent or through a browser, and has it read. */
export class OriginTier {
  constructor(
    private readonly downloader: Downloader,
    private readonly renderer: Renderer,
    private readonly workers: PageWorkers,
    private readonly observer: Observer,
  ) {}

  /** If the site's page is still `known`, the answer has that very body, and nothing is counted again. */
  async fetch(request: PageRequest, known: Page | undefined, requester: Requester): Promise<Fetched> {
    const startedAt = performance.now();
    const report = (outcome: string): void => this.observer.download(outcome, (performance.now() - startedAt) / 1000);
    try {
      const rendered = parseRenderedUri(request.uri);
      const fetched = await (rendered
        ? this.render(request, new URL(rendered.uri + rendered.route), known, requester)
        : this.download(request, known, requester));
      report(fetched.body === known?.body ? 'not_modified' : 'ok');
      return fetched;
    } catch (error) {
      report(error instanceof WordwireError ? error.code : 'aborted');
      throw error;
    }
  }

  private download({ uri, headers }: PageRequest, known: Page | undefined, requester: Requester): Promise<Fetched> {
    const options = { ...visitOptionsOf(requester), headers, validators: known?.head, isPage: true };
    return this.downloader.visit(options, async (visit) =>
      this.read(uri, known, visit, await visit.get(new URL(uri)), requester),
    );
  }

  /** Always in full: that the site's HTML is unchanged says nothing of what its scripts fetch. */
  private async render(
    { uri, headers }: PageRequest,
    url: URL,
    known: Page | undefined,
    requester: Requester,
  ): Promise<Fetched> {
    let lacksFrame = false;
    const { crawl, billing } = requester;
    const mayLoad =
      crawl &&
      (async (document: URL): Promise<boolean> => {
        const isAllowed = await crawl.mayLoad(document);
        lacksFrame ||= !isAllowed;
        return isAllowed;
      });
    const { html, finalUri, exceptions, warnings } = await this.renderer.render(
      { url, headers, mayLoad },
      requester,
      () => billing.render(url),
    );
    const renderWarnings: Warning[] = lacksFrame
      ? [...warnings, { code: 'MISSING_PARTS', part: 'forbiddenFrame' }]
      : warnings;
    const described = { finalUri, contentType: SNAPSHOT_TYPE };
    const version = digestOf(`${await versionOf(described, html)} ${JSON.stringify(renderWarnings)}`);
    const head = { uri, ...described, version, fetchedAt: Date.now(), exceptions, renderWarnings };
    return {
      head,
      body: version === known?.head.version ? known.body : (await this.count(html, head, 200, requester)).body,
    };
  }

  /** Has a download read, and follows it if it only leads on. */
  async read(
    uri: string,
    known: Page | undefined,
    visit: Visit,
    download: Download,
    requester: Requester,
  ): Promise<Fetched> {
    const { body: html, status, ...described } = download;
    const visited = { uri, fetchedAt: Date.now(), exceptions: visit.exceptions };
    if (!html) {
      if (!known) throw new Error('Expected a body, as no validators were sent');
      const { etag = known.head.etag, lastModified = known.head.lastModified } = described;
      // The content still comes from wherever it was first fetched.
      const exceptions = new Map(
        [...known.head.exceptions, ...visit.exceptions].map((entry) => [entry.join(' '), entry]),
      );
      return {
        head: { ...known.head, ...visited, etag, lastModified, exceptions: [...exceptions.values()] },
        body: known.body,
      };
    }
    const head = { ...described, ...visited, version: await versionOf(download, html) };
    if (head.version === known?.head.version) return { head, body: known.body };

    const { body, refresh } = await this.count(html, head, status, requester);
    const from = new URL(head.finalUri);
    if (refresh !== null && visit.leadsOn(refresh, from))
      return this.read(uri, known, visit, await visit.follow(refresh, from), requester);
    return { head, body };
  }

  private async count(
    html: Uint8Array,
    { finalUri, contentType, robotsTag }: Fetched['head'],
    status: number,
    requester: Requester,
  ) {
    await requester.billing.work(html.length, 'download');
    const own = await requester.crawl?.read({ html, finalUri, contentType, robotsTag });
    if (own) return { body: new PageBody(own), refresh: null };
    const size = downloadSizeOf(html, contentType);
    const read = await this.workers.run('read', { html, contentType }, { size, callerId: requester.callerId });
    const body = new PageBody(read.body);
    const isSmallPage =
      body.description.format === 'HTML' && body.countedText(WHOLE_PAGE).table.totalWords <= MAX_BOT_CHECK_WORDS;
    if (isSmallPage && looksLikeBotCheck(html)) throw botCheckError(new URL(finalUri), status);
    return { body, refresh: read.refresh };
  }
}
