import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';

export const wantsWebSocket = ({ headers }: IncomingMessage): boolean => /\bwebsocket\b/i.test(headers.upgrade ?? '');

/**
 * Node takes the connection away from HTTP for any `Upgrade` header, such as the `h2c` that Java and `curl --http2`
 * offer. A server may ignore the offer, so the request is put back without it, for the server that accepted it to read again.
 */
export function serveWithoutUpgrade(
  { method, url, httpVersion, rawHeaders }: IncomingMessage,
  socket: Duplex,
  rest: Buffer,
): void {
  const headers = rawHeaders.flatMap((name, at) =>
    at % 2 === 0 && name.toLowerCase() !== 'upgrade' ? [`${name}: ${rawHeaders[at + 1]}\r\n`] : [],
  );
  const head = Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${headers.join('')}\r\n`, 'latin1');
  socket.unshift(Buffer.concat([head, rest]));
  const { server, encrypted } = socket as Duplex & { server: Server; encrypted?: boolean };
  server.emit(encrypted ? 'secureConnection' : 'connection', socket);
}
