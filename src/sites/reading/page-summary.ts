import { languageOf } from '../../analysis/language.js';
import { digestOf } from '../../base/digest.js';
import { looksLikeBotCheck, MAX_BOT_CHECK_WORDS } from '../../fetch/bot-check.js';
import { documentKindOf } from '../../formats/document-kind.js';
import { layOut } from '../../formats/html/layout/lay-out.js';
import { SNAPSHOT_TYPE } from '../../formats/html/snapshot-marks.js';
import { MarkupSource } from '../../formats/html/tokens/markup-source.js';
import type { Markup } from '../../formats/markup.js';
import { formatOf } from '../../formats/page-format.js';
import type { PartText } from '../../formats/part-text.js';
import { type Format, type ParsedPage, readPage } from '../../formats/read-page.js';
import { attributeWordsIn, readPart } from '../../formats/read-view.js';
import type { Warning } from '../../formats/warning.js';
import { formWarningsOf } from '../../pages/form-cache.js';
import { pack, unpack } from '../../pages/packing.js';
import { PageBody } from '../../pages/page-body.js';
import { hasSelectors, type View, WHOLE_PAGE } from '../../pages/view.js';
import { countTerms, type Matching } from '../../words/matching/occurrences.js';
import type { WordTable } from '../../words/table/word-table.js';
import type { Terms } from '../../words/terms.js';
import { LinkExtractor, type PageLinks } from './links.js';
import { type Sketch, sketchOf } from './sketch.js';

const MAX_TITLE_LENGTH = 2000;

/** What a crawl wants to know of each page. */
export interface SummaryRequest {
  view: View;
  terms: Terms;
  /** The crawler's name in robots rules. */
  agent: string;
  wantsText: boolean;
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
  warnings: Warning[];
  hasScripts: boolean;
  /** Equal for pages with the same text. */
  digest: string;
  sketch: Sketch;
  /** For the report, if it is wanted. */
  packedText: Uint8Array | undefined;
  textFacts: { language: string | null; attributeWords: number; size: number; bytes: number } | undefined;
}

export type Downloaded = SummaryInput & { html: Uint8Array };
type Whole = Pick<ParsedPage, 'format' | 'title' | 'encoding' | 'declaredLanguage' | 'text'>;

async function matchingOf({ match }: Terms, table: WordTable, language: () => string | null): Promise<Matching> {
  if (match !== 'FORMS') return { match };
  const { FormIndex, packForms } = await import('../../words/forms/form-index.js');
  return { match, forms: new FormIndex(table, await packForms(table, language())) };
}

async function summaryOf(
  subject: SummaryInput,
  whole: Whole,
  part: Omit<PartText, 'markup'>,
  source: Markup,
  extractor: LinkExtractor,
): Promise<PageSummary> {
  const { view, terms, finalUri, wantsText } = subject;
  const { text, table } = part;
  const language = (): string | null => languageOf(table, whole.declaredLanguage);
  const matching = terms.keys.length > 0 ? await matchingOf(terms, table, language) : undefined;
  const packedText = wantsText ? new Uint8Array(pack(text)) : undefined;
  // Fifty products may show the same price, and two scans have no text at all.
  const identity = whole.format === 'PDF' && text === '' ? finalUri : hasSelectors(view) ? whole.text : text;
  return {
    ...extractor.finish(finalUri, whole.encoding),
    format: whole.format,
    title: whole.title?.slice(0, MAX_TITLE_LENGTH) ?? null,
    totalWords: table.totalWords,
    counts: matching ? countTerms(text, table, terms.keys, matching) : [],
    warnings: matching?.match === 'FORMS' ? [...part.warnings, ...formWarningsOf(matching.forms)] : part.warnings,
    hasScripts: extractor.hasScripts,
    digest: digestOf(identity),
    sketch: sketchOf(whole.text),
    packedText,
    textFacts: packedText && {
      language: language(),
      attributeWords: await attributeWordsIn(source, view),
      size: text.length,
      bytes: packedText.length,
    },
  };
}

/** For a page that is not kept: one pass, and nothing packed. Null for one that needs more than that. */
async function summariseDownload({ html, ...subject }: Downloaded): Promise<PageSummary | null> {
  const { view, contentType } = subject;
  if (view.render === 'ALWAYS' || documentKindOf(html, contentType)) return null;
  const extractor = new LinkExtractor(subject.agent, subject.robotsTag);
  const whole = readPage(html, contentType, extractor.observe);
  const isShell = whole.warnings.some(({ code }) => code === 'SCRIPT_SHELL');
  const isWall = whole.table.totalWords <= MAX_BOT_CHECK_WORDS && looksLikeBotCheck(html);
  if (isShell || isWall || whole.refresh !== null || whole.hasShadowRoots) return null;
  const source = { bytes: html, contentType };
  const part = view.textKey === WHOLE_PAGE.textKey ? whole : await readPart(source, view, whole);
  return summaryOf(subject, whole, part, source, extractor);
}

/** A page that fails here is null too, and fails alone when it is read in full. */
export async function summariseDownloads({ pages }: { pages: Downloaded[] }): Promise<(PageSummary | null)[]> {
  const summaries = [];
  for (const page of pages) summaries.push(await summariseDownload(page).catch(() => null));
  return summaries;
}

function extractLinks({ bytes, contentType }: Markup, extractor: LinkExtractor, isShell: boolean): void {
  if (documentKindOf(bytes, contentType)) return;
  const { syntax, encoding } = formatOf(bytes, contentType);
  if (syntax === 'plain') return;
  // What a shell offers to readers without scripts is counted, so its links lead on too.
  const noscript = (markup: string): unknown =>
    layOut(new MarkupSource(Buffer.from(markup), 'UTF-8'), 'html', extractor.observe);
  layOut(
    new MarkupSource(bytes, encoding),
    syntax,
    extractor.observe,
    isShell ? { listener: { open() {}, noscript } } : {},
  );
}

export function summariseBody({ body, ...subject }: SummaryInput & { body: Uint8Array }): Promise<PageSummary> {
  const page = new PageBody(body);
  const source = { bytes: unpack(page.packedHtml), contentType: subject.contentType };
  const extractor = new LinkExtractor(subject.agent, subject.robotsTag, subject.contentType === SNAPSHOT_TYPE);
  extractLinks(source, extractor, page.isShell);
  const counted = page.countedText(subject.view);
  const text = unpack(counted.packedText).toString();
  const isWhole = subject.view.textKey === WHOLE_PAGE.textKey;
  const whole = {
    ...page.description,
    text: isWhole ? text : unpack(page.countedText(WHOLE_PAGE).packedText).toString(),
  };
  return summaryOf(subject, whole, { ...counted, text }, source, extractor);
}
