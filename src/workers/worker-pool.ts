import { Piscina } from 'piscina';
import { WordwireError } from '../base/errors.js';
import { packageFile } from '../base/package-info.js';
import { copyOf, SLICE_BYTES } from '../base/slices.js';
import type { Settings } from '../config/settings.js';
import { PageBody } from '../pages/page-body.js';
import type { TaskInput, TaskName, TaskResult } from '../pages/tasks.js';
import type { TaskOutcome } from './run-task.js';
import { TaskQueue } from './task-queue.js';

const MAX_HELD_BYTES = 2 ** 30;
const IDLE_WORKER_MS = 60_000;

function bytesIn(input: object): number {
  return Object.values(input)
    .flat()
    .reduce((bytes: number, value: unknown) => bytes + (value instanceof Uint8Array ? value.length : 0), 0);
}

/** Posting large bytes would copy them all at once, on the main thread. A copy made in slices can be moved instead. */
async function withMovableBytes(input: object): Promise<{ movable: object; transferList: ArrayBuffer[] }> {
  const movable: Record<string, unknown> = { ...input };
  const transferList: ArrayBuffer[] = [];
  for (const [name, value] of Object.entries(input)) {
    if (!(value instanceof Uint8Array) || value.length <= SLICE_BYTES) continue;
    const copy = await copyOf(value);
    movable[name] = copy;
    transferList.push(copy.buffer);
  }
  return { movable, transferList };
}

/** Runs heavy work off the main thread, each task under a deadline. */
export class WorkerPool {
  private threads: Piscina | undefined;
  private readonly queue: TaskQueue;
  private heldBytes = 0;
  private isClosed = false;

  constructor(private readonly settings: Pick<Settings, 'workers' | 'workerTimeout' | 'workerMemory'>) {
    this.queue = new TaskQueue(settings.workers, settings.workerTimeout);
  }

  /** Starts `warmWorkers` now and keeps them; the others come and go with the load. The first task starts the pool too. */
  start(warmWorkers = 1): Piscina {
    if (this.threads) return this.threads;
    const { settings } = this;
    this.threads = new Piscina({
      filename: packageFile('dist/workers/thread-entry.cjs').href,
      name: 'runTask',
      minThreads: Math.min(warmWorkers, settings.workers),
      maxThreads: settings.workers,
      idleTimeout: IDLE_WORKER_MS,
      resourceLimits: { maxOldGenerationSizeMb: settings.workerMemory / 2 ** 20 },
      // A host program's loaders and --input-type are not meant for these threads.
      execArgv: [],
      recordTiming: false,
    });
    // A worker that dies while idle has no task to fail; the pool replaces it.
    this.threads.on('error', () => undefined);
    return this.threads;
  }

  /** A task whose `signal` has aborted by its turn is dropped. One that has started runs to its end. */
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    signal?: AbortSignal,
  ): Promise<TaskResult<Name>> {
    const bytes = bytesIn(input);
    if (this.heldBytes + bytes > MAX_HELD_BYTES) {
      throw new WordwireError('UNAVAILABLE', "The workers' queue is at its limit of 1 GiB. Try again shortly.");
    }
    this.heldBytes += bytes;
    try {
      // A huge page can pack into a tiny body.
      return await this.queue.run('body' in input ? new PageBody(input.body).description.htmlSize : bytes, () => {
        signal?.throwIfAborted();
        return this.runNow(name, input);
      });
    } finally {
      this.heldBytes -= bytes;
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.threads?.destroy();
  }

  private async runNow<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    const { workerTimeout } = this.settings;
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), workerTimeout);
    try {
      const { movable, transferList } = await withMovableBytes(input);
      if (this.isClosed) throw new WordwireError('UNAVAILABLE', 'The server is shutting down.');
      // Piscina's type for the list is that of the browser's postMessage.
      const options = { signal: deadline.signal, transferList: transferList as never };
      const outcome: TaskOutcome<TaskResult<Name>> = await this.start().run({ name, input: movable }, options);
      if ('code' in outcome) throw new WordwireError(outcome.code, outcome.message);
      return outcome.result;
    } catch (error) {
      if (deadline.signal.aborted)
        throw new WordwireError('TIMEOUT', `Reading the page took more than ${workerTimeout / 1000} s.`);
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new WordwireError(
        'TOO_LARGE',
        'Reading the page needs more memory than a worker has (WORDWIRE_WORKER_MEMORY).',
      );
    } finally {
      clearTimeout(timer);
    }
  }
}
