import { createHash, randomUUID } from 'node:crypto';
import { type FileHandle, open, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';

/*
 * The layout of a backup:
 *   version   `wordwire backup 1` and a line feed
 *   entries   each has the lengths of its JSON and its body (32-bit, big-endian), then the JSON, then the body
 *   checksum  the SHA-256 of all bytes before it
 */

const NAME = 'wordwire backup ';
const FIRST_LINE = Buffer.from(`${NAME}1\n`);
const LENGTHS_BYTES = 8;
const CHECKSUM_BYTES = 32;
const CHUNK_BYTES = 2 ** 20;
const MAX_FRAME_BYTES = 2 ** 30;

export interface Frame {
  json: string;
  body: Uint8Array;
}

async function readAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

/** A slip of the hand must not replace a store's own file, or a device. */
async function requireReplaceable(path: string): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  if (!found || (found.isFile() && found.size === 0)) return;
  const file = found.isFile() ? await open(path) : undefined;
  const start = file && (await readAt(file, 0, NAME.length).finally(() => file.close()));
  if (String(start) !== NAME) throw new Error('it exists and is not a backup, so it is not replaced');
}

async function* bytesOf(frames: AsyncIterable<Frame>): AsyncGenerator<Uint8Array> {
  const hash = createHash('sha256').update(FIRST_LINE);
  yield FIRST_LINE;
  for await (const { json, body } of frames) {
    const bytes = Buffer.concat([Buffer.alloc(LENGTHS_BYTES), Buffer.from(json), body]);
    if (bytes.length > MAX_FRAME_BYTES) throw new Error('an entry is larger than 1 GiB');
    bytes.writeUInt32BE(Buffer.byteLength(json), 0);
    bytes.writeUInt32BE(body.length, 4);
    hash.update(bytes);
    yield bytes;
  }
  yield hash.digest();
}

/** Whole or not at all: the file gets its name only once it is on disk. */
export async function writeFrames(path: string, frames: AsyncIterable<Frame>, signal: AbortSignal): Promise<void> {
  await requireReplaceable(path);
  const partial = `${path}.${randomUUID().slice(0, 8)}.partial`;
  const file = await open(partial, 'wx', 0o600);
  try {
    for await (const bytes of bytesOf(frames)) await file.appendFile(bytes, { signal });
    await file.sync();
    await file.close();
    await rename(partial, path);
  } finally {
    await file.close();
    await rm(partial, { force: true });
  }
  // Not every system can sync a folder.
  const folder = await open(dirname(path)).catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

/** Throws unless `file` is a whole backup that this release can read. Returns the way to go through its frames. */
export async function checkedFrames(file: FileHandle): Promise<() => AsyncGenerator<Frame>> {
  const found = await file.stat();
  if (!found.isFile()) throw new Error('it is not a regular file');
  const start = await readAt(file, 0, FIRST_LINE.length);
  if (!String(start).startsWith(NAME)) throw new Error('it is not a wordwire backup');
  if (start.length === FIRST_LINE.length && !start.equals(FIRST_LINE))
    throw new Error('it was written by a newer release of wordwire');
  const end = Math.max(found.size - CHECKSUM_BYTES, 0);
  const hash = createHash('sha256');
  for (let at = 0; at < end; at += CHUNK_BYTES) hash.update(await readAt(file, at, Math.min(CHUNK_BYTES, end - at)));
  if (!hash.digest().equals(await readAt(file, end, CHECKSUM_BYTES)))
    throw new Error('it is cut short or damaged, as its checksum does not match');
  return async function* () {
    for (let at = FIRST_LINE.length; at < end; ) {
      const lengths = await readAt(file, at, LENGTHS_BYTES);
      const [jsonBytes, bodyBytes] = [lengths.readUInt32BE(0), lengths.readUInt32BE(4)];
      const size = LENGTHS_BYTES + jsonBytes + bodyBytes;
      if (size > Math.min(MAX_FRAME_BYTES, end - at)) throw new Error(`the entry at byte ${at} has a wrong length`);
      const bytes = await readAt(file, at + LENGTHS_BYTES, jsonBytes + bodyBytes);
      if (bytes.length < jsonBytes + bodyBytes) throw new Error('it was cut short while it was read');
      yield { json: bytes.toString('utf8', 0, jsonBytes), body: bytes.subarray(jsonBytes) };
      at += size;
    }
  };
}
