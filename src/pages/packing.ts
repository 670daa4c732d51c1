import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';

// As small as gzip's default at several times its speed.
const QUALITY = 3;

export function pack(content: Uint8Array | string): Uint8Array {
  const params = { [constants.BROTLI_PARAM_QUALITY]: QUALITY, [constants.BROTLI_PARAM_SIZE_HINT]: content.length };
  return brotliCompressSync(content, { params });
}

export function unpack(packed: Uint8Array): Buffer {
  return brotliDecompressSync(packed);
}
