import type { IncomingMessage } from 'node:http';
import { isIP, isIPv4 } from 'node:net';
import ipaddr from 'ipaddr.js';
import proxyAddress from 'proxy-addr';
import type { AddressRanges } from '../../base/address-ranges.js';

export interface ClientAddress {
  address: string;
  /** The address, or for IPv6 its /64, as one subscriber holds all of that. */
  network: string;
}

const bare = (entry: string): string => entry.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2').replace(/%.*/, '');

/** Who sent the request. `X-Forwarded-For` is read from the right, and only as far as trusted proxies wrote it. */
export function clientAddressOf(request: IncomingMessage, trustedProxies: AddressRanges): ClientAddress {
  const peer = request.socket.remoteAddress ?? '0.0.0.0';
  if (request.headers['x-forwarded-for'] === undefined) return addressOf(peer);
  const forwarded = bare(proxyAddress(request, (hop) => trustedProxies.has(bare(hop ?? ''))) ?? '');
  return addressOf(isIP(forwarded) ? forwarded : peer);
}

export function addressOf(text: string): ClientAddress {
  if (isIPv4(text)) return { address: text, network: text };
  const parsed = ipaddr.process(bare(text));
  const address = parsed.toString();
  if (parsed instanceof ipaddr.IPv4) return { address, network: address };
  return {
    address,
    network: `${parsed.parts
      .slice(0, 4)
      .map((part) => part.toString(16))
      .join(':')}::/64`,
  };
}
