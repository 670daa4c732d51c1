import { move, Piscina } from 'piscina';
import { type ErrorCode, WordwireError } from '../base/errors.js';
import { type TaskName, tasks } from '../pages/tasks.js';

/** An error loses its class between threads, so those meant for the caller travel as values. */
export type TaskOutcome<T> = { result: T } | { code: ErrorCode; message: string };

export async function runTask({ name, input }: { name: TaskName; input: never }): Promise<unknown> {
  try {
    const result = await tasks[name](input);
    if (!('body' in result)) return { result };
    // Moved, not copied: the main thread would otherwise pay for every byte.
    return move({ [Piscina.transferableSymbol]: [result.body.buffer], [Piscina.valueSymbol]: { result } } as never);
  } catch (error) {
    if (!(error instanceof WordwireError)) throw error;
    return { code: error.code, message: error.message };
  }
}
