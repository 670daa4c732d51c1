import { WordwireError } from '../../base/errors.js';
import { tabulateInLanguage } from '../analysis/language.js';
import type { ConvertedDocument } from './converted-document.js';
import { decodeText } from './decode-text.js';
import { type BinaryKind, type DocumentKind, isTextKind } from './document-kind.js';
import { layOut } from './html/layout/lay-out.js';
import { UNIT_MARKS } from './html/markup-facts.js';
import { SNAPSHOT_TYPE } from './html/snapshot-marks.js';
import { MarkupSource } from './html/tokens/markup-source.js';
import type { Markup } from './markup.js';
import { type ParsedPage, readPage } from './read-page.js';
import type { TextKind } from './text-kind.js';
import type { UnitFile } from './translation/write-units.js';
import { unitFileOfArchive, unitFileOfText } from './unit-files.js';

// Each reader is loaded when its first document comes.

type Converted = Pick<ParsedPage, 'format' | 'title' | 'declaredLanguage' | 'text' | 'pageStarts' | 'warnings'> & {
  markup: Markup;
  encoding?: string;
  doubtfulHyphens?: string[];
};
type Reader<Source> = (source: Source, withRunningText: boolean) => Promise<Converted>;

function laidOut(text: string, syntax: 'html' | 'xml'): { text: string; markup: Markup } {
  const bytes = Buffer.from(text);
  const markup = { bytes, contentType: syntax === 'xml' ? SNAPSHOT_TYPE : 'text/html; charset=utf-8' };
  return { markup, text: layOut(new MarkupSource(bytes, 'UTF-8'), syntax, () => undefined).body };
}

const laidOutBody = (body: string, attributes = '') => laidOut(`<html><body${attributes}>${body}</body></html>`, 'xml');

function fromParts(
  { language, targetLanguage, parts, ...document }: ConvertedDocument,
  withRunningText = true,
): Converted {
  const body = parts.flatMap(({ markup, isRunning }) => (withRunningText || !isRunning ? [markup] : [])).join('');
  const attributes = targetLanguage ? ` ${UNIT_MARKS.target}="${targetLanguage}"` : '';
  return { ...document, declaredLanguage: language, ...laidOutBody(body, attributes) };
}

const fromUnits = async (file: UnitFile): Promise<Converted> =>
  fromParts((await import('./translation/write-units.js')).documentOfUnits(file));

const untitled = (format: Converted['format'], page: Pick<Converted, 'text' | 'markup'>): Converted => ({
  format,
  title: null,
  declaredLanguage: null,
  warnings: [],
  ...page,
});

const BINARY_READERS: Record<BinaryKind, Reader<Uint8Array>> = {
  async pdf(bytes, withRunningText) {
    const { language, ...pdf } = await (await import('./pdf/read-pdf.js')).readPdf(bytes, withRunningText);
    // It has no elements, so to selectors it is plain text.
    const markup = { bytes: new Uint8Array(), contentType: 'text/plain' };
    return { ...pdf, format: 'PDF', declaredLanguage: language, markup };
  },
  async zip(bytes, withRunningText) {
    const units = await unitFileOfArchive(bytes);
    return units
      ? fromUnits(units)
      : fromParts((await import('./office/read-archive.js')).readArchive(bytes), withRunningText);
  },
  ole: async (bytes, withRunningText) =>
    fromParts((await import('./office/binary/read-binary-office.js')).readBinaryOffice(bytes), withRunningText),
  rtf: async (bytes, withRunningText) =>
    fromParts((await import('./office/rtf/read-rtf.js')).readRtf(bytes), withRunningText),
};

const subtitles =
  (format: 'SRT' | 'VTT'): Reader<string> =>
  async (text) =>
    fromParts((await import('./translation/read-subtitles.js')).readSubtitles(text, format));

const table =
  (usualDelimiter: string): Reader<string> =>
  async (text) =>
    untitled('TEXT', laidOutBody((await import('./data/read-csv.js')).csvToXhtml(text, usualDelimiter)));

const json: Reader<string> = async (text, withKeys) =>
  untitled('TEXT', laidOutBody((await import('./data/read-json.js')).jsonToXhtml(text, withKeys)));

/** For the texts that are no list of units. */
const TEXT_READERS: Partial<Record<TextKind, Reader<string>>> = {
  srt: subtitles('SRT'),
  vtt: subtitles('VTT'),
  csv: table(','),
  tsv: table('\t'),
  json,
  arb: json,
  async markdown(text) {
    const { html, title, language } = (await import('./read-markdown.js')).markdownToHtml(text);
    return { ...untitled('MARKDOWN', laidOut(`<!doctype html>${html}`, 'html')), title, declaredLanguage: language };
  },
  feed: async (xml) => untitled('XML', laidOut((await import('./data/read-feed.js')).feedWithoutHtml(xml), 'xml')),
};

/** YAML that is no locale file. */
const keysAndValues: Reader<string> = async (text) => {
  const markup = { bytes: Buffer.from(text), contentType: 'text/plain; charset=utf-8' };
  const page = untitled('TEXT', { text: readPage(markup.bytes, markup.contentType).text, markup });
  return { ...page, warnings: [{ code: 'UNREAD_MARKUP', markup: 'keys' }] };
};

async function readText(kind: TextKind, source: Markup, withRunningText: boolean): Promise<Converted> {
  const { text, encoding, warnings } = decodeText(kind, source);
  const units = await unitFileOfText(kind, text);
  const converted = await (units ? fromUnits(units) : (TEXT_READERS[kind] ?? keysAndValues)(text, withRunningText));
  return { ...converted, encoding, warnings: [...converted.warnings, ...warnings] };
}

/** A document as a page. Its title is from its properties, and is not part of its text. */
export async function readDocument(
  kind: DocumentKind,
  source: Markup,
  withRunningText: boolean,
): Promise<ParsedPage & { markup: Markup }> {
  const reading = isTextKind(kind)
    ? readText(kind, source, withRunningText)
    : BINARY_READERS[kind](source.bytes, withRunningText);
  const { doubtfulHyphens = [], ...converted } = await reading.catch((error: unknown) => {
    // Some parsers call themselves for each level, until the stack is full.
    throw error instanceof RangeError && isTextKind(kind)
      ? new WordwireError('TOO_LARGE', 'The document is nested too deeply to be read.')
      : error;
  });
  const words = tabulateInLanguage(converted.text, converted.declaredLanguage).withDoubtfulHyphens(doubtfulHyphens);
  if (words.totalWords === 0 && converted.warnings.length === 0)
    converted.warnings.push({ code: 'EMPTY_PAGE', isDocument: true });
  return { encoding: 'UTF-8', ...converted, table: words, refresh: null, hasShadowRoots: false };
}
