import type { Socket } from 'node:net';
import { HttpResponse } from './lenient-get.js';
import { SocketReader } from './socket-reader.js';

export interface HttpGet {
  url: URL;
  headers: Record<string, string>;
  signal: AbortSignal;
}

/** An open connection to a site, which carries one GET at a time. */
export class HttpConnection {
  private readonly reader: SocketReader;
  private response: HttpResponse | undefined;

  constructor(private readonly socket: Socket) {
    this.reader = new SocketReader(socket);
  }

  get isReusable(): boolean {
    return (this.response?.leavesConnectionClean ?? false) && this.reader.isIdle;
  }

  /** Whether the latest request got as far as a status. */
  get wasAnswered(): boolean {
    return Boolean(this.response?.status);
  }

  async get<T>({ url, headers, signal }: HttpGet, read: (response: HttpResponse) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    this.socket.ref();
    const close = (): void => this.close();
    signal.addEventListener('abort', close);
    try {
      const lines = Object.entries({ host: url.host, ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
      this.socket.write(`GET ${url.href.slice(url.origin.length)} HTTP/1.1\r\n${lines.join('')}\r\n`, 'latin1');
      this.response = new HttpResponse(this.reader);
      await this.response.readHead();
      return await read(this.response);
    } finally {
      signal.removeEventListener('abort', close);
    }
  }

  /** Until its next request it does not keep the process alive. */
  rest(): void {
    this.socket.unref();
  }

  close(): void {
    this.socket.destroy();
  }
}
