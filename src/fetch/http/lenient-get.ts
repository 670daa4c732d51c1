import { setImmediate as nextTurn } from 'node:timers/promises';
import { cutError, type SocketReader } from './socket-reader.js';

// undici and node:http refuse heads that browsers and curl read: a doubled length, a bad name, an unasked 100.

const MAX_HEAD_BYTES = 256 * 1024;
const MAX_HEAD_LINES = 2000;
const MAX_CHUNK_LINE_BYTES = 4096;
const CHUNKS_PER_TURN = 200;
const STATUS_LINE = /^.{0,4}?HTTP\/(\d(?:\.\d)?)[ \t]+(\d{3})(?!\d)/is;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const CHUNK_SIZE = /^([\da-f]{1,12})[ \t]*(?:;.*)?$/is;
const SWITCHING_PROTOCOLS = 101;
const WITHOUT_BODY = [204, 304];

const invalid = (what: string): Error => new Error(`its answer is not valid HTTP (${what})`);

/** One answer to a GET, read as forgivingly as browsers do. Its body must be whole all the same. */
export class HttpResponse {
  status = 0;
  /** Whether it has been read to an end that its head announced, so that the connection could carry another. */
  leavesConnectionClean = false;
  private readonly headers = new Map<string, string[]>();
  private isPersistent = false;
  private bytesLeftForHead = MAX_HEAD_BYTES;
  private linesLeftForHead = MAX_HEAD_LINES;

  constructor(private readonly reader: SocketReader) {}

  async readHead(): Promise<void> {
    do {
      let line = '';
      while (line === '') line = await this.headLine();
      const [, version, status] = STATUS_LINE.exec(line) ?? [];
      if (!status) throw invalid('it has no status line');
      this.status = Number(status);
      this.isPersistent = version === '1.1';
      await this.readHeaders();
    } while (this.status < 200 && this.status !== SWITCHING_PROTOCOLS);
    if (/close/i.test(this.joined('connection') ?? '')) this.isPersistent = false;
    if (WITHOUT_BODY.includes(this.status)) this.leavesConnectionClean = this.isPersistent;
  }

  /** `name` is in lower case. Values have a character for each byte. */
  all(name: string): string[] {
    return this.headers.get(name) ?? [];
  }

  joined(name: string): string | undefined {
    return this.all(name).join(', ') || undefined;
  }

  /** Undefined when the body is chunked, or ends with the connection. */
  get length(): number | undefined {
    const lengths = new Set(this.all('content-length').flatMap((value) => value.split(',').map((part) => part.trim())));
    if (this.isChunked || ![...lengths].every((length) => /^\d{1,15}$/.test(length))) return undefined;
    if (lengths.size > 1) throw invalid('it gives different lengths');
    return lengths.size === 1 ? Number([...lengths][0]) : undefined;
  }

  async *body(): AsyncGenerator<Buffer> {
    const { length, reader } = this;
    if (this.isChunked) {
      yield* this.chunks();
    } else if (length !== undefined) {
      yield* this.exactly(length);
      this.leavesConnectionClean = this.isPersistent;
    } else {
      for (let piece = await reader.read(MAX_HEAD_BYTES); piece; piece = await reader.read(MAX_HEAD_BYTES)) yield piece;
    }
  }

  private get isChunked(): boolean {
    return /\bchunked\b/i.test(this.joined('transfer-encoding') ?? '');
  }

  private async readHeaders(): Promise<void> {
    this.headers.clear();
    let values: string[] = [];
    for (let line = await this.headLine(); line !== ''; line = await this.headLine()) {
      if (/^[ \t]/.test(line) && values.length > 0) {
        values[values.length - 1] += ` ${line.trim()}`;
        continue;
      }
      const colon = line.indexOf(':');
      const name = line.slice(0, Math.max(colon, 0)).trim().toLowerCase();
      values = HEADER_NAME.test(name) ? this.all(name) : [];
      // Not trim(): 0xA0 may be the last byte of a character.
      values.push(line.slice(colon + 1).replace(/^ +|(?<! ) +$/g, ''));
      if (HEADER_NAME.test(name)) this.headers.set(name, values);
    }
  }

  /** Control bytes become spaces, so that no value can break a line of a later request. */
  private async headLine(): Promise<string> {
    const line = await this.reader.readLine(this.bytesLeftForHead);
    this.bytesLeftForHead -= line.length;
    if (!line.endsWith('\n') || --this.linesLeftForHead < 0) {
      throw new Error(`its headers are larger than ${MAX_HEAD_BYTES / 1024} KiB or ${MAX_HEAD_LINES} lines`);
    }
    return line.replace(/\r?\n$/, '').replace(/[^ -~\x80-\xff]/g, ' ');
  }

  private async *exactly(length: number): AsyncGenerator<Buffer> {
    for (let left = length; left > 0; ) {
      const piece = await this.reader.read(left);
      if (!piece) throw cutError();
      left -= piece.length;
      yield piece;
    }
  }

  private async *chunks(): AsyncGenerator<Buffer> {
    const line = async (): Promise<string> => (await this.reader.readLine(MAX_CHUNK_LINE_BYTES)).trim();
    for (let count = 1; ; count++) {
      const digits = CHUNK_SIZE.exec(await line())?.[1];
      if (!digits) throw invalid('a chunk has no size');
      const size = Number.parseInt(digits, 16);
      if (size === 0) break;
      yield* this.exactly(size);
      if ((await line()) !== '') throw invalid('a chunk is longer than it says');
      if (count % CHUNKS_PER_TURN === 0) await nextTurn();
    }
    // The page is whole now, so what has not arrived of the trailer is not waited for.
    const rest = this.reader.isIdle ? undefined : await this.reader.read(2).catch(() => undefined);
    this.leavesConnectionClean = this.isPersistent && rest?.toString() === '\r\n';
  }
}
