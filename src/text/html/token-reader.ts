import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import type { Source } from './source.js';
import { StartTag } from './start-tag.js';

export interface TokenHandler {
  /** Returns where to go on reading: `end`, or further on to pass over raw text. */
  startTag(token: StartTag, end: number): number;
  endTag(name: string): void;
  /** Character references are still to be decoded, unless the text is `literal`. */
  text(start: number, end: number, literal: boolean): void;
  doctype(declaration: string): void;
  /** Whether `<![CDATA[` opens a section here. In HTML it opens a comment that the next `>` ends. */
  allowsCdata(): boolean;
}

const CDATA_START = '<![CDATA[';
const CDATA_END = ']]>';
const GREATER_THAN = 0x3e;
const TAG_END_OR_QUOTED_VALUE = />|=[\t\n\f\r ]*(["'])/g;
const NONE = -1;

/** Drives htmlparser2's tokenizer, and steers it round the places where it differs from a browser's. */
export class TokenReader implements TokenizerCallbacks {
  private readonly tokenizer = new Tokenizer({ decodeEntities: false }, this);
  private readonly markup: string;
  private readonly token: StartTag;
  /** Where the tokenizer was last started: its offsets count from here. */
  private origin = 0;
  private restartAt = NONE;
  /** Text not yet handed over. Whatever lies past `textEnd` is an unfinished token. */
  private textStart = 0;
  private textEnd = 0;
  private nameStart = 0;
  private nameEnd = 0;
  private valueStart = NONE;
  private valueEnd = NONE;

  constructor(
    source: Source,
    private readonly handler: TokenHandler,
  ) {
    this.markup = source.markup;
    this.token = new StartTag(source);
  }

  /** The result does not depend on `chunkLength`, the most that the tokenizer is given at once. */
  read(chunkLength = this.markup.length): void {
    const { markup, tokenizer } = this;
    let cdata = NONE;
    for (let at = 0; at < markup.length; ) {
      if (cdata < at) cdata = this.find(CDATA_START, at);
      if (at === cdata && at === this.textEnd) {
        this.readCdata(at);
      } else {
        if (at === cdata) cdata = this.find(CDATA_START, at + 1);
        const end = Math.min(cdata, at + chunkLength);
        tokenizer.write(markup.slice(at, end));
        at = end;
      }
      if (this.restartAt !== NONE) {
        at = this.origin = this.restartAt;
        this.restartAt = NONE;
        tokenizer.reset();
      }
    }
    this.flushText();
  }

  /** Claiming foreign content turns off the tokenizer's own raw text rules, which leaves them to the handler. */
  isInForeignContext(): boolean {
    return true;
  }

  ontext(start: number, end: number): void {
    // Only `</>` leaves a gap without an event.
    if (this.origin + start !== this.textEnd) this.endToken(this.origin + start);
    this.textEnd = this.origin + end;
  }

  onopentagname(start: number, end: number): void {
    this.token.begin(this.nameAt(start, end));
  }

  onattribname(start: number, end: number): void {
    this.nameStart = this.origin + start;
    this.nameEnd = this.origin + end;
    this.valueStart = this.valueEnd = NONE;
  }

  onattribdata(start: number, end: number): void {
    if (this.valueStart === NONE) this.valueStart = this.origin + start;
    this.valueEnd = this.origin + end;
  }

  onattribend(): void {
    this.token.addAttribute(this.nameStart, this.nameEnd, this.valueStart, this.valueEnd);
  }

  onselfclosingtag(last: number): void {
    this.token.selfClosing = true;
    this.onopentagend(last);
  }

  onopentagend(last: number): void {
    const end = this.origin + last + 1;
    this.endToken(end);
    const next = this.handler.startTag(this.token, end);
    if (next !== end) this.skipTo(next);
  }

  onclosetag(start: number, end: number): void {
    const nameEnd = this.origin + end;
    if (this.markup.charCodeAt(nameEnd) === GREATER_THAN) this.endToken(nameEnd + 1);
    else this.skipTo(this.endOfAttributes(nameEnd));
    this.handler.endTag(this.nameAt(start, end));
  }

  oncomment(_start: number, last: number): void {
    this.endToken(this.origin + last + 1);
  }

  oncdata(_start: number, last: number): void {
    this.endToken(this.origin + last + 1);
  }

  ondeclaration(start: number, last: number): void {
    this.endToken(this.origin + last + 1);
    this.handler.doctype(this.markup.slice(this.origin + start, this.origin + last));
  }

  // These only fire when the tokenizer decodes entities, reads XML or is told that the input has ended.
  onattribentity(): void {}
  ontextentity(): void {}
  onprocessinginstruction(): void {}
  onend(): void {}

  private readCdata(start: number): void {
    this.flushText();
    if (this.handler.allowsCdata()) {
      const end = this.find(CDATA_END, start);
      this.handler.text(start + CDATA_START.length, end, true);
      this.skipTo(end + CDATA_END.length);
    } else {
      this.skipTo(this.find('>', start) + 1);
    }
  }

  /** An end tag may carry attributes, and a quoted `>` does not end it. */
  private endOfAttributes(start: number): number {
    const marks = new RegExp(TAG_END_OR_QUOTED_VALUE);
    marks.lastIndex = start;
    for (let mark = marks.exec(this.markup); mark; mark = marks.exec(this.markup)) {
      if (!mark[1]) return marks.lastIndex;
      marks.lastIndex = this.find(mark[1], marks.lastIndex) + 1;
    }
    return this.markup.length;
  }

  private nameAt(start: number, end: number): string {
    return this.markup.slice(this.origin + start, this.origin + end).toLowerCase();
  }

  private find(wanted: string, from: number): number {
    const at = this.markup.indexOf(wanted, from);
    return at < 0 ? this.markup.length : at;
  }

  private skipTo(position: number): void {
    this.endToken(position);
    this.restartAt = position;
    this.tokenizer.pause();
  }

  private endToken(end: number): void {
    this.flushText();
    this.textStart = this.textEnd = end;
  }

  private flushText(): void {
    if (this.textEnd > this.textStart) this.handler.text(this.textStart, this.textEnd, false);
    this.textStart = this.textEnd;
  }
}
