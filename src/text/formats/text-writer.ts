import { WRAP } from '../words/splitting/wrap.js';
import { isNoteMark, mayTakeNoteMark, WORD_END_LENGTH } from './note-marks.js';

const UNTIDY_SPACE = /[^\S ]| {2}/;
/** Single spaces, which are nearly all, are left alone. */
const UNTIDY_SPACES = /\s{2,}|[^\S ]/g;
const LINE_BREAK = /[\n\r]/;
/** Pieces are joined in batches, so that a page of millions of them holds few strings. */
const BATCH = 4096;
export const NO_LINK = 0;

/** Told of each piece of text as it is written, and of what parts it from the one before. */
export type PieceListener = (piece: string, gap: string) => void;

/** Builds text as a reader sees it: single spaces, no empty lines, nothing blank at either end of a line. */
export class TextWriter {
  private text = '';
  private pieces: string[] = [];
  private isEmpty = true;
  private gap: '' | ' ' | typeof WRAP | '\n' = '';
  private lastLink = NO_LINK;
  /** Within raised text that may be a note mark: whether any of it has been written. */
  private noteMark: 'expected' | 'begun' | undefined = undefined;

  constructor(public onPiece?: PieceListener) {}

  separateWords(): void {
    if (this.gap === '') this.gap = ' ';
  }

  endLine(): void {
    this.gap = '\n';
  }

  /** A note mark is set apart from its word. An exponent or an ordinal's ending is not. */
  beginRaised(): void {
    if (this.gap !== '' || this.noteMark) return;
    const last = [...(this.pieces.length < 3 ? [this.text] : []), ...this.pieces.slice(-3)];
    if (mayTakeNoteMark(last.map((piece) => piece.slice(-WORD_END_LENGTH)).join(''))) this.noteMark = 'expected';
  }

  endRaised(): void {
    if (this.noteMark) this.separateWords();
    this.noteMark = undefined;
  }

  /** `link` tells which link the text belongs to: two different links that touch are separate words. */
  write(text: string, link: number): void {
    const spaced = UNTIDY_SPACE.test(text) ? text.replace(UNTIDY_SPACES, ' ') : text;
    const trimmed = spaced.trim();
    if (spaced.startsWith(' ')) this.separateWords();
    if (trimmed === '') return;
    if (this.noteMark) this.continueNoteMark(trimmed);
    if (link !== this.lastLink && link !== NO_LINK && this.lastLink !== NO_LINK) this.separateWords();
    this.lastLink = link;
    this.onPiece?.(trimmed, this.isEmpty ? '\n' : this.gap);
    this.writeGap();
    if (this.pieces.push(trimmed) >= BATCH) this.joinPieces();
    if (spaced.endsWith(' ')) this.separateWords();
  }

  /** Writes text whose line breaks count. */
  writeLines(text: string, link: number): void {
    text.split(LINE_BREAK).forEach((line, index) => {
      if (index > 0) this.endLine();
      this.write(line, link);
    });
  }

  /** Writes plain text, in which only a blank line ends a paragraph. */
  writeParagraphs(text: string): void {
    for (const line of text.split(/\r\n?|\n/)) {
      if (!/\S/.test(line)) this.endLine();
      else if (this.gap !== '\n') this.gap = WRAP;
      this.write(line, NO_LINK);
    }
  }

  /** Adds another writer's text on lines of its own, without copying it. */
  append(other: TextWriter): void {
    this.endLine();
    if (other.isEmpty) return;
    this.writeGap();
    this.joinPieces();
    this.text += other.toString();
    this.endLine();
  }

  toString(): string {
    this.joinPieces();
    return this.text;
  }

  private continueNoteMark(piece: string): void {
    const isMark = isNoteMark(piece);
    if (isMark && this.noteMark === 'expected') this.separateWords();
    this.noteMark = isMark ? 'begun' : undefined;
  }

  private writeGap(): void {
    if (this.gap !== '' && !this.isEmpty) this.pieces.push(this.gap);
    this.gap = '';
    this.isEmpty = false;
  }

  private joinPieces(): void {
    this.text += this.pieces.join('');
    this.pieces = [];
  }
}
