import { isIP } from 'node:net';
import { LRUCache } from 'lru-cache';
import { untilAborted } from '../../../base/abort.js';
import { hostOf } from '../../../base/address-ranges.js';
import { WordwireError } from '../../../base/errors.js';
import { HttpConnection } from '../http/connection.js';
import type { HttpResponse } from '../http/response.js';
import { readBody } from '../read-body.js';
import { type AddressGuard, type Exception, isPublicAddress } from './address-guard.js';
import { ForwardingSocket } from './forwarding-socket.js';
import type { Network, SocketLike } from './network.js';
import type { IncompleteChain } from './tls.js';

const MAX_CERTIFICATE_BYTES = 64 * 1024;
const MAX_CHAINS = 500;
const CHAIN_LIFETIME_MS = 3_600_000;

export type Protocol = 'h2' | 'http/1.1';

/** Whoever makes connections. It is told of each address that only the allow list let through. */
export interface Dialling {
  signal: AbortSignal;
  onException(exception: Exception): void;
}

/** Makes every outgoing connection, and only to addresses that the guard has passed. */
export class Dialler {
  /** By the fingerprint of the last certificate that a server sent. */
  private readonly chains = new LRUCache<string, string[]>({ max: MAX_CHAINS, ttl: CHAIN_LIFETIME_MS });

  constructor(
    private readonly network: Network,
    private readonly guard: AddressGuard,
    private readonly userAgent: string,
  ) {}

  async permittedAddresses(host: string, { signal, onException }: Dialling): Promise<string[]> {
    const found = isIP(host) ? [host] : await untilAborted(this.network.resolve(host), signal);
    const permitted = found.filter((address) => this.guard.permits(host, address));
    if (permitted.length === 0) {
      // The address stays unsaid: it would map the private network for the caller.
      throw new WordwireError(
        'FORBIDDEN_URI',
        `${host} is not a public address. To allow it, add it to WORDWIRE_ALLOW_HOSTS.`,
      );
    }
    for (const address of permitted) if (!isPublicAddress(address)) onException([host, address]);
    return permitted;
  }

  /** A bare TCP connection. */
  async tunnel(host: string, port: number, dialling: Dialling): Promise<SocketLike> {
    return this.network.connect(await this.permittedAddresses(host, dialling), port, dialling.signal, host);
  }

  /** `addresses` come from `permittedAddresses`. `protocols` are offered to a site that speaks TLS. */
  async open(url: URL, addresses: readonly string[], dialling: Dialling, protocols: Protocol[]): Promise<SocketLike> {
    const [{ signal }, host] = [dialling, hostOf(url)];
    const isTls = url.protocol === 'https:';
    const dial = (): Promise<SocketLike> =>
      this.network.connect(addresses, Number(url.port || (isTls ? 443 : 80)), signal, host);
    if (!isTls) return dial();
    const { IncompleteChain, secured } = await import('./tls.js');
    const socket = await dial();
    if (socket instanceof ForwardingSocket) throw socket.destroy().refusal;
    try {
      return await secured(socket, host, signal, { ALPNProtocols: protocols });
    } catch (error) {
      const chain = error instanceof IncompleteChain && (await this.completeChain(error, dialling));
      if (!chain) throw error;
      return secured(await dial(), host, signal, { ALPNProtocols: protocols, ca: chain });
    }
  }

  private async completeChain({ last }: IncompleteChain, dialling: Dialling): Promise<string[] | undefined> {
    const { missingIssuersOf } = await import('./missing-issuers.js');
    const chain =
      this.chains.get(last.fingerprint256) ??
      (await missingIssuersOf(last, (url) => this.downloadCertificate(url, dialling)).catch(() => undefined));
    if (chain) this.chains.set(last.fingerprint256, chain);
    return chain;
  }

  private async downloadCertificate(url: URL, dialling: Dialling): Promise<Buffer> {
    const socket = await this.open(url, await this.permittedAddresses(hostOf(url), dialling), dialling, []);
    const connection = await HttpConnection.on(socket, url.origin);
    const read = (response: HttpResponse): Promise<Buffer> =>
      readBody(response.body(), undefined, MAX_CERTIFICATE_BYTES);
    return connection
      .request({ url, headers: { 'user-agent': this.userAgent }, signal: dialling.signal }, read)
      .finally(() => connection.close());
  }
}
