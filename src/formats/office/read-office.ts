import type { ConvertedDocument } from '../converted-document.js';
import { compoundFileRefusal, isCompoundFile } from './compound-file.js';
import { Conversion } from './conversion.js';
import { EPUB_CONTAINER } from './epub/package.js';
import { readEpub } from './epub/read-epub.js';
import { isOdf, readOdf } from './odf/read-odf.js';
import { readOoxml } from './ooxml/read-ooxml.js';
import { damaged, unreadable } from './refusals.js';
import { ZipArchive } from './zip/archive.js';

/** Reads a ZIP or OLE file as the document that its content shows it to be. Throws UNSUPPORTED_CONTENT or TOO_LARGE. */
export function readOffice(bytes: Uint8Array): ConvertedDocument {
  if (isCompoundFile(bytes)) throw compoundFileRefusal(bytes);
  const archive = new ZipArchive(bytes);
  const conversion = new Conversion(archive);
  if (archive.has(EPUB_CONTAINER)) return readEpub(conversion);
  const document = isOdf(archive) ? readOdf(conversion) : readOoxml(conversion);
  if (document) return document;
  if (archive.has('[Content_Types].xml') && !archive.has('_rels/.rels')) throw damaged('"_rels/.rels" is missing');
  throw unreadable('This is a ZIP archive, but not a DOCX, PPTX, XLSX, ODT, ODP, ODS or EPUB document.');
}
