import { LRUCache } from 'lru-cache';
import type { Page } from '../page.js';
import { type PageStamp, supersedes } from '../page-head.js';
import type { ResultCache } from './stores.js';

/** Without announcements, how long a copy is served before the store is asked whether it has a newer one. */
const TRUST_MS = 250;
const ENTRY_OVERHEAD = 2048;
const NEWEST_STAMPS_BYTES = 16 * 2 ** 20;

export interface MemoryEntry extends Page {
  /** When this was last known to be the fleet's newest version. */
  confirmedAt: number;
}

/** Recent pages, bounded in bytes. Expired ones stay, as their validators may save a download. */
export class MemoryTier {
  private readonly pages: LRUCache<string, MemoryEntry>;
  private readonly newestStamps = new LRUCache<string, PageStamp>({
    maxSize: NEWEST_STAMPS_BYTES,
    sizeCalculation: ({ uri }) => 400 + uri.length,
  });

  constructor(
    maxBytes: number,
    private readonly announcer: Pick<ResultCache, 'listeningSince'> | undefined,
  ) {
    this.pages = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: ({ head, body }) => body.bytes.length + head.uri.length + head.finalUri.length + ENTRY_OVERHEAD,
    });
  }

  get(uri: string): MemoryEntry | undefined {
    return this.pages.get(uri);
  }

  isTrusted({ confirmedAt }: MemoryEntry): boolean {
    return (
      confirmedAt >= (this.announcer?.listeningSince ?? Number.POSITIVE_INFINITY) || Date.now() - confirmedAt < TRUST_MS
    );
  }

  keep({ head, body }: Page, confirmedAt: number): void {
    const held = this.pages.peek(head.uri);
    if (this.isSuperseded(head) || (held && held.head.fetchedAt > head.fetchedAt)) return;
    this.pages.set(head.uri, { head, body, confirmedAt });
  }

  /** Takes note that a version exists, here or elsewhere. */
  learn(stamp: PageStamp): void {
    const known = this.newestStamps.peek(stamp.uri);
    if (known && known.fetchedAt > stamp.fetchedAt) return;
    this.newestStamps.set(stamp.uri, stamp);
    const held = this.pages.peek(stamp.uri);
    if (held && supersedes(stamp, held.head)) this.pages.delete(stamp.uri);
  }

  newestKnown(uri: string): PageStamp | undefined {
    return this.newestStamps.peek(uri);
  }

  isSuperseded(stamp: PageStamp): boolean {
    const known = this.newestStamps.peek(stamp.uri);
    return known !== undefined && supersedes(known, stamp);
  }
}
