import { WordwireError } from '../../../base/errors.js';
import type { Warning } from '../../warning.js';
import { Characters } from './characters.js';
import { inColumnOrder } from './columns.js';
import { FilledFields } from './filled-fields.js';
import { mendHyphens } from './hyphens.js';
import { Layers } from './layers.js';
import type { PdfLine, PdfPage } from './line.js';
import { boundsOf, isInside, OBJECT_TYPES, type PageObject, writtenBox } from './page-objects.js';
import { joinLines } from './paragraphs.js';
import { type Pdfium, withPdfium } from './pdfium.js';
import { markRunningLines } from './running-lines.js';
import { isScan } from './scans.js';
import { linesOfPage } from './text-page.js';

const MAX_PAGES = 10_000;
const MAX_CHARACTERS = 16 * 2 ** 20;
const MAX_PAGES_NAMED = 10;
const MIN_UNMAPPED_SHARE = 0.1;
const ERRORS = { PASSWORD: 4, SECURITY: 5 };
const DYNAMIC_FORM = 2;
const MAX_TITLE_LENGTH = 2000;
const LIGATURES = /[\ufb00-\ufb06]/g;

export interface PdfText {
  title: string | null;
  language: string | null;
  text: string;
  pageStarts: number[];
  doubtfulHyphens: string[];
  warnings: Warning[];
}

const FAULTS = ['MISSING_PARTS', 'NO_TEXT_LAYER', 'UNMAPPED_TEXT'] as const;
type Fault = (typeof FAULTS)[number];

interface ReadPage extends PdfPage {
  /** What was typed into it. */
  values: PdfLine[];
  characters: number;
  fault?: Fault | undefined;
}

function readPdfPage(pdfium: Pdfium, document: number, index: number, layers: Layers, fields: FilledFields): ReadPage {
  const { calls } = pdfium;
  const handle = calls.FPDF_LoadPage(document, index);
  if (!handle) return { lines: [], values: [], top: 0, bottom: 0, characters: 0, fault: 'MISSING_PARTS' };
  calls.FPDF_GetPageBoundingBox(handle, pdfium.scratch);
  const box = writtenBox(pdfium);
  const objects = layers.takeOutHidden(handle, index);
  const mayHaveText = ({ type, parent }: PageObject): boolean =>
    !parent && (type === OBJECT_TYPES.TEXT || type === OBJECT_TYPES.FORM);
  const overflows = objects.some((object) => mayHaveText(object) && !isInside(boundsOf(pdfium, object), box));
  const textHandle = calls.FPDFText_LoadPage(handle);
  const characters = new Characters(pdfium, textHandle);
  const lines = inColumnOrder(linesOfPage(characters, overflows ? box : undefined));
  for (const line of lines) line.text = line.text.replace(LIGATURES, (ligature) => ligature.normalize('NFKC'));
  const isGarbled = characters.unmapped > MIN_UNMAPPED_SHARE * characters.count;
  const fault = isGarbled ? 'UNMAPPED_TEXT' : isScan(pdfium, objects, lines, box) ? 'NO_TEXT_LAYER' : undefined;
  const values = fields.linesOf(handle, box);
  calls.FPDFText_ClosePage(textHandle);
  calls.FPDF_ClosePage(handle);
  const count = values.reduce((sum, { text }) => sum + text.length, characters.count);
  return { lines, values, top: box.top, bottom: box.bottom, characters: count, fault };
}

/** Such a file's pages only ask for another program to open it with. */
function coverWarningsOf({ calls }: Pdfium, document: number, file: Buffer, pages: PdfPage[]): Warning[] {
  const asksForAcrobat = pages.length === 1 && pages[0]?.lines.some(({ text }) => /Acrobat|Adobe Reader/.test(text));
  const isPortfolio =
    calls.FPDFDoc_GetAttachmentCount(document) > 0 && (asksForAcrobat || file.includes('/Collection'));
  if (isPortfolio) return [{ code: 'MISSING_PARTS', part: 'pdfPortfolio' }];
  return calls.FPDF_GetFormType(document) === DYNAMIC_FORM ? [{ code: 'MISSING_PARTS', part: 'pdfDynamicForm' }] : [];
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
  return FAULTS.flatMap((code) => {
    const numbers = faults.flatMap((found, index) => (found === code ? [index + 1] : []));
    const pdfPages = { count: numbers.length, numbers: numbers.slice(0, MAX_PAGES_NAMED), total: faults.length };
    return numbers.length > 0 ? [{ code, pdfPages }] : [];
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
    const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const [layers, fields] = [new Layers(pdfium, document, file), new FilledFields(pdfium, document, file)];
    let characters = 0;
    const pages = Array.from({ length: count }, (_, index) => {
      const page = readPdfPage(pdfium, document, index, layers, fields);
      characters += page.characters;
      if (pdfium.isOutOfMemory) throw new RangeError('out of memory');
      if (characters <= MAX_CHARACTERS) return page;
      throw new WordwireError('TOO_LARGE', `A document may have at most ${MAX_CHARACTERS} characters of text.`);
    });
    const title = pdfium.text((buffer, size) => calls.FPDF_GetMetaText(document, titleKey, buffer, size));
    const language = pdfium.text((buffer, size) => calls.EPDFCatalog_GetLanguage(document, buffer, size));
    const warnings = [
      ...warningsOf(pages.map(({ fault }) => fault)),
      ...coverWarningsOf(pdfium, document, file, pages),
    ];
    for (const held of [layers, fields]) held.close();
    calls.FPDF_CloseDocument(document);
    for (const held of [address, titleKey]) calls.free(held);
    if (pages.every(({ fault }) => fault === 'MISSING_PARTS'))
      throw new WordwireError('UNSUPPORTED_CONTENT', 'The PDF is damaged: none of its pages can be read.');

    markRunningLines(pages);
    const doubtfulHyphens = mendHyphens(pages.flatMap(({ lines }) => lines.filter(({ isRunning }) => !isRunning)));
    for (const page of pages) page.lines = page.lines.concat(page.values);
    if (!file.subarray(-4096).includes('%%EOF')) warnings.push({ code: 'MISSING_PARTS', part: 'pdfEnd' });
    return {
      title: title?.slice(0, MAX_TITLE_LENGTH) ?? null,
      language: language?.slice(0, 64) ?? null,
      warnings,
      doubtfulHyphens,
      ...joinLines(pages, withRunningLines),
    };
  });
}
