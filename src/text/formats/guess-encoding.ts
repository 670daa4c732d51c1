import { labelToName } from '@exodus/bytes/encoding.js';
import { onFirstUse } from '../../base/lazy.js';

const chardet = onFirstUse<typeof import('chardet')>('chardet');

const FALLBACK = 'windows-1252';
const MAX_SAMPLE = 16_384;
const CONTEXT = 48;
const FIRST_NON_ASCII = 0x80;
const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const SPACE = 0x20;
/** Below this, chardet is going on a few letters, and the commonest legacy encoding is the better bet. */
const MIN_CONFIDENCE = 15;

/** The likeliest encoding of bytes that declare none and are not valid UTF-8. */
export function guessEncoding(bytes: Uint8Array): string {
  const sample = sampleOf(bytes);
  if (isDamagedUtf8(sample)) return 'UTF-8';
  const matches = chardet()
    .analyse(sample)
    .filter(({ name }) => !name.startsWith('UTF-') && labelToName(name));
  const [best] = matches;
  if (!best || (best.confidence < MIN_CONFIDENCE && !isMostlyNonAscii(sample))) return FALLBACK;
  return labelToName(best.name) ?? FALLBACK;
}

/** UTF-16 without a byte-order mark shows in the zero half of each ASCII character. */
export function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 16);
  if (head.length < 16) return undefined;
  const zeroAt = (parity: number) => head.every((byte, at) => (byte === 0) === (at % 2 === parity));
  if (zeroAt(1)) return 'UTF-16LE';
  return zeroAt(0) ? 'UTF-16BE' : undefined;
}

/** The text around non-ASCII bytes: markup and scripts would drown the letter statistics. */
function sampleOf(bytes: Uint8Array): Buffer {
  const sample: number[] = [];
  let taken = 0;
  for (let at = 0; at < bytes.length && sample.length < MAX_SAMPLE; at++) {
    if ((bytes[at] ?? 0) < FIRST_NON_ASCII) continue;
    let start = at;
    while (start > taken && at - start < CONTEXT && bytes[start - 1] !== GREATER_THAN) start--;
    let end = at;
    for (let last = at; end < bytes.length && end - last < CONTEXT && end - start < MAX_SAMPLE; end++) {
      if (bytes[end] === LESS_THAN) break;
      if ((bytes[end] ?? 0) >= FIRST_NON_ASCII) last = end;
    }
    sample.push(...bytes.subarray(start, end), SPACE);
    at = taken = end;
  }
  return Buffer.from(sample);
}

/** UTF-8 with a stray byte or a cut end. Legacy text forms valid sequences far less often than not. */
function isDamagedUtf8(sample: Buffer): boolean {
  const text = sample.toString('utf8');
  const broken = text.match(/\ufffd/g)?.length ?? 0;
  return (text.match(/[\u0080-\ufffc]/g)?.length ?? 0) >= 2 * broken;
}

function isMostlyNonAscii(sample: Buffer): boolean {
  return sample.filter((byte) => byte >= FIRST_NON_ASCII).length * 2 > sample.length;
}
