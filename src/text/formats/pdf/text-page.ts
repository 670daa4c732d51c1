import { isNoteMark, mayTakeNoteMark } from '../note-marks.js';
import { type Characters, DROPPED, offsetFrom, type Placement, SPACE } from './characters.js';
import { COLUMN_GAP, type PdfLine } from './line.js';
import { dropShadows, joinAccents } from './overprints.js';
import { overlap, type Rectangle } from './page-objects.js';
import { type Glyph, linesInLogicalOrder, RIGHT_TO_LEFT } from './right-to-left.js';

/** PDFium's marks for a hyphen at a line's end, after which it puts no line break. */
const LINE_END_HYPHENS = [0x02, 0xfffe];
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const TAB = 0x09;
/** The cosine of the most that text along a curve turns from one run to the next. */
const MIN_ALIGNMENT = 0.8;
/** In times the size of the text before. */
const RAISED = { minHeight: 0.2, maxSize: 0.9 };
const MAX_MARK_LENGTH = 20;

/** The text of a page, as lines in the order in which they were drawn. With `shown`, only what is in that box. */
export function linesOfPage(characters: Characters, shown: Rectangle | undefined): PdfLine[] {
  const { points } = characters;
  if (shown)
    for (const [at, point] of points.entries())
      if (point > SPACE && !overlap(characters.boxOf(at), shown)) points[at] = DROPPED;
  dropShadows(characters);
  joinAccents(characters);
  const lines = new LineReader(characters).lines;
  const isUpright = (): boolean => Math.abs(characters.placementOf(0).sin) < 0.05;
  return lines.some(({ text }) => RIGHT_TO_LEFT.test(text)) && isUpright()
    ? linesInLogicalOrder(glyphsOf(characters))
    : lines;
}

class LineReader {
  readonly lines: PdfLine[] = [];
  private open: { line: PdfLine; start: Placement; run: Placement; last: number; isInMark: boolean } | undefined;

  constructor(private readonly characters: Characters) {
    const { points, runs } = characters;
    for (let at = 0; at < points.length; at++) {
      const point = points[at] as number;
      const isHyphen = LINE_END_HYPHENS.includes(point) && !characters.isUnmapped(at);
      if (point === LINE_FEED || point === CARRIAGE_RETURN) this.endLine();
      if (point <= SPACE && !isHyphen) continue;
      this.passGap(at);
      const run = runs.get(at);
      if (run) this.beginRun(at, run);
      this.open ??= this.beginLine(at, run ?? characters.placementOf(at));
      this.open.line.text += isHyphen ? '-' : String.fromCodePoint(point);
      this.open.last = at;
      if (isHyphen) this.endLine();
    }
    this.endLine();
  }

  private beginLine(at: number, start: Placement) {
    const { x, y, cos, sin, size } = start;
    const line = { text: '', start: x * cos + y * sin, end: 0, baseline: y * cos - x * sin, size };
    this.lines.push(line);
    return { line, start, run: start, last: at, isInMark: false };
  }

  private endLine(): void {
    if (this.open) this.open.line.end = this.along(this.open.last) + this.open.line.size / 2;
    this.open = undefined;
  }

  private along(at: number): number {
    const [{ x, y }, { cos = 1, sin = 0 }] = [this.characters.originOf(at), this.open?.start ?? {}];
    return x * cos + y * sin;
  }

  private passGap(at: number): void {
    const { open } = this;
    if (!open || at === open.last + 1) return;
    if (Math.abs(this.along(at) - this.along(open.last)) > COLUMN_GAP * open.line.size) this.endLine();
    else if (this.characters.points.subarray(open.last, at).some((between) => between === SPACE || between === TAB))
      open.line.text += ' ';
  }

  /** PDFium runs labels that are turned, and note marks, together with the text before them. */
  private beginRun(at: number, run: Placement): void {
    const { open } = this;
    if (!open) return;
    const before = open.run;
    const [, across] = offsetFrom(before, run);
    const isTurned = before.cos * run.cos + before.sin * run.sin < MIN_ALIGNMENT;
    const isBeside = Math.abs(across) > (Math.abs(run.sin) > 0.05 ? 0.7 : 1) * Math.max(before.size, run.size);
    open.run = run;
    if (isTurned || isBeside) this.endLine();
    else if (open.isInMark && run.size > before.size) {
      open.isInMark = false;
      open.line.text += ' ';
    } else if (across > RAISED.minHeight * before.size && run.size < RAISED.maxSize * before.size) {
      open.isInMark = mayTakeNoteMark(open.line.text) && isNoteMark(this.runText(at));
      if (open.isInMark) open.line.text += ' ';
    }
  }

  private runText(start: number): string {
    const { points, runs } = this.characters;
    let end = start + 1;
    while (end < start + MAX_MARK_LENGTH && !runs.has(end)) end++;
    return String.fromCodePoint(...points.subarray(start, end));
  }
}

/** Without the spaces and line breaks that PDFium has guessed. */
function glyphsOf(characters: Characters): Glyph[] {
  const glyphs: Glyph[] = [];
  for (const [at, point] of characters.points.entries()) {
    const isHyphen = LINE_END_HYPHENS.includes(point);
    if ((point < SPACE && !isHyphen) || characters.isGuessed(at)) continue;
    const { x, y, size } = characters.placementOf(at);
    glyphs.push({ text: isHyphen ? '-' : String.fromCodePoint(point), x, y, right: characters.boxOf(at).right, size });
  }
  return glyphs;
}
