import { labelToName, legacyHookDecode } from '@exodus/bytes/encoding.js';
import type { Warning } from '../warning.js';
import { formatOf, type Markup } from './markup.js';
import { declaredTypeOf } from './media-type.js';
import { headOf, type TextKind, typeOfKind } from './text-kind.js';

const PO_CHARSET = /"Content-Type:.*charset=([\w-]+)/i;

/** For a format that is text, but is not read as it stands. */
export function decodeText(
  kind: TextKind,
  { bytes, contentType }: Markup,
): { text: string; encoding: string; warnings: Warning[] } {
  const ownCharset = kind === 'po' ? PO_CHARSET.exec(headOf(bytes))?.[1] : undefined;
  const charset = (ownCharset && labelToName(ownCharset)) ?? declaredTypeOf(contentType).charset;
  const { encoding, guessed } = formatOf(bytes, typeOfKind(kind) + (charset ? `; charset=${charset}` : ''));
  return {
    text: legacyHookDecode(bytes, encoding),
    encoding,
    warnings: guessed ? [{ code: 'GUESSED_ENCODING', encoding }] : [],
  };
}
