import { posix } from 'node:path';
import { crc32 } from 'node:zlib';
import { Inflate } from 'fflate';
import { checkBound, damaged, passwordProtected, quotedName, unreadable } from '../refusals.js';
import { packedBytesOf, type ZipEntry, zipEntriesOf } from './directory.js';

/** The entry that a link in the entry `from` means. It is only ever looked up in the archive. */
export function entryPathOf(from: string, link: string): string {
  const path = link.replace(/#.*/s, '').replaceAll('\\', '/');
  return posix.join(path.startsWith('/') ? '/' : `/${posix.dirname(from)}`, path).slice(1);
}

/** Writers disagree between links and entries on case, percent-encoding, slashes and Unicode form. */
export function loosePathOf(path: string): string {
  return percentDecoded(path).replaceAll('\\', '/').replace(/^\//, '').normalize().toLowerCase();
}

function percentDecoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

const STORED = 0;
const DEFLATED = 8;
/** Deflate grows at most a thousandfold, so this bounds what is unpacked between two checks. */
const PACKED_STEP = 8 * 1024;
const CHUNK_BYTES = 64 * 1024;
/** More than the longest stored block. Input past a stream's end piles up in the inflater, in quadratic time. */
const MAX_IDLE_BYTES = 128 * 1024;

/** A ZIP file whose entries are unpacked on demand, piece by piece, from one budget. */
export class ZipArchive {
  private readonly file: Buffer;
  private readonly exact = new Map<string, ZipEntry>();
  private readonly loose = new Map<string, ZipEntry>();
  private spentBytes = 0;
  private reads = 0;

  constructor(bytes: Uint8Array) {
    this.file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    for (const entry of zipEntriesOf(this.file)) {
      this.exact.set(entry.name, entry);
      this.loose.set(loosePathOf(entry.name), entry);
    }
  }

  get paths(): string[] {
    return [...this.exact.keys()];
  }

  has(path: string): boolean {
    return this.find(path) !== undefined;
  }

  /** The checksum is known only at the end, so this can throw after `take` has had every chunk. */
  stream(path: string, take: (chunk: Uint8Array) => void): void {
    const entry = this.find(path);
    if (!entry) throw damaged(`${quotedName(path)} is missing`);
    if (entry.isEncrypted) throw passwordProtected();
    checkBound('reads', ++this.reads);
    checkBound('unpackedBytes', this.spentBytes + entry.size);
    let size = 0;
    let crc = 0;
    for (const piece of this.unpack(entry)) {
      size += piece.length;
      this.spend(piece.length);
      // An entry that outgrows its header is refused either way; all that is left to learn is whether it is a bomb.
      if (size > entry.size) continue;
      crc = crc32(piece, crc);
      for (let at = 0; at < piece.length; at += CHUNK_BYTES) take(piece.subarray(at, at + CHUNK_BYTES));
    }
    if (size !== entry.size || crc !== entry.crc) throw damaged(`${quotedName(path)} fails its CRC check`);
    // Padding that unpacks to nothing takes time too.
    this.spend(Math.max(0, entry.packedSize - size));
  }

  /** For a look at an entry that is then read in earnest, and charged then. */
  preview(path: string, take: (chunk: Uint8Array) => void): void {
    const { spentBytes } = this;
    this.stream(path, take);
    this.spentBytes = spentBytes;
  }

  private spend(bytes: number): void {
    this.spentBytes += bytes;
    checkBound('unpackedBytes', this.spentBytes);
  }

  private find(path: string): ZipEntry | undefined {
    return this.exact.get(percentDecoded(path)) ?? this.exact.get(path) ?? this.loose.get(loosePathOf(path));
  }

  private *unpack(entry: ZipEntry): Generator<Uint8Array> {
    const packed = packedBytesOf(this.file, entry);
    if (entry.method === STORED) return yield packed;
    if (entry.method !== DEFLATED) {
      throw unreadable(`The document is packed with ZIP compression method ${entry.method}, which can't be read.`);
    }
    const pieces: Uint8Array[] = [];
    const inflater = new Inflate((piece) => {
      if (piece.length > 0) pieces.push(piece);
    });
    const broken = (): Error => damaged(`${quotedName(entry.name)} can't be unpacked`);
    let idleBytes = 0;
    for (let at = 0; at < packed.length; at += PACKED_STEP) {
      try {
        inflater.push(packed.subarray(at, at + PACKED_STEP), at + PACKED_STEP >= packed.length);
      } catch {
        throw broken();
      }
      idleBytes = pieces.length > 0 ? 0 : idleBytes + PACKED_STEP;
      if (idleBytes > MAX_IDLE_BYTES) throw broken();
      yield* pieces.splice(0);
    }
  }
}
