import { createHash } from 'node:crypto';
import { Cluster, type Redis } from 'ioredis';
import { messageOf } from '../../base/errors.js';
import type { Logger } from '../../base/log.js';
import { parseRedisUrl, type RedisAddress } from '../../config/redis-url.js';
import { CircuitBreaker } from '../circuit-breaker.js';
import { createRedisClient, firstOutcome, type RedisClient } from './client.js';
import { probeKeys, warnOfEviction } from './probes.js';
import { isRefusedSelect, isReply, unfitnessOf } from './refusals.js';

export interface RedisSettings {
  url: string;
  keyPrefix: string;
  timeoutMs: number;
}

/** Runs a Lua script. It does not go through the breaker by itself. */
export type RedisScript = (keys: readonly string[], args: readonly (string | number | Buffer)[]) => Promise<unknown>;

/** Changes nothing, as the key never exists, yet is refused wherever a real write would be. */
const TRY_WRITE = `redis.call('SET', KEYS[1], '', 'XX')`;

/** The process's link to Redis: one client for commands, one for messages, and the breaker over both. */
export class RedisConnection {
  readonly client: RedisClient;
  readonly breaker: CircuitBreaker;
  /** Starts every key and channel name. */
  readonly prefix: string;
  /** Since when no message can have been missed, or undefined while some may be. */
  listeningSince: number | undefined;
  private readonly address: RedisAddress;
  private readonly subscriber: RedisClient;
  private readonly listeners = new Map<string, (message: string) => void>();
  private readonly tryWrite = this.script(TRY_WRITE);
  private lastError: unknown;

  private constructor(settings: RedisSettings, log: Logger) {
    this.address = parseRedisUrl(settings.url);
    this.prefix = settings.keyPrefix;
    this.client = createRedisClient(this.address);
    this.subscriber = createRedisClient(this.address);
    this.breaker = new CircuitBreaker({
      name: 'redis',
      timeoutMs: settings.timeoutMs,
      log,
      probe: () => this.probe(),
      isAnswer: isReply,
      unfitness: unfitnessOf,
    });
    const stopListening = (): void => {
      this.listeningSince = undefined;
    };
    for (const client of [this.client, this.subscriber]) {
      client.on('error', (error: unknown) => {
        this.lastError = error;
        // ioredis would carry on in database 0.
        if (isRefusedSelect(error)) this.breaker.trip(error);
      });
    }
    this.breaker.onChange((isUp) => (isUp ? void warnOfEviction(this.masters, log) : stopListening()));
    this.subscriber.on('close', stopListening).on('-node', stopListening);
    this.subscriber.on('message', (channel: string, message: string) => this.listeners.get(channel)?.(message));
  }

  /** Also succeeds when Redis is absent: the breaker starts open and closes when it arrives. */
  static async open(settings: RedisSettings, log: Logger): Promise<RedisConnection> {
    const connection = new RedisConnection(settings, log);
    await Promise.all([connection.client, connection.subscriber].map((client) => firstOutcome(client, 1000)));
    await connection.breaker.start();
    return connection;
  }

  /** Every server that holds keys. */
  get masters(): Redis[] {
    return this.client instanceof Cluster ? this.client.nodes('master') : [this.client];
  }

  get isCluster(): boolean {
    return this.client instanceof Cluster;
  }

  /** For a library that blocks on its connection, and waits out an outage by itself. */
  newBlockingClient(): RedisClient {
    return createRedisClient(this.address, true);
  }

  script(lua: string): RedisScript {
    const digest = createHash('sha1').update(lua).digest('hex');
    return (keys, args) =>
      this.client.evalsha(digest, keys.length, ...keys, ...args).catch((error: unknown) => {
        if (!messageOf(error).startsWith('NOSCRIPT')) throw error;
        return this.client.eval(lua, keys.length, ...keys, ...args);
      });
  }

  /** One listener a channel. `channel` gets the prefix here. */
  async listen(channel: string, listener: (message: string) => void): Promise<void> {
    this.listeners.set(this.prefix + channel, listener);
    this.listeningSince = undefined;
    // On failure the probe subscribes later.
    await this.breaker.run(() => this.subscribe()).catch(() => undefined);
  }

  close(): void {
    this.breaker.stop();
    this.client.disconnect();
    this.subscriber.disconnect();
  }

  private async subscribe(): Promise<void> {
    if (this.listeners.size === 0) return;
    // Subscribing again is harmless, and proves that this very socket is alive.
    await this.subscriber.subscribe(...this.listeners.keys());
    this.listeningSince ??= Date.now();
  }

  private async probe(): Promise<void> {
    const { client } = this;
    if (client.status !== 'ready') throw this.lastError ?? new Error('not connected');
    this.lastError = undefined;
    try {
      await this.checkServer();
    } catch (error) {
      // After a failover the same name leads to another server, but only for a new connection.
      if (unfitnessOf(error) && !this.isCluster) for (const each of [client, this.subscriber]) each.disconnect(true);
      throw error;
    }
    if (this.subscriber.status === 'ready') await this.subscribe();
  }

  private async checkServer(): Promise<void> {
    const { client, address } = this;
    if (!this.isCluster && !this.breaker.isUp) {
      const [info] = await Promise.all([
        client.info('cluster').catch(() => ''),
        address.database > 0 && client.select(address.database),
      ]);
      if (info.includes('cluster_enabled:1'))
        throw new Error('this server is part of a cluster: start REDIS_URL with redis+cluster://');
    }
    await Promise.all(probeKeys(client, this.prefix).map((key) => this.tryWrite([key], [])));
  }
}
