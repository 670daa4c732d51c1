import type { WordwireError } from '../../base/errors.js';
import { passwordProtected, unreadable } from './refusals.js';

const SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];
const ENTRY_BYTES = 128;
const NAME_LENGTH_AT = 64;

const OLD_FORMATS = new Map([
  ['WordDocument', ['Word', 'doc']],
  ['Workbook', ['Excel', 'xls']],
  ['Book', ['Excel', 'xls']],
  ['PowerPoint Document', ['PowerPoint', 'ppt']],
]);

export function isCompoundFile(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, index) => bytes[index] === byte);
}

/** Names what an OLE file holds. Directory entries are aligned, so they can be found without following any chain. */
export function compoundFileRefusal(bytes: Uint8Array): WordwireError {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at + ENTRY_BYTES <= file.length; at += ENTRY_BYTES) {
    const length = file.readUInt16LE(at + NAME_LENGTH_AT);
    if (length < 4 || length > NAME_LENGTH_AT) continue;
    const name = file.toString('utf16le', at, at + length - 2);
    if (name === 'EncryptedPackage' || name === 'EncryptionInfo') return passwordProtected();
    const [program, ending] = OLD_FORMATS.get(name) ?? [];
    if (program) return unreadable(`This is an old ${program} file (.${ending}). Save it as .${ending}x.`);
  }
  return unreadable('This is an old Office file (such as .doc, .xls or .ppt). Save it as .docx, .xlsx or .pptx.');
}
