import type { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { isIP } from 'node:net';
import { type ConnectionOptions, connect, type TLSSocket } from 'node:tls';
import type { SocketLike } from './network.js';

const INCOMPLETE_CHAIN = ['UNABLE_TO_VERIFY_LEAF_SIGNATURE', 'UNABLE_TO_GET_ISSUER_CERT_LOCALLY'];

/** The server left out a certificate between its own and a root. */
export class IncompleteChain extends Error {
  constructor(
    readonly code: string,
    /** The last one that it did send. */
    readonly last: X509Certificate,
  ) {
    super(code);
  }
}

/** Gives a socket only if the server's certificate holds for `host`. A `ca` takes the place of the usual roots. */
export async function secured(
  tcp: SocketLike,
  host: string,
  signal: AbortSignal,
  options: Pick<ConnectionOptions, 'ALPNProtocols' | 'ca'>,
): Promise<TLSSocket> {
  // Refused below and not by Node, which would close the socket before its certificates can be seen.
  const socket = connect({
    socket: tcp,
    host,
    servername: isIP(host) ? undefined : host,
    rejectUnauthorized: false,
    ...options,
  });
  socket.on('error', () => undefined).once('close', () => tcp.destroy());
  try {
    await once(socket, 'secureConnect', { signal });
    if (socket.authorized) return socket;
    const code = String(socket.authorizationError);
    let last = socket.getPeerX509Certificate();
    while (last?.issuerCertificate) last = last.issuerCertificate;
    throw last && INCOMPLETE_CHAIN.includes(code)
      ? new IncompleteChain(code, last)
      : Object.assign(new Error(code), { code, reason: `TLS failed (${code})`, isLasting: true });
  } catch (error) {
    socket.destroy();
    tcp.destroy();
    throw error;
  }
}
