import { WordwireError } from '../base/errors.js';
import { isUploadAddress, labelOf } from '../base/upload-address.js';
import { siteOf } from '../net/fetch/page-url.js';
import { indexRefusalOf, type SearchIndex } from '../search/search-index.js';
import { lacksPart } from '../text/warning.js';
import { MAX_REPORT } from './bounds.js';
import type { Reading } from './fetching/page-reader.js';
import type { Failure } from './fetching/retry.js';
import { type CrawledPage, type Gap, type Outcome, outcomeWithoutRow, type PageRow } from './outcome.js';
import type { PageBudget } from './page-budget.js';
import type { SitePlan } from './plan.js';
import { isPageGap } from './progress.js';
import { DuplicateFilter, type Fingerprint } from './repeats/duplicates.js';
import { Listings } from './repeats/listings.js';
import { RepeatTally } from './repeats/repeat-tally.js';
import { isAskedFor, type Skip } from './scope.js';
import type { Target } from './target.js';

const PAGE_FORMATS = ['HTML', 'XML', 'TEXT', 'MARKDOWN'];

const WHY = {
  view: 'The page says noindex, so it is treated as another view of a page.',
  listing: 'The page is a listing: its main text repeats other pages, or is mostly links.',
};
const MIN_TO_JUDGE = 16;

/** A page that was read, with what its links leave in doubt. */
interface Entered extends Target {
  reading: Reading;
  linkGaps: Gap[];
}

const isGone = ({ details: { status } }: WordwireError): boolean => status === 404 || status === 410;

/** A dead link, or one to a picture, hides no words. */
export const isNoPage = (error: WordwireError): boolean => isGone(error) || 'contentType' in error.details;

const asRefusal = (error: unknown): WordwireError | Promise<never> =>
  error instanceof WordwireError ? error : Promise.reject(error);

/** Decides the outcome of each page that was tried, and keeps the index in step. */
export class Pipeline {
  /** Whether a page that says noindex is a view. It is not where the start page says so too. */
  heedsNoIndex = false;
  /** For a count of whole pages, in which such pages are counted. */
  readonly repeats = new RepeatTally();
  private readonly listings = new Listings<Entered>();
  private judgeAt = MIN_TO_JUDGE;
  private readonly duplicates = new DuplicateFilter();
  private readonly reported = { characters: 0, bytes: 0 };
  private readonly beingStored = new Map<string, Promise<void>>();

  constructor(
    private readonly plan: SitePlan,
    private readonly budget: PageBudget,
    private readonly index: SearchIndex | undefined,
  ) {}

  /** Pages that may be listings, and wait for the pages that they may be quoting. */
  get waiting(): number {
    return this.listings.size;
  }

  get isTimeToJudge(): boolean {
    return this.waiting >= this.judgeAt;
  }

  restore({ uri, status, duplicateOf, checkpoint, textFacts }: CrawledPage): void {
    const { fingerprint, quoting } = checkpoint;
    this.budget.triesLeft--;
    if (status === 'COUNTED' || status === 'FAILED') this.budget.takeRoom();
    else this.budget.noteSaving();
    if (quoting && this.isOwnTextOnly) this.listings.learn(uri, quoting);
    else if (status === 'COUNTED' && !this.isOwnTextOnly) this.repeats.add(uri, checkpoint);
    if (fingerprint) this.duplicates.add(uri, fingerprint, duplicateOf);
    this.reported.characters += textFacts?.size ?? 0;
    this.reported.bytes += textFacts?.bytes ?? 0;
  }

  /** A login page in place of another page is no view: it hides that page. */
  isView({ uri }: Target, { isNoIndex, finalUri, warnings }: Reading): boolean {
    return this.heedsNoIndex && isNoIndex && !(finalUri !== uri && warnings.some(({ code }) => code === 'LOGIN_PAGE'));
  }

  async reject(target: Target, reason: Pick<Failure, 'error'> | Skip): Promise<Outcome> {
    if ('why' in reason) this.budget.noteSaving();
    else this.budget.takeRoom();
    return this.rejection(target, reason);
  }

