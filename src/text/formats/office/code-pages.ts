import { labelToName, legacyHookDecode } from '@exodus/bytes/encoding.js';

const NAMES: Readonly<Record<number, string>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  10007: 'x-mac-cyrillic',
  65001: 'utf-8',
};

/** Undefined for a code page of Windows that is not known. */
export function decodeCodePage(bytes: Uint8Array, codePage: number): string | undefined {
  const encoding = labelToName(NAMES[codePage] ?? `windows-${codePage}`);
  return encoding ? legacyHookDecode(bytes, encoding) : undefined;
}
