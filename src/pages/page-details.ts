import type { TaskInput, TaskOptions, TaskResult } from '../workers/workers.js';
import type { TextInput } from './open-text.js';
import { unpackText } from './packing.js';
import type { FoundPage, Requester } from './page.js';
import type { CountedText } from './page-body.js';
import type { PageWorkers, pageTasks } from './tasks.js';
import type { View } from './view.js';

type Tasks = typeof pageTasks;
type Result<Name extends keyof Tasks> = TaskResult<Tasks[Name]>;
type Options<Name extends 'contexts' | 'distribution' | 'topPhrases'> = Omit<TaskInput<Tasks[Name]>, keyof TextInput>;

/** One copy of a page through one view. Nothing is worked out before it is asked for, and nothing twice. */
export class PageDetails {
  readonly counted: CountedText;
  private unpacked: Promise<string> | undefined;
  private measured: Promise<Result<'statistics'>> | undefined;
  private detected: Promise<string | null> | undefined;

  constructor(
    readonly page: FoundPage,
    readonly view: View,
    private readonly workers: PageWorkers,
    private readonly requester?: Requester,
  ) {
    this.counted = page.body.countedText(view);
  }

  text(): Promise<string> {
    this.unpacked ??= unpackText(this.counted.packedText);
    return this.unpacked;
  }

  language(): Promise<string | null> {
    // Imported late: its word lists would slow the start.
    this.detected ??= import('../analysis/language.js').then(({ languageOf }) =>
      languageOf(this.counted.table, this.page.body.description.declaredLanguage),
    );
    return this.detected;
  }

  async topWords(
    first: number,
    offset: number,
    skipStopWords: boolean,
  ): Promise<{ word: string; count: number; share: number }[]> {
    const { table } = this.counted;
    const stopWords = skipStopWords
      ? (await import('../analysis/language.js')).stopWordsOf(await this.language())
      : undefined;
    const words = stopWords ? table.top(first, offset, (key) => stopWords.has(key)) : table.top(first, offset);
    return words.map(({ word, count }) => ({ word, count, share: count / table.totalWords }));
  }

  statistics(): Promise<Result<'statistics'>> {
    this.measured ??= this.workers.run('statistics', this.input, this.taskOptions);
    return this.measured;
  }

  contexts(options: Options<'contexts'>): Promise<Result<'contexts'>> {
    return this.workers.run('contexts', { ...this.input, ...options }, this.taskOptions);
  }

  distribution(options: Options<'distribution'>): Promise<number[]> {
    return this.workers.run('distribution', { ...this.input, ...options }, this.taskOptions);
  }

  topPhrases(options: Options<'topPhrases'>): Promise<Result<'topPhrases'>> {
    return this.workers.run('topPhrases', { ...this.input, ...options }, this.taskOptions);
  }

  private get taskOptions(): TaskOptions {
    return { signal: this.requester?.signal, size: this.page.body.description.htmlSize };
  }

  private get input(): TextInput {
    return { body: this.page.body.bytes, view: this.view };
  }
}
