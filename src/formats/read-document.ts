import { legacyHookDecode } from '@exodus/bytes/encoding.js';
import { tabulateInLanguage } from '../analysis/language.js';
import type { documentKindOf } from './document-kind.js';
import { layOut } from './html/layout/lay-out.js';
import { SNAPSHOT_TYPE } from './html/snapshot-marks.js';
import { MarkupSource } from './html/tokens/markup-source.js';
import type { Markup } from './markup.js';
import { formatOf } from './page-format.js';
import { guessedEncodingWarning, type ParsedPage } from './read-page.js';

// Each reader is loaded when its first document comes.

type Kind = NonNullable<ReturnType<typeof documentKindOf>>;
type Converted = Pick<ParsedPage, 'format' | 'title' | 'declaredLanguage' | 'text' | 'pageStarts' | 'warnings'> & {
  markup: Markup;
  encoding?: string;
};

function laidOut(text: string, syntax: 'html' | 'xml'): { text: string; markup: Markup } {
  const bytes = Buffer.from(text);
  const markup = { bytes, contentType: syntax === 'xml' ? SNAPSHOT_TYPE : 'text/html; charset=utf-8' };
  return { markup, text: layOut(new MarkupSource(bytes, 'UTF-8'), syntax, () => undefined).body };
}

const READERS: Record<Kind, (source: Markup, withRunningText: boolean) => Promise<Converted>> = {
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

  async office({ bytes }, withRunningText) {
    const { language, parts, ...document } = (await import('./office/read-office.js')).readOffice(bytes);
    const body = parts.flatMap(({ markup, isRunning }) => (withRunningText || !isRunning ? [markup] : [])).join('');
    return { ...document, declaredLanguage: language, ...laidOut(`<html><body>${body}</body></html>`, 'xml') };
  },

  async markdown({ bytes, contentType }) {
    const { encoding, guessed } = formatOf(bytes, contentType);
    const { html, title, language } = (await import('./read-markdown.js')).markdownToHtml(
      legacyHookDecode(bytes, encoding),
    );
    const warnings = guessed ? [guessedEncodingWarning(encoding)] : [];
    return {
      format: 'MARKDOWN',
      title,
      declaredLanguage: language,
      encoding,
      warnings,
      ...laidOut(`<!doctype html>${html}`, 'html'),
    };
  },
};

/** A document as a page. Its title is from its properties, and is not part of its text. */
export async function readDocument(
  kind: Kind,
  source: Markup,
  withRunningText: boolean,
): Promise<ParsedPage & { markup: Markup }> {
  const converted = await READERS[kind](source, withRunningText);
  const table = tabulateInLanguage(converted.text, converted.declaredLanguage);
  if (table.totalWords === 0 && converted.warnings.length === 0)
    converted.warnings.push({ code: 'EMPTY_PAGE', message: 'The document has no words' });
  return { encoding: 'UTF-8', ...converted, table, refresh: null, hasShadowRoots: false };
}
