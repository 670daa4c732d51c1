import type { Duplex } from 'node:stream';
import { WebSocket } from 'ws';

const HIGH_WATER_BYTES = 64 * 1024;
const MESSAGE_TOO_BIG = 1009;

/** `ws` closes on an oversized message without saying why. */
export class ExplainingWebSocket extends WebSocket {
  override close(code?: number, reason?: string | Buffer): void {
    super.close(code, reason ?? (code === MESSAGE_TOO_BIG ? 'A message may have at most 1 MiB.' : undefined));
  }
}

/** Sends on one WebSocket: few system calls for a quick reader, and a bounded buffer for a slow one. */
export class SocketChannel {
  private isCorked = false;
  private hasAnswered = true;
  private waitingSends = 0;
  private sliced: Promise<void> | undefined;

  constructor(
    readonly webSocket: WebSocket,
    private readonly socket: Duplex,
  ) {
    webSocket.on('pong', () => {
      this.hasAnswered = true;
    });
    webSocket.on('ping', (data) => {
      if (webSocket.bufferedAmount < HIGH_WATER_BYTES) webSocket.pong(data);
    });
  }

  /** Returns a promise only when the sender has to wait. Until then nothing more is read from the client either. */
  send(message: string): Promise<void> | undefined {
    return this.sliced ? this.sliced.then(() => this.send(message)) : this.sendFrame(message, true);
  }

  /** One message in several frames. No other message may come between them, so the others wait. */
  async sendSlices(slices: AsyncIterable<Buffer>): Promise<void> {
    while (this.sliced) await this.sliced;
    const sendAll = async (): Promise<void> => {
      for await (const slice of slices) await this.sendFrame(slice, false);
      await this.sendFrame('', true);
    };
    this.sliced = sendAll().finally(() => {
      this.sliced = undefined;
    });
    return this.sliced;
  }

  /** Drops a client that has neither answered the last ping nor read anything since. */
  checkAlive(): void {
    if (this.hasAnswered) this.webSocket.ping();
    else this.webSocket.terminate();
    this.hasAnswered = false;
  }

  private sendFrame(content: string | Buffer, fin: boolean): Promise<void> | undefined {
    const { webSocket } = this;
    if (webSocket.readyState !== WebSocket.OPEN) return undefined;
    this.corkForThisTurn();
    const options = { fin, binary: false };
    if (webSocket.bufferedAmount + content.length < HIGH_WATER_BYTES) return void webSocket.send(content, options);
    if (this.waitingSends++ === 0) webSocket.pause();
    return new Promise((resolve) =>
      webSocket.send(content, options, () => {
        this.hasAnswered = true;
        if (--this.waitingSends === 0) webSocket.resume();
        resolve();
      }),
    );
  }

  private corkForThisTurn(): void {
    if (this.isCorked) return;
    this.isCorked = true;
    this.socket.cork();
    process.nextTick(() => {
      this.isCorked = false;
      this.socket.uncork();
    });
  }
}
