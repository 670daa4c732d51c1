import { MAX_BATCH } from './index-changes.js';
import type { IndexUpdater } from './index-updater.js';

/** In a slow crawl, a batch ends with the first page that arrives after this long. */
const MAX_BATCH_MS = 2000;

/** Has the postings take a crawl's pages in by the batch, and keeps the crawl from running far ahead of them. */
export class Backlog {
  private batch = { pages: 0, bytes: 0, startedAt: performance.now() };
  private following: Promise<unknown> = Promise.resolve();

  constructor(private readonly updater: IndexUpdater) {}

  /** Resolves when there is room for a further page. */
  async add(bytes: number): Promise<void> {
    const { batch, following } = this;
    batch.bytes += bytes;
    const isFull = ++batch.pages >= MAX_BATCH.pages || batch.bytes >= MAX_BATCH.bytes;
    if (!isFull && performance.now() - batch.startedAt < MAX_BATCH_MS) return;
    this.batch = { pages: 0, bytes: 0, startedAt: performance.now() };
    await following;
    this.following = this.updater.follow();
  }
}
