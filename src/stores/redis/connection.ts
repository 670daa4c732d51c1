import { createHash } from 'node:crypto';
import { Cluster, type Redis } from 'ioredis';
import { messageOf } from '../../base/errors.js';
import type { Logger } from '../../base/log.js';
import { parseRedisUrl, type RedisAddress } from '../../config/redis-url.js';
import { CircuitBreaker } from '../circuit-breaker.js';
import { createRedisClient, firstOutcome, type RedisClient } from './client.js';

export interface RedisSettings {
  url: string;
  keyPrefix: string;
  timeoutMs: number;
}

/** Runs a Lua script. It does not go through the breaker by itself. */
export type RedisScript = (keys: readonly string[], args: readonly (string | number | Buffer)[]) => Promise<unknown>;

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
      isAnswer: (error) => error instanceof Error && error.name === 'ReplyError',
    });
    const stopListening = (): void => {
      this.listeningSince = undefined;
    };
    for (const client of [this.client, this.subscriber]) {
      client.on('error', (error: unknown) => {
        this.lastError = error;
      });
    }
    this.breaker.onChange((isUp) => isUp || stopListening());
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
    if (this.isCluster || this.breaker.isUp) {
      await Promise.all(this.masters.map((master) => master.ping()));
    } else if ((await client.info('cluster').catch(() => client.ping())).includes('cluster_enabled:1')) {
      throw new Error('this server is part of a cluster: start REDIS_URL with redis+cluster://');
    }
    if (this.subscriber.status === 'ready') await this.subscribe();
  }
}
