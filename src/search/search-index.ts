import { WordwireError } from '../base/errors.js';
import { checkedTerm } from '../pages/input.js';
import type { Page, PageRequest } from '../pages/page.js';
import { pageUriOf } from '../pages/rendered-uri.js';
import { type Requester, unlimitedRequester } from '../pages/requester.js';
import type { PageWorkers } from '../pages/tasks.js';
import { WHOLE_PAGE } from '../pages/view.js';
import { termKey } from '../words/terms.js';
import { isAliasKey } from './alias-keys.js';
import { Corrector } from './corrections.js';
import { FormFinder } from './form-finder.js';
import { IndexUpdater } from './index-updater.js';
import { IndexedPageReader } from './indexed-page-reader.js';
import { isShortened, listedKey, prefixScan, wordOf } from './lexicon.js';
import { type Matched, Matcher } from './matching.js';
import { meteredPostings } from './metered-postings.js';
import { CORRECTION_DISTANCE, type Correction, type CorrectionOptions, distanceOf, Planner } from './plan.js';
import { placeOf } from './posting-list.js';
import { parseQuery, type Query } from './query.js';
import { rank } from './ranking.js';
import type { Snippet } from './snippet.js';
import type { IndexedPages, IndexState, Label, Postings } from './stores.js';
import type { SearchWorkers } from './tasks.js';

const MAX_DISTINCT_WORDS = 100_000;
const MAX_PAGES_READ = 10_000;
const PAGES_PER_READ = 8;
const MAX_COMPLETIONS_SCANNED = 5000;
const TRIES = 3;
const NO_LIMITS = unlimitedRequester();

export interface SearchOptions extends CorrectionOptions {
  first: number;
  offset: number;
  requester?: Requester;
}

export interface Hit extends Label {
  doc: number;
  score: number;
  isExact: boolean;
  options: Matched[];
}

export interface SearchResults {
  totalCount: number;
  hits: Hit[];
  corrections: Correction[];
}

/** The count on a hit's page of each term of the query, and of each other form and correction that the page has. */
export function termCountsOf({ doc, options }: Hit): { word: string; count: number }[] {
  const counts = options.flatMap((option) => {
    const { label, list } = option;
    const at = placeOf(list, doc);
    return at < 0 && distanceOf(option) > 0 ? [] : [{ word: label, count: at < 0 ? 0 : (list[at + 1] ?? 0) }];
  });
  return counts.filter(({ word }, index) => counts.findIndex((other) => other.word === word) === index);
}

/** The pages that were indexed on purpose, and the ways to find them. */
export class SearchIndex {
  private readonly reader: IndexedPageReader;
  private readonly updater: IndexUpdater;

  constructor(
    private readonly pages: IndexedPages,
    private readonly postings: Postings,
    private readonly workers: SearchWorkers,
    pageWorkers: PageWorkers,
    minCount: number,
  ) {
    this.reader = new IndexedPageReader(pages, pageWorkers);
    this.updater = new IndexUpdater(pages, postings, this.reader, workers, minCount);
  }

  async add(page: Page): Promise<void> {
    await this.store(page);
    await this.updater.follow();
  }

  /** As `add`, but the postings take such pages in together. Call `settle` after the last. */
  async addOneOfMany(page: Page): Promise<void> {
    await this.store(page);
    await this.updater.followLoosely();
  }

  settle(): Promise<void> {
    return this.updater.follow();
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
    return (await this.updater.rebuild()).pages;
  }

  async search(text: string, options: SearchOptions): Promise<SearchResults> {
    const query = parseQuery(text);
    return this.onCompleteIndex((state) => this.searchIn(state, query, options));
  }

  /** The listed words that start with `prefix`, those on most pages first. */
  async complete(prefix: string, first: number, requester: Requester): Promise<{ word: string; pages: number }[]> {
    if (prefix.trim() === '') return [];
    const key = termKey(checkedTerm(prefix, 'prefix'));
    const postings = meteredPostings(this.postings, requester);
    return this.onCompleteIndex(async (state) => {
      const entries = await postings.lexicon(state, prefixScan(listedKey(key)), MAX_COMPLETIONS_SCANNED);
      const keys = entries.map(wordOf).filter((word) => !isShortened(word) && !isAliasKey(word));
      const frequencies = await postings.frequencies(state, keys);
      const best = keys
        .map((word, index) => ({ word, pages: frequencies[index] ?? 0 }))
        .sort((a, b) => b.pages - a.pages)
        .slice(0, first);
      const spellings = await postings.spellings(
        state,
        best.map(({ word }) => word),
      );
      return best.map(({ word, pages }, index) => ({ word: spellings[index] ?? word, pages }));
    });
  }

