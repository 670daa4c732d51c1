import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import type { ParsedPage, PartText } from '../text/formats/read-page.js';
import { RULES_VERSION } from '../text/words/rules-version.js';
import { type CountedText, type Description, PageBody } from './page-body.js';
import { WHOLE_PAGE } from './view.js';

export function packText({ text, table, warnings, pageStarts }: Omit<PartText, 'markup'>): CountedText {
  return { packedText: pack(text), textSize: text.length, table, warnings, pageStarts };
}

export function descriptionOf(
  html: Uint8Array,
  { format, title, encoding, declaredLanguage, hints }: ParsedPage,
): Description {
  return { rules: RULES_VERSION, htmlSize: html.length, format, title, encoding, declaredLanguage, hints };
}

/** The bytes of a `PageBody` with the whole page's text. */
export const packPage = (html: Uint8Array, page: ParsedPage): Uint8Array =>
  PageBody.pack(descriptionOf(html, page), pack(html), [[WHOLE_PAGE.textKey, packText(page)]]);

// As small as gzip's default at several times its speed.
const QUALITY = 3;

export function pack(content: Uint8Array | string): Uint8Array {
  const params = { [constants.BROTLI_PARAM_QUALITY]: QUALITY, [constants.BROTLI_PARAM_SIZE_HINT]: content.length };
  return brotliCompressSync(content, { params });
}

export function unpack(packed: Uint8Array): Buffer {
  return brotliDecompressSync(packed);
}
