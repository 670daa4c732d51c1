import { COLUMN_GAP, type PdfLine } from './line.js';
import type { Pdfium } from './pdfium.js';
import { type Glyph, linesInLogicalOrder, RIGHT_TO_LEFT } from './right-to-left.js';

/** PDFium's marks for a hyphen at a line's end, after which it puts no line break. */
const LINE_END_HYPHENS = [0x02, 0xfffe];
const SPACE = 0x20;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const TAB = 0x09;
const LAST_CODE_POINT = 0x10ffff;
const PRIVATE_USE = [0xe000, 0xf8ff] as const;
const REPLACEMENT = 0xfffd;

/** The characters of one page, as lines in the order in which they were drawn. */
export class TextPage {
  /** Those that are not white space. */
  characters = 0;
  /** Those whose font does not say what letter they are. */
  unmapped = 0;
  private readonly points: Uint32Array;

  constructor(
    private readonly pdfium: Pdfium,
    private readonly handle: number,
  ) {
    const { FPDFText_CountChars, FPDFText_GetUnicode, FPDFText_HasUnicodeMapError } = pdfium.calls;
    this.points = new Uint32Array(Math.max(FPDFText_CountChars(handle), 0));
    for (let at = 0; at < this.points.length; at++) {
      const point = FPDFText_GetUnicode(handle, at) >>> 0;
      this.points[at] = point <= LAST_CODE_POINT ? point : REPLACEMENT;
      if (point === SPACE || point === LINE_FEED || point === CARRIAGE_RETURN) continue;
      this.characters++;
      const isNoLetter = point === REPLACEMENT || (point >= PRIVATE_USE[0] && point <= PRIVATE_USE[1]);
      if (isNoLetter || FPDFText_HasUnicodeMapError(handle, at) === 1) this.unmapped++;
    }
  }

  lines(): PdfLine[] {
    const lines = this.linesAsGiven();
    const isUpright = (): boolean => Math.abs(this.directionAt(0).sin) < 0.05;
    return lines.some(({ text }) => RIGHT_TO_LEFT.test(text)) && isUpright()
      ? linesInLogicalOrder(this.glyphs())
      : lines;
  }

  private linesAsGiven(): PdfLine[] {
    const { points } = this;
    const lines: PdfLine[] = [];
    let line: PdfLine | undefined;
    let direction = { cos: 1, sin: 0, size: 0 };
    let last = 0;
    const along = (at: number): number => {
      const [x, y] = this.originAt(at);
      return x * direction.cos + y * direction.sin;
    };
    const endLine = (): void => {
      if (line) line.end = along(last) + line.size / 2;
      line = undefined;
    };
    for (let at = 0; at < points.length; at++) {
      const point = points[at] as number;
      const isHyphen =
        LINE_END_HYPHENS.includes(point) && this.pdfium.calls.FPDFText_HasUnicodeMapError(this.handle, at) !== 1;
      if (point === LINE_FEED || point === CARRIAGE_RETURN) endLine();
      if (point <= SPACE && !isHyphen) continue;
      if (line && at > last + 1) {
        if (Math.abs(along(at) - along(last)) > COLUMN_GAP * line.size) endLine();
        else if (points.subarray(last, at).some((between) => between === SPACE || between === TAB)) line.text += ' ';
      }
      if (!line) {
        direction = this.directionAt(at);
        const [x, y] = this.originAt(at);
        line = {
          text: '',
          start: along(at),
          end: 0,
          baseline: y * direction.cos - x * direction.sin,
          size: direction.size,
        };
        lines.push(line);
      }
      line.text += isHyphen ? '-' : String.fromCodePoint(point);
      last = at;
      if (isHyphen) endLine();
    }
    endLine();
    return lines;
  }

  /** Without the spaces and line breaks that PDFium has guessed. */
  private glyphs(): Glyph[] {
    const { calls, scratch } = this.pdfium;
    const glyphs: Glyph[] = [];
    for (const [at, point] of this.points.entries()) {
      const isHyphen = LINE_END_HYPHENS.includes(point);
      if ((point < SPACE && !isHyphen) || calls.FPDFText_IsGenerated(this.handle, at) === 1) continue;
      const [[x, y], { size }] = [this.originAt(at), this.directionAt(at)];
      calls.FPDFText_GetLooseCharBox(this.handle, at, scratch);
      glyphs.push({ text: isHyphen ? '-' : String.fromCodePoint(point), x, y, right: this.pdfium.float(2), size });
    }
    return glyphs;
  }

  private originAt(at: number): [x: number, y: number] {
    const { pdfium } = this;
    pdfium.calls.FPDFText_GetCharOrigin(this.handle, at, pdfium.scratch, pdfium.scratch + 8);
    return [pdfium.double(0), pdfium.double(1)];
  }

  private directionAt(at: number): { cos: number; sin: number; size: number } {
    const { pdfium } = this;
    pdfium.calls.FPDFText_GetMatrix(this.handle, at, pdfium.scratch);
    const [a, b] = [pdfium.float(0), pdfium.float(1)];
    const scale = Math.hypot(a, b) || 1;
    return {
      cos: a / scale,
      sin: b / scale,
      size: Math.abs(pdfium.calls.FPDFText_GetFontSize(this.handle, at)) * scale || 1,
    };
  }
}
