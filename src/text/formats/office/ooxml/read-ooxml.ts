import type { ConvertedDocument } from '../../converted-document.js';
import type { Conversion } from '../conversion.js';
import { readProperties } from '../properties.js';
import { unreadable } from '../refusals.js';
import { walkXml } from '../xml/walk.js';
import type { ZipArchive } from '../zip/archive.js';
import { readDocx } from './read-docx.js';
import { readPptx } from './read-pptx.js';
import { readXlsx } from './read-xlsx.js';
import { Relationships } from './relationships.js';

/** By the root of the main part. A reader returns the language that the content declares. */
const READERS = new Map([
  ['w:document', { format: 'DOCX', read: readDocx } as const],
  ['p:presentation', { format: 'PPTX', read: readPptx } as const],
  ['x:workbook', { format: 'XLSX', read: readXlsx } as const],
]);

const FOUND = Symbol('root found');

/** Stops at the first tag, as the main part may be nearly all of the file. */
function rootOf(archive: ZipArchive, path: string): string {
  let root = '';
  try {
    walkXml(archive, path, {
      open({ name }) {
        root = name;
        throw FOUND;
      },
    });
  } catch (thrown) {
    if (thrown !== FOUND) throw thrown;
  }
  return root;
}

export function readOoxml(conversion: Conversion): ConvertedDocument | undefined {
  const { archive } = conversion;
  const links = new Relationships(archive, '');
  const main = links.ofType('officeDocument');
  if (!main) return undefined;
  if (main.endsWith('.bin')) throw unreadable('This is a binary Excel file (.xlsb). Save it as .xlsx.');
  const reader = READERS.get(rootOf(archive, main));
  if (!reader) return undefined;
  const contentLanguage = reader.read(conversion, main);
  const { title, language } = readProperties(archive, links.ofType('core-properties'));
  return conversion.result(reader.format, { title, language: language ?? contentLanguage });
}
