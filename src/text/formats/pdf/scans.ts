import type { PdfLine } from './line.js';
import { areaOf, boundsOf, OBJECT_TYPES, type PageObject, type Rectangle } from './page-objects.js';
import type { Pdfium } from './pdfium.js';

/** A scan may have this much text stamped across it, and more in its margins. */
const FEW_CHARACTERS = 40;
/** The same for an upright page, which is no slide with a picture behind its title. */
const FEW_CHARACTERS_IF_UPRIGHT = 150;
/** As a share of the page's height. */
const MARGIN = 0.1;
const MIN_COVERED_SHARE = 0.6;
/** So many shapes on a page without text may be letters drawn as outlines. */
const MANY_SHAPES = 30;

function areaOnPage(pdfium: Pdfium, object: PageObject): number {
  let area = areaOf(boundsOf(pdfium, object));
  for (let form = object.parent; form; form = form.parent) {
    pdfium.calls.FPDFPageObj_GetMatrix(form.handle, pdfium.scratch);
    area *= Math.abs(pdfium.float(0) * pdfium.float(3) - pdfium.float(1) * pdfium.float(2));
  }
  return area;
}

/** Whether a page has hardly any text, and shows something that may be text. */
export function isScan(
  pdfium: Pdfium,
  objects: readonly PageObject[],
  lines: readonly PdfLine[],
  page: Rectangle,
): boolean {
  const images = objects.filter(({ type }) => type === OBJECT_TYPES.IMAGE);
  if (lines.length === 0) return images.length > 0 || objects.length >= MANY_SHAPES;
  const height = page.top - page.bottom;
  const inner = lines.filter(
    ({ baseline }) => baseline > page.bottom + MARGIN * height && baseline < page.top - MARGIN * height,
  );
  const lengthOf = (some: readonly PdfLine[]): number => some.reduce((sum, { text }) => sum + text.length, 0);
  const few = height > page.right - page.left ? FEW_CHARACTERS_IF_UPRIGHT : FEW_CHARACTERS;
  if (lengthOf(inner) >= few || lengthOf(lines) >= 4 * few) return false;
  return images.reduce((sum, image) => sum + areaOnPage(pdfium, image), 0) > MIN_COVERED_SHARE * areaOf(page);
}
