import { isUploadAddress } from '../../base/upload-address.js';
import { type FoundPage, isFreshFor, type PageRequest } from '../page.js';
import type { Requester } from '../requester.js';
import type { DocumentTier } from './document-tier.js';
import type { MemoryEntry, MemoryTier } from './memory-tier.js';
import { type OriginTier, privateCopyOf } from './origin-tier.js';
import type { Refresher } from './refresher.js';
import type { UploadTier } from './upload-tier.js';

/** Finds one copy of a page, plain or rendered, in the nearest tier where it is fresh: memory, the document store, the site. */
export class CopyFinder {
  constructor(
    private readonly memory: MemoryTier,
    private readonly documents: DocumentTier,
    private readonly refresher: Refresher,
    private readonly origin: OriginTier,
    private readonly uploads: UploadTier,
  ) {}

  async get(request: PageRequest, requester: Requester): Promise<FoundPage> {
    const cached = isUploadAddress(request.uri)
      ? await this.uploads.get(request.uri, requester)
      : !request.headers && ((await this.fromMemory(request)) ?? (await this.fromDocuments(request, requester)));
    const page = cached || (await this.fromSite(request, requester));
    await requester.share.holdPage(page.head.version, page.body.bytes.length);
    return page;
  }

  /** Answers at once in the usual case, as this is the hot path. */
  fromMemory(request: PageRequest): FoundPage | undefined | Promise<FoundPage | undefined> {
    const held = this.memory.get(request.uri);
    if (!held || !isFreshFor(request, held.head)) return undefined;
    return this.memory.isTrusted(held) ? { head: held.head, body: held.body, source: 'MEMORY' } : this.confirm(held);
  }

  private async fromDocuments(request: PageRequest, requester: Requester): Promise<FoundPage | undefined> {
    const readAt = Date.now();
    const stored = await this.documents.read(request.uri, requester);
    if (!stored || !isFreshFor(request, stored.head) || this.memory.isSuperseded(stored.head)) return undefined;
    this.memory.keep(stored, readAt);
    return { ...stored, source: 'DOCUMENT_STORE' };
  }

  private async fromSite(request: PageRequest, requester: Requester): Promise<FoundPage> {
    await requester.crawl?.waitForTurn();
    if (request.headers) return privateCopyOf(await this.origin.fetch(request, undefined, requester));
    return this.refresher.refresh(request, requester);
  }

  private async confirm(held: MemoryEntry): Promise<FoundPage | undefined> {
    const stored = await this.documents.readHead(held.head.uri);
    if (stored) this.memory.learn(stored);
    if (this.memory.isSuperseded(held.head)) return undefined;
    held.confirmedAt = Date.now();
    return { head: held.head, body: held.body, source: 'MEMORY' };
  }
}
