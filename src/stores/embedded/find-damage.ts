import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';

// LMDB trusts its file: a page that is missing or garbled is a signal, which no `catch` sees. So the file is first read
// with plain reads. The offsets are those of LMDB's data format 2, on 64-bit little-endian machines.

const IS_KNOWN_LAYOUT = ['x64', 'arm64'].includes(process.arch);
const MAGIC = 0xbeefc0de;
const PAGE_HEADER = 24;
const META_BYTES = 168;
const [BRANCH, LEAF] = [1, 2];
const [IN_OVERFLOW, IS_TABLE] = [1, 2];
const UNFLUSHED = 0x1000;
const NO_PAGE = 2 ** 64;
/** What a quick check reads at most, from the roots down: a few milliseconds. */
const QUICK_PAGES = 1024;
const ATTEMPTS = 3;
/** Time enough for another process to write the header of a file that it has just made. */
const CREATION_MS = 100;

class Damage extends Error {}

const numberAt = (bytes: Buffer, at: number): number => bytes.readUInt32LE(at) + bytes.readUInt32LE(at + 4) * 2 ** 32;
const transactionOf = (meta: Buffer): number => numberAt(meta, 152);

function metaAt(fd: number, position: number): Buffer {
  const meta = Buffer.alloc(META_BYTES);
  if (readSync(fd, meta, 0, META_BYTES, position) < META_BYTES) throw new Damage('it is empty or cut short');
  return meta;
}

function bootId(): number | undefined {
  if (process.platform !== 'linux') return undefined;
  try {
    return Number.parseInt(readFileSync('/proc/sys/kernel/random/boot_id', 'latin1'), 16);
  } catch {
    return undefined;
  }
}

/** As LMDB chooses: after a reboot it goes back from a commit that may not have reached the disk. */
function preferred(a: Buffer, b: Buffer): Buffer {
  if (transactionOf(b) === 0) return a;
  const latest = transactionOf(a) >= transactionOf(b) ? a : b;
  if (!(latest.readUInt16LE(52) & UNFLUSHED) || numberAt(latest, 160) === bootId()) return latest;
  return transactionOf(a) > transactionOf(b) ? b : a;
}

/** The two headers that commits take turns to write, and between them the last one that was flushed. */
function metasOf(fd: number): [Buffer, Buffer, Buffer] {
  const first = metaAt(fd, 0);
  const pageSize = first.readUInt32LE(48);
  const isPageSize = pageSize >= 512 && pageSize <= 65_536 && (pageSize & (pageSize - 1)) === 0;
  if (first.readUInt32LE(24) !== MAGIC || first.readUInt16LE(28) !== 2 || !isPageSize)
    throw new Damage('it does not start like an LMDB file');
  const second = metaAt(fd, pageSize);
  if (second.readUInt32LE(24) !== MAGIC) throw new Damage('its second header is garbled');
  return [first, metaAt(fd, pageSize / 2), second];
}

/** The pages of the trees that `page` points to. Throws a RangeError for an offset that leads outside it. */
function childrenOf(page: Buffer, number: number, pagesInFile: number): number[] {
  const kind = page.readUInt16LE(18) & 0xff;
  if (numberAt(page, 0) !== number || (kind !== BRANCH && kind !== LEAF)) throw new RangeError();
  const children: number[] = [];
  for (let slot = 0; slot < page.readUInt16LE(20); slot += 2) {
    const node = PAGE_HEADER + page.readUInt16LE(PAGE_HEADER + slot);
    const [size, flags] = [page.readUInt32LE(node), page.readUInt16LE(node + 4)];
    const value = node + 8 + page.readUInt16LE(node + 6);
    if (value > page.length) throw new RangeError();
    if (kind === BRANCH) children.push(size + flags * 2 ** 32);
    else if (flags & IS_TABLE) children.push(numberAt(page, value + 40));
    else if (flags & IN_OVERFLOW) {
      if (numberAt(page, value) + (PAGE_HEADER + size) / page.length > pagesInFile) throw new Damage('it is cut short');
    } else if (value + size > page.length) throw new RangeError();
  }
  return children;
}

function checkTrees(fd: number, meta: Buffer, isThorough: boolean): void {
  const page = Buffer.alloc(meta.readUInt32LE(48));
  const pagesInFile = fstatSync(fd).size / page.length;
  // A sound file may end before its last page, if that is free. Only reading every tree tells it from a cut one.
  const limit = isThorough || numberAt(meta, 144) + 1 > pagesInFile ? Number.POSITIVE_INFINITY : QUICK_PAGES;
  const queue = [numberAt(meta, 88), numberAt(meta, 136)].filter((root) => root !== NO_PAGE);
  for (const [index, number] of queue.entries()) {
    if (index >= limit) return;
    if (number + 1 > pagesInFile) throw new Damage('it is cut short');
    if (queue.length > pagesInFile) throw new Damage('its pages form a loop');
    readSync(fd, page, 0, page.length, number * page.length);
    try {
      queue.push(...childrenOf(page, number, pagesInFile).filter((child) => child !== NO_PAGE));
    } catch (error) {
      throw error instanceof RangeError ? new Damage(`page ${number} is garbled`) : error;
    }
  }
}

/** Says what is wrong with the LMDB file at `path`, which it only reads. The contents of values are not checked. */
export function findDamage(path: string, isThorough: boolean): string | undefined {
  if (!IS_KNOWN_LAYOUT) return undefined;
  const fd = openSync(path, 'r');
  try {
    if (fstatSync(fd).size === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, CREATION_MS);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const metas = metasOf(fd);
      try {
        checkTrees(fd, metas.reduce(preferred), isThorough);
        return undefined;
      } catch (error) {
        // Another process that commits meanwhile reuses pages, which only looks like damage.
        if (Buffer.concat(metasOf(fd)).equals(Buffer.concat(metas))) throw error;
      }
    }
    return undefined;
  } catch (error) {
    if (error instanceof Damage) return error.message;
    throw error;
  } finally {
    closeSync(fd);
  }
}
