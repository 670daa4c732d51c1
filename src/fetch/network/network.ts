import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { connect, isIP, type LookupFunction, type Socket } from 'node:net';

/** Name lookup and TCP, apart, so that what is dialled is exactly what was checked. */
export interface Network {
  resolve(host: string): Promise<string[]>;
  /** Opens a connection to one of `addresses`, and to nothing else. */
  connect(addresses: readonly string[], port: number, signal: AbortSignal): Promise<Socket>;
}

async function resolve(host: string): Promise<string[]> {
  return (await lookup(host, { all: true })).map(({ address }) => address);
}

export const directNetwork: Network = {
  resolve,
  async connect(addresses, port, signal) {
    // A fixed answer in place of DNS keeps Node's racing of IPv6 against IPv4.
    const pinned: LookupFunction = (_host, _options, found) =>
      process.nextTick(
        found,
        null,
        addresses.map((address) => ({ address, family: isIP(address) })),
      );
    const socket = connect({
      host: 'pinned.invalid',
      port,
      lookup: pinned,
      autoSelectFamily: true,
      autoSelectFamilyAttemptTimeout: 1000,
      noDelay: true,
    });
    try {
      await once(socket, 'connect', { signal });
      return socket;
    } catch (error) {
      socket.destroy();
      throw error;
    }
  },
};

/** Tunnels with CONNECT to the checked address: given a name, the proxy could resolve it to another. */
export function proxiedNetwork(proxyUrl: string): Network {
  const { origin, username, password } = new URL(proxyUrl);
  const credentials = Buffer.from(`${decodeURIComponent(username)}:${decodeURIComponent(password)}`).toString('base64');
  const authorization = username ? { 'proxy-authorization': `Basic ${credentials}` } : {};
  return {
    resolve,
    async connect(addresses, port, signal) {
      const address = addresses.find((candidate) => isIP(candidate) === 4) ?? `[${addresses[0]}]`;
      const path = `${address}:${port}`;
      const proxy = new (await import('undici')).Client(origin);
      try {
        const { statusCode, socket } = await proxy.connect({ path, headers: { host: path, ...authorization }, signal });
        if (statusCode === 200) return socket as Socket;
        socket.on('error', () => undefined).destroy();
        throw new Error(`the outbound proxy answered ${statusCode}`);
      } catch (error) {
        // Without its code, a refusal by the proxy can't pass for one by the site.
        throw (error as NodeJS.ErrnoException).syscall ? new Error('the outbound proxy cannot be reached') : error;
      } finally {
        void proxy.destroy();
      }
    },
  };
}
