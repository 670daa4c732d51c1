import { move, Piscina } from 'piscina';
import { WordwireError } from '../base/errors.js';
import { importBundled } from '../base/package-info.js';
import type { TaskList } from './workers.js';

export interface TaskCall {
  group: string;
  name: string;
  input: object;
}

/** An error loses its class between threads, so those meant for the caller travel as values. */
export type TaskOutcome<T> = { result: T } | Pick<WordwireError, 'code' | 'message' | 'details'>;

/** The bytes in a result's own fields that have their buffer to themselves. */
function movableBuffersOf(result: unknown): ArrayBufferLike[] {
  if (typeof result !== 'object' || result === null || Array.isArray(result)) return [];
  return Object.values(result).flatMap((value) =>
    value instanceof Uint8Array && value.length === value.buffer.byteLength ? [value.buffer] : [],
  );
}

/** Runs inside a worker thread. */
export async function loadTaskRunner(): Promise<(call: TaskCall) => Promise<unknown>> {
  process.setSourceMapsEnabled(true);
  const { TASKS } = await importBundled<{ TASKS: Record<string, TaskList> }>('worker');
  return async ({ group, name, input }) => {
    const task = TASKS[group]?.[name];
    if (!task) throw new Error(`Expected a task named ${group}.${name}`);
    try {
      const result = await task(input as never);
      // Moved, not copied: the main thread would otherwise pay for every byte.
      return move({
        [Piscina.transferableSymbol]: movableBuffersOf(result),
        [Piscina.valueSymbol]: { result },
      } as never);
    } catch (error) {
      if (!(error instanceof WordwireError)) throw error;
      return { code: error.code, message: error.message, details: error.details };
    }
  };
}
