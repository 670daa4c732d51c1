import { labelOf } from '../base/upload-address.js';
import type { Warning } from '../text/warning.js';
import type { FormIndex } from '../text/words/forms/form-index.js';
import type { Matching } from '../text/words/matching/occurrences.js';
import { hasWildcard } from '../text/words/matching/wildcard-terms.js';
import type { WordTable } from '../text/words/table/word-table.js';
import { requestKey, type Terms } from '../text/words/terms.js';
import type { TaskInput, TaskResult } from '../workers/workers.js';
import {
  askCorpus,
  type Corpus,
  type CorpusQuestion,
  type Needs,
  needsOf,
  type QuestionOptions,
} from './corpus/corpus.js';
import { andThen, type CountableText, countText, type Eventual, type TermCount } from './counts/count-text.js';
import type { FormCache } from './counts/form-cache.js';
import type { PhraseCache } from './counts/phrase-cache.js';
import type { TextInput } from './open-text.js';
import { type FoundPage, type Source, textInputOf, warningsOfPage } from './page.js';
import type { CountedText } from './page-body.js';
import type { PageStamp } from './page-head.js';
import type { Requester } from './requester.js';
import type { PageWorkers } from './tasks.js';
import type { textTasks } from './text-tasks.js';
import type { View } from './view.js';
import { readingSizeOf, searchSizeOf } from './work-size.js';

type Tasks = typeof textTasks;
export type Detail = keyof Tasks;
export type DetailOptions<Name extends Detail> = Omit<TaskInput<Tasks[Name]>, keyof TextInput>;
export type DetailResult<Name extends Detail> = TaskResult<Tasks[Name]>;

const STEPS_PER_TERM = 5;

export interface Count extends TermCount {
  source: Source;
  stamp: PageStamp;
}

/** One for each key, in their order. */
export type Counts = Eventual<Count>[];

export interface DetailParts {
  workers: PageWorkers;
  forms: FormCache;
  phrases: PhraseCache;
}

/** For a count whose taker may leave before looking at it. */
function handled(count: Eventual<Count>): Eventual<Count> {
  if (count instanceof Promise) count.catch(() => undefined);
  return count;
}

/** Counts that are all still to come. */
export const countsWhen = (late: Promise<Counts>, keys: readonly string[]): Counts =>
  keys.map((_, index) => handled(late.then((all) => all[index] as Counts[number])));

/** One copy of a page through one view. Nothing is worked out before it is asked for, and nothing twice. */
export class PageDetails implements Corpus, CountableText {
  readonly counted: CountedText;
  private readonly results = new Map<string, Promise<unknown>>();

  constructor(
    readonly page: FoundPage,
    readonly view: View,
    private readonly services: DetailParts,
    private readonly requester: Requester,
  ) {
    this.counted = page.body.countedText(view);
  }

  get table(): WordTable {
    return this.counted.table;
  }

  get warnings(): Warning[] {
    return warningsOfPage(this.page, this.view);
  }

  count(terms: Terms): Counts {
    const { source, head: stamp } = this.page;
    const located = (counts: Eventual<TermCount>[]): Counts =>
      counts.map((count) => handled(andThen(count, (known) => ({ source, stamp, ...known }))));
    const counts = countText(this, terms);
    if (!(counts instanceof Promise)) return located(counts);
    return countsWhen(counts.then(located), terms.keys);
  }

  forms(termCount = 0): Eventual<FormIndex> {
    const { page, view, requester } = this;
    const forms = this.services.forms.get(page, view, requester);
    // Many counts may wait for the same forms, and must not all go on in the turn in which they come.
    return forms instanceof Promise ? forms.finally(() => requester.share.takeTurn(termCount * STEPS_PER_TERM)) : forms;
  }

  search(keys: readonly string[], matching: Matching): Eventual<number>[] {
    return this.services.phrases.get({ page: this.page, view: this.view, matching }, keys, this.requester);
  }

  timesInsideWords(keys: readonly string[]): Promise<number[]> {
    return this.get('insideWords', { keys });
  }

  /** For a detail that several fields share. */
  once<Name extends 'text' | 'language' | 'statistics' | 'analysis'>(name: Name): Promise<DetailResult<Name>> {
    const result = this.results.get(name) ?? this.get(name, {} as never);
    this.results.set(name, result);
    return result as Promise<DetailResult<Name>>;
  }

  async get<Name extends Detail>(name: Name, options: DetailOptions<Name>): Promise<DetailResult<Name>> {
    const { requester, services } = this;
    const needs = needsOf(options, name === 'analysis');
    const [size, [text]] = [this.sizeFor(needs), await this.texts(needs)];
    await requester.billing.work(size, 'count');
    const { callerId, signal } = requester;
    const result = services.workers.run(name, { ...options, ...text } as never, { size, callerId, signal });
    return result as Promise<DetailResult<Name>>;
  }

  /** For what can be asked of a site count too. */
  ask<Name extends CorpusQuestion>(name: Name, options: QuestionOptions<Name>, others?: readonly Corpus[]) {
    return askCorpus({ workers: this.services.workers, requester: this.requester }, this, name, options, others);
  }

  sizeFor(needs: Needs): number {
    return searchSizeOf(this.counted, needs) + (needs.segments ? readingSizeOf(this.page.body.description) : 0);
  }

  async texts({ match }: Needs): Promise<TextInput[]> {
    const forms = match === 'FORMS' ? (await this.forms()).packed : undefined;
    return [{ ...textInputOf(this.page, this.view), forms }];
  }

  /** For a page that another is compared with. */
  namedWarnings(): Warning[] {
    const about = labelOf(this.page.head.finalUri);
    return this.warnings.map((warning) => ({ ...warning, about }));
  }

  /** For each term, the spellings that `match: FORMS` would count, or for a wildcard the words that fit. */
  formsOf({ match, keys }: Terms): Promise<DetailResult<'spellings'>> {
    if (match === 'WILDCARD' && keys.every(hasWildcard)) return this.get('spellings', { match, keys });
    const isWild = (key: string): boolean => match === 'WILDCARD' && hasWildcard(key);
    const [wild, plain] = [keys.filter(isWild), keys.filter((key) => !isWild(key))];
    return Promise.all([
      wild.length > 0 ? this.get('spellings', { match, keys: wild }) : [],
      this.get('spellings', { match: 'FORMS', keys: plain.map((key) => requestKey(key, 'FORMS')) }),
    ]).then(([fitting, forms]) => keys.map((key) => (isWild(key) ? fitting : forms).shift() ?? []));
  }
}
