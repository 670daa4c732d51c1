import { Piscina } from 'piscina';
import { WordwireError } from '../base/errors.js';
import { copyOf, SLICE_BYTES } from '../base/main-thread.js';
import { packageFile } from '../base/package-info.js';
import type { Settings } from '../config/settings.js';
import type { TaskCall, TaskOutcome } from './run-task.js';
import { TaskQueue } from './task-queue.js';
import type { TaskList, TaskOptions, WorkerGroups, Workers } from './workers.js';

const IDLE_WORKER_MS = 60_000;
/** Half of what V8 would let a busy thread grow to. */
const YOUNG_MB = 24;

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

/** Runs heavy work off the main thread, each task under a deadline. `Groups` is the type of the bundle's `TASKS`. */
export class WorkerPool<Groups extends Record<string, TaskList>> implements WorkerGroups<Groups> {
  private threads: Piscina | undefined;
  private readonly queue: TaskQueue;
  private readonly lastThreads = new Map<string, number>();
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
      resourceLimits: { maxOldGenerationSizeMb: settings.workerMemory / 2 ** 20, maxYoungGenerationSizeMb: YOUNG_MB },
      // A host program's loaders and --input-type are not meant for these threads.
      execArgv: [],
      recordTiming: false,
      loadBalancer: (task, threads) =>
        this.threadFor(Reflect.get(task, Piscina.queueOptionsSymbol).task, threads) ?? null,
    });
    // A worker that dies while idle has no task to fail; the pool replaces it.
    this.threads.on('error', () => undefined);
    return this.threads;
  }

  for<Group extends keyof Groups & string>(group: Group): Workers<Groups[Group]> {
    return { run: (name, input, options) => this.run({ group, name, input: input as object }, options) };
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.threads?.destroy();
  }

  /** The one that last ran a task, if it is free, has that task's code compiled and its models loaded. */
  private threadFor<Thread extends { id: number; currentUsage: number }>(
    task: string,
    threads: Thread[],
  ): Thread | undefined {
    const free = threads.filter(({ currentUsage }) => currentUsage === 0);
    const chosen = free.find(({ id }) => id === this.lastThreads.get(task)) ?? free[0];
    if (chosen) this.lastThreads.set(task, chosen.id);
    return chosen;
  }

  private run<Result>(
    call: TaskCall,
    { size = bytesIn(call.input), callerId, signal, timeoutMs = 0 }: TaskOptions = {},
  ): Promise<Result> {
    return this.queue.run(
      size,
      () => this.runNow(call, Math.max(timeoutMs, this.settings.workerTimeout)),
      callerId,
      signal,
    );
  }

  private async runNow<Result>(call: TaskCall, workerTimeout: number): Promise<Result> {
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), workerTimeout);
    try {
      const { movable, transferList } = await withMovableBytes(call.input);
      if (this.isClosed) throw new WordwireError('UNAVAILABLE', 'The server is shutting down.');
      // Piscina's type for the list is that of the browser's postMessage.
      const options = { signal: deadline.signal, transferList: transferList as never };
      const outcome: TaskOutcome<Result> = await this.start().run(
        { ...call, input: movable, [Piscina.queueOptionsSymbol]: { task: call.name } },
        options,
      );
      if ('code' in outcome) throw new WordwireError(outcome.code, outcome.message, outcome.details);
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
