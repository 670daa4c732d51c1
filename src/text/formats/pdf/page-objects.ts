import type { Pdfium } from './pdfium.js';

export const OBJECT_TYPES = { TEXT: 1, IMAGE: 3, FORM: 5 };
const MAX_FORM_DEPTH = 12;

export interface Rectangle {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

/** A text, a picture, a shape, or a form: a group of more such objects. */
export interface PageObject {
  handle: number;
  type: number;
  /** The form that it is in. */
  parent: PageObject | undefined;
}

/** Each form comes before what is in it. */
export function objectsOf({ calls }: Pdfium, page: number): PageObject[] {
  const objects: PageObject[] = [];
  const add = (handle: number, parent: PageObject | undefined, depth: number): void => {
    const object = { handle, type: calls.FPDFPageObj_GetType(handle), parent };
    objects.push(object);
    const count =
      object.type === OBJECT_TYPES.FORM && depth < MAX_FORM_DEPTH ? calls.FPDFFormObj_CountObjects(handle) : 0;
    for (let index = 0; index < count; index++) add(calls.FPDFFormObj_GetObject(handle, index), object, depth + 1);
  };
  for (let index = 0, count = calls.FPDFPage_CountObjects(page); index < count; index++)
    add(calls.FPDFPage_GetObject(page, index), undefined, 0);
  return objects;
}

/** In the space of its form. */
export function boundsOf(pdfium: Pdfium, { handle }: PageObject): Rectangle {
  const { scratch } = pdfium;
  pdfium.calls.FPDFPageObj_GetBounds(handle, scratch, scratch + 4, scratch + 8, scratch + 12);
  return { left: pdfium.float(0), bottom: pdfium.float(1), right: pdfium.float(2), top: pdfium.float(3) };
}

/** The rectangle that the last call has written. */
export const writtenBox = (pdfium: Pdfium): Rectangle => ({
  left: pdfium.float(0),
  top: pdfium.float(1),
  right: pdfium.float(2),
  bottom: pdfium.float(3),
});

export const areaOf = ({ left, bottom, right, top }: Rectangle): number => Math.abs((right - left) * (top - bottom));

export const overlap = (a: Rectangle, b: Rectangle): boolean =>
  a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;

export const isInside = (inner: Rectangle, outer: Rectangle): boolean =>
  inner.left >= outer.left && inner.right <= outer.right && inner.bottom >= outer.bottom && inner.top <= outer.top;

/** The caller then owns it. */
export function takeOut({ calls }: Pdfium, page: number, { handle, parent }: PageObject): boolean {
  return (
    (parent ? calls.FPDFFormObj_RemoveObject(parent.handle, handle) : calls.FPDFPage_RemoveObject(page, handle)) > 0
  );
}
