import { promisify } from 'node:util';
import { brotliCompressSync, brotliDecompress, brotliDecompressSync, constants } from 'node:zlib';

// As small as gzip's default at several times its speed.
const QUALITY = 3;

export function pack(content: Uint8Array | string): Uint8Array {
  const params = { [constants.BROTLI_PARAM_QUALITY]: QUALITY, [constants.BROTLI_PARAM_SIZE_HINT]: content.length };
  return brotliCompressSync(content, { params });
}

/** For worker threads. */
export function unpack(packed: Uint8Array): Buffer {
  return brotliDecompressSync(packed);
}

/** For the main thread. */
export async function unpackText(packed: Uint8Array): Promise<string> {
  return (await promisify(brotliDecompress)(packed, { chunkSize: 64 * 1024 })).toString();
}
