import type { TaskList, WorkerGroups, Workers } from './workers.js';

/** Runs each task on this thread, with no deadline: for a command whose work is less than starting a thread. */
export class InlineWorkers<Groups extends Record<string, TaskList>> implements WorkerGroups<Groups> {
  constructor(private readonly tasks: Groups) {}

  for<Group extends keyof Groups & string>(group: Group): Workers<Groups[Group]> {
    return { run: async (name, input) => this.tasks[group]?.[name]?.(input as never) as never };
  }

  start(): void {}

  async close(): Promise<void> {}
}
