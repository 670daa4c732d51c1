import { RULES_VERSION } from '../../words/rules-version.js';
import { type FoundPage, isFreshFor, isReadFor, type Page, type PageRequest, reread } from '../page.js';
import type { PageBody } from '../page-body.js';
import type { Requester } from '../requester.js';
import type { PageWorkers } from '../tasks.js';
import type { View } from '../view.js';
import type { DocumentTier } from './document-tier.js';
import type { MemoryEntry, MemoryTier } from './memory-tier.js';
import type { Refresher } from './refresher.js';

/** Finds a page in the nearest tier that has a fresh copy: memory, the document store, the site. */
export class PageCache {
  private readonly rereads = new Map<string, Promise<PageBody>>();

  constructor(
    private readonly memory: MemoryTier,
    private readonly documents: DocumentTier,
    private readonly refresher: Refresher,
    private readonly workers: PageWorkers,
  ) {}

  async get(request: PageRequest, requester: Requester): Promise<FoundPage> {
    const page = (await this.fromMemory(request, requester)) ?? (await this.beyondMemory(request, requester));
    await requester.holdPage?.(page.head.version, page.body.bytes.length);
    return page;
  }

  /** Answers at once in the usual case, as this is the hot path. */
  fromMemory(request: PageRequest, requester: Requester): FoundPage | undefined | Promise<FoundPage | undefined> {
    const held = this.memory.get(request.uri);
    if (!held || !isFreshFor(request, held.head)) return undefined;
    if (!this.memory.isTrusted(held)) return this.confirm(held, request, requester);
    return this.readFor({ head: held.head, body: held.body, source: 'MEMORY' }, request.view, requester);
  }

  private async beyondMemory(request: PageRequest, requester: Requester): Promise<FoundPage> {
    const readAt = Date.now();
    const stored = await this.documents.read(request.uri, requester);
    if (!stored || !isFreshFor(request, stored.head) || this.memory.isSuperseded(stored.head)) {
      return this.readFor(await this.refresher.refresh(request, requester), request.view, requester);
    }
    this.memory.keep(stored, readAt);
    return this.readFor({ ...stored, source: 'DOCUMENT_STORE' }, request.view, requester);
  }

  /** The same copy of the page, counted for `view` under today's rules. */
  readFor(page: FoundPage, view: View, requester: Requester): FoundPage | Promise<FoundPage> {
    return isReadFor(page, view) ? page : this.rereadOnce(page, view, requester);
  }

  private async rereadOnce(page: FoundPage, view: View, requester: Requester): Promise<FoundPage> {
    const key = `${view.key} ${page.head.version} ${page.head.uri}`;
    if (!this.rereads.has(key)) await requester.beforeWork?.(page.body.description.htmlSize, 'count');
    const body =
      this.rereads.get(key) ?? this.rereadAndKeep(page, view, requester).finally(() => this.rereads.delete(key));
    this.rereads.set(key, body);
    return { ...page, body: await body };
  }

  private async rereadAndKeep(page: Page, view: View, { callerId }: Requester): Promise<PageBody> {
    const read = await reread(page, view, this.workers, callerId);
    this.memory.keep(read, this.memory.get(page.head.uri)?.confirmedAt ?? 0);
    // During an upgrade, older instances leave the newer ones' tables alone.
    if (page.body.description.rules <= RULES_VERSION) await this.documents.write(read);
    return read.body;
  }

  private async confirm(held: MemoryEntry, request: PageRequest, requester: Requester): Promise<FoundPage | undefined> {
    const stored = await this.documents.readHead(request.uri);
    if (stored) this.memory.learn(stored);
    if (this.memory.isSuperseded(held.head)) return undefined;
    held.confirmedAt = Date.now();
    return this.readFor({ head: held.head, body: held.body, source: 'MEMORY' }, request.view, requester);
  }
}
