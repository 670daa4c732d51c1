import type { ConvertedDocument } from '../converted-document.js';
import { Conversion } from './conversion.js';
import { EPUB_CONTAINER } from './epub/package.js';
import { readEpub } from './epub/read-epub.js';
import { isOdf, readOdf } from './odf/read-odf.js';
import { readOoxml } from './ooxml/read-ooxml.js';
import { IDML_MAP, readIdml } from './read-idml.js';
import { damaged, unreadable } from './refusals.js';
import { ZipArchive } from './zip/archive.js';

/** By an entry that only they have. */
const OTHER_FORMATS = Object.entries({
  'Index/Document.iwa': 'This is a Pages, Keynote or Numbers file. Export it as .docx, .pptx, .xlsx or PDF.',
  'Index.zip': 'This is a Pages, Keynote or Numbers file. Export it as .docx, .pptx, .xlsx or PDF.',
  'visio/document.xml': 'This is a Visio drawing (.vsdx). Export it as PDF.',
  'FixedDocSeq.fdseq': 'This is an XPS file. Print it to PDF.',
  'FixedDocumentSequence.fdseq': 'This is an XPS file. Print it to PDF.',
  'Contents/content.hpf': 'This is a Hangul document (.hwpx). Save it as .docx or PDF.',
});

/** Reads a ZIP file as the document that its content shows it to be. Throws UNSUPPORTED_CONTENT or TOO_LARGE. */
export function readArchive(bytes: Uint8Array): ConvertedDocument {
  const archive = new ZipArchive(bytes);
  const [, refusal] = OTHER_FORMATS.find(([entry]) => archive.has(entry)) ?? [];
  if (refusal) throw unreadable(refusal);
  const conversion = new Conversion(archive);
  if (archive.has(IDML_MAP)) return readIdml(conversion);
  if (archive.has(EPUB_CONTAINER)) return readEpub(conversion);
  const document = isOdf(archive) ? readOdf(conversion) : readOoxml(conversion);
  if (document) return document;
  if (isOdf(archive))
    throw unreadable('This is an OpenDocument drawing or formula, or a file of OpenOffice 1. Export it as PDF.');
  if (archive.has('[Content_Types].xml') && !archive.has('_rels/.rels')) throw damaged('"_rels/.rels" is missing');
  throw unreadable('This is a ZIP archive, but not a document. Unpack it, and count the files in it.');
}
