import { legacyHookDecode } from '@exodus/bytes/encoding.js';

const NON_ASCII = /[\x80-\xff]/;
const UTF8_BOM = 'ï»¿';

/**
 * A page as the tokenizer sees it. Markup is ASCII, and most of a page is never shown, so UTF-8 is tokenized as one
 * character to a byte and only the stretches that are wanted get decoded.
 */
export class Source {
  readonly markup: string;
  private readonly utf8: Buffer | undefined;

  constructor(bytes: Uint8Array, encoding: string) {
    if (encoding === 'UTF-8') {
      const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
      this.utf8 =
        buffer.toString('latin1', 0, UTF8_BOM.length) === UTF8_BOM ? buffer.subarray(UTF8_BOM.length) : buffer;
      this.markup = this.utf8.toString('latin1');
    } else {
      this.markup = legacyHookDecode(bytes, encoding);
    }
  }

  decode(start: number, end: number): string {
    const written = this.markup.slice(start, end);
    return this.utf8 && NON_ASCII.test(written) ? this.utf8.toString('utf8', start, end) : written;
  }
}
