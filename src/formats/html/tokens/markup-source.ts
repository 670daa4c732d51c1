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
  isLastWindow = false;
  private offset = 0;
  private readonly page: Buffer | string;

  constructor(bytes: Uint8Array, encoding: string) {
    const skipped = getBOMEncoding(bytes) === 'utf-8' ? UTF8_BOM_LENGTH : 0;
    this.page =
      encoding === 'UTF-8'
        ? Buffer.from(bytes.buffer, bytes.byteOffset + skipped, bytes.byteLength - skipped)
        : legacyHookDecode(bytes, encoding);
  }

  moveWindow(distance: number, length: number): void {
    const { page } = this;
    this.offset += distance;
    const end = this.offset + length;
    this.markup = typeof page === 'string' ? page.slice(this.offset, end) : page.toString('latin1', this.offset, end);
    this.isLastWindow = end >= page.length;
  }

  decode(start: number, end: number): string {
    const { page, offset } = this;
    const written = this.markup.slice(start, end);
    if (typeof page === 'string' || !NON_ASCII.test(written)) return written;
    return page.toString('utf8', offset + start, offset + end);
  }

  /** Anywhere in the page, and not only in the window. */
  includes(ascii: string): boolean {
    return this.page.includes(ascii);
  }
}
