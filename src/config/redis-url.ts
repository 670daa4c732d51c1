import { hostOf } from '../base/address-ranges.js';

export interface RedisAddress {
  topology: 'standalone' | 'cluster' | 'sentinel';
  tls: boolean;
  nodes: { host: string; port: number }[];
  username?: string;
  password?: string;
  database: number;
  masterName?: string;
  sentinelPassword?: string;
}

// URL can't parse a list of hosts.
const SHAPE = /^redis(s?)(?:\+(cluster|sentinel))?:\/\/(?:([^:@/]*)(?::(.*))?@)?([^/?@]+)(\/[^?]*)?(?:\?(.*))?$/;

/** Throws an error that does not repeat the URL, which may hold a password. */
export function parseRedisUrl(url: string): RedisAddress {
  const match = SHAPE.exec(url);
  if (!match) throw new Error('expected redis://, rediss://, redis+cluster:// or redis+sentinel:// and a host');
  const [, secure, kind, username, password, hosts = '', path = '', query] = match;
  const topology = kind === 'cluster' || kind === 'sentinel' ? kind : 'standalone';
  const nodes = hosts.split(',').map((host) => parseNode(host, topology === 'sentinel' ? 26379 : 6379));
  if (topology === 'standalone' && nodes.length > 1) {
    throw new Error('several hosts need redis+cluster:// or redis+sentinel://');
  }
  const segments = path.split('/').filter(Boolean).map(decodeURIComponent);
  const masterName = topology === 'sentinel' ? segments.shift() : undefined;
  if (topology === 'sentinel' && !masterName) throw new Error("expected the master's name after the hosts");
  const parameters = new URLSearchParams(query);
  if (segments.length > 1 || !/^\d{1,9}$/.test(segments[0] ?? '0') || parameters.has('db')) {
    throw new Error('expected a database number after the host, as in redis://host/2');
  }
  const database = Number(segments[0] ?? 0);
  if (topology === 'cluster' && database > 0) throw new Error('a cluster has only database 0');
  return {
    topology,
    tls: secure === 's',
    nodes,
    username: username ? decodeURIComponent(username) : undefined,
    password: password ? decodeURIComponent(password) : undefined,
    database,
    masterName,
    sentinelPassword: parameters.get('sentinelPassword') ?? undefined,
  };
}

function parseNode(text: string, defaultPort: number): { host: string; port: number } {
  if (!URL.canParse(`redis://${text}`)) throw new Error('expected each node as host or host:port');
  const url = new URL(`redis://${text}`);
  return { host: hostOf(url), port: url.port ? Number(url.port) : defaultPort };
}
