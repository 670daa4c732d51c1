import { WordwireError } from '../base/errors.js';
import { isUploadAddress, labelOf } from '../base/upload-address.js';
import { siteOf } from '../net/fetch/page-url.js';
import { indexRefusalOf, type SearchIndex } from '../search/search-index.js';
import { lacksPart } from '../text/warning.js';
import { MAX_REPORT } from './bounds.js';
import { DuplicateFilter, type Fingerprint } from './duplicates.js';
import type { Reading } from './fetching/page-reader.js';
import type { Failure } from './fetching/retry.js';
import type { CrawledPage, Gap, Outcome, PageRow } from './outcome.js';
import type { SitePlan } from './plan.js';
import { isPageGap } from './progress.js';
import { isAskedFor, type Skip } from './scope.js';
import type { Target } from './target.js';

const PAGE_FORMATS = ['HTML', 'XML', 'TEXT', 'MARKDOWN'];

const isGone = ({ details: { status } }: WordwireError): boolean => status === 404 || status === 410;

/** A dead link, or one to a picture, hides no words. */
export const isNoPage = (error: WordwireError): boolean => isGone(error) || 'contentType' in error.details;

const asRefusal = (error: unknown): WordwireError | Promise<never> =>
  error instanceof WordwireError ? error : Promise.reject(error);

/** Decides the outcome of each page that was tried, and keeps the index in step. */
export class Pipeline {
  private readonly duplicates = new DuplicateFilter();
  private readonly reported = { characters: 0, bytes: 0 };
  private readonly beingStored = new Map<string, Promise<void>>();

  constructor(
    private readonly plan: SitePlan,
    private readonly index: SearchIndex | undefined,
  ) {}

  restore({ uri, duplicateOf, checkpoint: { fingerprint }, textFacts }: CrawledPage): void {
    if (fingerprint) this.duplicates.add(uri, fingerprint, duplicateOf);
    this.reported.characters += textFacts?.size ?? 0;
    this.reported.bytes += textFacts?.bytes ?? 0;
  }

  async reject({ uri, kind }: Target, reason: Pick<Failure, 'error'> | Skip): Promise<Outcome> {
    if ('why' in reason) {
      const row: PageRow = { uri, status: 'SKIPPED', error: { code: 'FORBIDDEN_URI', message: reason.why } };
      return { uri, kind, row, gaps: reason.gap ? [{ kind: reason.gap, example: uri }] : [] };
    }
    const { code, message } = reason.error;
    if (isGone(reason.error)) await this.index?.remove(uri);
    const isHarmless = isNoPage(reason.error) && this.plan.start && uri !== this.plan.start;
    const gaps: Gap[] = isHarmless ? [] : [{ kind: 'failed', example: `${labelOf(uri)} (${message})` }];
    return { uri, kind, row: { uri, status: 'FAILED', error: { code, message } }, gaps };
  }

  async accept(target: Target, reading: Reading): Promise<Outcome> {
    const { uri, kind } = target;
    const { finalUri, title, totalWords, counts, digest, sketch, canonical } = reading;
    const skip = this.plan.start && this.skipOf(uri, reading);
    if (skip) return this.reject(target, skip);
    const fingerprint: Fingerprint = { finalUri, content: this.plan.start ? { digest, sketch, canonical } : undefined };
    const duplicateOf = this.duplicates.find(fingerprint);
    const error = !duplicateOf && (await this.updateIndex(uri, reading));
    if (error) return this.reject(target, { error });
    this.duplicates.add(uri, fingerprint, duplicateOf);
    const warnings = this.warningsOf(reading);
    // Shells and login pages are all alike, though the pages that they stand for are not.
    const gaps = [...new Set(warnings.map(({ code }) => code))]
      .filter(isPageGap)
      .filter((code) => !duplicateOf || code === 'SCRIPT_SHELL' || code === 'LOGIN_PAGE')
      .map((code): Gap => ({ kind: code, example: labelOf(finalUri) }));
    const outcome = { uri, kind, gaps, fingerprint };
    if (duplicateOf) return { ...outcome, row: { uri, status: 'DUPLICATE', finalUri, title, duplicateOf, warnings } };
    const text = this.textForReport(reading);
    if (reading.packedText && !text) gaps.push({ kind: 'report', example: labelOf(finalUri) });
    const row: PageRow = { uri, status: 'COUNTED', finalUri, title, totalWords, counts, warnings };
    return { ...outcome, row, text, mayLookDifferent: !isUploadAddress(uri) && reading.hints?.mayLookDifferent };
  }

  /** Waits until the page is on disk, if it is being indexed. One that could not be written has failed after all. */
  async confirm(outcome: Outcome): Promise<Outcome> {
    const { uri, kind, row } = outcome;
    if (row?.status !== 'COUNTED') return outcome;
    const error = await this.beingStored.get(uri)?.catch(asRefusal);
    this.beingStored.delete(uri);
    return error ? this.reject({ uri, kind }, { error }) : outcome;
  }

  async finish(): Promise<void> {
    await this.index?.settle();
  }

  private skipOf(uri: string, { finalUri, format }: Reading): Skip | undefined {
    if (!isAskedFor(new URL(finalUri), this.plan)) return { why: 'It is outside the paths that were asked for.' };
    if (this.plan.documents || uri === this.plan.start || PAGE_FORMATS.includes(format)) return undefined;
    return { why: 'It is a document, and documents were not asked for.', gap: 'documents' };
  }

  /** A page of frames lacks nothing when its frames are counted as pages. */
  private warningsOf({ warnings, frames, hasScripts, finalUri }: Reading): Reading['warnings'] {
    if (!this.plan.start || frames.length === 0) return warnings;
    const own = frames.map((frame) => new URL(frame)).filter((url) => siteOf(url) === siteOf(new URL(finalUri)));
    return warnings.filter((warning) => {
      if (warning.code === 'SCRIPT_SHELL') return hasScripts || own.length < frames.length;
      return !lacksPart(warning, 'ownFrame') || own.length === 0 || !own.every((url) => isAskedFor(url, this.plan));
    });
  }

  /** Gives the error, if the index refuses. */
  private async updateIndex(uri: string, { finalUri, isNoIndex, page }: Reading): Promise<WordwireError | undefined> {
    if (isNoIndex) return this.index?.remove(finalUri).then(() => undefined, asRefusal);
    if (!page || !this.index) return undefined;
    const refusal = indexRefusalOf(page);
    if (refusal) return refusal;
    await this.index.waitForRoom(page);
    const stored = this.index.store({ head: { ...page.head, uri: finalUri }, body: page.body });
    // A crawl that is stopped confirms nothing more.
    stored.catch(() => undefined);
    this.beingStored.set(uri, stored);
    return undefined;
  }

  private textForReport({ packedText: packed, textFacts: facts }: Reading): Outcome['text'] {
    if (!packed || !facts) return undefined;
    const [characters, bytes] = [this.reported.characters + facts.size, this.reported.bytes + facts.bytes];
    if (characters > MAX_REPORT.characters || bytes > MAX_REPORT.bytes || facts.bytes > MAX_REPORT.bytesOfPage)
      return undefined;
    Object.assign(this.reported, { characters, bytes });
    return { packed, facts };
  }
}
