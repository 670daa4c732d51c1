import { isUtf8 } from 'node:buffer';
import { getBOMEncoding, labelToName } from '@exodus/bytes/encoding.js';
import { guessEncoding, unmarkedUtf16 } from './guess-encoding.js';
import { declaredEncodingOf } from './html/declared-encoding.js';
import { declaredTypeOf, type Syntax, syntaxOf } from './media-type.js';
import { signatureTypeOf, sniffType } from './sniff-type.js';

export interface PageFormat {
  syntax: Syntax;
  /** The name that the Encoding Standard gives it. */
  encoding: string;
  guessed: boolean;
}

/** How to read a page's bytes. Throws UNSUPPORTED_CONTENT when they are not text. */
export function formatOf(bytes: Uint8Array, contentType: string | undefined): PageFormat {
  const { essence, charset } = declaredTypeOf(contentType);
  const syntax = syntaxOf(signatureTypeOf(bytes) ?? essence ?? sniffType(bytes));
  const declared =
    labelToName(getBOMEncoding(bytes) ?? charset ?? '') ??
    (syntax === 'plain' ? undefined : declaredEncodingOf(bytes, syntax));
  if (declared) return { syntax, encoding: declared, guessed: false };
  const utf16 = unmarkedUtf16(bytes);
  if (!utf16 && isUtf8(bytes)) return { syntax, encoding: 'UTF-8', guessed: false };
  return { syntax, encoding: utf16 ?? guessEncoding(bytes), guessed: true };
}

/** Bytes to be read as a page. */
export interface Markup {
  bytes: Uint8Array;
  contentType: string | undefined;
}
