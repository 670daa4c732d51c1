import { correctedType } from '../../../src/text/formats/document-kind.js';
import { readWholePage } from '../../../src/text/formats/read-view.js';

/** A file as it comes from a disk or an upload, with no declared type. */
export function fileOf(content, name = 'download') {
  const bytes = Buffer.from(content);
  return { bytes, contentType: correctedType('application/octet-stream', name, bytes) };
}

export const read = async (content, name) => readWholePage(fileOf(content, name));
