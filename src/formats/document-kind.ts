import { WordwireError } from '../base/errors.js';
import { declaredTypeOf, syntaxOf } from './media-type.js';
import { sniffType } from './sniff-type.js';

/** As many first bytes as it takes to tell a document. */
export const SIGNATURE_BYTES = 1024;

const OFFICE_SIGNATURE = /^(?:504b0304|d0cf11e0a1b11ae1)/;
const MARKDOWN_TYPE = /^text\/(?:x-)?markdown$/;
const MARKDOWN_NAME = /\.(?:md|markdown)$/i;
const DOCUMENT_TYPE = /pdf|msword|ms-(?:word|excel|powerpoint)|officedocument|opendocument|epub/;
const NEVER_A_DOCUMENT = /^(?:image|audio|video|font)\//;

/** `office` is any ZIP or OLE file: only its content tells what it is. Servers and names lie, so bytes decide where they can. */
export function documentKindOf(
  bytes: Uint8Array,
  contentType: string | undefined,
): 'pdf' | 'office' | 'markdown' | undefined {
  const start = Buffer.from(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, SIGNATURE_BYTES));
  if (OFFICE_SIGNATURE.test(start.toString('hex', 0, 8))) return 'office';
  const essence = declaredTypeOf(contentType).essence ?? '';
  // Readers allow junk before a PDF, but a text may also just mention its header.
  const pdfAt = start.indexOf('%PDF-');
  if (pdfAt >= 0 && (essence.endsWith('pdf') || /^\s*$/.test(start.toString('utf8', 0, pdfAt)))) return 'pdf';
  return MARKDOWN_TYPE.test(essence) ? 'markdown' : undefined;
}

/** A document of a kind that has a size limit of its own. */
export function isBinaryDocument(start: Uint8Array, contentType: string | undefined): boolean {
  const kind = documentKindOf(start, contentType);
  return kind === 'pdf' || kind === 'office';
}

/** Refuses a response by its header alone, before its body is read. */
export function refuseMedia(contentType: string | undefined): void {
  const { essence = '' } = declaredTypeOf(contentType);
  if (NEVER_A_DOCUMENT.test(essence)) syntaxOf(essence);
}

/**
 * The type to read a page as, from the one that was declared, its path and its first bytes. Markdown has no signature,
 * and is mostly served as plain text. Throws UNSUPPORTED_CONTENT for what can't be read.
 */
export function correctedType(declared: string | undefined, path: string, start: Uint8Array): string | undefined {
  if (isBinaryDocument(start, declared)) return declared;
  const { essence, charset } = declaredTypeOf(declared);
  if (MARKDOWN_NAME.test(path) && /^(?:text\/plain|application\/octet-stream|)$/.test(essence ?? ''))
    return charset && /^[\w.:-]+$/.test(charset) ? `text/markdown; charset=${charset}` : 'text/markdown';
  if (essence && DOCUMENT_TYPE.test(essence)) {
    if (sniffType(start) === 'text/html') return 'text/html';
    throw new WordwireError(
      'UNSUPPORTED_CONTENT',
      `It is declared as ${essence.slice(0, 100)}, but is damaged or no such file.`,
    );
  }
  if (essence) syntaxOf(essence);
  return declared;
}
