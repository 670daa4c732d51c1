import { WordwireError } from '../base/errors.js';
import type { Logger } from '../base/log.js';
import { checkedTerm } from '../pages/input.js';
import type { Page, PageRequest } from '../pages/page.js';
import { pageUriOf } from '../pages/page-head.js';
import { type Requester, unlimitedRequester } from '../pages/requester.js';
import type { PageWorkers } from '../pages/tasks.js';
import { type View, WHOLE_PAGE } from '../pages/view.js';
import { termKey } from '../text/words/terms.js';
import { isAliasKey } from './alias-keys.js';
import { IndexedPageReader } from './indexed-page-reader.js';
import { IndexChanges } from './indexing/index-changes.js';
import { Backlog, IndexUpdater, MAX_SETTLE_MS } from './indexing/index-updater.js';
import { SegmentMerger } from './indexing/segment-merger.js';
import { isShortened, listedKey, wordEntry, wordOf } from './lexicon.js';
import type { Manifest } from './postings/manifest.js';
import { placeOf } from './postings/posting-list.js';
import { Postings } from './postings/postings.js';
import type { PostingsReader } from './postings/postings-reader.js';
import { meteredPostings } from './querying/metered-postings.js';
import { parseQuery } from './querying/query.js';
import { type Hit, Searcher, type SearchOptions, type SearchResults } from './querying/searcher.js';
import type { Snippet } from './querying/snippet.js';
import type { IndexedPages, PostingsStore } from './stores.js';
import type { SearchWorkers } from './tasks.js';

const MAX_DISTINCT_WORDS = 100_000;
const MAX_COMPLETIONS_SCANNED = 5000;
const TRIES = 10;
const NO_LIMITS = unlimitedRequester();

export function indexRefusalOf({ body }: Page, view: View): WordwireError | undefined {
  const { distinctWords } = body.countedText(view).table;
  if (distinctWords <= MAX_DISTINCT_WORDS) return undefined;
  return new WordwireError(
    'TOO_LARGE',
    `An indexed page may have at most ${MAX_DISTINCT_WORDS} distinct words; this one has ${distinctWords}.`,
  );
}

/** The pages that were indexed on purpose, and the ways to find them. */
export class SearchIndex {
  private readonly reader: IndexedPageReader;
  private readonly postings: Postings;
  private readonly updater: IndexUpdater;
  private readonly backlog: Backlog;
  private searcher: Searcher | undefined;

  constructor(
    private readonly pages: IndexedPages,
    store: PostingsStore,
    private readonly workers: SearchWorkers,
    pageWorkers: PageWorkers,
    minCount: number,
    log: Logger,
  ) {
    this.reader = new IndexedPageReader(pages, pageWorkers);
    this.postings = new Postings(store);
    const changes = new IndexChanges(pages, this.reader, workers, minCount);
    const merger = new SegmentMerger(this.postings, workers, log);
    this.updater = new IndexUpdater(pages, this.postings, changes, merger, minCount);
    this.backlog = new Backlog(this.updater);
  }

  async add(page: Page, view: View): Promise<void> {
    const refusal = indexRefusalOf(page, view);
    if (refusal) throw refusal;
    await this.store(page, view);
    await this.updater.follow();
  }

  /** A crawl takes the steps of `add` apart, so that many pages are written together: this, `store`, and at last `settle`. */
  waitForRoom(page: Page): Promise<void> {
    return this.backlog.add(page.body.bytes.length);
  }

  store({ head, body }: Page, { scope, select, exclude, textKey }: View): Promise<void> {
    const indexedPart = textKey === WHOLE_PAGE.textKey ? undefined : { scope, select, exclude };
    return this.pages.put(
      { head: { ...head, uri: pageUriOf(head.uri), indexedPart }, body: body.bytes },
      body.description.title,
    );
  }

  settle(): Promise<void> {
    return this.updater.follow(MAX_SETTLE_MS);
  }

  /** A page of an app is listed with its route, if it was rendered. */
  async removeRequested({ uri, route }: PageRequest): Promise<boolean> {
    return (route !== undefined && (await this.remove(uri + route))) || this.remove(uri);
  }

  async remove(uri: string): Promise<boolean> {
    const wasIndexed = await this.pages.remove(uri);
    if (wasIndexed) await this.updater.follow();
    return wasIndexed;
  }

  catchUp(): Promise<void> {
    return this.updater.catchUp();
  }

  /** Returns how many pages are indexed. */
  async rebuild(): Promise<number> {
    return (await this.updater.rebuild()).manifest.pages;
  }

  async search(text: string, options: SearchOptions & { requester?: Requester }): Promise<SearchResults> {
    const [query, { requester = NO_LIMITS }] = [parseQuery(text), options];
    return this.onCompleteIndex(requester, (postings, manifest) => {
      if (this.searcher?.manifest !== manifest)
        this.searcher = new Searcher(manifest, this.pages, this.reader, this.workers);
      return this.searcher.search(postings, query, options, requester);
    });
  }

  /** The listed words that start with `prefix`, those on most pages first. */
  async complete(prefix: string, first: number, requester: Requester): Promise<{ word: string; pages: number }[]> {
    if (prefix.trim() === '') return [];
    const key = termKey(checkedTerm(prefix, 'prefix'));
    return this.onCompleteIndex(requester, async (postings) => {
      const entries = await postings.lexicon(wordEntry(listedKey(key)), MAX_COMPLETIONS_SCANNED);
      const keys = entries.map(wordOf).filter((word) => !isShortened(word) && !isAliasKey(word));
      const frequencies = await postings.frequencies(keys);
      const best = keys
        .map((word, index) => ({ word, pages: frequencies[index] ?? 0 }))
        .sort((a, b) => b.pages - a.pages)
        .slice(0, first);
      const spellings = await postings.spellings(best.map(({ word }) => word));
      return best.map(({ word, pages }, index) => ({ word: spellings[index] ?? word, pages }));
    });
  }

  async snippetOf({ doc, options }: Hit, requester = NO_LIMITS): Promise<Snippet> {
    const [page] = await this.reader.read([doc]);
    if (!page) throw new WordwireError('UNAVAILABLE', 'This page has been replaced since the search. Search again.');
    const { table, textSize } = page.body.countedText(page.view);
    const keys = options
      .filter(({ list }) => placeOf(list, doc) >= 0)
      .flatMap(({ phrase, form, keys }) =>
        phrase ? [phrase.key] : (form ? [form] : keys).filter((key) => key.includes('-') || table.count(key) > 0),
      );
    const { callerId, signal } = requester;
    await requester.billing.work(textSize, 'search');
    return this.workers.run(
      'snippet',
      { body: page.body.bytes, view: page.view, keys },
      { size: textSize, callerId, signal },
    );
  }

  close(): Promise<void> {
    return this.updater.close();
  }

  /** An answer counts only if the postings were complete before it, and none of them went missing during it. */
  private async onCompleteIndex<T>(
    requester: Requester,
    answer: (postings: PostingsReader, manifest: Manifest) => Promise<T | undefined>,
  ): Promise<T> {
    for (let tries = 0; tries < TRIES; tries++) {
      const snapshot = await this.updater.complete();
      const reader = this.postings.readerOf(snapshot);
      const result = await answer(meteredPostings(reader, requester), snapshot.manifest);
      if (result && reader.isWhole) return result;
    }
    throw new WordwireError('UNAVAILABLE', 'The search index is rebuilding. Try again shortly.', { retryAfter: 2 });
  }
}
