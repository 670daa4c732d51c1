import { mayBreakWord, WRAP } from '../../words/splitting/wrap.js';
import { isSameRow, type PdfLine, type PdfPage } from './line.js';

/** In times the size: the distance between baselines that is taken when a page does not show its own. */
const USUAL_PITCH = 1.25;
/** A paragraph ends where baselines are this many times further apart than usual. */
const PARAGRAPH_PITCH = 1.3;
const MAX_PITCH = 2.6;
const SENTENCE_END = /[.!?:。！？]["'”’»)\]」]?$/;
const MIN_FULL_WIDTH = 8;

/** The usual distance between the lines of a paragraph, in times their size. */
function pitchOf(pages: PdfPage[]): number {
  const pitches = pages.flatMap(({ lines }) =>
    lines.flatMap((line, index) => {
      const above = lines[index - 1];
      const pitch =
        above?.size === line.size && !SENTENCE_END.test(above.text) ? (above.baseline - line.baseline) / line.size : 0;
      return pitch >= 1 && pitch <= MAX_PITCH ? [pitch] : [];
    }),
  );
  return pitches.sort((a, b) => a - b)[Math.floor(pitches.length / 3)] ?? USUAL_PITCH;
}

/** What stands between two lines: a paragraph's end, a break that the author chose, or one that the margin did. */
function separatorOf(
  above: PdfLine,
  line: PdfLine,
  before: PdfLine | undefined,
  pitch: number,
  isNewPage: boolean,
): string {
  if (above.isApart || line.isApart) return '\n';
  if (above.isRunning || line.isRunning || Math.abs(above.size - line.size) > 0.2 * line.size) return '\n';
  if (!isNewPage && isSameRow(above, line)) return WRAP;
  const drop = above.baseline - line.baseline;
  const isNewColumn = isNewPage || drop < 0;
  if (isNewColumn ? SENTENCE_END.test(above.text) : drop > PARAGRAPH_PITCH * pitch * line.size) return '\n';
  const widthOf = (other: PdfLine | undefined): number => (other ? other.end - other.start : 0);
  const isFull = widthOf(above) >= Math.max(0.8 * Math.max(widthOf(line), widthOf(before)), MIN_FULL_WIDTH * line.size);
  // Chinese may be broken inside a word, where a space would make two for good.
  return isFull && !mayBreakWord(above.text.slice(-1), line.text[0]) ? ' ' : WRAP;
}

/** The text with a line for each paragraph, and where each page starts in it. */
export function joinLines(pages: PdfPage[], withRunningLines: boolean): { text: string; pageStarts: number[] } {
  const pitch = pitchOf(pages);
  const [parts, pageStarts]: [string[], number[]] = [[], []];
  let [length, above, before]: [number, PdfLine?, PdfLine?] = [0];
  for (const { lines } of pages) {
    pageStarts.push(length);
    let isNewPage = true;
    for (const line of lines) {
      if (line.isRunning && !withRunningLines) continue;
      const text = line.text.replace(/\s+/g, ' ').trim();
      // A line that held only the end of a broken word is empty, but its place still counts.
      const part = text && (above && length > 0 ? separatorOf(above, line, before, pitch, isNewPage) : '') + text;
      parts.push(part);
      length += part.length;
      [before, above, isNewPage] = [above, line, false];
    }
  }
  return { text: parts.join(''), pageStarts };
}
