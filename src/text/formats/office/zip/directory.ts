import { checkBound, damaged } from '../refusals.js';

export interface ZipEntry {
  name: string;
  isEncrypted: boolean;
  method: number;
  crc: number;
  packedSize: number;
  size: number;
  headerAt: number;
}

const END = Buffer.from('PK\x05\x06', 'latin1');
const END_BYTES = 22;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_END = 0x06064b50;
const CENTRAL_HEADER = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
const IN_ZIP64_FIELD = 0xffffffff;

function numberAt(file: Buffer, at: number, bytes: 2 | 4 | 8): number {
  if (at + bytes > file.length) throw damaged('its ZIP directory points outside the file');
  return bytes === 8 ? Number(file.readBigUInt64LE(at)) : file.readUIntLE(at, bytes);
}

/** From the central directory, which has the sizes even where local headers leave them to data descriptors. */
export function zipEntriesOf(file: Buffer): ZipEntry[] {
  let { count, at } = findDirectory(file);
  checkBound('entries', count);
  const entries: ZipEntry[] = [];
  for (; count > 0; count--) {
    if (numberAt(file, at, 4) !== CENTRAL_HEADER) throw damaged('its ZIP directory is broken');
    const extraAt = at + 46 + numberAt(file, at + 28, 2);
    const extraEnd = extraAt + numberAt(file, at + 30, 2);
    const entry = {
      name: file.toString('utf8', at + 46, extraAt),
      isEncrypted: (numberAt(file, at + 8, 2) & 1) === 1,
      method: numberAt(file, at + 10, 2),
      crc: numberAt(file, at + 16, 4),
      packedSize: numberAt(file, at + 20, 4),
      size: numberAt(file, at + 24, 4),
      headerAt: numberAt(file, at + 42, 4),
    };
    widen(entry, file.subarray(extraAt, extraEnd));
    entries.push(entry);
    at = extraEnd + numberAt(file, at + 32, 2);
  }
  return entries;
}

export function packedBytesOf(file: Buffer, { headerAt, packedSize }: ZipEntry): Buffer {
  if (numberAt(file, headerAt, 4) !== LOCAL_HEADER) throw damaged('an entry is not where its ZIP directory says');
  const start = headerAt + 30 + numberAt(file, headerAt + 26, 2) + numberAt(file, headerAt + 28, 2);
  if (start + packedSize > file.length) throw damaged('an entry is cut short');
  return file.subarray(start, start + packedSize);
}

function findDirectory(file: Buffer): { count: number; at: number } {
  const end = file.length < END_BYTES ? -1 : file.lastIndexOf(END, file.length - END_BYTES);
  if (end < 0) throw damaged('its ZIP directory is missing, as when a download is cut short');
  if (end < 20 || numberAt(file, end - 20, 4) !== ZIP64_LOCATOR) {
    return { count: numberAt(file, end + 10, 2), at: numberAt(file, end + 16, 4) };
  }
  const wideEnd = numberAt(file, end - 12, 8);
  if (numberAt(file, wideEnd, 4) !== ZIP64_END) throw damaged('its ZIP64 directory is broken');
  return { count: numberAt(file, wideEnd + 32, 8), at: numberAt(file, wideEnd + 48, 8) };
}

function widen(entry: ZipEntry, extra: Buffer): void {
  for (let at = 0; at + 4 <= extra.length; at += 4 + numberAt(extra, at + 2, 2)) {
    if (numberAt(extra, at, 2) !== 1) continue;
    let next = at + 4;
    for (const field of ['size', 'packedSize', 'headerAt'] as const) {
      if (entry[field] !== IN_ZIP64_FIELD) continue;
      entry[field] = numberAt(extra, next, 8);
      next += 8;
    }
    return;
  }
}
