import { setImmediate as nextTurn } from 'node:timers/promises';
import { settlesWithin } from '../base/abort.js';
import { WordwireError } from '../base/errors.js';
import { WHOLE_PAGE } from '../pages/view.js';
import { RULES_VERSION } from '../words/rules-version.js';
import type { IndexedPageReader } from './indexed-page-reader.js';
import type { IndexedPages, IndexState, ListedWord, PageUpdate, Postings } from './stores.js';
import type { SearchWorkers } from './tasks.js';

/** Raise this when the layout of the postings or the lexicon changes: they are then rebuilt. */
const POSTINGS_FORMAT = 3;
const PAGES_PER_STEP = 128;
const PAGES_PER_TASK = 4;
/** A step holds searches up for a time that grows with its postings. */
const POSTINGS_PER_STEP = 40_000;
/** How many pages a crawl may be ahead of the postings. A search has to wait for those. */
const MAX_BACKLOG = 96;
const MAX_WAIT_MS = 2000;

/** The changes past `after` up to `applied`, ready to be written. */
interface Step {
  after: number;
  applied: number;
  updates: PageUpdate[];
}

const ignore = (): undefined => undefined;

/** Keeps the postings in step with the log of indexed pages, whatever happened to either. */
export class IndexUpdater {
  private catchingUp: Promise<void> | undefined;
  private signature: string | undefined;
  private applied = 0;
  private readonly waiters = new Set<{ sequence: number; wake(): void }>();
  private isClosed = false;

  constructor(
    private readonly pages: IndexedPages,
    private readonly postings: Postings,
    private readonly reader: IndexedPageReader,
    private readonly workers: SearchWorkers,
    private readonly minCount: number,
  ) {}

  /** The state of postings that are complete. Waits a little for a repair, then says that one is under way. */
  async complete(): Promise<IndexState> {
    const [latest, state] = await this.look();
    if (state && state.applied >= latest) return state;
    // Postings that had to be begun anew are not trusted until they are finished.
    await this.reach(state ? latest : Number.POSITIVE_INFINITY);
    const repaired = await this.postings.state();
    if (repaired && repaired.signature === this.signature && repaired.applied >= latest && (state || !this.catchingUp))
      return repaired;
    const percent = Math.min(Math.floor((100 * (repaired?.applied ?? 0)) / Math.max(latest, 1)), 99);
    throw new WordwireError('UNAVAILABLE', `The search index is rebuilding (${percent}% done). Try again shortly.`, {
      retryAfter: 2,
    });
  }

  /** Waits a little for the postings to take a change in. If they can't now, the next search repairs them. */
  async follow(): Promise<void> {
    await this.pages
      .latest()
      .then((latest) => this.reach(latest))
      .catch(ignore);
  }

  /** The same for a crawl, which goes on while the postings are not far behind. */
  async followLoosely(): Promise<void> {
    this.catchUp().catch(ignore);
    const sequence = await this.pages.latest().then(
      (latest) => latest - MAX_BACKLOG,
      () => 0,
    );
    if (sequence > this.applied) await this.reach(sequence).catch(ignore);
  }

  async rebuild(): Promise<IndexState> {
    const [, , found] = await this.look();
    await this.postings.reset(found, this.signature ?? '');
    await this.catchUp();
    return this.complete();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.catchingUp?.catch(ignore);
  }

  /** The log's latest change, and the state of the postings if they belong to this log. */
  private async look(): Promise<[latest: number, state: IndexState | undefined, found: IndexState | undefined]> {
    this.signature ??= [await this.pages.identity(), POSTINGS_FORMAT, RULES_VERSION, this.minCount].join(' ');
    // In this order, postings can be ahead of the log only if the log went back, to a backup say.
    const found = await this.postings.state();
    const latest = await this.pages.latest();
    return [latest, found?.signature === this.signature && found.applied <= latest ? found : undefined, found];
  }

  /** Resolves when the postings are complete, however long that takes. */
  catchUp(): Promise<void> {
    this.catchingUp ??= this.applyAll().finally(() => {
      this.catchingUp = undefined;
    });
    return this.catchingUp;
  }

  private async applyAll(): Promise<void> {
    // The workers list the pages of the next step while this one is written.
    let ahead: Promise<Step | undefined> | undefined;
    for (let resets = 0; !this.isClosed; ) {
      const [latest, state, found] = await this.look();
      this.noteApplied(state?.applied ?? 0);
      if (state?.applied === latest) return;
      if (state) {
        const prepared = await ahead;
        const step = prepared?.after === state.applied ? prepared : await this.stepAfter(state.applied);
        ahead = step.applied < latest ? this.stepAfter(step.applied).catch(ignore) : undefined;
        await this.postings.apply(state, step.updates, step.applied);
      } else if (resets++ < 3) await this.postings.reset(found, this.signature ?? '');
      else
        throw new WordwireError(
          'UNAVAILABLE',
          'The search index keeps being reset. Do all instances have the same minIndexCount and release?',
        );
    }
    await ahead;
  }

  private noteApplied(applied: number): void {
    this.applied = applied;
    for (const waiter of this.waiters) if (waiter.sequence <= applied) waiter.wake();
  }

  /** Waits a little for the postings to reach a change, which may be long before they have caught up with a crawl. */
  private async reach(sequence: number): Promise<void> {
    let wake = (): void => undefined;
    const reached = new Promise<void>((resolve) => {
      wake = resolve;
    });
    const waiter = { sequence, wake };
    this.waiters.add(waiter);
    const waited = Promise.race([reached, this.catchUp()]);
    const isSettled = await settlesWithin(waited, MAX_WAIT_MS);
    this.waiters.delete(waiter);
    if (isSettled) await waited;
  }

  /** Many pages in one step are far cheaper than each in its own, as a word is then written once for all. */
  private async stepAfter(after: number): Promise<Step> {
    const changes = await this.pages.changesAfter(after, PAGES_PER_STEP);
    if (changes.length === 0) throw new Error(`Expected a change after ${after} in the log of indexed pages`);
    const updates = new Map<string, PageUpdate>();
    let [applied, postings] = [after, 0];
    while (changes.length > 0 && postings < POSTINGS_PER_STEP) {
      const some = changes.splice(0, PAGES_PER_TASK);
      const listed = await this.listed(some.filter(({ isRemoval }) => !isRemoval).map(({ sequence }) => sequence));
      for (const { sequence, id } of some) {
        const page = listed.get(sequence);
        updates.delete(id);
        updates.set(id, { id, page });
        applied = sequence;
        postings += page?.words.length ?? 0;
        if (postings >= POSTINGS_PER_STEP) break;
      }
    }
    return { after, applied, updates: [...updates.values()] };
  }

  /** Without the pages that have been replaced since. */
  private async listed(sequences: number[]): Promise<Map<number, PageUpdate['page']>> {
    const pages = (await this.reader.read(sequences)).flatMap((page, index) =>
      page ? { doc: sequences[index] ?? 0, body: page.body } : [],
    );
    const bodies = pages.map(({ body }) => body.bytes);
    const slices = await this.workers.run('listWords', { bodies, minCount: this.minCount });
    const listed = new Map<number, PageUpdate['page']>();
    for (const [index, { doc, body }] of pages.entries()) {
      const words: ListedWord[] = [];
      for (const slice of slices[index] ?? []) {
        if (words.length > 0) await nextTurn();
        words.push(...JSON.parse(slice));
      }
      listed.set(doc, { doc, length: body.countedText(WHOLE_PAGE).table.totalWords, words });
    }
    return listed;
  }
}
