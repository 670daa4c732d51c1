import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import type { MarkupSource } from './markup-source.js';
import { endOfRawText, forgettableUpTo } from './raw-text.js';
import { StartTag } from './start-tag.js';
import { tagNameAt } from './tag-name.js';

export interface TokenHandler {
  /** For an element that holds no markup, returns the kind of its content (see `endOfRawText`). */
  startTag(token: StartTag): string | undefined;
  rawText(start: number, end: number, kind: string): void;
  endTag(name: string): void;
  /** Character references are still to be decoded, unless the text is `literal`. */
  text(start: number, end: number, literal: boolean): void;
  doctype(declaration: string): void;
  /** Whether `<![CDATA[` opens a section here. In HTML it opens a comment that the next `>` ends. */
  allowsCdata(): boolean;
}

/** V8 gives each string over 128 KiB fresh pages from the system, which takes twenty times as long as the copying. */
const WINDOW_LENGTH = 96 * 1024;
const WINDOW_GROWTH = 3;
const LESS_THAN = 0x3c;
const CDATA_START = '<![CDATA[';
const CDATA_END = ']]>';

/**
 * Drives htmlparser2's tokenizer, and steers it past what is not wanted and where it differs from a browser's.
 * That relies on the tokenizer's internals, so package.json pins htmlparser2 to one version.
 */
export class TokenReader implements TokenizerCallbacks {
  private readonly tokenizer = new Tokenizer({ decodeEntities: false }, this);
  private readonly token: StartTag;
  private markup = '';
  /** Where the tokenizer was last started: its offsets count from here. */
  private origin = 0;
  /** Everything before this has been handed over. */
  private reached = 0;
  /** The end of the text that follows `reached`. */
  private textEnd = 0;
  /** The kind of raw text that starts at `reached`. */
  private rawText: string | undefined = undefined;
  private windowUsedUp = false;
  private stopped = false;

  constructor(
    private readonly source: MarkupSource,
    private readonly handler: TokenHandler,
  ) {
    this.token = new StartTag(source);
  }

  /** The result does not depend on `windowLength`: what a window cuts short is read again in the next. */
  read(windowLength = WINDOW_LENGTH): void {
    let length = windowLength;
    while (!this.source.isLastWindow && !this.stopped) {
      this.source.moveWindow(this.reached, length);
      this.readWindow();
      length = this.reached === 0 ? length * WINDOW_GROWTH : windowLength;
    }
    if (!this.stopped) this.endToken(this.textEnd);
  }

  stop(): void {
    this.stopped = this.windowUsedUp = true;
    this.tokenizer.pause();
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
    if (!this.readTag(start, end)) return;
    this.rawText = this.handler.startTag(this.token);
    if (this.rawText !== undefined) this.tokenizer.pause();
  }

  onclosetag(start: number, end: number): void {
    if (this.readTag(start, end)) this.handler.endTag(this.token.name);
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

  // A tag is dealt with as soon as its name is known, entities are decoded later, and XML mode is never on.
  onopentagend(): void {}
  onselfclosingtag(): void {}
  onattribname(): void {}
  onattribdata(): void {}
  onattribend(): void {}
  onattribentity(): void {}
  ontextentity(): void {}
  onprocessinginstruction(): void {}
  onend(): void {}

  private readWindow(): void {
    this.markup = this.source.markup;
    this.reached = this.textEnd = 0;
    this.windowUsedUp = false;
    let cdata = -1;
    while (!this.windowUsedUp) {
      if (this.rawText !== undefined) {
        this.readRawText(this.rawText);
      } else {
        if (cdata < this.reached) cdata = this.findCdata(this.reached);
        cdata = this.tokenize(cdata);
      }
    }
  }

  /** Runs the tokenizer until it is paused or meets a CDATA section. Returns the place of the next possible section. */
  private tokenize(firstCdata: number): number {
    const { markup, tokenizer } = this;
    this.origin = this.textEnd = this.find('<', this.reached);
    tokenizer.reset();
    for (let at = this.origin, cdata = firstCdata; ; at = cdata, cdata = this.findCdata(at + 1)) {
      tokenizer.write(markup.slice(at, cdata));
      if (!tokenizer.running) return cdata;
      if (cdata === markup.length) this.windowUsedUp = true;
      else if (cdata === this.textEnd) this.readCdata(cdata);
      else continue;
      return cdata;
    }
  }

  /** Reads a tag of either kind, since an end tag may carry attributes too. False when it is cut short. */
  private readTag(nameStart: number, nameEnd: number): boolean {
    const afterName = this.origin + nameEnd;
    const last = this.token.read(tagNameAt(this.source, this.origin + nameStart, afterName), afterName);
    // Starting the tokenizer afresh at the next tag is quicker than letting it step through attributes or text.
    if (last > afterName || this.source.bytes[last + 1] !== LESS_THAN) this.tokenizer.pause();
    if (last < this.markup.length) this.endToken(last + 1);
    else this.windowUsedUp = true;
    return !this.windowUsedUp;
  }

  private readRawText(kind: string): void {
    const end = endOfRawText(this.markup, this.reached, kind);
    if (this.isCutShort(end)) {
      this.endToken(forgettableUpTo(this.markup, this.reached, kind));
      return;
    }
    this.handler.rawText(this.reached, end, kind);
    this.rawText = undefined;
    this.endToken(end);
  }

  private readCdata(start: number): void {
    this.endToken(start);
    const closing = this.handler.allowsCdata() ? CDATA_END : '>';
    const end = this.find(closing, start);
    if (this.isCutShort(end)) return;
    if (closing === CDATA_END) this.handler.text(start + CDATA_START.length, end, true);
    this.endToken(Math.min(end + closing.length, this.markup.length));
  }

  private isCutShort(end: number): boolean {
    this.windowUsedUp = end === this.markup.length;
    return this.windowUsedUp && !this.source.isLastWindow;
  }

  /** Searches for the bracket, which is far rarer than the `<` before it. */
  private findCdata(from: number): number {
    for (let at = this.markup.indexOf('[CDATA[', from + 2); at >= 0; at = this.markup.indexOf('[CDATA[', at + 1)) {
      if (this.markup.startsWith(CDATA_START, at - 2)) return at - 2;
    }
    return this.markup.length;
  }

  private find(wanted: string, from: number): number {
    const at = this.markup.indexOf(wanted, from);
    return at < 0 ? this.markup.length : at;
  }

  /** Hands over the text before a token, and moves past the token. */
  private endToken(end: number): void {
    if (this.textEnd > this.reached) this.handler.text(this.reached, this.textEnd, false);
    this.reached = this.textEnd = end;
  }
}
