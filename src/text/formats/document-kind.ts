import { WordwireError } from '../../base/errors.js';
import { declaredTypeOf, syntaxOf } from './media-type.js';
import { sniffType } from './sniff-type.js';
import { type TextKind, textKindOf, textKindOfName, typeOfKind } from './text-kind.js';

/** As many first bytes as it takes to tell a document. */
export const SIGNATURE_BYTES = 1024;

const SIGNATURES = [
  ['zip', /^504b0304/],
  ['ole', /^d0cf11e0a1b11ae1/],
  ['rtf', /^(?:efbbbf)?7b5c727466/],
] as const;
const BINARY_KINDS: readonly (DocumentKind | undefined)[] = ['pdf', 'zip', 'ole', 'rtf'];
const DOCUMENT_TYPE = /pdf|msword|ms-(?:word|excel|powerpoint)|officedocument|opendocument|epub|\/rtf$/;
const NEVER_A_DOCUMENT = /^(?:image|audio|video|font)\//;
const SAYS_LITTLE = /^(?:text\/plain|(?:application|binary)\/octet-stream|)$/;

/** Only its content tells what a ZIP or an OLE file is. */
export type BinaryKind = 'pdf' | 'zip' | 'ole' | 'rtf';
export type DocumentKind = BinaryKind | TextKind;

export const isTextKind = (kind: DocumentKind): kind is TextKind => !BINARY_KINDS.includes(kind);

/** Servers and names lie, so bytes decide where they can. */
export function documentKindOf(bytes: Uint8Array, contentType: string | undefined): DocumentKind | undefined {
  const start = Buffer.from(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, SIGNATURE_BYTES));
  const first = start.toString('hex', 0, 8);
  const [signed] = SIGNATURES.find(([, signature]) => signature.test(first)) ?? [];
  if (signed) return signed;
  const essence = declaredTypeOf(contentType).essence ?? '';
  // Readers allow junk before a PDF, but a text may also just mention its header.
  const pdfAt = start.indexOf('%PDF-');
  if (pdfAt >= 0 && (essence.endsWith('pdf') || /^\s*$/.test(start.toString('utf8', 0, pdfAt)))) return 'pdf';
  return textKindOf(bytes, essence);
}

export function isBinaryDocument(start: Uint8Array, contentType: string | undefined): boolean {
  return BINARY_KINDS.includes(documentKindOf(start, contentType));
}

/** Whether it is of a kind that has the size limit of documents. */
export function mayBeLarge(start: Uint8Array, contentType: string | undefined): boolean {
  return [...BINARY_KINDS, 'xliff', 'tmx'].includes(documentKindOf(start, contentType));
}

/** Refuses a response by its header alone, before its body is read. */
export function refuseMedia(contentType: string | undefined): void {
  const { essence = '' } = declaredTypeOf(contentType);
  if (NEVER_A_DOCUMENT.test(essence)) syntaxOf(essence);
}

/**
 * The type to read a page as, from the one that was declared, its path and its first bytes. Throws UNSUPPORTED_CONTENT
 * for what can't be read.
 */
export function correctedType(declared: string | undefined, path: string, start: Uint8Array): string | undefined {
  if (isBinaryDocument(start, declared)) return declared;
  const { essence, charset } = declaredTypeOf(declared);
  const named = SAYS_LITTLE.test(essence ?? '') ? textKindOfName(path) : undefined;
  const kind = textKindOf(start, named ? typeOfKind(named) : essence) ?? named;
  if (kind) return typeOfKind(kind) + (charset && /^[\w.:-]+$/.test(charset) ? `; charset=${charset}` : '');
  if (essence && DOCUMENT_TYPE.test(essence)) {
    if (sniffType(start) === 'text/html') return 'text/html';
    throw new WordwireError(
      'UNSUPPORTED_CONTENT',
      `The file is declared as ${essence.slice(0, 100)}, but is damaged or in another format.`,
    );
  }
  if (essence) syntaxOf(essence);
  return declared;
}
