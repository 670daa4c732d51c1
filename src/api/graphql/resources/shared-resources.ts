import { MainThread } from '../../../base/main-thread.js';
import { MemoryBudget } from '../../../base/memory-budget.js';
import type { Settings } from '../../../config/settings.js';
import { HeldPages } from './held-pages.js';

const MIB = 2 ** 20;
export const LARGE_REQUEST_BYTES = 64 * 1024;

/** What all operations of a process compete for, other than workers and downloads. */
export class SharedResources {
  readonly mainThread = new MainThread();
  readonly requests: MemoryBudget;
  readonly answers: MemoryBudget;
  readonly searches: MemoryBudget;
  readonly pages: HeldPages;

  constructor({ workerTimeout }: Pick<Settings, 'workerTimeout'>) {
    const budget = (what: string, total: number, perCaller: number): MemoryBudget =>
      new MemoryBudget({ what, total: total * MIB, perCaller: perCaller * MIB, maxWaitMs: workerTimeout });
    this.requests = budget('large requests', 192, 48);
    this.answers = budget('large answers', 512, 128);
    this.searches = budget('searches', 512, 64);
    this.pages = new HeldPages(budget('large pages', 512, 192));
  }
}
