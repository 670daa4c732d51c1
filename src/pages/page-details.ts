import type { WorkerPool } from '../workers/worker-pool.js';
import { unpackText } from './packing.js';
import type { FoundPage, Requester } from './page.js';
import type { CountedText, Scope } from './page-body.js';
import type { TaskInput, TaskResult } from './tasks.js';

type Options<Name extends 'contexts' | 'distribution' | 'topPhrases'> = Omit<TaskInput<Name>, 'body' | 'scope'>;

/** One copy of a page through one scope. Nothing is worked out before it is asked for, and nothing twice. */
export class PageDetails {
  readonly reading: CountedText;
  private unpacked: Promise<string> | undefined;
  private measured: Promise<TaskResult<'statistics'>> | undefined;
  private detected: Promise<string | null> | undefined;

  constructor(
    readonly page: FoundPage,
    readonly scope: Scope,
    private readonly workers: WorkerPool,
    private readonly requester?: Requester,
  ) {
    this.reading = page.body.reading(scope);
  }

  text(): Promise<string> {
    this.unpacked ??= unpackText(this.reading.packedText);
    return this.unpacked;
  }

  language(): Promise<string | null> {
    // Imported late: its word lists would slow the start.
    this.detected ??= import('../analysis/language.js').then(({ languageOf }) =>
      languageOf(this.reading.table, this.page.body.description.declaredLanguage),
    );
    return this.detected;
  }

  async topWords(
    first: number,
    offset: number,
    skipStopWords: boolean,
  ): Promise<{ word: string; count: number; share: number }[]> {
    const { table } = this.reading;
    const stopWords = skipStopWords
      ? (await import('../analysis/language.js')).stopWordsOf(await this.language())
      : undefined;
    const words = stopWords ? table.top(first, offset, (key) => stopWords.has(key)) : table.top(first, offset);
    return words.map(({ word, count }) => ({ word, count, share: count / table.totalWords }));
  }

  statistics(): Promise<TaskResult<'statistics'>> {
    this.measured ??= this.workers.run('statistics', this.scoped, this.requester?.signal);
    return this.measured;
  }

  contexts(options: Options<'contexts'>): Promise<TaskResult<'contexts'>> {
    return this.workers.run('contexts', { ...this.scoped, ...options }, this.requester?.signal);
  }

  distribution(options: Options<'distribution'>): Promise<number[]> {
    return this.workers.run('distribution', { ...this.scoped, ...options }, this.requester?.signal);
  }

  topPhrases(options: Options<'topPhrases'>): Promise<TaskResult<'topPhrases'>> {
    return this.workers.run('topPhrases', { ...this.scoped, ...options }, this.requester?.signal);
  }

  private get scoped(): { body: Uint8Array; scope: Scope } {
    return { body: this.page.body.bytes, scope: this.scope };
  }
}
