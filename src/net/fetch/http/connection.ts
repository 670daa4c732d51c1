import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import type { Client } from 'undici';
import type { SocketLike } from '../network/network.js';
import { Http2Socket } from './http2-socket.js';
import { cutError, type HttpRequest, HttpResponse, MAX_HEAD_BYTES, type ReadResponse } from './response.js';

/** undici on one vetted socket, for one request at a time. It is given no way to dial another. */
export class HttpConnection {
  /** Of the latest request, if it got that far. */
  status: number | undefined;
  private readonly client: Client;
  private readonly http2: Http2Socket | undefined;
  private isCut = false;
  private closedBy: Error | undefined;
  private failRequest: ((why: Error) => void) | undefined;
  private body: Readable | undefined;

  private constructor(
    Undici: typeof Client,
    origin: string,
    readonly socket: SocketLike,
  ) {
    this.http2 = socket.alpnProtocol === 'h2' ? new Http2Socket(socket) : undefined;
    socket.on('error', ({ code }: NodeJS.ErrnoException) => {
      this.isCut ||= code === 'ECONNRESET';
    });
    this.http2?.on('error', (error) => this.close(error));
    socket.on('close', () => this.http2?.hasStreamEnded === false && this.close());
    const unused = [(this.http2 ?? socket) as Socket];
    this.client = new Undici(origin, {
      connect(_, connected) {
        const only = unused.pop();
        queueMicrotask(() => (only ? connected(null, only) : connected(cutError(), null)));
      },
      allowH2: true,
      maxHeaderSize: MAX_HEAD_BYTES,
      // The download's own deadline covers these.
      headersTimeout: 0,
      bodyTimeout: 0,
      pingInterval: 0,
    });
  }

  static async on(socket: SocketLike, origin: string): Promise<HttpConnection> {
    socket.on('error', () => undefined);
    // It takes a tenth of a second to load, which the count of a file should not pay.
    return new HttpConnection((await import('undici')).Client, origin, socket);
  }

  get isHttp2(): boolean {
    return this.http2 !== undefined;
  }

  get isReusable(): boolean {
    const { connected, size } = this.client.stats;
    return connected && size === 0 && !this.socket.destroyed && (this.http2?.isReusable ?? true);
  }

  async request<T>(request: HttpRequest, read: ReadResponse<T>): Promise<T> {
    const { signal } = request;
    const close = (): void => this.close();
    signal.addEventListener('abort', close);
    try {
      signal.throwIfAborted();
      const response = new Promise<HttpResponse>((resolve, reject) => {
        this.failRequest = reject;
        if (this.closedBy) reject(this.closedBy);
        else this.send(request).then(resolve, reject);
      });
      return await read(await response);
    } finally {
      signal.removeEventListener('abort', close);
    }
  }

  /** Not by client.destroy(): over HTTP/2 that can fail an assertion of undici's, where nothing catches it. */
  close(why = new Error('the connection was cut')): void {
    this.isCut = true;
    this.closedBy ??= why;
    this.failRequest?.(this.closedBy);
    this.body?.destroy(why);
    (this.http2 ?? this.socket).destroy(why);
  }

  private async send({ url, headers, body }: HttpRequest): Promise<HttpResponse> {
    this.status = undefined;
    this.http2?.expectStream();
    const path = url.href.slice(url.origin.length);
    const answer = await this.client.request({ method: body ? 'POST' : 'GET', path, headers, body: body ?? null });
    this.status = answer.statusCode;
    // undici encodes the bytes of an HTTP/2 header a second time.
    const bytesOf = (value: string): string => (this.http2 ? Buffer.from(value, 'latin1').toString() : value);
    const named = Object.entries(answer.headers).map(([name, values = []]): [string, string[]] => [
      name,
      [values].flat().map(bytesOf),
    ]);
    this.body = answer.body.on('error', () => undefined);
    return new HttpResponse(this.status, new Map(named), (response) => this.whole(answer.body, response));
  }

  /** undici takes a reset for the end of a body that has no length. */
  private async *whole(body: AsyncIterable<Buffer>, { length, isChunked }: HttpResponse): AsyncGenerator<Buffer> {
    yield* body;
    if (this.http2 ? !this.http2.hasStreamEnded : this.isCut && length === undefined && !isChunked) throw cutError();
  }
}
