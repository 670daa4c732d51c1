import { type Rectangle, writtenBox } from './page-objects.js';
import type { Pdfium } from './pdfium.js';

export const SPACE = 0x20;
/** Stands for a character that has been taken out. */
export const DROPPED = 0;
const LAST_CODE_POINT = 0x10ffff;
const PRIVATE_USE = [0xe000, 0xf8ff] as const;
const REPLACEMENT = 0xfffd;

/** Where a character stands, and which way it is written. */
export interface Placement {
  x: number;
  y: number;
  cos: number;
  sin: number;
  size: number;
}

/** How far a point is from a placement, along its writing and across it. */
export function offsetFrom(from: Placement, { x, y }: Pick<Placement, 'x' | 'y'>): [along: number, across: number] {
  const [right, up] = [x - from.x, y - from.y];
  return [right * from.cos + up * from.sin, up * from.cos - right * from.sin];
}

/** The characters of one page in PDFium's order, with the spaces and line breaks that it has guessed. */
export class Characters {
  readonly points: Uint32Array;
  /** By the first character of each piece that was drawn at one go. */
  readonly runs = new Map<number, Placement>();
  /** Those that are not white space. */
  count = 0;
  /** Those whose font does not say what letter they are. */
  unmapped = 0;

  constructor(
    private readonly pdfium: Pdfium,
    private readonly handle: number,
  ) {
    const { FPDFText_CountChars, FPDFText_GetUnicode, FPDFText_GetTextObject } = pdfium.calls;
    this.points = new Uint32Array(Math.max(FPDFText_CountChars(handle), 0));
    for (let at = 0, lastObject = 0; at < this.points.length; at++) {
      const point = FPDFText_GetUnicode(handle, at) >>> 0;
      this.points[at] = point <= LAST_CODE_POINT ? point : REPLACEMENT;
      if (point === SPACE || point === 0x0a || point === 0x0d) continue;
      this.count++;
      const isNoLetter = point === REPLACEMENT || (point >= PRIVATE_USE[0] && point <= PRIVATE_USE[1]);
      if (isNoLetter || this.isUnmapped(at)) this.unmapped++;
      const object = FPDFText_GetTextObject(handle, at);
      if (object !== lastObject) this.runs.set(at, this.placementOf(at));
      lastObject = object;
    }
  }

  isUnmapped(at: number): boolean {
    return this.pdfium.calls.FPDFText_HasUnicodeMapError(this.handle, at) === 1;
  }

  isGuessed(at: number): boolean {
    return this.pdfium.calls.FPDFText_IsGenerated(this.handle, at) === 1;
  }

  boxOf(at: number): Rectangle {
    this.pdfium.calls.FPDFText_GetLooseCharBox(this.handle, at, this.pdfium.scratch);
    return writtenBox(this.pdfium);
  }

  originOf(at: number): { x: number; y: number } {
    const { pdfium } = this;
    pdfium.calls.FPDFText_GetCharOrigin(this.handle, at, pdfium.scratch, pdfium.scratch + 8);
    return { x: pdfium.double(0), y: pdfium.double(1) };
  }

  placementOf(at: number): Placement {
    const { pdfium } = this;
    pdfium.calls.FPDFText_GetMatrix(this.handle, at, pdfium.scratch);
    const [a, b] = [pdfium.float(0), pdfium.float(1)];
    const scale = Math.hypot(a, b) || 1;
    const size = Math.abs(pdfium.calls.FPDFText_GetFontSize(this.handle, at)) * scale || 1;
    const { x, y } = this.originOf(at);
    return { x, y, cos: a / scale, sin: b / scale, size };
  }
}
