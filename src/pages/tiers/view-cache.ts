import { LRUCache } from 'lru-cache';
import { RULES_VERSION } from '../../text/words/rules-version.js';
import { type FoundPage, isReadFor, reread } from '../page.js';
import type { PageBody } from '../page-body.js';
import type { Requester } from '../requester.js';
import type { PageWorkers } from '../tasks.js';
import { hasSelectors, type View } from '../view.js';
import { readingSizeOf } from '../work-size.js';
import type { DocumentTier } from './document-tier.js';
import type { MemoryTier } from './memory-tier.js';

const SELECTED_BYTES = 64 * 2 ** 20;

/** Makes a view's text from a copy's stored HTML, once. */
export class ViewCache {
  private readonly underWay = new Map<string, Promise<PageBody>>();
  /** There is no end to selectors, so their texts are kept here and not with the page. */
  private readonly selected = new LRUCache<string, PageBody>({
    maxSize: SELECTED_BYTES,
    sizeCalculation: ({ bytes }) => bytes.length + 2048,
  });

  constructor(
    private readonly memory: MemoryTier,
    private readonly documents: DocumentTier,
    private readonly workers: PageWorkers,
  ) {}

  /** The same copy of the page, counted for `view` under today's rules. */
  readFor(page: FoundPage, view: View, requester: Requester): FoundPage | Promise<FoundPage> {
    if (isReadFor(page, view)) return page;
    const key = `${view.textKey} ${page.head.version} ${page.head.uri}`;
    const body = this.selected.get(key);
    return body ? { ...page, body } : this.rereadOnce(key, page, view, requester);
  }

  private async rereadOnce(key: string, page: FoundPage, view: View, requester: Requester): Promise<FoundPage> {
    if (!this.underWay.has(key)) await requester.billing.work(readingSizeOf(page.body.description), 'count');
    const pending =
      this.underWay.get(key) ?? this.rereadAndKeep(key, page, view, requester).finally(() => this.underWay.delete(key));
    this.underWay.set(key, pending);
    const body = await pending;
    await requester.share.holdPage(key, body.bytes.length);
    return { ...page, body };
  }

  private async rereadAndKeep(
    key: string,
    page: FoundPage,
    view: View,
    { callerId, crawl }: Requester,
  ): Promise<PageBody> {
    const read = await reread(page, view, this.workers, callerId);
    if (page.isPrivate) return read.body;
    if (hasSelectors(view)) {
      this.selected.set(key, read.body);
      return read.body;
    }
    this.memory.keep(read, this.memory.get(page.head.uri)?.confirmedAt ?? 0);
    // During an upgrade, older instances leave the newer ones' tables alone.
    if (page.body.description.rules <= RULES_VERSION) await this.documents.write(read, crawl?.indexesPages);
    return read.body;
  }
}
