import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { connect, isIP, type LookupFunction } from 'node:net';
import type { Duplex } from 'node:stream';

export interface SocketLike extends Duplex {
  ref(): unknown;
  unref(): unknown;
  /** What TLS agreed to speak. */
  alpnProtocol?: string | false | null;
}

/** Name lookup and TCP, apart, so that what is dialled is exactly what was checked. */
export interface Network {
  resolve(host: string): Promise<string[]>;
  /** Opens a connection to one of `addresses`, and to nothing else. They are those of `host`. */
  connect(addresses: readonly string[], port: number, signal: AbortSignal, host: string): Promise<SocketLike>;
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
