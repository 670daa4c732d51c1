import { createHash } from 'node:crypto';
import { digestOf } from '../../base/digest.js';
import { WordwireError } from '../../base/errors.js';
import type { Observer } from '../../base/observer.js';
import { forEachSlice } from '../../base/slices.js';
import type { Downloader } from '../../fetch/downloader.js';
import type { Download, Visit } from '../../fetch/visit.js';
import { refuseNonText } from '../../formats/media-type.js';
import type { Page } from '../page.js';
import { PageBody } from '../page-body.js';
import type { PageHead } from '../page-head.js';
import type { Requester } from '../requester.js';
import type { PageWorkers } from '../tasks.js';

export interface Fetched {
  head: Omit<PageHead, 'expiresAt'>;
  body: PageBody;
}

async function versionOf({ finalUri, contentType }: Download, html: Buffer): Promise<string> {
  const hash = createHash('sha256');
  await forEachSlice(html, (slice) => hash.update(slice));
  return digestOf(`${hash.digest('hex')}\n${finalUri}\n${contentType}`);
}

/** Gets a page from its site and has it read. */
export class OriginTier {
  constructor(
    private readonly downloader: Downloader,
    private readonly workers: PageWorkers,
    private readonly observer: Observer,
  ) {}

  /** If the site's page is still `known`, the answer has that very body, and nothing is counted again. */
  async fetch(uri: string, known: Page | undefined, requester: Requester): Promise<Fetched> {
    const { signal, callerId, beforeContact } = requester;
    const startedAt = performance.now();
    const report = (outcome: string): void => this.observer.download(outcome, (performance.now() - startedAt) / 1000);
    try {
      const options = { signal, callerId, beforeContact, validators: known?.head, checkType: refuseNonText };
      const fetched = await this.downloader.visit(options, async (visit) =>
        this.read(uri, known, visit, await visit.get(new URL(uri)), requester),
      );
      report(fetched.body === known?.body ? 'not_modified' : 'ok');
      return fetched;
    } catch (error) {
      report(error instanceof WordwireError ? error.code : 'aborted');
      throw error;
    }
  }

  private async read(
    uri: string,
    known: Page | undefined,
    visit: Visit,
    download: Download,
    requester: Requester,
  ): Promise<Fetched> {
    const { body: html, ...described } = download;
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

    await requester.beforeWork?.(html.length, 'download');
    const { body, refresh } = await this.workers.run(
      'read',
      { html, contentType: head.contentType },
      { callerId: requester.callerId },
    );
    const from = new URL(head.finalUri);
    if (refresh !== null && visit.leadsOn(refresh, from))
      return this.read(uri, known, visit, await visit.follow(refresh, from), requester);
    return { head, body: new PageBody(body) };
  }
}
