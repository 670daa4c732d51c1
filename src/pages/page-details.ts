import type { TaskInput, TaskResult } from '../workers/workers.js';
import type { TextInput } from './open-text.js';
import type { FoundPage } from './page.js';
import type { CountedText } from './page-body.js';
import type { Requester } from './requester.js';
import type { PageWorkers, pageTasks } from './tasks.js';
import type { View } from './view.js';

type Tasks = typeof pageTasks;
/** The tasks that work on the text of a view. */
export type Detail = { [Name in keyof Tasks]: TaskInput<Tasks[Name]> extends TextInput ? Name : never }[keyof Tasks];
export type DetailOptions<Name extends Detail> = Omit<TaskInput<Tasks[Name]>, keyof TextInput>;
export type DetailResult<Name extends Detail> = TaskResult<Tasks[Name]>;

/** One copy of a page through one view. Nothing is worked out before it is asked for, and nothing twice. */
export class PageDetails {
  readonly counted: CountedText;
  private readonly results = new Map<string, Promise<unknown>>();

  constructor(
    readonly page: FoundPage,
    readonly view: View,
    private readonly workers: PageWorkers,
    private readonly requester: Requester,
  ) {
    this.counted = page.body.countedText(view);
  }

  /** For a detail that several fields share. */
  once<Name extends 'text' | 'language' | 'statistics'>(name: Name): Promise<DetailResult<Name>> {
    const result = this.results.get(name) ?? this.get(name, {} as DetailOptions<Name>);
    this.results.set(name, result);
    return result as Promise<DetailResult<Name>>;
  }

  async get<Name extends Detail>(name: Name, options: DetailOptions<Name>): Promise<DetailResult<Name>> {
    const { requester, counted, page, view } = this;
    await requester.beforeWork?.(counted.textSize, 'count');
    const input = { ...options, body: page.body.bytes, view } as TaskInput<Tasks[Name]>;
    return this.workers.run(name, input, {
      size: counted.textSize,
      callerId: requester.callerId,
      signal: requester.signal,
    });
  }
}
