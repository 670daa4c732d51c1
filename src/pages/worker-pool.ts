import { Piscina } from 'piscina';
import type { Settings } from '../config/settings.js';
import { WordwireError } from '../errors.js';
import { packageFile } from '../package-info.js';
import { copyOf, SLICE_BYTES } from './slices.js';
import type { TaskInput, TaskName, TaskResult } from './tasks.js';
import type { TaskOutcome } from './worker.js';

const MAX_TASKS = 2000;
const MAX_TASK_BYTES = 2 ** 30;
const IDLE_WORKER_MS = 60_000;

interface Waiting {
  bytes: number;
  start(): void;
}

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
  private readonly threads: Piscina;
  private readonly queue: Waiting[] = [];
  private running = 0;
  private bytes = 0;

  constructor(private readonly settings: Pick<Settings, 'workers' | 'workerTimeout' | 'workerMemory'>) {
    this.threads = new Piscina({
      filename: packageFile('dist/pages/worker.js').href,
      minThreads: 1,
      maxThreads: settings.workers,
      idleTimeout: IDLE_WORKER_MS,
      resourceLimits: { maxOldGenerationSizeMb: settings.workerMemory / 2 ** 20 },
      // A host program's loaders and --input-type are not meant for these threads.
      execArgv: [],
      recordTiming: false,
    });
    // A worker that dies while idle has no task to fail; the pool replaces it.
    this.threads.on('error', () => undefined);
  }

  async run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    const bytes = bytesIn(input);
    if (this.queue.length >= MAX_TASKS || this.bytes + bytes > MAX_TASK_BYTES) {
      throw new WordwireError(
        'UNAVAILABLE',
        `The workers' queue is full (${MAX_TASKS} tasks or 1 GiB). Try again shortly.`,
      );
    }
    this.bytes += bytes;
    try {
      await this.turn(bytes);
      return await this.runNow(name, input);
    } finally {
      this.bytes -= bytes;
    }
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  /** Small tasks go first, so that a run of huge pages doesn't starve ordinary ones. */
  private turn(bytes: number): Promise<void> | undefined {
    if (this.running < this.settings.workers) {
      this.running++;
      return undefined;
    }
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.queue.splice(this.queue.indexOf(waiting), 1);
        reject(new WordwireError('UNAVAILABLE', 'All workers are busy. Try again shortly.'));
      }, this.settings.workerTimeout);
      const waiting: Waiting = {
        bytes,
        start() {
          clearTimeout(timer);
          resolve();
        },
      };
      const firstMuchLarger = this.queue.findIndex((other) => other.bytes > Math.max(4 * bytes, 2 ** 20));
      this.queue.splice(firstMuchLarger < 0 ? this.queue.length : firstMuchLarger, 0, waiting);
    });
  }

  private async runNow<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    const { workerTimeout } = this.settings;
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), workerTimeout);
    try {
      const { movable, transferList } = await withMovableBytes(input);
      // Piscina's type for the list is that of the browser's postMessage.
      const options = { signal: deadline.signal, transferList: transferList as never };
      const outcome: TaskOutcome<TaskResult<Name>> = await this.threads.run({ name, input: movable }, options);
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
      const next = this.queue.shift();
      if (next) next.start();
      else this.running--;
    }
  }
}
