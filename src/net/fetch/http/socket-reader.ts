import type { SocketLike } from '../network/network.js';
import { cutError } from './response.js';

const MAX_BUFFERED_BYTES = 256 * 1024;
const LINE_FEED = 0x0a;

/** Reads a socket in lines and pieces. What arrived before a failure is still given, unlike with its own iterator. */
export class SocketReader {
  private readonly chunks: Buffer[] = [];
  private buffered = 0;
  private ending: { error?: unknown } | undefined;
  private wake = (): void => undefined;

  constructor(private readonly socket: SocketLike) {
    const end = (error?: unknown): void => {
      this.ending ??= { error };
      this.wake();
    };
    socket.on('data', (chunk: Buffer) => {
      this.chunks.push(chunk);
      this.buffered += chunk.length;
      if (this.buffered > MAX_BUFFERED_BYTES) socket.pause();
      this.wake();
    });
    socket
      .on('error', end)
      .on('end', end)
      .on('close', () => end(cutError()))
      .resume();
  }

  /** Up to `maxBytes`, and no further than a line feed if `toLineEnd`. Undefined after a clean close. */
  async read(maxBytes: number, toLineEnd = false): Promise<Buffer | undefined> {
    let [chunk] = this.chunks;
    while (!chunk) {
      if (this.ending?.error) throw this.ending.error;
      if (this.ending) return undefined;
      this.socket.resume();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      [chunk] = this.chunks;
    }
    const length = Math.min(maxBytes, (toLineEnd && chunk.indexOf(LINE_FEED) + 1) || chunk.length);
    if (length === chunk.length) this.chunks.shift();
    else this.chunks[0] = chunk.subarray(length);
    this.buffered -= length;
    return chunk.subarray(0, length);
  }

  /** A character for each byte, with its line feed. Without one, the line is longer than `maxBytes`. */
  async readLine(maxBytes: number): Promise<string> {
    let line = '';
    for (let isWhole = false; !isWhole && line.length < maxBytes; ) {
      const piece = await this.read(maxBytes - line.length, true);
      if (!piece) throw cutError();
      line += piece.toString('latin1');
      isWhole = piece.at(-1) === LINE_FEED;
    }
    return line;
  }
}
