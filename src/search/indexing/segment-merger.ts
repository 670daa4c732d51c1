import { type Logger, warnOf } from '../../base/log.js';
import type { WholeSegment } from '../postings/merge-segments.js';
import type { Postings } from '../postings/postings.js';
import type { SearchWorkers } from '../tasks.js';
import { INDEX_WORK } from './index-changes.js';

/** Merges segments while changes go on. A merge that fails is tried after the next change. */
export class SegmentMerger {
  private running: Promise<void> | undefined;
  private isDue = false;

  constructor(
    private readonly postings: Postings,
    private readonly workers: SearchWorkers,
    private readonly log: Logger,
  ) {}

  start(): void {
    this.isDue = true;
    this.running ??= this.mergeAll()
      .catch(warnOf(this.log, "merge the search index's segments"))
      .finally(() => {
        this.running = undefined;
      });
  }

  /** Lets it finish, or a command that indexes one page at a time would never merge. */
  async close(): Promise<void> {
    await this.running;
  }

  private async mergeAll(): Promise<void> {
    const merge = (segments: WholeSegment[]) => {
      const size = segments.reduce((sum, { info }) => sum + info.bytes, 0);
      return this.workers.run('mergeSegments', { segments }, { size, ...INDEX_WORK });
    };
    while (this.isDue) {
      this.isDue = false;
      if (await this.postings.mergeOnce(merge)) this.isDue = true;
    }
  }
}
