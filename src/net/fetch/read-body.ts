import { Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';
import { WordwireError } from '../../base/errors.js';
import { forEachInSlices, SLICE_BYTES } from '../../base/main-thread.js';
import { SIGNATURE_BYTES } from '../../text/formats/document-kind.js';

type Chunks = AsyncIterable<Buffer>;
type Decoder = (chunks: Chunks) => Chunks;

export const ACCEPT_ENCODING = 'gzip, deflate, br';

const LARGE_BYTES = 512 * 1024;
const MAX_CODINGS = 3;
const NOT_ASKED_FOR = ['zstd', 'compress', 'x-compress', 'dcb', 'dcz'];
const CHUNK = { chunkSize: 64 * 1024 };
const ZLIB_HEADER = 2;
const GZIP = { HEADER: 10, TRAILER: 8, FLAGS_AT: 3, HAS_CRC: 2, HAS_EXTRA: 4, HAS_NAME: 8, HAS_COMMENT: 16 };

// Browsers read a body under any other label ("none", "utf-8") as it is.
const DECODERS = new Map<string, Decoder>([
  ['gzip', gunzip],
  ['x-gzip', gunzip],
  ['deflate', inflate],
  ['br', unbrotli],
]);

export interface BodyLimits {
  /** Sees the first bytes, and gives the limit for a body that starts so, up to `maxBytes`. It may refuse the body. */
  limitFor?(start: Buffer): number;
  /** A large body waits for this. */
  beforeLarge?(limit: number): Promise<void>;
}

/** The whole body, unpacked. Stops as soon as it, or any layer of it, passes its limit. */
export async function readBody(
  body: Chunks,
  contentEncoding: string | undefined,
  maxBytes: number,
  { limitFor, beforeLarge }: BodyLimits = {},
): Promise<Buffer> {
  const codings = (contentEncoding ?? '')
    .toLowerCase()
    .split(',')
    .map((coding) => coding.trim());
  const decoders = codings.flatMap((coding) => DECODERS.get(coding) ?? []);
  const refused = codings.find((coding) => NOT_ASKED_FOR.includes(coding));
  if (refused || decoders.length > MAX_CODINGS) {
    const how = refused ? `with ${refused}, which was not asked for` : `more than ${MAX_CODINGS} times over`;
    throw new WordwireError('UNSUPPORTED_CONTENT', `The site sent the page compressed ${how}.`);
  }
  // Packing what doesn't shrink adds a little.
  const maxPacked = Math.ceil(maxBytes * 1.01) + 1024;
  const unpacked = decoders.reduceRight((chunks, decode) => decode(limited(chunks, maxPacked, maxBytes)), body);
  const [start, all] = limitFor ? await peek(unpacked, SIGNATURE_BYTES) : [undefined, unpacked];
  const limit = (start && limitFor?.(start)) ?? maxBytes;
  const parts: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of limited(all, limit, limit)) {
    if (bytes <= LARGE_BYTES && bytes + chunk.length > LARGE_BYTES) await beforeLarge?.(limit);
    bytes += chunk.length;
    parts.push(chunk);
  }
  // Joined in slices, as a document may be tens of megabytes.
  if (bytes <= SLICE_BYTES) return Buffer.concat(parts);
  const whole = Buffer.allocUnsafeSlow(bytes);
  let at = 0;
  await forEachInSlices(parts, (part) => {
    at += part.copy(whole, at);
  });
  return whole;
}

export function tooLarge(maxBytes: number, setting = 'maxPageSize or maxDocumentSize'): WordwireError {
  const limit = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MiB` : `${maxBytes} bytes`;
  return new WordwireError('TOO_LARGE', `The page or document is larger than the limit of ${limit} (${setting}).`);
}

async function* limited(chunks: Chunks, cutOff: number, statedLimit: number): Chunks {
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes > cutOff) throw tooLarge(statedLimit);
    yield chunk;
  }
}

async function* through(chunks: Chunks | Buffer[], transform: Transform): Chunks {
  const source = Readable.from(chunks).on('error', (error) => transform.destroy(error));
  try {
    yield* source.pipe(transform);
  } finally {
    source.destroy();
  }
}

/** The first bytes, and the stream with nothing taken from it. */
async function peek(chunks: Chunks, length = 2): Promise<[start: Buffer, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < length) {
    const next = await iterator.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* all(): Chunks {
    yield start;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [start, all()];
}

async function* unbrotli(chunks: Chunks): Chunks {
  const [start, all] = await peek(chunks);
  if (start.length > 0) yield* through(all, createBrotliDecompress(CHUNK));
}

async function* inflate(chunks: Chunks): Chunks {
  const [start, all] = await peek(chunks);
  const isWrapped = start.length >= 2 && (start.readUInt8(0) & 0x8f) === 8 && start.readUInt16BE(0) % 31 === 0;
  if (isWrapped) yield* unwrap(all, createInflate(CHUNK), (bytes) => bytes.subarray(ZLIB_HEADER));
  else if (start.length > 0) yield* through(all, createInflateRaw(CHUNK));
}

const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** What isn't gzip at all is passed on. */
async function* gunzip(chunks: Chunks): Chunks {
  const [start, all] = await peek(chunks);
  yield* isGzip(start) ? unwrap(all, createGunzip(CHUNK), withoutGzipHeader) : all;
}

/** Forgives a missing checksum and junk after it, but neither a wrong one nor a missing part of the data. */
async function* unwrap(all: Chunks, decoder: Transform, withoutHeader: (bytes: Buffer) => Buffer): Chunks {
  const packed: Buffer[] = [];
  async function* recorded(): Chunks {
    for await (const chunk of all) {
      packed.push(chunk);
      yield chunk;
    }
  }
  let given = 0;
  try {
    for await (const chunk of through(recorded(), decoder)) {
      given += chunk.length;
      yield chunk;
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_') || /^incorrect (?:data|length) check/.test(message)) throw error;
    // zlib reports the other faults alike. The bare deflate stream inside knows whether it is whole.
    const data = withoutHeader(Buffer.concat(packed));
    const inner = createInflateRaw(CHUNK);
    for await (const chunk of through([data], inner)) {
      if (chunk.length > given) yield chunk.subarray(given);
      given = Math.max(given - chunk.length, 0);
    }
    // A further member means that the fault lies in that one.
    if (isGzip(data.subarray(inner.bytesWritten + GZIP.TRAILER))) throw error;
  }
}

function withoutGzipHeader(bytes: Buffer): Buffer {
  const flags = bytes[GZIP.FLAGS_AT] ?? 0;
  let at = GZIP.HEADER;
  if (flags & GZIP.HAS_EXTRA) at += 2 + bytes.readUInt16LE(at);
  if (flags & GZIP.HAS_NAME) at = bytes.indexOf(0, at) + 1;
  if (flags & GZIP.HAS_COMMENT) at = bytes.indexOf(0, at) + 1;
  return bytes.subarray(flags & GZIP.HAS_CRC ? at + 2 : at);
}
