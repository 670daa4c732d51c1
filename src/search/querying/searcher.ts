import { badInput } from '../../base/errors.js';
import type { Requester } from '../../pages/requester.js';

import type { IndexedPageReader } from '../indexed-page-reader.js';
import type { Manifest } from '../postings/manifest.js';
import { placeOf } from '../postings/posting-list.js';
import type { PostingsReader } from '../postings/postings-reader.js';
import type { IndexedPages, Label } from '../stores.js';
import type { SearchWorkers } from '../tasks.js';
import { Corrector } from './corrections.js';
import { FormFinder } from './form-finder.js';
import { type Matched, Matcher } from './matching.js';
import {
  CORRECTION_DISTANCE,
  type Correction,
  type CorrectionOptions,
  distanceOf,
  Planner,
  SearchMemory,
} from './plan.js';
import type { Query } from './query.js';
import { rank } from './ranking.js';

const MAX_PAGES_READ = 10_000;
const PAGES_PER_READ = 8;

export interface SearchOptions extends CorrectionOptions {
  first: number;
  offset: number;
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

/** Answers queries on the index as one manifest has it. */
export class Searcher {
  private readonly memory = new SearchMemory();

  constructor(
    readonly manifest: Manifest,
    private readonly pages: IndexedPages,
    private readonly reader: IndexedPageReader,
    private readonly workers: SearchWorkers,
  ) {}

  /** Undefined when a page that it needed is no longer stored. */
  async search(
    postings: PostingsReader,
    query: Query,
    wanted: SearchOptions,
    requester: Requester,
  ): Promise<SearchResults | undefined> {
    const corrector = new Corrector(postings, this.workers, requester);
    const forms = new FormFinder(postings, this.workers);
    const plan = await new Planner(postings, corrector, wanted, forms, this.memory.optionsByWord).plan(query);
    const matches = await new Matcher(postings, (docs, keys) => this.countPhrases(docs, keys, requester)).match(plan);
    if (!matches) return undefined;
    const ranked = rank(matches, this.manifest, wanted.offset + wanted.first).slice(wanted.offset);
    const labels = await this.labelsOf(ranked.map(({ doc }) => doc));
    const options = matches.clauses.flat();
    const hits: Hit[] = [];
    for (const { doc, score, distance } of ranked) {
      const label = labels[hits.length];
      if (!label) return undefined;
      hits.push({ uri: label.uri, title: label.title, doc, score, isExact: distance < CORRECTION_DISTANCE, options });
    }
    const corrections: Correction[] = [];
    for (const { correction, list } of options)
      if (correction && matches.docs.some((doc) => placeOf(list, doc) >= 0)) corrections.push(correction);
    return { totalCount: matches.docs.length, hits, corrections };
  }

  private async labelsOf(docs: number[]): Promise<(Label | undefined)[]> {
    const { labelsByDoc } = this.memory;
    const known = docs.map((doc) => labelsByDoc.get(doc));
    if (!known.includes(undefined)) return known;
    const labels = await this.pages.labels(docs);
    for (const [index, doc] of docs.entries()) labelsByDoc.set(doc, labels[index]);
    return labels;
  }

  private async countPhrases(docs: Uint32Array, keys: string[], requester: Requester): Promise<number[][] | undefined> {
    if (docs.length > MAX_PAGES_READ) {
      throw badInput(`More than ${MAX_PAGES_READ} pages have all the words of that phrase. Add a rarer word.`);
    }
    const counts: number[][] = [];
    for (let start = 0; start < docs.length; start += PAGES_PER_READ) {
      requester.signal.throwIfAborted();
      const pages = await this.reader.read([...docs.subarray(start, start + PAGES_PER_READ)]);
      const kept = pages.filter((page) => page !== undefined);
      if (kept.length < pages.length) return undefined;
      const size = kept.reduce((sum, { body, view }) => sum + body.countedText(view).textSize, 0);
      await requester.billing.work(size, 'search');
      const input = { texts: kept.map(({ body, view }) => ({ body: body.bytes, view })), keys };
      counts.push(...(await this.workers.run('countTermsInEach', input, { size, callerId: requester.callerId })));
    }
    return counts;
  }
}
