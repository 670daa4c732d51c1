import { getBOMEncoding, legacyHookDecode } from '@exodus/bytes/encoding.js';

const NON_ASCII = /[\x80-\xff]/;
const UTF8_BOM_LENGTH = 3;

/**
 * A page as the tokenizer sees it, one window at a time. Markup is ASCII, and most of a page is never shown, so UTF-8
 * is read as one character to a byte and only the stretches that are wanted get decoded.
 */
export class MarkupSource {
  /** The window. All offsets count from its start. */
  markup = '';
  /** The same, for loops: a byte is read several times faster than a string's character. */
  bytes: Buffer;
  isLastWindow = false;
  private offset = 0;
  private readonly page: Buffer;

  constructor(bytes: Uint8Array, encoding: string) {
    const skipped = getBOMEncoding(bytes) === 'utf-8' ? UTF8_BOM_LENGTH : 0;
    this.page =
      encoding === 'UTF-8'
        ? Buffer.from(bytes.buffer, bytes.byteOffset + skipped, bytes.byteLength - skipped)
        : Buffer.from(legacyHookDecode(bytes, encoding));
    this.bytes = this.page;
  }

  /** The same page, for another pass. */
  fromStart(): MarkupSource {
    return new MarkupSource(this.page, 'UTF-8');
  }

  moveWindow(distance: number, length: number): void {
    this.offset += distance;
    this.bytes = this.page.subarray(this.offset, this.offset + length);
    this.markup = this.bytes.toString('latin1');
    this.isLastWindow = this.offset + length >= this.page.length;
  }

  decode(start: number, end: number): string {
    const written = this.markup.slice(start, end);
    return NON_ASCII.test(written) ? this.bytes.toString('utf8', start, end) : written;
  }

  /** Anywhere in the page, and not only in the window. */
  includes(ascii: string): boolean {
    return this.page.includes(ascii);
  }
}
