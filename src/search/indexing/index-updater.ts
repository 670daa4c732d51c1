import { settlesWithin } from '../../base/abort.js';
import { WordwireError } from '../../base/errors.js';
import { RULES_VERSION } from '../../text/words/rules-version.js';
import type { Postings } from '../postings/postings.js';
import type { IndexSnapshot } from '../postings/snapshot.js';
import type { IndexedPages } from '../stores.js';
import { type IndexChanges, MAX_BATCH } from './index-changes.js';
import type { SegmentMerger } from './segment-merger.js';

/** How long a crawl waits for the postings. */
export const MAX_SETTLE_MS = 60_000;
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
    this.following = this.updater.follow(MAX_SETTLE_MS);
  }
}

/** Raise this when the layout of the postings or the lexicon changes: they are then rebuilt. */
const POSTINGS_FORMAT = 6;
const MAX_WAIT_MS = 2000;
const MAX_RESETS = 3;
/** Crawls leave the postings a few batches behind. A restore leaves them further behind than a search may be. */
const MAX_CHANGES_BEHIND = 10 * MAX_BATCH.pages;

interface Standing {
  /** The log's latest change. */
  latest: number;
  found: IndexSnapshot | undefined;
  /** The same, if it is sound and belongs to this log. */
  usable: IndexSnapshot | undefined;
}

const ignore = (): undefined => undefined;

/** Keeps the postings in step with the log of indexed pages, whatever happened to either. */
export class IndexUpdater {
  private working: Promise<void> | undefined;
  private signature: string | undefined;
  /** The work goes on up to this change. */
  private wanted = 0;
  private readonly waiters = new Set<{ sequence: number; wake(): void }>();
  private isClosed = false;
  /** Why the latest batch could not be taken in, such as a full disk. */
  private failure: WordwireError | undefined;

  constructor(
    private readonly pages: IndexedPages,
    private readonly postings: Postings,
    private readonly changes: IndexChanges,
    private readonly merger: SegmentMerger,
    private readonly minCount: number,
  ) {}

  /** Postings that list every page. Waits a little for the latest changes, and then settles for the state before them. */
  async complete(): Promise<IndexSnapshot> {
    // While the log stands still, postings that were complete stay right, and their store need not be asked.
    const { lastSeen } = this.postings;
    if (this.isOwn(lastSeen) && lastSeen.manifest.applied === (await this.pages.latest())) return lastSeen;
    const { latest, usable } = await this.look();
    if (usable?.manifest.applied === latest) return usable;
    // Postings that had to be begun anew are not trusted until they are finished.
    await this.waitFor(usable?.manifest.haveCaughtUp ? latest : Number.POSITIVE_INFINITY, MAX_WAIT_MS);
    const { usable: repaired, latest: latestNow } = await this.look();
    const applied = repaired?.manifest.applied ?? 0;
    const mayBeBehind = this.failure ? 0 : MAX_CHANGES_BEHIND;
    if (repaired && applied >= (repaired.manifest.haveCaughtUp ? latest - mayBeBehind : latestNow)) return repaired;
    if (this.failure) throw this.failure;
    const percent = Math.min(Math.floor((100 * applied) / Math.max(latest, 1)), 99);
    throw new WordwireError('UNAVAILABLE', `The search index is rebuilding (${percent}% done). Try again shortly.`, {
      retryAfter: 2,
    });
  }

  /** Waits a little for the postings to take a change in. If they can't now, the next search repairs them. */
  async follow(maxWaitMs = MAX_WAIT_MS): Promise<void> {
    await this.pages
      .latest()
      .then((latest) => this.waitFor(latest, maxWaitMs))
      .catch(ignore);
  }

  /** Resolves when the postings are complete, however long that takes. */
  async catchUp(): Promise<void> {
    await this.workUpTo(Number.POSITIVE_INFINITY);
  }

  async rebuild(): Promise<IndexSnapshot> {
    await this.reset(await this.look(), 1);
    await this.catchUp();
    return this.complete();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.working?.catch(ignore);
    await this.merger.close();
  }

  private async look(): Promise<Standing> {
    this.signature ??= [await this.pages.identity(), POSTINGS_FORMAT, RULES_VERSION, this.minCount].join(' ');
    // In this order, postings can be ahead of the log only if the log went back, to a backup say.
    const found = await this.postings.snapshot();
    const latest = await this.pages.latest();
    return { latest, found, usable: this.isOwn(found) && found.manifest.applied <= latest ? found : undefined };
  }

  private isOwn(snapshot: IndexSnapshot | undefined): snapshot is IndexSnapshot {
    return snapshot !== undefined && snapshot.manifest.signature === this.signature && !snapshot.isDamaged;
  }

  private workUpTo(sequence: number): Promise<void> {
    if (this.isClosed) return Promise.resolve();
    this.wanted = Math.max(this.wanted, sequence);
    this.working ??= this.work();
    return this.working;
  }

  private async work(): Promise<void> {
    let [resets, reached] = [0, -1];
    try {
      // More may be asked for while a step is under way.
      do {
        const { wanted } = this;
        const standing = await this.look();
        const { latest, usable } = standing;
        for (const waiter of this.waiters) if (usable && waiter.sequence <= usable.manifest.applied) waiter.wake();
        if (!usable) await this.reset(standing, ++resets);
        else if (usable.manifest.applied < Math.min(wanted, latest)) await this.applyNextBatch(usable);
        else reached = wanted;
        this.failure = undefined;
      } while (reached < this.wanted && !this.isClosed);
    } catch (error) {
      if (error instanceof WordwireError) this.failure = error;
      throw error;
    } finally {
      [this.working, this.wanted] = [undefined, 0];
    }
  }

  private async applyNextBatch(snapshot: IndexSnapshot): Promise<void> {
    await this.postings.apply(snapshot, await this.changes.after(snapshot.manifest.applied));
    this.merger.start();
  }

  private async reset({ found, latest }: Standing, inARow: number): Promise<void> {
    if (inARow <= MAX_RESETS) return this.postings.reset(found, this.signature ?? '', latest === 0);
    throw new WordwireError(
      'UNAVAILABLE',
      'The search index keeps being reset. Do all instances have the same minIndexCount and release?',
    );
  }

  /** A change may be reached long before the postings have caught up with a crawl. */
  private async waitFor(sequence: number, maxWaitMs: number): Promise<void> {
    let wake = (): void => undefined;
    const reached = new Promise<void>((resolve) => {
      wake = resolve;
    });
    const waiter = { sequence, wake };
    this.waiters.add(waiter);
    const waited = Promise.race([reached, this.workUpTo(sequence)]);
    const isSettled = await settlesWithin(waited, maxWaitMs);
    this.waiters.delete(waiter);
    if (isSettled) await waited;
  }
}
