import { getBOMEncoding, legacyHookDecode } from '@exodus/bytes/encoding.js';
import { unmarkedUtf16 } from './guess-encoding.js';

/** How much the MIME Sniffing Standard looks at. */
const HEAD_LENGTH = 1445;

/** First bytes, in hexadecimal. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^255044462d/, 'application/pdf'],
  [/^252150532d41646f62652d/, 'application/postscript'],
  [/^89504e470d0a1a0a/, 'image/png'],
  [/^ffd8ff/, 'image/jpeg'],
  [/^474946383[79]61/, 'image/gif'],
  [/^52494646.{8}57454250/, 'image/webp'],
  [/^52494646.{8}57415645/, 'audio/wave'],
  [/^00000[12]00/, 'image/x-icon'],
  [/^4944330[234]/, 'audio/mpeg'],
  [/^4f67675300/, 'application/ogg'],
  [/^00.{6}66747970/, 'video/mp4'],
  [/^1a45dfa3/, 'video/webm'],
  [/^1f8b08/, 'application/gzip'],
  [/^28b52ffd/, 'application/zstd'],
  [/^504b0304/, 'application/zip'],
  [/^526172211a07/, 'application/x-rar-compressed'],
];

/** Wider than the standard's list of tags: a fragment or a file may start with any. */
const HTML_START = /^\s*<(?:!doctype\s+html|!--|[a-z][a-z\d-]*[\s/>])/i;
const XML_START = /^\s*<\?xml/;
const HTML_LATER = /<(?:!doctype\s+html|html|head|body)[\s>]/i;
const TEXT_CONTROLS: ReadonlySet<number> = new Set([0x09, 0x0a, 0x0c, 0x0d, 0x1a, 0x1b]);
const SPACE = 0x20;

/** The type of a file that is plainly not text, whatever it was served as. */
export function signatureTypeOf(bytes: Uint8Array): string | undefined {
  const first = Buffer.from(bytes.subarray(0, 16)).toString('hex');
  return SIGNATURES.find(([signature]) => signature.test(first))?.[1];
}

/** The type of bytes that came without one, and have no known signature. */
export function sniffType(bytes: Uint8Array): string {
  const head = bytes.subarray(0, HEAD_LENGTH);
  const unicode = getBOMEncoding(head) ?? unmarkedUtf16(head);
  const text = legacyHookDecode(head, unicode ?? 'windows-1252');
  if (XML_START.test(text)) return HTML_LATER.test(text) ? 'application/xhtml+xml' : 'text/xml';
  if (HTML_START.test(text) || HTML_LATER.test(text)) return 'text/html';
  const isBinary = !unicode && head.some((byte) => byte < SPACE && !TEXT_CONTROLS.has(byte));
  return isBinary ? 'application/octet-stream' : 'text/plain';
}
