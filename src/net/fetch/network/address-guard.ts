import ipaddr from 'ipaddr.js';
import { AddressRanges, isAddressOrRange } from '../../../base/address-ranges.js';

const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR('2000::/3');
const NAT64 = ipaddr.IPv6.parseCIDR('64:ff9b::/96');
// Looks public, but inside Azure it is the host's control channel.
const AZURE_PLATFORM = '168.63.129.16';

/** A non-public address that a host was reached at, thanks to the allow list. */
export type Exception = readonly [host: string, address: string];

/** An IPv6 address that carries an IPv4 address is as public as that one. */
export function isPublicAddress(text: string): boolean {
  // ipaddr.js reads the obsolete ::a.b.c.d form as if it were mapped.
  if (!ipaddr.isValid(text) || text.includes('%') || /^::[\d.]+$/.test(text)) return false;
  const address = ipaddr.process(text);
  if (address instanceof ipaddr.IPv4) return address.range() === 'unicast' && address.toString() !== AZURE_PLATFORM;
  const bytes = address.toByteArray();
  if (address.match(NAT64)) return isPublicAddress(bytes.slice(12).join('.'));
  if (address.range() === '6to4') return isPublicAddress(bytes.slice(2, 6).join('.'));
  return address.match(GLOBAL_UNICAST) && address.range() === 'unicast';
}

const withoutRootDot = (host: string): string => host.replace(/\.$/, '');

export class AddressGuard {
  private readonly hosts: Set<string>;
  private readonly ranges: AddressRanges;

  constructor(allowHosts: readonly string[]) {
    this.hosts = new Set(allowHosts.filter((entry) => !isAddressOrRange(entry)).map(withoutRootDot));
    this.ranges = new AddressRanges(allowHosts.filter(isAddressOrRange));
  }

  permits(host: string, address: string): boolean {
    return this.hosts.has(withoutRootDot(host)) || this.ranges.has(address) || isPublicAddress(address);
  }

  /** Whether this process could itself have fetched a page that needed these exceptions. */
  shares(exceptions: readonly Exception[]): boolean {
    return exceptions.every(([host, address]) => this.permits(host, address));
  }
}
