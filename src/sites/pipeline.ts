import { WordwireError } from '../base/errors.js';
import type { SearchIndex } from '../search/search-index.js';
import { MAX_REPORT } from './bounds.js';
import { DuplicateFilter, type Marks } from './duplicates.js';
import type { Reading } from './fetching/page-reader.js';
import type { SiteFetcher } from './fetching/site-fetcher.js';
import type { CrawledPage, Outcome } from './outcome.js';
import type { SitePlan } from './plan.js';
import { isAskedFor, OutOfBounds, siteOf } from './scope.js';
import { isDoubt, noteGap, type Progress } from './totals.js';

const TOTAL_OF = { COUNTED: 'pages', DUPLICATE: 'duplicates', SKIPPED: 'skipped', FAILED: 'failed' } as const;
const PAGE_FORMATS = ['HTML', 'XML', 'TEXT', 'MARKDOWN'];

export interface LedgerEntry extends Pick<CrawledPage, 'textFacts'> {
  outcome: Outcome;
  marks?: Marks;
  packedText?: Uint8Array | undefined;
}

/** Decides what becomes of each page that was tried, and keeps the totals and the index in step. */
export class Pipeline {
  private readonly originals = new DuplicateFilter();
  private readonly reported = { characters: 0, bytes: 0 };

  constructor(
    private readonly plan: SitePlan,
    private readonly progress: Progress,
    private readonly fetcher: SiteFetcher,
    private readonly index: SearchIndex | undefined,
  ) {}

  restore({ uri, duplicateOf, trace, textFacts }: CrawledPage): void {
    if (trace.marks) this.originals.add(uri, trace.marks, duplicateOf);
    this.reported.characters += textFacts?.size ?? 0;
    this.reported.bytes += textFacts?.bytes ?? 0;
  }

  async enter(uri: string, result: Reading | WordwireError): Promise<LedgerEntry> {
    const entry = await (result instanceof WordwireError ? Promise.reject(result) : this.count(uri, result)).catch(
      (error: unknown) => (error instanceof WordwireError ? this.fail(uri, error) : Promise.reject(error)),
    );
    this.progress[TOTAL_OF[entry.outcome.status]]++;
    return entry;
  }

  private async fail(uri: string, error: WordwireError): Promise<LedgerEntry> {
    const { code, message, details } = error;
    const isGone = details.status === 404 || details.status === 410;
    if (isGone) await this.index?.remove(uri);
    // A dead link, or one to a picture, hides no words.
    const isHarmless = (isGone || 'contentType' in details) && this.plan.start && uri !== this.plan.start;
    if (!(error instanceof OutOfBounds) && !isHarmless) noteGap(this.progress, 'failed', `${uri} (${message})`);
    return { outcome: { uri, status: error instanceof OutOfBounds ? 'SKIPPED' : 'FAILED', error: { code, message } } };
  }

  private async count(uri: string, reading: Reading): Promise<LedgerEntry> {
    const { finalUri, title, totalWords, counts, digest, sketch, canonical } = reading;
    if (this.plan.start) this.checkWanted(uri, reading);
    const marks: Marks = { finalUri, likeness: this.plan.start ? { digest, sketch, canonical } : undefined };
    const warnings = this.warningsOf(reading);
    const duplicateOf = this.originals.find(marks);
    if (!duplicateOf) await this.updateIndex(uri, reading);
    this.originals.add(uri, marks, duplicateOf);
    // The shells of an app are all alike, though its pages are not.
    for (const code of new Set(warnings.map((warning) => warning.code)))
      if (isDoubt(code) && (!duplicateOf || code === 'SCRIPT_SHELL')) noteGap(this.progress, code, finalUri);
    if (duplicateOf) return { outcome: { uri, status: 'DUPLICATE', finalUri, title, duplicateOf, warnings }, marks };
    this.progress.totalWords += totalWords;
    this.progress.counts = this.progress.counts.map((total, at) => total + (counts[at] ?? 0));
    return {
      outcome: { uri, status: 'COUNTED', finalUri, title, totalWords, counts, warnings },
      marks,
      ...this.forReport(reading),
    };
  }

  private checkWanted(uri: string, { finalUri, format }: Reading): void {
    if (!isAskedFor(new URL(finalUri), this.plan))
      throw new OutOfBounds('It is outside the paths that were asked for.');
    if (this.plan.documents || uri === this.plan.start || PAGE_FORMATS.includes(format)) return;
    noteGap(this.progress, 'documents', uri);
    throw new OutOfBounds('It is a document, and documents were not asked for.');
  }

  /** A page of frames lacks nothing when its frames are counted as pages. */
  private warningsOf({ warnings, frames, hasScripts, finalUri }: Reading): Reading['warnings'] {
    const isOnSite = (frame: string): boolean => siteOf(new URL(frame)) === siteOf(new URL(finalUri));
    const isMadeUpFor = this.plan.start && !hasScripts && frames.length > 0 && frames.every(isOnSite);
    return isMadeUpFor ? warnings.filter(({ code }) => code !== 'SCRIPT_SHELL') : warnings;
  }

  private async updateIndex(uri: string, { finalUri, isNoIndex, page }: Reading): Promise<void> {
    if (!this.index) return;
    if (isNoIndex) return void (await this.index.remove(finalUri));
    const found = page ?? (await this.fetcher.page(uri, { isForIndex: true })).page;
    if (found) await this.index.add({ head: { ...found.head, uri: finalUri }, body: found.body });
  }

  private forReport({ finalUri, packedText, textFacts }: Reading): Pick<LedgerEntry, 'packedText' | 'textFacts'> {
    if (!packedText || !textFacts) return {};
    const [characters, bytes] = [this.reported.characters + textFacts.size, this.reported.bytes + textFacts.bytes];
    if (characters > MAX_REPORT.characters || bytes > MAX_REPORT.bytes || textFacts.bytes > MAX_REPORT.bytesOfPage) {
      noteGap(this.progress, 'report', finalUri);
      return {};
    }
    Object.assign(this.reported, { characters, bytes });
    return { packedText, textFacts };
  }
}
