import { setImmediate as nextTurn } from 'node:timers/promises';
import type { SocketLike } from '../network/network.js';
import {
  cutError,
  HEADER_NAME,
  type HttpRequest,
  HttpResponse,
  invalidHttp,
  lastingError,
  MAX_HEAD_BYTES,
  type ReadResponse,
} from './response.js';
import { SocketReader } from './socket-reader.js';

const MAX_HEAD_LINES = 2000;
const MAX_CHUNK_LINE_BYTES = 4096;
const CHUNKS_PER_TURN = 200;
const STATUS_LINE = /^.{0,4}?HTTP\/\d(?:\.\d)?[ \t]+(\d{3})(?!\d)/is;
const CHUNK_SIZE = /^([\da-f]{1,12})[ \t]*(?:;.*)?$/is;
const SWITCHING_PROTOCOLS = 101;

type NextLine = () => Promise<string>;

/** The second try at an answer that undici rejects and browsers read: a doubled length, a bad name, an unasked 100. */
export async function lenientGet<T>(
  socket: SocketLike,
  { url, headers, signal }: HttpRequest,
  read: ReadResponse<T>,
): Promise<T> {
  const close = (): unknown => socket.destroy();
  signal.addEventListener('abort', close);
  try {
    signal.throwIfAborted();
    const reader = new SocketReader(socket);
    const lines = Object.entries({ host: url.host, ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
    socket.write(`GET ${url.href.slice(url.origin.length)} HTTP/1.1\r\n${lines.join('')}\r\n`, 'latin1');
    return await read(await readHead(reader));
  } finally {
    signal.removeEventListener('abort', close);
    close();
  }
}

async function readHead(reader: SocketReader): Promise<HttpResponse> {
  const nextLine = headLinesOf(reader);
  for (;;) {
    let line = '';
    while (line === '') line = await nextLine();
    const status = Number(STATUS_LINE.exec(line)?.[1]);
    if (!status) throw invalidHttp('it has no status line');
    const headers = await readHeaders(nextLine);
    if (status >= 200 || status === SWITCHING_PROTOCOLS)
      return new HttpResponse(status, headers, ({ isChunked, length }) =>
        isChunked ? chunks(reader) : bytes(reader, length),
      );
  }
}

/** Control bytes become spaces, so that no value can break a line of a later request. */
function headLinesOf(reader: SocketReader): NextLine {
  let [bytesLeft, linesLeft] = [MAX_HEAD_BYTES, MAX_HEAD_LINES];
  return async () => {
    const line = await reader.readLine(bytesLeft);
    bytesLeft -= line.length;
    if (!line.endsWith('\n') || --linesLeft < 0)
      throw lastingError(`its headers are larger than ${MAX_HEAD_BYTES / 1024} KiB or ${MAX_HEAD_LINES} lines`);
    return line.replace(/\r?\n$/, '').replace(/[^ -~\x80-\xff]/g, ' ');
  };
}

async function readHeaders(nextLine: NextLine): Promise<Map<string, string[]>> {
  const headers = new Map<string, string[]>();
  let values: string[] = [];
  for (let line = await nextLine(); line !== ''; line = await nextLine()) {
    if (/^[ \t]/.test(line) && values.length > 0) {
      values[values.length - 1] += ` ${line.trim()}`;
      continue;
    }
    const colon = line.indexOf(':');
    const name = line.slice(0, Math.max(colon, 0)).trim().toLowerCase();
    values = headers.get(name) ?? [];
    // Not trim(): 0xA0 may be the last byte of a character.
    values.push(line.slice(colon + 1).replace(/^ +|(?<! ) +$/g, ''));
    if (HEADER_NAME.test(name)) headers.set(name, values);
  }
  return headers;
}

/** Without a length, all up to a clean close. */
async function* bytes(reader: SocketReader, length: number | undefined): AsyncGenerator<Buffer> {
  for (let left = length ?? Number.POSITIVE_INFINITY; left > 0; ) {
    const piece = await reader.read(left);
    if (!piece && length === undefined) return;
    if (!piece) throw cutError();
    left -= piece.length;
    yield piece;
  }
}

async function* chunks(reader: SocketReader): AsyncGenerator<Buffer> {
  const line = async (): Promise<string> => (await reader.readLine(MAX_CHUNK_LINE_BYTES)).trim();
  for (let count = 1; ; count++) {
    const digits = CHUNK_SIZE.exec(await line())?.[1];
    if (!digits) throw invalidHttp('a chunk has no size');
    const size = Number.parseInt(digits, 16);
    if (size === 0) return;
    yield* bytes(reader, size);
    if ((await line()) !== '') throw invalidHttp('a chunk is longer than it says');
    if (count % CHUNKS_PER_TURN === 0) await nextTurn();
  }
}
