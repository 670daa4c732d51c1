import { digestOf } from '../../base/digest.js';
import { looksLikeBotCheck, MAX_BOT_CHECK_WORDS } from '../../net/fetch/bot-check.js';
import { type CountableText, countAll } from '../../pages/counts/count-text.js';
import type { KeptText } from '../../pages/open-text.js';
import { pack, packPage, unpack } from '../../pages/packing.js';
import { PageBody } from '../../pages/page-body.js';
import { hasSelectors, type View, WHOLE_PAGE } from '../../pages/view.js';
import { languageOf } from '../../text/analysis/language.js';
import { languageRunsOf } from '../../text/analysis/line-languages.js';
import { documentKindOf } from '../../text/formats/document-kind.js';
import { layOut } from '../../text/formats/html/layout/lay-out.js';
import type { PageHints } from '../../text/formats/html/page-survey.js';
import { SNAPSHOT_TYPE } from '../../text/formats/html/snapshot-marks.js';
import { MarkupSource } from '../../text/formats/html/tokens/markup-source.js';
import { formatOf, type Markup } from '../../text/formats/markup.js';
import { type Format, type ParsedPage, type PartText, readPage } from '../../text/formats/read-page.js';
import { markupFactsOf, readPart } from '../../text/formats/read-view.js';
import type { Warning } from '../../text/warning.js';
import type { LanguageRun } from '../../text/words/language-runs.js';
import { countInsideWords, countTerms } from '../../text/words/matching/occurrences.js';
import type { WordTable } from '../../text/words/table/word-table.js';
import type { Terms } from '../../text/words/terms.js';
import type { Quoting } from '../repeats/listings.js';
import { LinkExtractor, type PageLinks } from './links.js';
import { sentenceMarksOf } from './sentence-marks.js';
import { type Sketch, sketchOf } from './sketch.js';
import { TeaserSurvey } from './teaser-survey.js';

const MAX_TAG_LENGTH = 20;
const MAX_TITLE_LENGTH = 2000;

/** What a crawl wants to know of each page. */
export interface SummaryRequest {
  view: View;
  terms: Terms;
  /** The crawler's name in robots rules. */
  agent: string;
  wantsText: boolean;
  /** The pages of a list have nothing to do with each other, so none of them is a listing. */
  isCrawl: boolean;
}

interface SummaryInput extends SummaryRequest {
  finalUri: string;
  contentType: string | undefined;
  robotsTag: string | undefined;
}

/** All that a crawl needs of a page, from one visit to a worker. */
export interface PageSummary extends PageLinks {
  format: Format;
  title: string | null;
  totalWords: number;
  counts: number[];
  /** The page's own. */
  warnings: Warning[];
  /** What its terms add to those. */
  termWarnings: Warning[];
  hasScripts: boolean;
  hints: PageHints | undefined;
  /** Equal for pages with the same text. */
  digest: string;
  sketch: Sketch;
  quoting: Quoting | undefined;
  /** The links that are likeliest to lead to articles. */
  entries: string[];
  /** For the report, if it is wanted. */
  packedText: Uint8Array | undefined;
  textFacts: (Omit<KeptText, 'uri' | 'packedText'> & { size: number; bytes: number }) | undefined;
}

export type Downloaded = SummaryInput & { html: Uint8Array; isKept: boolean };
export type DownloadSummary = PageSummary & { body: Uint8Array | undefined };
type Whole = Pick<ParsedPage, 'format' | 'title' | 'encoding' | 'declaredLanguage' | 'text' | 'hints'>;

/** In a worker, nothing has to be handed on. */
function countableText(text: string, table: WordTable, runs: () => Promise<LanguageRun[]>): CountableText {
  return {
    table,
    warnings: [],
    forms: async () => (await import('../../text/words/forms/pack-forms.js')).formIndexOf({ text, table, runs }),
    search: (keys, matching) => countTerms(text, table, keys, matching),
    timesInsideWords: (keys) => countInsideWords(text, table, keys),
  };
}

/** Reads a page's tags for the crawler, as they go by. */
interface Observers {
  extractor: LinkExtractor;
  survey: TeaserSurvey | undefined;
}

const observersFor = ({ agent, robotsTag, contentType, finalUri, isCrawl }: SummaryInput): Observers => ({
  extractor: new LinkExtractor(agent, robotsTag, contentType === SNAPSHOT_TYPE),
  survey: isCrawl ? new TeaserSurvey(finalUri) : undefined,
});

/** The model of main text is slower than reading a page. A count of whole pages only remarks on listings, and does without. */
async function quotingOf({ text }: Whole, source: Markup, survey: TeaserSurvey, { scope }: View): Promise<Quoting> {
  const { mayBeListing } = survey;
  if (scope === 'PAGE')
    return { marks: sentenceMarksOf(survey.sample), claim: mayBeListing ? survey.roughClaim : undefined };
  const claim = mayBeListing ? (await import('./listing-claim.js')).listingClaimOf(source) : undefined;
  return { marks: sentenceMarksOf(text), claim };
}

