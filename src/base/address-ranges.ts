import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

const MAPPED_PREFIX_BITS = 96;

export const isAddressOrRange = (text: string): boolean => ipaddr.isValid(text) || ipaddr.isValidCIDR(text);

/** A URL's host as sockets want it: an IPv6 address without its brackets. */
export const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '');

/** A set of addresses and CIDR ranges in which an IPv4-mapped address equals its IPv4 address. */
export class AddressRanges {
  private readonly ranges: [Address, number][];

  constructor(entries: readonly string[]) {
    this.ranges = entries.map((entry) => {
      const [text = '', bits] = entry.split('/');
      const address = ipaddr.process(text);
      if (bits === undefined) return [address, address.kind() === 'ipv4' ? 32 : 128];
      const wasMapped = text.includes(':') && address.kind() === 'ipv4';
      return [address, wasMapped ? Math.max(Number(bits) - MAPPED_PREFIX_BITS, 0) : Number(bits)];
    });
  }

  has(text: string): boolean {
    if (this.ranges.length === 0 || !ipaddr.isValid(text)) return false;
    const address = ipaddr.process(text);
    return this.ranges.some(([base, bits]) => base.kind() === address.kind() && address.match(base, bits));
  }
}
