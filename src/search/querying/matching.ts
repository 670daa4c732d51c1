import { docsOf, NO_POSTINGS, type PostingList, STRIDE, select, union } from '../postings/posting-list.js';
import type { PostingsReader } from '../postings/postings-reader.js';
import type { Option, Plan } from './plan.js';

/** An option with the pages that it matches. */
export interface Matched extends Option {
  list: PostingList;
}

export interface Matches {
  docs: Uint32Array;
  /** In the query's order. Their lists may hold more pages than `docs`. */
  clauses: Matched[][];
}

/** For each of `docs`, the count of each phrase in its text. Undefined if a text is gone. */
export type PhraseCounter = (docs: Uint32Array, keys: string[]) => Promise<number[][] | undefined>;

const frequencyOf = (clause: Option[]): number => clause.reduce((sum, { frequency }) => sum + frequency, 0);
const unionOf = (options: Matched[]): PostingList => union(options.map(({ list }) => list));

/** Finds the pages that satisfy a plan. The rarest clause goes first, so common words are read only where it matters. */
export class Matcher {
  constructor(
    private readonly postings: PostingsReader,
    private readonly countPhrases: PhraseCounter,
  ) {}

  async match(plan: Plan): Promise<Matches | undefined> {
    const matchedByClause = new Map<Option[], Matched[]>();
    let survivors: PostingList | undefined;
    for (const clause of plan.clauses.toSorted((a, b) => frequencyOf(a) - frequencyOf(b))) {
      const matched = await this.matchAll(clause, survivors && docsOf(survivors));
      matchedByClause.set(clause, matched);
      survivors = unionOf(matched);
    }
    let pages = survivors ?? NO_POSTINGS;
    const clauses = plan.clauses.map((clause) => matchedByClause.get(clause) ?? []);
    const excluded = plan.excluded.length > 0 ? await this.matchAll(plan.excluded, docsOf(pages)) : [];
    const without = (options: Matched[]): PostingList =>
      options.length > 0 ? select(pages, docsOf(unionOf(options)), false) : pages;
    pages = without(excluded.filter(({ phrase }) => !phrase));

    const phrases = [...clauses, excluded].flat().filter(({ phrase }) => phrase);
    if (phrases.length > 0) {
      if (!(await this.verify(phrases, docsOf(pages)))) return undefined;
      for (const clause of clauses) pages = select(pages, docsOf(unionOf(clause)));
      pages = without(excluded);
    }
    return { docs: docsOf(pages), clauses };
  }

  private matchAll(options: Option[], among: Uint32Array | undefined): Promise<Matched[]> {
    return Promise.all(
      options.map(async (option) => {
        // Spreading the option would take a tenth of a small query's time.
        const { label, keys, phrase, frequency, form, correction } = option;
        return { label, keys, phrase, frequency, form, correction, list: await this.listOf(option, among) };
      }),
    );
  }

  private async listOf(
    { keys, phrase, frequency, only }: Option,
    among: Uint32Array | undefined,
  ): Promise<PostingList> {
    if (frequency === 0 || among?.length === 0) return NO_POSTINGS;
    if (only) return among ? select(only, among) : only.slice();
    if (!phrase && keys.length === 1) return this.read(keys[0] as string, among);
    const lists = await Promise.all(keys.map((key) => this.read(key, among)));
    let withAllWords: PostingList | undefined;
    for (const word of phrase?.words ?? []) {
      const before = withAllWords;
      const list = union(await Promise.all(word.map((key) => this.read(key, before ? docsOf(before) : among))));
      // A phrase is in the title only if all its words are.
      if (before) {
        const kept = select(before, docsOf(list));
        for (let at = 2; at < list.length; at += STRIDE) list[at] = (list[at] as number) & (kept[at] as number);
      }
      withAllWords = list;
    }
    return union(withAllWords ? [...lists, withAllWords] : lists);
  }

  private async read(key: string, among: Uint32Array | undefined): Promise<PostingList> {
    const list = await this.postings.read(key, among);
    return among ? select(list, among) : list;
  }

  /** Replaces each phrase's candidates with the pages whose text has it, and its true counts. */
  private async verify(phrases: Matched[], among: Uint32Array): Promise<boolean> {
    const docs = docsOf(select(unionOf(phrases), among));
    const counts = await this.countPhrases(
      docs,
      phrases.map(({ phrase }) => phrase?.key ?? ''),
    );
    if (!counts) return false;
    const countsByDoc = new Map([...docs].map((doc, index) => [doc, counts[index] ?? []]));
    for (const [index, phrase] of phrases.entries()) {
      const countOn = (doc: number): number => countsByDoc.get(doc)?.[index] ?? 0;
      phrase.list = select(phrase.list, docs.filter(countOn));
      for (let at = 0; at < phrase.list.length; at += STRIDE) phrase.list[at + 1] = countOn(phrase.list[at] as number);
    }
    return true;
  }
}
