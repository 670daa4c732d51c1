import { type OutgoingHttpHeaders, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { ErrorCode } from '../base/errors.js';

export function sendText(
  response: ServerResponse,
  status: number,
  headers: OutgoingHttpHeaders,
  body: string | Buffer,
): void {
  headers['content-length'] = Buffer.byteLength(body);
  response.writeHead(status, headers).end(body);
}

export function sendJson(response: ServerResponse, status: number, headers: OutgoingHttpHeaders, value: unknown): void {
  sendText(response, status, { ...headers, 'content-type': 'application/json; charset=utf-8' }, JSON.stringify(value));
}

export function sendError(
  response: ServerResponse,
  status: number,
  headers: OutgoingHttpHeaders,
  code: ErrorCode,
  message: string,
): void {
  sendJson(response, status, headers, { errors: [{ message, extensions: { code } }] });
}

export function sendBadRequest(
  response: ServerResponse,
  status: number,
  headers: OutgoingHttpHeaders,
  why: string,
): void {
  sendError(response, status, headers, 'BAD_USER_INPUT', why);
}

export function sendStream(
  response: ServerResponse,
  status: number,
  headers: OutgoingHttpHeaders,
  events: AsyncIterable<Uint8Array>,
): Promise<void> {
  // nginx holds an answer back until its buffer is full unless told otherwise.
  response.writeHead(status, { ...headers, 'cache-control': 'no-store, no-transform', 'x-accel-buffering': 'no' });
  return sendChunks(response, events);
}

/**
 * Takes the next chunk only when the client has room for it. After the client has left, the body is read to its
 * end, which comes soon, so that whatever feeds it is cleaned up.
 */
export async function sendChunks(response: ServerResponse, body: AsyncIterable<Uint8Array>): Promise<void> {
  const { socket } = response.req;
  for await (const chunk of body) {
    if (socket.destroyed) continue;
    // The events of one turn leave in one system call.
    if (!response.writableCorked) {
      response.cork();
      setImmediate(() => response.writableEnded || response.uncork());
    }
    if (response.write(chunk)) continue;
    await new Promise<void>((resolve) => {
      const resume = (): void => {
        response.off('drain', resume);
        socket.off('close', resume);
        resolve();
      };
      response.on('drain', resume);
      socket.on('close', resume);
    });
  }
  // Node 22 ends a corked response before its last chunks.
  if (response.writableCorked) response.uncork();
  response.end();
}

export function refuseUpgrade(socket: Duplex, status: number, message: string): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Type: text/plain\r\nContent-Length: ${message.length}`;
  socket.on('error', () => undefined).end(`${head}\r\n\r\n${message}`, () => socket.destroy());
}
