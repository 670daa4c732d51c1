import { WordwireError } from '../../base/errors.js';
import type { Warning } from '../warning.js';
import { inColumnOrder } from './columns.js';
import { mendHyphens } from './hyphens.js';
import type { PdfPage } from './line.js';
import { joinLines } from './paragraphs.js';
import { type Pdfium, withPdfium } from './pdfium.js';
import { markRunningLines } from './running-lines.js';
import { TextPage } from './text-page.js';

const MAX_PAGES = 10_000;
const MAX_CHARACTERS = 16 * 2 ** 20;
const MAX_PAGES_NAMED = 10;
/** A scan may have this much text stamped on it, such as a page number. */
const FEW_CHARACTERS = 40;
/** So many shapes on a page without text may be letters drawn as outlines. */
const MANY_SHAPES = 30;
const MIN_UNMAPPED_SHARE = 0.1;
const ERRORS = { PASSWORD: 4, SECURITY: 5 };
const OBJECT_TYPES = { IMAGE: 3, FORM: 5 };
const LIGATURES = /[\ufb00-\ufb06]/g;

export interface PdfText {
  title: string | null;
  language: string | null;
  text: string;
  pageStarts: number[];
  warnings: Warning[];
}

type Fault = 'unreadable' | 'picture' | 'unmapped';

const WARNINGS: Record<Fault, [Warning['code'], string]> = {
  unreadable: ['MISSING_PARTS', 'could not be read'],
  picture: ['NO_TEXT_LAYER', 'is a picture, such as a scan, with no text to count; wordwire does no OCR'],
  unmapped: ['UNMAPPED_TEXT', 'has text in a font that does not say what its letters are, so its words may be garbled'],
};

/** Whether a page with hardly any text shows something that may be text. */
function isPicture(pdfium: Pdfium, page: number, { top, bottom }: PdfPage, characters: number): boolean {
  const { calls, scratch } = pdfium;
  const count = calls.FPDFPage_CountObjects(page);
  if (characters === 0 && count >= MANY_SHAPES) return true;
  return Array.from({ length: Math.min(count, 200) }, (_, index) => calls.FPDFPage_GetObject(page, index)).some(
    (object) => {
      const type = calls.FPDFPageObj_GetType(object);
      if (type !== OBJECT_TYPES.IMAGE && (type !== OBJECT_TYPES.FORM || characters > 0)) return false;
      calls.FPDFPageObj_GetBounds(object, scratch, scratch + 4, scratch + 8, scratch + 12);
      return characters === 0 || pdfium.float(3) - pdfium.float(1) > 0.75 * (top - bottom);
    },
  );
}

function readPdfPage(pdfium: Pdfium, document: number, index: number): PdfPage & { characters: number; fault?: Fault } {
  const { calls } = pdfium;
  const handle = calls.FPDF_LoadPage(document, index);
  if (!handle) return { lines: [], top: 0, bottom: 0, characters: 0, fault: 'unreadable' };
  const textHandle = calls.FPDFText_LoadPage(handle);
  const text = new TextPage(pdfium, textHandle);
  const { characters, unmapped } = text;
  const lines = inColumnOrder(text.lines());
  for (const line of lines) line.text = line.text.replace(LIGATURES, (ligature) => ligature.normalize('NFKC'));
  calls.FPDF_GetPageBoundingBox(handle, pdfium.scratch);
  const page = { lines, top: pdfium.float(1), bottom: pdfium.float(3), characters };
  const isGarbled = unmapped > MIN_UNMAPPED_SHARE * characters;
  const fault = isGarbled
    ? 'unmapped'
    : characters < FEW_CHARACTERS && isPicture(pdfium, handle, page, characters)
      ? 'picture'
      : undefined;
  calls.FPDFText_ClosePage(textHandle);
  calls.FPDF_ClosePage(handle);
  return { ...page, fault };
}

function openDocument(pdfium: Pdfium, address: number, length: number): number {
  const document = pdfium.calls.FPDF_LoadMemDocument(address, length, 0);
  if (document) return document;
  const isLocked = Object.values(ERRORS).includes(pdfium.calls.FPDF_GetLastError());
  throw new WordwireError(
    'UNSUPPORTED_CONTENT',
    isLocked
      ? 'The PDF is protected by a password. Save a copy without one.'
      : 'The PDF is damaged, and cannot be opened.',
  );
}

function warningsOf(faults: (Fault | undefined)[]): Warning[] {
  return Object.entries(WARNINGS).flatMap(([fault, [code, what]]) => {
    const numbers = faults.flatMap((found, index) => (found === fault ? [index + 1] : []));
    const named = numbers.slice(0, MAX_PAGES_NAMED).join(', ') + (numbers.length > MAX_PAGES_NAMED ? ', …' : '');
    const which = numbers.length === 1 ? `Page ${named}` : `Each of ${numbers.length} pages (${named})`;
    return numbers.length > 0 ? [{ code, message: `${which} of ${faults.length} ${what}` }] : [];
  });
}

export function readPdf(bytes: Uint8Array, withRunningLines: boolean): Promise<PdfText> {
  return withPdfium((pdfium) => {
    const { calls } = pdfium;
    const [address, titleKey] = [pdfium.copyIn(bytes), pdfium.copyIn(Buffer.from('Title\0'))];
    const document = openDocument(pdfium, address, bytes.length);
    const count = calls.FPDF_GetPageCount(document);
    if (count > MAX_PAGES)
      throw new WordwireError('TOO_LARGE', `A PDF may have at most ${MAX_PAGES} pages; this one has ${count}.`);
    let characters = 0;
    const pages = Array.from({ length: count }, (_, index) => {
      const page = readPdfPage(pdfium, document, index);
      characters += page.characters;
      if (pdfium.isOutOfMemory) throw new RangeError('out of memory');
      if (characters <= MAX_CHARACTERS) return page;
      throw new WordwireError('TOO_LARGE', `A document may have at most ${MAX_CHARACTERS} characters of text.`);
    });
    const title = pdfium.text((buffer, size) => calls.FPDF_GetMetaText(document, titleKey, buffer, size));
    const language = pdfium.text((buffer, size) => calls.EPDFCatalog_GetLanguage(document, buffer, size));
    calls.FPDF_CloseDocument(document);
    for (const held of [address, titleKey]) calls.free(held);
    if (pages.every(({ fault }) => fault === 'unreadable'))
      throw new WordwireError('UNSUPPORTED_CONTENT', 'The PDF is damaged: none of its pages can be read.');

    markRunningLines(pages);
    mendHyphens(pages.flatMap(({ lines }) => lines.filter(({ isRunning }) => !isRunning)));
    const warnings = warningsOf(pages.map(({ fault }) => fault));
    if (!Buffer.from(bytes.subarray(-4096)).includes('%%EOF'))
      warnings.push({
        code: 'MISSING_PARTS',
        message: 'The PDF is damaged: its end is cut off, so text may be missing',
      });
    return { title, language: language?.slice(0, 64) ?? null, warnings, ...joinLines(pages, withRunningLines) };
  });
}