  private async rejection({ uri, kind }: Target, reason: Pick<Failure, 'error'> | Skip): Promise<Outcome> {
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

  /** Undefined for a page that has to wait until `judge` gives its outcome. */
  async accept(target: Target, reading: Reading, linkGaps: Gap[]): Promise<Outcome | undefined> {
    const [{ uri }, { quoting, page, packedText }] = [target, reading];
    const entered = { ...target, reading: { ...reading, links: [], entries: [] }, linkGaps };
    const skip = this.plan.start && this.skipOf(uri, reading);
    if (skip)
      return this.reject(target, skip).then((outcome) => ({ ...outcome, gaps: [...linkGaps, ...outcome.gaps] }));
    if (!this.isOwnTextOnly || !quoting) return this.count(entered);
    if (this.isView(target, reading)) return this.leaveOut(entered, 'view');
    this.listings.learn(uri, quoting);
    if (this.listings.isListing(uri, quoting)) return this.leaveOut(entered, 'listing');
    const bytes = quoting.marks.length + (page?.body.bytes.length ?? 0) + (packedText?.length ?? 0);
    if (!this.listings.hold(entered, quoting, bytes)) return this.count(entered);
    this.budget.noteSaving();
    return undefined;
  }

  /** The outcomes of the waiting pages that have turned out to be listings and, at the end of the crawl, of the others. */
  async *judge(isAtEnd: boolean): AsyncGenerator<Outcome> {
    for (const listing of this.listings.takeListings()) yield await this.leaveOut(listing, 'listing');
    if (isAtEnd) for (const page of this.listings.takeRest()) yield await this.count(page);
    this.judgeAt = 2 * this.waiting + MIN_TO_JUDGE;
  }

  private get isOwnTextOnly(): boolean {
    return this.plan.view.scope === 'MAIN';
  }

  private async leaveOut(page: Entered, why: keyof typeof WHY): Promise<Outcome> {
    const { uri, kind, reading, linkGaps } = page;
    const { finalUri, title, quoting } = reading;
    const error = await this.index?.remove(finalUri).then(() => undefined, asRefusal);
    if (error) return this.reject(page, { error });
    this.budget.noteSaving();
    const row: PageRow = {
      uri,
      status: 'SKIPPED',
      finalUri,
      title,
      error: { code: 'FORBIDDEN_URI', message: WHY[why] },
    };
    // A site may be known only through its start page, or through a listing of more links than are followed.
    const gaps = linkGaps.filter((gap) => uri === this.plan.start || (why === 'listing' && gap.kind === 'links'));
    return { uri, kind, row, gaps, quoting: why === 'listing' ? quoting : undefined, isRepeat: true };
  }

  private async count({ reading, linkGaps, ...target }: Entered): Promise<Outcome> {
    const { uri, kind } = target;
    const { finalUri, title, totalWords, counts, digest, sketch, canonical, quoting } = reading;
    const fingerprint: Fingerprint = { finalUri, content: this.plan.start ? { digest, sketch, canonical } : undefined };
    const duplicateOf = this.duplicates.find(fingerprint);
    if (duplicateOf) this.budget.noteSaving();
    else if (!this.budget.takeRoom()) return outcomeWithoutRow(target, 'truncated');
    const error = !duplicateOf && (await this.updateIndex(uri, reading));
    if (error) return this.rejection(target, { error });
    this.duplicates.add(uri, fingerprint, duplicateOf);
    const warnings = this.warningsOf(reading);
    // Shells and login pages are all alike, though the pages that they stand for are not.
    const ownGaps = [
      ...new Set(warnings.filter((warning) => !('isSlight' in warning && warning.isSlight)).map(({ code }) => code)),
    ]
      .filter(isPageGap)
      .filter((code) => !duplicateOf || code === 'SCRIPT_SHELL' || code === 'LOGIN_PAGE')
      .map((code): Gap => ({ kind: code, example: labelOf(finalUri) }));
    const isRepeat = this.isView(target, reading) || undefined;
    const gaps = isRepeat ? [] : [...linkGaps, ...ownGaps];
    const outcome = { uri, kind, gaps, fingerprint, quoting, isRepeat };
    if (duplicateOf) return { ...outcome, row: { uri, status: 'DUPLICATE', finalUri, title, duplicateOf, warnings } };
    if (!this.isOwnTextOnly) this.repeats.add(uri, outcome);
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
    return error ? this.rejection({ uri, kind }, { error }) : outcome;
  }

  async finish(): Promise<void> {
    await this.index?.settle();
  }

  private skipOf(uri: string, { finalUri, format }: Reading): Skip | undefined {
    if (!isAskedFor(new URL(finalUri), this.plan)) return { why: 'The page is outside the paths that were asked for.' };
    if (this.plan.documents || uri === this.plan.start || PAGE_FORMATS.includes(format)) return undefined;
    return { why: 'The address is a document, and documents were not asked for.', gap: 'documents' };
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
    const refusal = indexRefusalOf(page, this.plan.view);
    if (refusal) return refusal;
    await this.index.waitForRoom(page);
    const stored = this.index.store({ head: { ...page.head, uri: finalUri }, body: page.body }, this.plan.view);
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