async function summaryOf(
  subject: SummaryInput,
  whole: Whole,
  part: Omit<PartText, 'markup'>,
  source: Markup,
  { extractor, survey }: Observers,
): Promise<PageSummary> {
  const { view, terms, finalUri, wantsText } = subject;
  const { text, table } = part;
  const language = (): string | null => languageOf(table, whole.declaredLanguage);
  const runs = () => languageRunsOf(text, language(), whole.declaredLanguage);
  // Without terms, it is of no account that forms are unknown.
  const asked: Terms = terms.keys.length > 0 ? terms : { match: 'WORD', keys: [] };
  const { counts, warnings: termWarnings } = await countAll(countableText(text, table, runs), asked);
  const packedText = wantsText ? new Uint8Array(pack(text)) : undefined;
  // Fifty products may show the same price, and two scans have no text at all.
  const identity = whole.format === 'PDF' && text === '' ? finalUri : hasSelectors(view) ? whole.text : text;
  return {
    ...extractor.finish(finalUri, whole.encoding),
    format: whole.format,
    title: whole.title?.slice(0, MAX_TITLE_LENGTH) ?? null,
    totalWords: table.totalWords,
    counts,
    warnings: part.warnings,
    termWarnings,
    hasScripts: extractor.hasScripts,
    hints: whole.hints,
    digest: digestOf(identity),
    sketch: sketchOf(whole.text),
    quoting: survey && (await quotingOf(whole, source, survey, view)),
    entries: [...(survey?.entries ?? [])],
    packedText,
    textFacts: packedText && {
      language: language(),
      declaredLanguage: whole.declaredLanguage?.slice(0, MAX_TAG_LENGTH) ?? null,
      ...(await markupFactsOf(source, view, text)),
      doubtfulHyphens: [...table.doubtfulHyphens].map(([word, at]) => `${word.slice(0, at)}-${word.slice(at)}`),
      size: text.length,
      bytes: packedText.length,
    },
  };
}

/** One pass, and nothing packed unless the page is kept. Null for one that needs more than that. */
async function summariseDownload({ html, isKept, ...subject }: Downloaded): Promise<DownloadSummary | null> {
  const { view, contentType } = subject;
  if (view.render === 'ALWAYS' || documentKindOf(html, contentType)) return null;
  const observers = observersFor(subject);
  const whole = readPage(html, contentType, observers.extractor.observe, observers.survey);
  const isShell = whole.warnings.some(({ code }) => code === 'SCRIPT_SHELL');
  const isWall = whole.table.totalWords <= MAX_BOT_CHECK_WORDS && looksLikeBotCheck(html);
  if (isShell || isWall || whole.refresh !== null || whole.hasShadowRoots) return null;
  const source = { bytes: html, contentType };
  const part = view.textKey === WHOLE_PAGE.textKey ? whole : await readPart(source, view, whole);
  return {
    ...(await summaryOf(subject, whole, part, source, observers)),
    body: isKept ? packPage(html, whole) : undefined,
  };
}

/** A page that fails here is null too, and fails alone when it is read in full. */
export async function summariseDownloads({ pages }: { pages: Downloaded[] }): Promise<(DownloadSummary | null)[]> {
  const summaries = [];
  for (const page of pages) summaries.push(await summariseDownload(page).catch(() => null));
  return summaries;
}

function observe({ bytes, contentType }: Markup, { extractor, survey }: Observers, isShell: boolean): void {
  if (documentKindOf(bytes, contentType)) return;
  const { syntax, encoding } = formatOf(bytes, contentType);
  if (syntax === 'plain') return;
  // What a shell offers to readers without scripts is counted, so its links lead on too.
  const noscript = (markup: string): unknown =>
    layOut(new MarkupSource(Buffer.from(markup), 'UTF-8'), 'html', extractor.observe);
  layOut(new MarkupSource(bytes, encoding), syntax, extractor.observe, {
    listener: isShell ? { open() {}, noscript } : survey,
  });
}

export function summariseBody({ body, ...subject }: SummaryInput & { body: Uint8Array }): Promise<PageSummary> {
  const page = new PageBody(body);
  const source = { bytes: unpack(page.packedHtml), contentType: subject.contentType };
  const observers = observersFor(subject);
  observe(source, observers, page.isShell);
  const counted = page.countedText(subject.view);
  const text = unpack(counted.packedText).toString();
  const isWhole = subject.view.textKey === WHOLE_PAGE.textKey;
  const whole = {
    ...page.description,
    text: isWhole ? text : unpack(page.countedText(WHOLE_PAGE).packedText).toString(),
  };
  return summaryOf(subject, whole, { ...counted, text }, source, observers);
}
