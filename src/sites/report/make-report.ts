import type { Requester } from '../../pages/requester.js';
import { MAX_REPORT } from '../bounds.js';
import type { CrawledPage } from '../outcome.js';
import type { SiteWorkers } from '../tasks.js';
import type { ReportedPage, SiteReport } from './site-report.js';

/** Gathers the texts of a count's pages, and has a worker make the report of them. */
export class ReportMaker {
  private readonly pages: ReportedPage[] = [];
  private size = 0;

  add({ uri, textFacts }: CrawledPage, packedText: Uint8Array | undefined): void {
    if (!textFacts || !packedText) return;
    const { size, bytes: _, ...facts } = textFacts;
    // A copy of its own: all of a shared buffer would be sent to the worker.
    this.pages.push({ uri, ...facts, packedText: new Uint8Array(packedText) });
    this.size += size;
  }

  make(workers: SiteWorkers, callerId?: Requester['callerId']): Promise<SiteReport> {
    return workers.run('report', { pages: this.pages }, { size: this.size, callerId, timeoutMs: MAX_REPORT.timeoutMs });
  }
}
