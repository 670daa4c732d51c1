import type { UploadTier } from '../pages/tiers/upload-tier.js';
import type { PageSource } from './types.js';

function addressOf(source: PageSource, uploads: UploadTier): string {
  if (typeof source === 'string' || source instanceof URL) return String(source);
  const given = source instanceof Uint8Array ? { bytes: source } : source;
  const isText = 'text' in given;
  const name = ('name' in given && given.name) || (isText ? 'text' : 'file');
  async function* open(): AsyncGenerator<Buffer> {
    yield 'text' in given ? Buffer.from(given.text) : Buffer.from(given.bytes);
  }
  return uploads.hold(name, { open, isText });
}

/** Texts and bytes have addresses for as long as `use` takes. */
export async function withAddresses<Result>(
  sources: readonly PageSource[],
  uploads: UploadTier,
  use: (uris: string[]) => Promise<Result>,
): Promise<Result> {
  const uris = sources.map((source) => addressOf(source, uploads));
  try {
    return await use(uris);
  } finally {
    for (const uri of uris) uploads.forget(uri);
  }
}
