import { isIP } from 'node:net';
import { untilAborted } from '../../../base/abort.js';
import { AddressRanges, hostOf, isAddressOrRange } from '../../../base/address-ranges.js';
import { ForwardingSocket } from './forwarding-socket.js';
import { directNetwork, type Network, type SocketLike } from './network.js';

/** How proxies say that they do not tunnel to a port. */
const TUNNEL_REFUSALS = [400, 403, 405, 501];

/** `noProxy` has addresses, ranges, and names, each with the names under it. */
function bypassTestOf(noProxy: readonly string[]): (host: string, address: string) => boolean {
  const ranges = new AddressRanges(noProxy.filter(isAddressOrRange));
  const names = noProxy.filter((entry) => !isAddressOrRange(entry));
  return (host, address) => ranges.has(address) || names.some((name) => `.${host}`.endsWith(`.${name}`));
}

/** Names the vetted address to the proxy, and never the host, which the proxy could resolve to another. */
export function proxiedNetwork(proxyUrl: string, noProxy: readonly string[]): Network {
  const proxy = new URL(proxyUrl);
  const credentials = `${decodeURIComponent(proxy.username)}:${decodeURIComponent(proxy.password)}`;
  const headers: Record<string, string> = proxy.username
    ? { 'proxy-authorization': `Basic ${Buffer.from(credentials).toString('base64')}` }
    : {};
  const isBypassed = bypassTestOf(noProxy);

  async function through(authority: string, mayForward: boolean, signal: AbortSignal): Promise<SocketLike> {
    const { Client, buildConnector } = await import('undici');
    const client = new Client(proxy.origin);
    const { statusCode, socket } = await client
      .connect({ path: authority, headers: { host: authority, ...headers }, signal })
      .finally(() => client.destroy());
    if (statusCode === 200) return socket as SocketLike;
    socket.on('error', () => undefined).destroy();
    const refusal = new Error(`the outbound proxy answered ${statusCode}`);
    if (!mayForward || !TUNNEL_REFUSALS.includes(statusCode)) throw refusal;
    const connecting = new Promise<SocketLike>((resolve, reject) => {
      const { host, protocol, port } = proxy;
      buildConnector({})({ hostname: hostOf(proxy), host, protocol, port }, (error, plain) => {
        if (error) reject(error);
        else resolve(signal.aborted ? plain.destroy() : plain);
      });
    });
    return new ForwardingSocket(await untilAborted(connecting, signal), authority, headers, refusal);
  }

  return {
    resolve: directNetwork.resolve,
    connect(addresses, port, signal, host) {
      const direct = addresses.filter((address) => isBypassed(host.replace(/\.$/, ''), address));
      if (direct.length > 0) return directNetwork.connect(direct, port, signal, host);
      const address = addresses.find((candidate) => isIP(candidate) === 4) ?? `[${addresses[0]}]`;
      return through(`${address}:${port}`, port !== 443, signal).catch((error: NodeJS.ErrnoException) => {
        // Without its code, a refusal by the proxy can't pass for one by the site.
        throw error.syscall ? new Error('the outbound proxy cannot be reached') : error;
      });
    },
  };
}
