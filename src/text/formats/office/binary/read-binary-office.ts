import type { WordwireError } from '../../../../base/errors.js';
import type { ConvertedDocument } from '../../converted-document.js';
import { damaged, passwordProtected, unreadable } from '../refusals.js';
import { CompoundFile, entryNamesFoundIn } from './compound-file.js';
import { readDoc } from './read-doc.js';

/** By the name of a stream that only they have. */
const OTHER_FORMATS: [stream: RegExp, refusal: string][] = [
  [/^(?:work)?book$/, 'This is an old Excel file (.xls). Save it as .xlsx.'],
  [/^powerpoint document$/, 'This is an old PowerPoint file (.ppt). Save it as .pptx.'],
  [/^__(?:substg|properties_version)1\.0/, 'This is an Outlook message (.msg). Save it as text, HTML or PDF.'],
  [/^visiodocument$/, 'This is a Visio drawing (.vsd). Export it as PDF.'],
  [/^quill$/, 'This is a Publisher file (.pub). Export it as PDF.'],
  [/hwpsummaryinformation$/, 'This is a Hangul document (.hwp). Save it as .docx or PDF.'],
  [/^(?:contents|matost)$/, 'This is a Works file (.wps). Save it as .docx.'],
  [/^star(?:writer|calc|draw)document/, 'This is a StarOffice file. Save it in an OpenDocument format.'],
];
const WORD_STREAM = 'worddocument';
const ENCRYPTION = /encrypt(?:edpackage|ioninfo)|dataspaces|drmcontent/;

function refusalOf(names: readonly string[]): WordwireError | undefined {
  const has = (stream: RegExp): boolean => names.some((name) => stream.test(name));
  if (has(ENCRYPTION)) return passwordProtected();
  const [, refusal] = OTHER_FORMATS.find(([stream]) => has(stream)) ?? [];
  return refusal && !names.includes(WORD_STREAM) ? unreadable(refusal) : undefined;
}

/** Reads an OLE file if it is Word's, and names it if not. */
export function readBinaryOffice(bytes: Uint8Array): ConvertedDocument {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let file: CompoundFile | undefined;
  try {
    file = new CompoundFile(buffer);
    const names = [...file.entries.keys()];
    const refusal = refusalOf(names);
    if (!refusal && names.includes(WORD_STREAM)) return readDoc(file);
    throw refusal ?? unreadable('This is an OLE file of a program that is not known. Export its text as PDF.');
  } catch (error) {
    const failure = error instanceof RangeError ? damaged('a part of it points outside the file') : error;
    throw (!file && refusalOf(entryNamesFoundIn(buffer))) || failure;
  }
}
