import { WrappedSocket } from '../network/wrapped-socket.js';
import { lastingError } from './response.js';

/** RFC 9113, sections 4.1 and 6. */
const FRAME = { HEAD_BYTES: 9, MAX_BYTES: 9 + 2 ** 14, TYPE_AT: 3, FLAGS_AT: 4, STREAM_AT: 5 };
const [DATA, HEADERS, GOAWAY] = [0, 1, 7];
const END_STREAM = 1;

/**
 * Watches the frames that undici is given, for two things that it gets wrong: it takes a stream that was reset for one
 * that ended, and it drops an answer when the server only says that there will be no other.
 */
export class Http2Socket extends WrappedSocket {
  readonly alpnProtocol = 'h2';
  hasStreamEnded = false;
  private isGoingAway = false;
  private stream = -1;
  private unread: Buffer = Buffer.alloc(0);

  get isReusable(): boolean {
    return this.hasStreamEnded && !this.isGoingAway;
  }

  /** A client's streams have the odd numbers, in order. */
  expectStream(): void {
    this.stream += 2;
    this.hasStreamEnded = false;
  }

  protected override receive(chunk: Buffer): void {
    this.unread = Buffer.concat([this.unread, chunk]);
    while (this.unread.length >= FRAME.HEAD_BYTES) {
      const size = FRAME.HEAD_BYTES + this.unread.readUIntBE(0, 3);
      if (size > FRAME.MAX_BYTES) return void this.destroy(lastingError('its answer is not valid HTTP/2'));
      if (size > this.unread.length) return;
      const frame = this.unread.subarray(0, size);
      this.unread = this.unread.subarray(size);
      this.note(frame);
      if (!this.isGracefulGoAway(frame)) super.receive(frame);
    }
  }

  /** undici would drop what it has not yet passed on, so the end is left to whoever asked. */
  protected override onClosed(): void {}

  private note(frame: Buffer): void {
    const type = frame.readUInt8(FRAME.TYPE_AT);
    this.isGoingAway ||= type === GOAWAY;
    if ((type === DATA || type === HEADERS) && frame.readUInt32BE(FRAME.STREAM_AT) === this.stream)
      this.hasStreamEnded ||= (frame.readUInt8(FRAME.FLAGS_AT) & END_STREAM) !== 0;
  }

  /** It names the last stream that will be answered, and then an error code. */
  private isGracefulGoAway(frame: Buffer): boolean {
    if (frame.readUInt8(FRAME.TYPE_AT) !== GOAWAY || frame.length < FRAME.HEAD_BYTES + 8) return false;
    return frame.readUInt32BE(FRAME.HEAD_BYTES) >= this.stream && frame.readUInt32BE(FRAME.HEAD_BYTES + 4) === 0;
  }
}
