/** A stretch of text on one baseline, with no wide gap in it. Places are in points, along and across the writing. */
export interface PdfLine {
  text: string;
  start: number;
  end: number;
  /** Higher on the page is more. */
  baseline: number;
  size: number;
  /** A running head, a foot or a page number. */
  isRunning?: boolean;
  /** A paragraph by itself. */
  isApart?: boolean;
}

export interface PdfPage {
  lines: PdfLine[];
  bottom: number;
  top: number;
}

/** Two characters that start further apart than this many times their size are in different columns or cells. */
export const COLUMN_GAP = 2.4;

export const isSameRow = (a: PdfLine, b: PdfLine): boolean => Math.abs(a.baseline - b.baseline) < a.size / 2;
