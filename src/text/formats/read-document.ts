import { labelToName, legacyHookDecode } from '@exodus/bytes/encoding.js';
import { tabulateInLanguage } from '../analysis/language.js';
import type { ConvertedDocument, TranslationFormat } from './converted-document.js';
import type { DocumentKind } from './document-kind.js';
import { layOut } from './html/layout/lay-out.js';
import { SNAPSHOT_TYPE } from './html/snapshot-marks.js';
import { MarkupSource } from './html/tokens/markup-source.js';
import { formatOf, type Markup } from './markup.js';
import { declaredTypeOf } from './media-type.js';
import type { ParsedPage } from './read-page.js';
import { headOf, type TextKind, typeOfKind } from './text-kind.js';

// Each reader is loaded when its first document comes.

const PO_CHARSET = /"Content-Type:.*charset=([\w-]+)/i;

type Converted = Pick<ParsedPage, 'format' | 'title' | 'declaredLanguage' | 'text' | 'pageStarts' | 'warnings'> & {
  markup: Markup;
  encoding?: string;
  doubtfulHyphens?: string[];
};
type Reader = (source: Markup, withRunningText: boolean) => Promise<Converted>;

function laidOut(text: string, syntax: 'html' | 'xml'): { text: string; markup: Markup } {
  const bytes = Buffer.from(text);
  const markup = { bytes, contentType: syntax === 'xml' ? SNAPSHOT_TYPE : 'text/html; charset=utf-8' };
  return { markup, text: layOut(new MarkupSource(bytes, 'UTF-8'), syntax, () => undefined).body };
}

const laidOutBody = (body: string) => laidOut(`<html><body>${body}</body></html>`, 'xml');

function fromParts({ language, parts, ...document }: ConvertedDocument, withRunningText: boolean): Converted {
  const body = parts.flatMap(({ markup, isRunning }) => (withRunningText || !isRunning ? [markup] : [])).join('');
  return { ...document, declaredLanguage: language, ...laidOutBody(body) };
}

/** For a format that is text, which `convert` gets decoded. */
const fromText =
  (kind: TextKind, convert: (text: string, withRunningText: boolean) => Promise<Converted>): Reader =>
  async ({ bytes, contentType }, withRunningText) => {
    const ownCharset = kind === 'po' ? PO_CHARSET.exec(headOf(bytes))?.[1] : undefined;
    const charset = (ownCharset && labelToName(ownCharset)) ?? declaredTypeOf(contentType).charset;
    const { encoding, guessed } = formatOf(bytes, typeOfKind(kind) + (charset ? `; charset=${charset}` : ''));
    const converted = await convert(legacyHookDecode(bytes, encoding), withRunningText);
    if (guessed) converted.warnings.push({ code: 'GUESSED_ENCODING', encoding });
    return { ...converted, encoding };
  };

const translationFile = (kind: TextKind, format: TranslationFormat): Reader =>
  fromText(kind, async (text) => {
    const { readTranslationFile } = await import('./translation/read-translation-file.js');
    return fromParts(await readTranslationFile(text, format), true);
  });

const officeFile =
  (read: (bytes: Uint8Array) => Promise<ConvertedDocument>): Reader =>
  async ({ bytes }, withRunningText) =>
    fromParts(await read(bytes), withRunningText);

const UNTITLED = { title: null, declaredLanguage: null };

const READERS: Record<DocumentKind, Reader> = {
  async pdf({ bytes }, withRunningText) {
    const { language, ...pdf } = await (await import('./pdf/read-pdf.js')).readPdf(bytes, withRunningText);
    // It has no elements, so to selectors it is plain text.
    return {
      ...pdf,
      format: 'PDF',
      declaredLanguage: language,
      markup: { bytes: new Uint8Array(), contentType: 'text/plain' },
    };
  },
  zip: officeFile(async (bytes) => (await import('./office/read-archive.js')).readArchive(bytes)),
  ole: officeFile(async (bytes) => (await import('./office/binary/read-binary-office.js')).readBinaryOffice(bytes)),
  rtf: officeFile(async (bytes) => (await import('./office/rtf/read-rtf.js')).readRtf(bytes)),
  xliff: translationFile('xliff', 'XLIFF'),
  tmx: translationFile('tmx', 'TMX'),
  po: translationFile('po', 'PO'),
  srt: translationFile('srt', 'SRT'),
  vtt: translationFile('vtt', 'VTT'),

  markdown: fromText('markdown', async (text) => {
    const { html, title, language } = (await import('./read-markdown.js')).markdownToHtml(text);
    const page = laidOut(`<!doctype html>${html}`, 'html');
    return { format: 'MARKDOWN', title, declaredLanguage: language, warnings: [], ...page };
  }),

  json: fromText('json', async (json, withKeys) => {
    const body = (await import('./data/read-json.js')).jsonToXhtml(json, withKeys);
    return { format: 'TEXT', ...UNTITLED, warnings: [], ...laidOutBody(body) };
  }),

  feed: fromText('feed', async (xml) => {
    const feed = (await import('./data/read-feed.js')).feedWithoutHtml(xml);
    return { format: 'XML', ...UNTITLED, warnings: [], ...laidOut(feed, 'xml') };
  }),
};

/** A document as a page. Its title is from its properties, and is not part of its text. */
export async function readDocument(
  kind: DocumentKind,
  source: Markup,
  withRunningText: boolean,
): Promise<ParsedPage & { markup: Markup }> {
  const { doubtfulHyphens = [], ...converted } = await READERS[kind](source, withRunningText);
  const table = tabulateInLanguage(converted.text, converted.declaredLanguage).withDoubtfulHyphens(doubtfulHyphens);
  if (table.totalWords === 0 && converted.warnings.length === 0)
    converted.warnings.push({ code: 'EMPTY_PAGE', isDocument: true });
  return { encoding: 'UTF-8', ...converted, table, refresh: null, hasShadowRoots: false };
}
