import { labelOf } from '../base/upload-address.js';
import type { Warning } from '../formats/warning.js';
import { hasWildcard } from '../words/matching/wildcard-terms.js';
import { type Match, requestKey, type Terms } from '../words/terms.js';
import type { TaskInput, TaskResult } from '../workers/workers.js';
import {
  askCorpus,
  type Corpus,
  type CorpusQuestion,
  type Needs,
  needsOf,
  type QuestionOptions,
} from './corpus/corpus.js';
import { insideWordsWarningsOf, mayStandInsideWords } from './count-warnings.js';
import { type FormCache, formWarningsOf } from './form-cache.js';
import type { TextInput } from './open-text.js';
import { type FoundPage, textInputOf, warningsOfPage } from './page.js';
import type { CountedText } from './page-body.js';
import type { Requester } from './requester.js';
import type { PageWorkers } from './tasks.js';
import type { textTasks } from './text-tasks.js';
import type { View } from './view.js';
import { readingSizeOf, searchSizeOf } from './work-size.js';

type Tasks = typeof textTasks;
export type Detail = keyof Tasks;
export type DetailOptions<Name extends Detail> = Omit<TaskInput<Tasks[Name]>, keyof TextInput>;
export type DetailResult<Name extends Detail> = TaskResult<Tasks[Name]>;

/** One copy of a page through one view. Nothing is worked out before it is asked for, and nothing twice. */
export class PageDetails implements Corpus {
  readonly counted: CountedText;
  private readonly results = new Map<string, Promise<unknown>>();

  constructor(
    readonly page: FoundPage,
    readonly view: View,
    private readonly services: { workers: PageWorkers; forms: FormCache },
    private readonly requester: Requester,
  ) {
    this.counted = page.body.countedText(view);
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
    await requester.beforeWork?.(size, 'count');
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
    const { page, view, requester } = this;
    const forms = match === 'FORMS' ? (await this.services.forms.get(page, view, requester)).packed : undefined;
    return [{ ...textInputOf(page, view), forms }];
  }

  /** For a page that another is compared with. */
  namedWarnings(): Warning[] {
    const name = labelOf(this.page.head.finalUri);
    return warningsOfPage(this.page, this.view).map(({ code, message }) => ({ code, message: `${name}: ${message}` }));
  }

  /** The page's own warnings, and those that hold under `match`. */
  async warnings(match: Match): Promise<Warning[]> {
    const { page, view, requester } = this;
    if (match !== 'FORMS') return warningsOfPage(page, view);
    return [...warningsOfPage(page, view), ...formWarningsOf(await this.services.forms.get(page, view, requester))];
  }

  /** For each term, a warning if it stands inside longer words that its match passes over. */
  async insideWordsWarnings({ match, keys }: Terms): Promise<Warning[][]> {
    const counts = keys.some((key) => mayStandInsideWords(key, match)) ? await this.get('insideWords', { keys }) : [];
    return keys.map((key, index) => insideWordsWarningsOf(key, counts[index] ?? 0));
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
