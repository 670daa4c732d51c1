import { checkBound } from './refusals.js';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
// biome-ignore lint/suspicious/noControlCharactersInRegex: XML forbids them, so they become spaces
const UNSAFE = /[&<>"\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;
const PIECES_PER_JOIN = 1024;

export function escapedForXhtml(text: string): string {
  return text.replace(UNSAFE, (found) => ESCAPES[found] ?? ' ');
}

/** What all the parts of one document have written. */
export class OutputBudget {
  text = 0;
  markup = 0;
  /** Grows whenever more than white space is written. */
  visibleWrites = 0;

  spend(text: number, markup: number): void {
    this.text += text;
    this.markup += markup;
    checkBound('text', this.text);
    checkBound('markup', this.markup);
  }
}

/** A growing string. Small pieces are joined early, as each costs many times its length. */
export class MarkupBuffer {
  private joined = '';
  private pieces: string[] = [];

  add(piece: string): void {
    if (piece.length > PIECES_PER_JOIN) this.joined = this.toString() + piece;
    else if (piece && this.pieces.push(piece) >= PIECES_PER_JOIN) this.toString();
  }

  toString(): string {
    this.joined += this.pieces.join('');
    this.pieces = [];
    return this.joined;
  }
}
