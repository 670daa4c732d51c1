import { once, setMaxListeners } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import ipaddr from 'ipaddr.js';
import type { Exception } from '../fetch/network/address-guard.js';
import type { Dialler } from '../fetch/network/dialler.js';

const MAX_CONNECTIONS = 1000;
const MAX_OPEN_CONNECTIONS = 100;
const MAX_BYTES = 64 * 2 ** 20;

/** RFC 1928. */
const SOCKS = { VERSION: 5, CONNECT: 1, IPV4: 1, NAME: 3, IPV6: 4, SUCCEEDED: 0, NOT_ALLOWED: 2 };
const replyOf = (code: number): Buffer => Buffer.from([SOCKS.VERSION, code, 0, SOCKS.IPV4, 0, 0, 0, 0, 0, 0]);

async function take(socket: Socket, length: number, signal: AbortSignal): Promise<Buffer> {
  for (;;) {
    const bytes: Buffer | null = length > 0 ? socket.read(length) : Buffer.alloc(0);
    if (bytes?.length === length) return bytes;
    if (bytes || socket.readableEnded) throw new Error('Expected the rest of a SOCKS request');
    await once(socket, 'readable', { signal });
  }
}

async function destinationOf(socket: Socket, signal: AbortSignal): Promise<{ host: string; port: number }> {
  const next = (length: number): Promise<Buffer> => take(socket, length, signal);
  await next((await next(2)).readUInt8(1));
  socket.write(Buffer.from([SOCKS.VERSION, 0]));
  const [, command, , kind] = await next(4);
  if (command !== SOCKS.CONNECT) throw new Error('Expected CONNECT');
  const host =
    kind === SOCKS.NAME
      ? (await next((await next(1)).readUInt8(0))).toString('latin1')
      : ipaddr.fromByteArray([...(await next(kind === SOCKS.IPV6 ? 16 : 4))]).toString();
  return { host: host.replace(/^\[|\]$/g, ''), port: (await next(2)).readUInt16BE(0) };
}

/** One render's only way out: a SOCKS proxy on loopback that looks names up itself, and dials through the guard. */
export class GuardedProxy {
  /** Some connection was cut or refused because a cap was reached. */
  isCapped = false;
  private readonly exceptionsByText = new Map<string, Exception>();
  private readonly stop = new AbortController();
  private readonly sockets = new Set<Duplex>();
  private readonly server = createServer({ noDelay: true }, (socket) => void this.serve(socket));
  private connections = 0;
  private bytes = 0;

  constructor(private readonly dialler: Pick<Dialler, 'tunnel'>) {
    setMaxListeners(0, this.stop.signal);
    this.server.maxConnections = MAX_OPEN_CONNECTIONS;
  }

  get exceptions(): Exception[] {
    return [...this.exceptionsByText.values()];
  }

  async listen(): Promise<number> {
    await once(this.server.listen(0, '127.0.0.1').unref(), 'listening');
    return (this.server.address() as AddressInfo).port;
  }

  close(): void {
    this.stop.abort();
    this.server.close();
    for (const socket of this.sockets) socket.destroy();
  }

  private async serve(client: Socket): Promise<void> {
    const { signal } = this.stop;
    this.track(client);
    try {
      const { host, port } = await destinationOf(client, signal);
      this.isCapped ||= ++this.connections > MAX_CONNECTIONS;
      if (this.isCapped) throw new Error('Expected no more connections');
      const onException = (exception: Exception): unknown => this.exceptionsByText.set(exception.join(' '), exception);
      const site = this.track(await this.dialler.tunnel(host, port, { signal, onException }));
      client.write(replyOf(SOCKS.SUCCEEDED));
      this.join(client, site);
      this.join(site, client);
    } catch {
      client.end(replyOf(SOCKS.NOT_ALLOWED));
    }
  }

  private track(socket: Duplex): Duplex {
    this.sockets.add(socket);
    socket.on('error', () => undefined).once('close', () => this.sockets.delete(socket));
    return this.stop.signal.aborted ? socket.destroy() : socket;
  }

  private join(from: Duplex, to: Duplex): void {
    from.pipe(to);
    from.once('close', () => (from.errored ? to.destroy() : to.end()));
    from.on('data', ({ length }: Buffer) => {
      this.bytes += length;
      this.isCapped ||= this.bytes > MAX_BYTES;
      if (this.isCapped) for (const socket of this.sockets) socket.destroy();
    });
  }
}
