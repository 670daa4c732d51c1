import { RULES_VERSION } from '../../words/rules-version.js';
import { type FoundPage, isFreshFor, isReadFor, type Page, type PageRequest, type Requester, reread } from '../page.js';
import type { PageBody } from '../page-body.js';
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
    return (await this.fromMemory(request)) ?? this.beyondMemory(request, requester);
  }

  /** Answers at once in the usual case, as this is the hot path. */
  fromMemory(request: PageRequest): FoundPage | undefined | Promise<FoundPage | undefined> {
    const held = this.memory.get(request.uri);
    if (!held || !isFreshFor(request, held.head)) return undefined;
    if (!this.memory.isTrusted(held)) return this.confirm(held, request);
    return this.readFor({ head: held.head, body: held.body, source: 'MEMORY' }, request.view);
  }

  private async beyondMemory(request: PageRequest, requester: Requester): Promise<FoundPage> {
    const readAt = Date.now();
    const stored = await this.documents.read(request.uri);
    if (!stored || !isFreshFor(request, stored.head) || this.memory.isSuperseded(stored.head)) {
      return this.readFor(await this.refresher.refresh(request, requester), request.view);
    }
    this.memory.keep(stored, readAt);
    return this.readFor({ ...stored, source: 'DOCUMENT_STORE' }, request.view);
  }

  /** The same copy of the page, counted for `view` under today's rules. */
  readFor(page: FoundPage, view: View): FoundPage | Promise<FoundPage> {
    if (isReadFor(page, view)) return page;
    const key = `${view.key} ${page.head.version} ${page.head.uri}`;
    const body = this.rereads.get(key) ?? this.rereadAndKeep(page, view).finally(() => this.rereads.delete(key));
    this.rereads.set(key, body);
    return body.then((read) => ({ ...page, body: read }));
  }

  private async rereadAndKeep(page: Page, view: View): Promise<PageBody> {
    const read = await reread(page, view, this.workers);
    this.memory.keep(read, this.memory.get(page.head.uri)?.confirmedAt ?? 0);
    // During an upgrade, older instances leave the newer ones' tables alone.
    if (page.body.description.rules <= RULES_VERSION) await this.documents.write(read);
    return read.body;
  }

  private async confirm(held: MemoryEntry, request: PageRequest): Promise<FoundPage | undefined> {
    const stored = await this.documents.readHead(request.uri);
    if (stored) this.memory.learn(stored);
    if (this.memory.isSuperseded(held.head)) return undefined;
    held.confirmedAt = Date.now();
    return this.readFor({ head: held.head, body: held.body, source: 'MEMORY' }, request.view);
  }
}
