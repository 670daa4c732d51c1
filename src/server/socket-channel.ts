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
    const { webSocket } = this;
    if (webSocket.readyState !== WebSocket.OPEN) return undefined;
    this.corkForThisTurn();
    if (webSocket.bufferedAmount + message.length < HIGH_WATER_BYTES) return void webSocket.send(message);
    if (this.waitingSends++ === 0) webSocket.pause();
    return new Promise((resolve) =>
      webSocket.send(message, () => {
        this.hasAnswered = true;
        if (--this.waitingSends === 0) webSocket.resume();
        resolve();
      }),
    );
  }

  /** Drops a client that has neither answered the last ping nor read anything since. */
  checkAlive(): void {
    if (this.hasAnswered) this.webSocket.ping();
    else this.webSocket.terminate();
    this.hasAnswered = false;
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
