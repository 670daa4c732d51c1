/** Runs each task on this thread, with no deadline: for a command whose work is less than starting a thread. */
export class InlineWorkers<Groups extends Record<string, TaskList>> implements WorkerGroups<Groups> {
  constructor(private readonly tasks: Groups) {}

  for<Group extends keyof Groups & string>(group: Group): Workers<Groups[Group]> {
    return { run: async (name, input) => this.tasks[group]?.[name]?.(input as never) as never };
  }

  start(): void {}

  async close(): Promise<void> {}
}

/** Functions by name. Each takes one object, and both that and its result cross threads. */
export type TaskList = Record<string, (input: never) => unknown>;

export type TaskInput<Task> = Task extends (input: infer Input) => unknown ? Input : never;
export type TaskResult<Task> = Task extends (input: never) => infer Result ? Awaited<Result> : never;

export interface TaskOptions {
  /** Whose share of the workers it uses. The service's own work has none. */
  callerId?: string | undefined;
  /** A task whose signal aborts while it waits is dropped. One that has started runs to its end. */
  signal?: AbortSignal | undefined;
  /** How many bytes it works through, when its input is packed and so says nothing of that. */
  size?: number;
  /** For work on many pages at once, which may take longer than the usual deadline. */
  timeoutMs?: number;
}

/** A folder's way to run the tasks that it declares. It imports only their type, so the main thread never loads them. */
export interface Workers<Tasks extends TaskList> {
  run<Name extends keyof Tasks & string>(
    name: Name,
    input: TaskInput<Tasks[Name]>,
    options?: TaskOptions,
  ): Promise<TaskResult<Tasks[Name]>>;
}

/** Runs the tasks of every folder. */
export interface WorkerGroups<Groups extends Record<string, TaskList>> {
  for<Group extends keyof Groups & string>(group: Group): Workers<Groups[Group]>;
  /** Starts this many threads ahead of their first task. */
  start(warmWorkers: number): unknown;
  close(): Promise<void>;
}
