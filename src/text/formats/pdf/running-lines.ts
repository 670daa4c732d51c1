import { isSameRow, type PdfLine, type PdfPage } from './line.js';

/** As a share of the page's height, from either edge. */
const MARGIN = 0.2;
const MAX_ROWS = 2;
/** In times its size: a head stands further than this from the text. */
const MIN_GAP = 1.7;
const PAGE_NUMBER =
  /^[-–—[(\s]*(?:\p{L}{1,8}\.? )?(?:\d{1,5}|[ivxlc]{1,7})(?: ?(?:\/|\p{L}{1,5}) ?\d{1,5})?[-–—\])\s]*$/iu;

/** The rows at one edge of a page that stand apart from the rest. */
function edgeRows({ lines, bottom, top }: PdfPage, direction: 1 | -1, bodySize: number): PdfLine[][] {
  const inward = lines.toSorted((a, b) => direction * (b.baseline - a.baseline));
  const rows: PdfLine[][] = [];
  let apart = 0;
  for (let at = 0; at < inward.length && rows.length < MAX_ROWS; ) {
    const first = inward[at] as PdfLine;
    const row = inward.slice(at, at + 20).filter((line) => isSameRow(first, line));
    const fromEdge = direction > 0 ? top - first.baseline : first.baseline - bottom;
    if (fromEdge > MARGIN * (top - bottom) || first.size > 1.25 * bodySize) break;
    at += row.length;
    rows.push(row);
    const next = inward[at];
    if (next ? Math.abs(first.baseline - next.baseline) > MIN_GAP * first.size : rows.length === 1) apart = rows.length;
  }
  return rows.slice(0, apart);
}

function commonestSize(pages: PdfPage[]): number {
  const lengths = new Map<number, number>();
  for (const { lines } of pages)
    for (const { size, text } of lines)
      lengths.set(Math.round(size), (lengths.get(Math.round(size)) ?? 0) + text.length);
  return [...lengths].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

/**
 * Marks heads, feet and page numbers. They are told by their height on the page, not one by one, since a head changes
 * with the chapter: a height is theirs if most rows there hold a page number or are like another one.
 */
export function markRunningLines(pages: PdfPage[]): void {
  const bodySize = commonestSize(pages);
  const byHeight = new Map<number, PdfLine[][]>();
  for (const page of pages) {
    for (const row of [...edgeRows(page, 1, bodySize), ...edgeRows(page, -1, bodySize)]) {
      const height = Math.round((row[0]?.baseline ?? 0) / 2);
      if (!byHeight.get(height)?.push(row)) byHeight.set(height, [row]);
    }
  }
  const patternOf = (row: PdfLine[]): string =>
    row
      .map(({ text }) => text.replace(/\d+/g, '#'))
      .sort()
      .join();
  const isNumber = ({ text }: PdfLine): boolean => PAGE_NUMBER.test(text);
  // On a single page, nothing confirms that a row with a number in it is more than that.
  const hasPageNumber = (row: PdfLine[]): boolean => (pages.length > 1 ? row.some(isNumber) : row.every(isNumber));
  for (const rows of byHeight.values()) {
    const uses = new Map<string, number>();
    for (const row of rows) uses.set(patternOf(row), (uses.get(patternOf(row)) ?? 0) + 1);
    const running = rows.filter((row) => (uses.get(patternOf(row)) ?? 0) > 1 || hasPageNumber(row));
    if (running.length * 2 <= rows.length || rows.length * 4 < pages.length) continue;
    for (const line of rows.flat()) line.isRunning = true;
  }
}
