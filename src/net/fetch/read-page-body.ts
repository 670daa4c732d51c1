import type { Settings } from '../../config/settings.js';
import { correctedType, mayBeLarge, refuseMedia } from '../../text/formats/document-kind.js';
import { type BodyLimits, readBody, tooLarge } from './read-body.js';

export type SizeLimits = Pick<Settings, 'maxPageSize' | 'maxDocumentSize'>;

interface Incoming {
  chunks: AsyncIterable<Buffer>;
  path: string;
  contentType: string | undefined;
  contentEncoding?: string | undefined;
  length?: number | undefined;
}

/** Reads a page or a document, each within its own limit, and refuses anything else as early as it can be told. */
export async function readPageBody(
  { chunks, path, contentType: declared, contentEncoding, length = 0 }: Incoming,
  { maxPageSize, maxDocumentSize }: SizeLimits,
  beforeLarge?: BodyLimits['beforeLarge'],
): Promise<{ body: Buffer; contentType: string | undefined }> {
  refuseMedia(declared);
  const refuseAbove = (limit: number): number => {
    if (!contentEncoding && length > limit) throw tooLarge(limit);
    return limit;
  };
  const maxBytes = Math.max(maxPageSize, maxDocumentSize);
  if (length > maxBytes) refuseAbove(declared?.startsWith('text/') ? maxPageSize : maxBytes);
  let contentType = declared;
  const limitFor = (start: Buffer): number => {
    contentType = correctedType(declared, path, start);
    return refuseAbove(mayBeLarge(start, contentType) ? maxDocumentSize : maxPageSize);
  };
  const body = await readBody(chunks, contentEncoding, maxBytes, { limitFor, beforeLarge });
  return { body, contentType };
}
