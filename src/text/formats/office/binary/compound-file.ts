import { checkBound, damaged, quotedName } from '../refusals.js';

// [MS-CFB]. A read past the end of a buffer throws a RangeError, which `readBinaryOffice` reports as damage.

const HEADER = { sectorShift: 30, directory: 48, miniTable: 60, moreTables: 68, tables: 76 };
const ENTRY = { bytes: 128, nameLength: 64, left: 68, right: 72, child: 76, start: 116, size: 120 };
const LAST_SECTOR = 0xfffffffa;
const MINI_SECTOR_BYTES = 64;
/** A smaller stream is kept in mini sectors. */
const MIN_STREAM_BYTES = 4096;

const numbersIn = (bytes: Buffer): number[] =>
  Array.from({ length: bytes.length >>> 2 }, (_, index) => bytes.readUInt32LE(4 * index));

/** The sectors that follow one another by a table, joined. */
function chainOf(sectors: Buffer, size: number, table: Buffer, first: number): Buffer {
  const pieces: Buffer[] = [];
  for (let sector = first; sector <= LAST_SECTOR; sector = table.readUInt32LE(4 * sector)) {
    if (pieces.length * size > sectors.length) throw damaged('its sectors form a loop');
    pieces.push(sectors.subarray(sector * size, (sector + 1) * size));
  }
  return Buffer.concat(pieces);
}

const nameOf = (entry: Buffer): string =>
  entry.toString('utf16le', 0, entry.readUInt16LE(ENTRY.nameLength) - 2).toLowerCase();

/** For a damaged file. Entries are aligned, so they can be found without following any chain. */
export function entryNamesFoundIn(file: Buffer): string[] {
  const names: string[] = [];
  for (let at = 0; at + ENTRY.bytes <= file.length; at += ENTRY.bytes) {
    const length = file.readUInt16LE(at + ENTRY.nameLength);
    if (length > 2 && length <= ENTRY.nameLength) names.push(nameOf(file.subarray(at)));
  }
  return names;
}

/** An OLE file, as far as the streams at its top. Those further down belong to embedded objects. */
export class CompoundFile {
  readonly entries = new Map<string, Buffer>();
  private readonly sectorBytes: number;
  private readonly sectors: Buffer;
  private readonly table: Buffer;
  private readonly root: Buffer;

  constructor(private readonly file: Buffer) {
    this.sectorBytes = file.readUInt16LE(HEADER.sectorShift) === 12 ? 4096 : 512;
    this.sectors = file.subarray(this.sectorBytes);
    this.table = this.readTable();
    const directory = this.chain(file.readUInt32LE(HEADER.directory));
    this.root = directory.subarray(0, ENTRY.bytes);
    const ids = new Set([this.root.readUInt32LE(ENTRY.child)]);
    for (const id of ids) {
      if (id > LAST_SECTOR) continue;
      const entry = directory.subarray(id * ENTRY.bytes, (id + 1) * ENTRY.bytes);
      this.entries.set(nameOf(entry), entry);
      checkBound('entries', ids.add(entry.readUInt32LE(ENTRY.left)).add(entry.readUInt32LE(ENTRY.right)).size);
    }
  }

  stream(name: string): Buffer {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw damaged(`${quotedName(name)} is missing`);
    const [start, size] = [entry.readUInt32LE(ENTRY.start), entry.readUInt32LE(ENTRY.size)];
    if (size >= MIN_STREAM_BYTES) return this.chain(start).subarray(0, size);
    const miniSectors = this.chain(this.root.readUInt32LE(ENTRY.start));
    const miniTable = this.chain(this.file.readUInt32LE(HEADER.miniTable));
    return chainOf(miniSectors, MINI_SECTOR_BYTES, miniTable, start).subarray(0, size);
  }

  private chain(first: number): Buffer {
    return chainOf(this.sectors, this.sectorBytes, this.table, first);
  }

  private readTable(): Buffer {
    const { file, sectors, sectorBytes } = this;
    const sectorAt = (sector: number): Buffer => sectors.subarray(sector * sectorBytes, (sector + 1) * sectorBytes);
    const listed = numbersIn(file.subarray(HEADER.tables, 512));
    const needed = sectors.length / sectorBytes / (sectorBytes / 4);
    for (let next = file.readUInt32LE(HEADER.moreTables); next <= LAST_SECTOR && listed.length < needed; ) {
      listed.push(...numbersIn(sectorAt(next).subarray(0, -4)));
      next = sectorAt(next).readUInt32LE(sectorBytes - 4);
    }
    return Buffer.concat(listed.filter((sector) => sector <= LAST_SECTOR).map(sectorAt));
  }
}
