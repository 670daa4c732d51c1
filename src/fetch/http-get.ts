import { once } from 'node:events';
import { isIP } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { Client, type Dispatcher } from 'undici';
import { hostOf } from '../base/address-ranges.js';
import { WordwireError } from '../base/errors.js';
import type { Network } from './network.js';

const MAX_HEADER_BYTES = 256 * 1024;

const CAUSES: Record<string, string> = {
  ENOTFOUND: 'no such host',
  EAI_AGAIN: 'its name could not be looked up',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  UND_ERR_SOCKET: 'the connection was cut',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'the connection was cut',
  UND_ERR_HEADERS_OVERFLOW: `its headers are larger than ${MAX_HEADER_BYTES / 1024} KiB`,
  Z_BUF_ERROR: 'its compressed page is cut short',
  Z_DATA_ERROR: 'its compressed page is damaged',
};

export interface HttpGet {
  url: URL;
  addresses: readonly string[];
  headers: Record<string, string>;
  signal: AbortSignal;
}

/** One GET on a connection of its own: a pooled one could lead to an address checked for another request. */
export async function httpGet<T>(
  network: Network,
  { url, addresses, headers, signal }: HttpGet,
  read: (response: Dispatcher.ResponseData) => Promise<T>,
): Promise<T> {
  const isTls = url.protocol === 'https:';
  const host = hostOf(url);
  const tcp = await network.connect(addresses, Number(url.port || (isTls ? 443 : 80)), signal);
  const socket = isTls
    ? connectTls({ socket: tcp, host, servername: isIP(host) ? undefined : host, ALPNProtocols: ['http/1.1'] })
    : tcp;
  let client: Client | undefined;
  let fault: Error | undefined;
  try {
    socket.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'ECONNRESET') fault = error;
    });
    if (isTls) await once(socket, 'secureConnect', { signal });
    let isUsed = false;
    client = new Client(url.origin, {
      maxHeaderSize: MAX_HEADER_BYTES,
      headersTimeout: 0,
      bodyTimeout: 0,
      connect: (_options, connected) => {
        if (isUsed || socket.destroyed) process.nextTick(connected, new Error('the connection was cut'), null);
        else process.nextTick(connected, null, socket);
        isUsed = true;
      },
    });
    const response = await client.request({ method: 'GET', path: url.href.slice(url.origin.length), headers, signal });
    response.body.on('error', () => undefined);
    const result = await read(response);
    // A body without a length ends when the connection does, and undici takes a reset for such an end.
    const hasLength = 'content-length' in response.headers || 'transfer-encoding' in response.headers;
    if (fault && !hasLength && response.body.readableEnded) throw fault;
    return result;
  } finally {
    void client?.destroy();
    socket.destroy();
    tcp.destroy();
  }
}

function causeOf({ name, code = '', reason, message }: NodeJS.ErrnoException & { reason?: string }): string {
  if (/CERT|SSL|TLS|SIGNATURE/.test(code)) return `TLS failed (${code})`;
  if (name === 'HTTPParserError') return message;
  return CAUSES[code] ?? reason ?? (code || message);
}

/** Any failure of the network, in words for the caller. */
export function unreachable(url: URL, error: unknown): WordwireError {
  if (error instanceof WordwireError) return error;
  return new WordwireError('UNREACHABLE', `Cannot read from ${url.host}: ${causeOf(error as Error)}.`);
}
