import type { PdfLine } from './line.js';
import { overlap, type Rectangle, writtenBox } from './page-objects.js';
import type { Pdfium } from './pdfium.js';

const SUBTYPES = { FREE_TEXT: 3, WIDGET: 20 };
const FIELD_TYPES = { COMBO_BOX: 4, LIST_BOX: 5, TEXT: 6 };
const HIDDEN_FLAGS = 2 + 32;
const PASSWORD_FLAG = 1 << 13;
const MAX_ANNOTATIONS = 10_000;
const MAX_OPTIONS = 1000;
/** A longer document is searched only if it shows some sign, as going through its links takes a tenth of its time. */
const FEW_PAGES = 30;

/** What has been typed into a document's form, or straight onto its pages. */
export class FilledFields {
  private readonly mayHaveAny: boolean;
  private readonly info: number;
  private readonly form: number;
  private readonly contentsKey: number;

  constructor(
    private readonly pdfium: Pdfium,
    document: number,
    file: Buffer,
  ) {
    const { FPDF_GetPageCount, FPDF_GetFormType } = pdfium.calls;
    this.mayHaveAny =
      FPDF_GetPageCount(document) <= FEW_PAGES || FPDF_GetFormType(document) > 0 || file.includes('/FreeText');
    this.info = pdfium.calls.PDFiumExt_OpenFormFillInfo();
    this.form = pdfium.calls.PDFiumExt_InitFormFillEnvironment(document, this.info);
    this.contentsKey = pdfium.copyIn(Buffer.from('Contents\0'));
  }

  linesOf(page: number, shown: Rectangle): PdfLine[] {
    if (!this.mayHaveAny) return [];
    const { pdfium } = this;
    const { calls } = pdfium;
    const lines: PdfLine[] = [];
    for (let index = 0, count = Math.min(calls.FPDFPage_GetAnnotCount(page), MAX_ANNOTATIONS); index < count; index++) {
      const annotation = calls.FPDFPage_GetAnnot(page, index);
      const text = this.textOf(annotation);
      if (text && !(calls.FPDFAnnot_GetFlags(annotation) & HIDDEN_FLAGS)) {
        calls.FPDFAnnot_GetRect(annotation, pdfium.scratch);
        const box = writtenBox(pdfium);
        if (overlap(box, shown))
          lines.push({ text, start: box.left, end: box.right, baseline: box.bottom, size: 1, isApart: true });
      }
      calls.FPDFPage_CloseAnnot(annotation);
    }
    return lines;
  }

  close(): void {
    const { calls } = this.pdfium;
    calls.PDFiumExt_ExitFormFillEnvironment(this.form);
    calls.PDFiumExt_CloseFormFillInfo(this.info);
    calls.free(this.contentsKey);
  }

  private textOf(annotation: number): string | null {
    const { pdfium, form } = this;
    const { calls } = pdfium;
    const subtype = calls.FPDFAnnot_GetSubtype(annotation);
    if (subtype === SUBTYPES.FREE_TEXT)
      return pdfium.text((...out) => calls.FPDFAnnot_GetStringValue(annotation, this.contentsKey, ...out));
    const type = subtype === SUBTYPES.WIDGET ? calls.FPDFAnnot_GetFormFieldType(form, annotation) : 0;
    if (
      !Object.values(FIELD_TYPES).includes(type) ||
      calls.FPDFAnnot_GetFormFieldFlags(form, annotation) & PASSWORD_FLAG
    )
      return null;
    const options =
      type === FIELD_TYPES.TEXT ? 0 : Math.min(calls.FPDFAnnot_GetOptionCount(form, annotation), MAX_OPTIONS);
    const labels = Array.from({ length: Math.max(options, 0) }, (_, option) => option)
      .filter((option) => calls.FPDFAnnot_IsOptionSelected(form, annotation, option))
      .map((option) => pdfium.text((...out) => calls.FPDFAnnot_GetOptionLabel(form, annotation, option, ...out)));
    return labels.join(' ') || pdfium.text((...out) => calls.FPDFAnnot_GetFormFieldValue(form, annotation, ...out));
  }
}
