import { boundsOf, OBJECT_TYPES, objectsOf, type PageObject, takeOut } from './page-objects.js';
import type { Pdfium } from './pdfium.js';

// PDFium heeds layers only when it draws. So an object of each layer is drawn alone, to see whether anything appears.

const BITMAP_SIDE = 96;
/** Objects past this many on a page count as shown. */
const MAX_TRIALS = 1000;
const FILLED = 0;

/** Takes the text of layers that are switched off out of the pages of one document. */
export class Layers {
  /** By the names of an object's layers. */
  private readonly isShown = new Map<string, boolean>();
  private readonly formsHaveLayers: boolean;
  private readonly nameKey: number;
  private trialPage: number | undefined;

  constructor(
    private readonly pdfium: Pdfium,
    private readonly document: number,
    file: Buffer,
  ) {
    // A form's own dictionary is never compressed.
    this.formsHaveLayers = ['/OC ', '/OC\n', '/OC\r', '/OC<'].some((key) => file.includes(key));
    this.nameKey = pdfium.copyIn(Buffer.from('Name\0'));
  }

  /** Gives the objects that are left. */
  takeOutHidden(page: number, index: number): PageObject[] {
    const objects = objectsOf(this.pdfium, page);
    const withText = new Set<PageObject | undefined>();
    for (const object of objects) if (object.type === OBJECT_TYPES.TEXT) withText.add(object);
    for (const object of withText) withText.add(object?.parent);
    const layers = objects.map((object, at) => (withText.has(object) ? this.layersOf(object, `${index} ${at}`) : ''));
    if (layers.some((names) => names && !this.isShown.has(names))) this.tryOut(index, layers);
    const hidden = objects.filter((_, at) => this.isShown.get(layers[at] ?? '') === false).reverse();
    for (const object of hidden)
      if (takeOut(this.pdfium, page, object)) this.pdfium.calls.FPDFPageObj_Destroy(object.handle);
    return hidden.length > 0 ? objectsOf(this.pdfium, page) : objects;
  }

  close(): void {
    if (this.trialPage) this.pdfium.calls.FPDF_ClosePage(this.trialPage);
    this.pdfium.calls.free(this.nameKey);
  }

  /** Empty for one in no layer. `place` stands for a layer without a name. */
  private layersOf({ handle, type }: PageObject, place: string): string {
    const { pdfium } = this;
    const { calls } = pdfium;
    let names = type === OBJECT_TYPES.FORM && this.formsHaveLayers ? place : '';
    for (let at = calls.FPDFPageObj_CountMarks(handle) - 1; at >= 0; at--) {
      const mark = calls.FPDFPageObj_GetMark(handle, at);
      if (pdfium.sizedText((...out) => calls.FPDFPageObjMark_GetName(mark, ...out)) !== 'OC') continue;
      const name = pdfium.sizedText((...out) => calls.FPDFPageObjMark_GetParamStringValue(mark, this.nameKey, ...out));
      names += `/${name ?? place}`;
    }
    return names;
  }

  /** On a second copy of the page, as the objects can't be put back. */
  private tryOut(index: number, layers: readonly string[]): void {
    const { pdfium, document } = this;
    const { calls } = pdfium;
    this.trialPage ??= calls.FPDFPage_New(document, calls.FPDF_GetPageCount(document), BITMAP_SIDE, BITMAP_SIDE);
    const copy = this.trialPage && calls.FPDF_LoadPage(document, index);
    if (!copy) return;
    const objects = objectsOf(pdfium, copy);
    // The text that OCR puts behind a scan is invisible, and counts.
    for (const { handle } of objects) calls.FPDFTextObj_SetTextRenderMode(handle, FILLED);
    const taken: number[] = [];
    for (const [at, object] of objects.entries()) {
      const names = layers[at];
      if (!names || this.isShown.has(names) || taken.length >= MAX_TRIALS) continue;
      if (!this.hasInk(object, copy) || !takeOut(pdfium, copy, object)) continue;
      taken.push(object.handle);
      this.isShown.set(names, this.appearsOn(this.trialPage, object));
    }
    calls.FPDF_ClosePage(copy);
    for (const handle of taken) calls.FPDFPageObj_Destroy(handle);
  }

  /** Whatever its layer. A space has none, nor has a font that is missing. */
  private hasInk({ handle, type }: PageObject, page: number): boolean {
    const { calls } = this.pdfium;
    return (
      type !== OBJECT_TYPES.TEXT || this.isMarked(calls.FPDFTextObj_GetRenderedBitmap(this.document, page, handle, 1))
    );
  }

  private appearsOn(page: number, object: PageObject): boolean {
    const { calls } = this.pdfium;
    const { left, bottom, right, top } = boundsOf(this.pdfium, object);
    const scale = BITMAP_SIDE / Math.max(right - left, top - bottom, 1);
    for (const move of [calls.FPDFPageObj_Transform, calls.FPDFPageObj_TransformClipPath])
      move(object.handle, scale, 0, 0, scale, -left * scale, -bottom * scale);
    calls.FPDFPage_InsertObject(page, object.handle);
    const bitmap = calls.FPDFBitmap_Create(BITMAP_SIDE, BITMAP_SIDE, 1);
    calls.FPDFBitmap_FillRect(bitmap, 0, 0, BITMAP_SIDE, BITMAP_SIDE, 0);
    calls.FPDF_RenderPageBitmap(bitmap, page, 0, 0, BITMAP_SIDE, BITMAP_SIDE, 0, 0);
    calls.FPDFPage_RemoveObject(page, object.handle);
    return this.isMarked(bitmap);
  }

  /** Frees the bitmap. */
  private isMarked(bitmap: number): boolean {
    if (!bitmap) return false;
    const { calls } = this.pdfium;
    const size = calls.FPDFBitmap_GetStride(bitmap) * calls.FPDFBitmap_GetHeight(bitmap);
    const isMarked = this.pdfium.bytesAt(calls.FPDFBitmap_GetBuffer(bitmap), size).some((byte) => byte > 0);
    calls.FPDFBitmap_Destroy(bitmap);
    return isMarked;
  }
}