  async snippetOf({ doc, options }: Hit, requester = NO_LIMITS): Promise<Snippet> {
    const [page] = await this.reader.read([doc]);
    if (!page) return { text: '', matches: [] };
    const { table, textSize } = page.body.countedText(WHOLE_PAGE);
    const keys = options
      .filter(({ list }) => placeOf(list, doc) >= 0)
      .flatMap(({ phrase, form, keys }) =>
        phrase ? [phrase.key] : (form ? [form] : keys).filter((key) => table.count(key) > 0),
      );
    const { callerId, signal } = requester;
    await requester.beforeWork?.(textSize, 'search');
    return this.workers.run('snippet', { body: page.body.bytes, keys }, { size: textSize, callerId, signal });
  }

  close(): Promise<void> {
    return this.updater.close();
  }

  private async store({ head, body }: Page): Promise<void> {
    const { distinctWords } = body.countedText(WHOLE_PAGE).table;
    if (distinctWords > MAX_DISTINCT_WORDS) {
      throw new WordwireError(
        'TOO_LARGE',
        `An indexed page may have at most ${MAX_DISTINCT_WORDS} distinct words; this one has ${distinctWords}.`,
      );
    }
    await this.pages.put({ head: { ...head, uri: pageUriOf(head.uri) }, body: body.bytes }, body.description.title);
  }

  /** An answer counts only if the postings were whole before it and are the same generation after it. */
  private async onCompleteIndex<T>(answer: (state: IndexState) => Promise<T | undefined>): Promise<T> {
    for (let tries = 0; tries < TRIES; tries++) {
      const state = await this.updater.complete();
      const result = await answer(state);
      if (result && (await this.postings.state())?.generation === state.generation) return result;
    }
    throw new WordwireError('UNAVAILABLE', 'The search index is rebuilding. Try again shortly.', { retryAfter: 2 });
  }

  /** Undefined when a hit was replaced meanwhile. */
  private async searchIn(state: IndexState, query: Query, wanted: SearchOptions): Promise<SearchResults | undefined> {
    const { requester = NO_LIMITS } = wanted;
    const postings = meteredPostings(this.postings, requester);
    const corrector = new Corrector(postings, state, this.workers, requester);
    const plan = await new Planner(
      postings,
      state,
      corrector,
      wanted,
      new FormFinder(postings, state, this.workers),
    ).plan(query);
    const matches = await new Matcher(postings, state, (docs, keys) => this.countPhrases(docs, keys, requester)).match(
      plan,
    );
    const ranked = rank(matches, state, wanted.offset + wanted.first).slice(wanted.offset);
    const labels = await this.pages.labels(ranked.map(({ doc }) => doc));
    const options = matches.clauses.flat();
    const hits: Hit[] = [];
    for (const [index, { doc, score, distance }] of ranked.entries()) {
      const label = labels[index];
      if (!label) return undefined;
      hits.push({ uri: label.uri, title: label.title, doc, score, isExact: distance < CORRECTION_DISTANCE, options });
    }
    const corrections = options.flatMap(({ correction, list }) =>
      correction && matches.docs.some((doc) => placeOf(list, doc) >= 0) ? [correction] : [],
    );
    return { totalCount: matches.docs.length, hits, corrections };
  }

  private async countPhrases(docs: Uint32Array, keys: string[], requester: Requester): Promise<number[][]> {
    if (docs.length > MAX_PAGES_READ) {
      throw new WordwireError(
        'BAD_USER_INPUT',
        `More than ${MAX_PAGES_READ} pages have all the words of that phrase. Add a rarer word.`,
      );
    }
    const counts: number[][] = [];
    for (let start = 0; start < docs.length; start += PAGES_PER_READ) {
      requester.signal.throwIfAborted();
      const pages = await this.reader.read([...docs.subarray(start, start + PAGES_PER_READ)]);
      const bodies = pages.flatMap((page) => (page ? [page.body] : []));
      const size = bodies.reduce((sum, body) => sum + body.countedText(WHOLE_PAGE).textSize, 0);
      await requester.beforeWork?.(size, 'search');
      const input = { bodies: bodies.map(({ bytes }) => bytes), keys };
      const found = await this.workers.run('countTermsInEach', input, { size, callerId: requester.callerId });
      counts.push(...pages.map((page) => (page && found.shift()) ?? []));
    }
    return counts;
  }
}
