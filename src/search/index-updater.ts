import { setImmediate as nextTurn } from 'node:timers/promises';
import { settlesWithin } from '../base/abort.js';
import { WordwireError } from '../base/errors.js';
import type { Page } from '../pages/page.js';
import { WHOLE_PAGE } from '../pages/view.js';
import { RULES_VERSION } from '../words/rules-version.js';
import type { IndexedPageReader } from './indexed-page-reader.js';
import type { IndexedPages, IndexState, ListedWord, PageUpdate, Postings } from './stores.js';
import type { SearchWorkers } from './tasks.js';

/** Raise this when the layout of the postings or the lexicon changes: they are then rebuilt. */
const POSTINGS_FORMAT = 3;
const PAGES_PER_STEP = 16;
/** A step holds the event loop, or Redis, for a time that grows with its postings. */
const POSTINGS_PER_STEP = 20_000;
const MAX_WAIT_MS = 2000;

/** Keeps the postings in step with the log of indexed pages, whatever happened to either. */
export class IndexUpdater {
  private catchingUp: Promise<void> | undefined;
  private signature: string | undefined;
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
    const repair = this.catchUp();
    if (await settlesWithin(repair, MAX_WAIT_MS)) await repair;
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
    await settlesWithin(this.catchUp(), MAX_WAIT_MS);
  }

  async rebuild(): Promise<IndexState> {
    const [, , found] = await this.look();
    await this.postings.reset(found, this.signature ?? '');
    await this.catchUp();
    return this.complete();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.catchingUp?.catch(() => undefined);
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
    for (let resets = 0; !this.isClosed; ) {
      const [latest, state, found] = await this.look();
      if (state?.applied === latest) return;
      if (state) await this.applyNext(state);
      else if (resets++ < 3) await this.postings.reset(found, this.signature ?? '');
      else
        throw new WordwireError(
          'UNAVAILABLE',
          'The search index keeps being reset. Do all instances have the same minIndexCount and release?',
        );
    }
  }

  private async applyNext(state: IndexState): Promise<void> {
    const changes = await this.pages.changesAfter(state.applied, PAGES_PER_STEP);
    if (changes.length === 0) throw new Error(`Expected a change after ${state.applied} in the log of indexed pages`);
    const stored = changes.filter(({ isRemoval }) => !isRemoval).map(({ sequence }) => sequence);
    const pages = await this.reader.read(stored);
    const updates = new Map<string, PageUpdate>();
    let [applied, postings] = [state.applied, 0];
    for (const { sequence, id } of changes) {
      const page = pages[stored.indexOf(sequence)];
      const listed = page && {
        doc: sequence,
        length: page.body.countedText(WHOLE_PAGE).table.totalWords,
        words: await this.wordsOf(page),
      };
      updates.delete(id);
      updates.set(id, { id, page: listed });
      applied = sequence;
      postings += listed?.words.length ?? 0;
      if (postings >= POSTINGS_PER_STEP) break;
    }
    await this.postings.apply(state, [...updates.values()], applied);
  }

  private async wordsOf({ body }: Page): Promise<ListedWord[]> {
    const words: ListedWord[] = [];
    for (const slice of await this.workers.run('listWords', { body: body.bytes, minCount: this.minCount })) {
      if (words.length > 0) await nextTurn();
      words.push(...JSON.parse(slice));
    }
    return words;
  }
}
