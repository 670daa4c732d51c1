import { isIP } from 'node:net';
import { Cluster, Redis, type RedisOptions } from 'ioredis';
import type { RedisAddress } from '../../config/redis-url.js';

export type RedisClient = Redis | Cluster;

const CONNECT_TIMEOUT_MS = 2000;
// A peer that went away without a word never closes the socket.
const SILENT_SOCKET_MS = 5000;

const retryDelay = (attempt: number): number => Math.min(attempt * 100, 1000);

/** Node sends no SNI unless told to, and an address may not be sent as a name. */
const serverNameOf = (host: string): { servername?: string } => (isIP(host) ? {} : { servername: host });

type Node = RedisAddress['nodes'][number];

const withServerName = (node: Node) => ({ ...node, tls: serverNameOf(node.host) });

/** ioredis's `natMap` is the one hook that sees each server it learns of, as `host:port`. */
function nodeAt(key: string): Node {
  const colon = key.lastIndexOf(':');
  return { host: key.slice(0, colon), port: Number(key.slice(colon + 1)) };
}

/** A client that reconnects for ever and, unless it `waitsOutOutages`, never queues a command while it is away. */
export function createRedisClient(address: RedisAddress, waitsOutOutages = false): RedisClient {
  const tls = address.tls ? {} : undefined;
  const nodes = tls ? address.nodes.map(withServerName) : address.nodes;
  const perNode = {
    username: address.username,
    password: address.password,
    tls,
    connectTimeout: CONNECT_TIMEOUT_MS,
    socketTimeout: waitsOutOutages ? undefined : SILENT_SOCKET_MS,
    disconnectTimeout: 100,
    maxRetriesPerRequest: waitsOutOutages ? null : 0,
    autoResendUnfulfilledCommands: waitsOutOutages,
  } satisfies RedisOptions;

  if (address.topology === 'cluster') {
    return new Cluster(nodes, {
      redisOptions: perNode,
      enableOfflineQueue: waitsOutOutages,
      clusterRetryStrategy: retryDelay,
      slotsRefreshInterval: 5000,
      maxRedirections: 4,
      // Certificates name hosts, not their addresses.
      ...(tls && {
        dnsLookup: (host, found) => found(null, host),
        natMap: (key: string) => withServerName(nodeAt(key)),
      }),
    });
  }
  const shared = { ...perNode, db: address.database, enableOfflineQueue: waitsOutOutages, retryStrategy: retryDelay };
  if (address.topology === 'standalone') return new Redis({ ...shared, ...nodes[0] });
  return new Redis({
    ...shared,
    sentinels: address.nodes,
    name: address.masterName,
    sentinelPassword: address.sentinelPassword,
    sentinelRetryStrategy: retryDelay,
    sentinelCommandTimeout: CONNECT_TIMEOUT_MS,
    failoverDetector: true,
    enableTLSForSentinelMode: address.tls,
    sentinelTLS: tls,
    // Here the mapped address goes to `tls.connect` as it is.
    ...(tls && { natMap: (key: string) => ({ ...nodeAt(key), ...serverNameOf(nodeAt(key).host) }) }),
  });
}

/** Resolves when the client is ready, has failed once, or has taken too long. */
export function firstOutcome(client: RedisClient, timeoutMs: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, timeoutMs);
    const settle = (): void => {
      clearTimeout(timer);
      resolve();
    };
    client.once('ready', settle).once('error', settle);
  });
}
