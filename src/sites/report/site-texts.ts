import type { Corpus, Needs } from '../../pages/corpus/corpus.js';
import type { KeptText } from '../../pages/open-text.js';
import type { PageWorkers } from '../../pages/tasks.js';
import { MAX_REPORT } from '../bounds.js';
import type { CrawledPage } from '../outcome.js';
import type { SiteWorkers } from '../tasks.js';
import type { SiteReport } from './site-report.js';

/** The tables and forms of more text than this are made anew for each question, as they take five times its size. */
const MAX_PREPARED_CHARACTERS = 24_000_000;
const BYTES_PER_PREPARED_CHARACTER = 5;
/** What a matcher costs on each page for each character of its terms. */
const KEY_WEIGHT = 8;
const WILDCARDS_PER_PASS = 10;

/** The texts that a count has kept of its pages. */
export class SiteTexts {
  /** Pages that were counted, and whose text is not here. */
  missing = 0;
  characters = 0;
  private packedBytes = 0;
  private readonly kept: KeptText[] = [];
  private readonly prepared = new Map<boolean, Promise<KeptText[]>>();

  add({ uri, status, textFacts }: CrawledPage, packedText: Uint8Array | undefined): void {
    if (!textFacts || !packedText) {
      if (status === 'COUNTED') this.missing++;
      return;
    }
    const { size, bytes, ...facts } = textFacts;
    // A copy of its own: all of a shared buffer would be sent to the worker.
    this.kept.push({ uri, ...facts, packedText: new Uint8Array(packedText) });
    this.characters += size;
    this.packedBytes += bytes;
  }

  get pages(): number {
    return this.kept.length;
  }

  /** The most memory that it may come to take. */
  get bytes(): number {
    const isPrepared = this.characters <= MAX_PREPARED_CHARACTERS;
    return (
      this.packedBytes + 1024 * (this.pages + 1) + (isPrepared ? BYTES_PER_PREPARED_CHARACTER * this.characters : 0)
    );
  }

  report(workers: SiteWorkers, callerId?: string): Promise<SiteReport> {
    return workers.run('report', { texts: this.inOrder() }, this.limitsFor(callerId));
  }

  asCorpus(workers: PageWorkers, callerId?: string): Corpus {
    const sizeFor = ({ match, keys }: Needs): number =>
      this.characters * (match === 'WILDCARD' ? Math.ceil(keys.length / WILDCARDS_PER_PASS) : 1) +
      this.pages * KEY_WEIGHT * keys.join().length;
    return { sizeFor, texts: (needs) => this.textsFor(needs, workers, callerId), timeoutMs: MAX_REPORT.timeoutMs };
  }

  private async textsFor({ match, segments }: Needs, workers: PageWorkers, callerId?: string): Promise<KeptText[]> {
    const [texts, withForms] = [this.inOrder(), match === 'FORMS'];
    if (segments || this.characters > MAX_PREPARED_CHARACTERS) return texts;
    const prepared =
      this.prepared.get(withForms) ??
      workers
        .run('prepare', { texts, withForms }, this.limitsFor(callerId))
        .then((made) => texts.map((text, index) => ({ ...text, ...made[index] })));
    this.prepared.set(withForms, prepared);
    prepared.catch(() => this.prepared.delete(withForms));
    return prepared;
  }

  /** So that no figure depends on the order of the crawl. */
  private inOrder(): KeptText[] {
    return this.kept.sort((a, b) => (a.uri < b.uri ? -1 : Number(a.uri > b.uri)));
  }

  private limitsFor(callerId: string | undefined) {
    return { size: this.characters, callerId, timeoutMs: MAX_REPORT.timeoutMs };
  }
}
