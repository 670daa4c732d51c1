import { createPrivateKey } from 'node:crypto';
import { availableParallelism } from 'node:os';
import * as z from 'zod';
import { VERSION } from '../base/package-info.js';
import { LIMIT_DEFAULTS, limitShape, unknownLimitName } from './limit-settings.js';
import { parseRedisUrl } from './redis-url.js';
import {
  addressRange,
  checked,
  domainOrRange,
  duration,
  hostOrRange,
  integer,
  listOf,
  matching,
  oneOf,
  onOff,
  origin,
  size,
  strict,
  text,
} from './values.js';

const urlOf = (...schemes: string[]) =>
  checked((url) => {
    // A MongoDB URL may list several hosts, which URL can't parse.
    const isUrl =
      schemes.some((scheme) => url.startsWith(`${scheme}://`)) && (url.startsWith('mongodb') || URL.canParse(url));
    if (!isUrl) throw new Error(`expected a URL that starts with ${schemes.join(':// or ')}://`);
  });

function checkEd25519(pem: string): void {
  if (!pem.includes('PRIVATE KEY') || createPrivateKey(pem).asymmetricKeyType !== 'ed25519') {
    throw new Error('expected an Ed25519 private key in PEM form');
  }
}

const mongoName = matching('a name of letters, digits, - and _', /^[\w-]{1,60}$/);

const shape = {
  host: text,
  port: integer(0, 65_535),
  corsOrigins: listOf(origin),
  trustedProxies: listOf(addressRange),
  graphiql: onOff,
  maxOperations: integer(1, 1e6),
  maxSubscriptions: integer(1, 1e7),
  maxSubscriptionsPerSocket: integer(1, 1e5),
  maxConnections: integer(1, 1e7),
  maxConnectionsPerAddress: integer(1, 1e7),
  maxPagesPerOperation: integer(1, 1000),
  keepAliveInterval: duration('1m'),
  drainTimeout: duration(),

  allowHosts: listOf(hostOrRange),
  userAgent: matching('printable ASCII text', /^[ -~]{1,500}$/),
  acceptLanguage: matching('printable ASCII text', /^[ -~]{1,200}$/),
  proxyUrl: urlOf('http', 'https').optional(),
  noProxy: listOf(domainOrRange),
  downloadTimeout: duration('10m'),
  maxPageSize: size('1KiB', '16MiB'),
  maxDocumentSize: size('1KiB', '512MiB'),
  maxDownloads: integer(1, 10_000),
  maxDownloadsPerHost: integer(1, 10_000),
  maxQueuedDownloads: integer(0, 1e6),
  workers: integer(1, 256),
  workerTimeout: duration('10m'),
  workerMemory: size('16MiB', '64GiB'),

  browser: text,
  browserSandbox: onOff,
  renderTimeout: duration('10m'),
  maxRenders: integer(1, 100),

  dataDir: text,
  memoryCacheSize: size('1KiB', '1TiB'),
  storeSize: size('16KiB', '1000TiB'),
  pageLifetime: duration('365d'),
  minPageLifetime: duration('365d'),
  resultLifetime: duration(),
  failureLifetime: duration(),
  sweepInterval: duration(),
  redisUrl: checked(parseRedisUrl).optional(),
  redisKeyPrefix: matching('letters, digits and : . - _', /^[\w:.-]{1,100}$/),
  redisTimeout: duration('1m'),
  mongodbUrl: urlOf('mongodb', 'mongodb+srv').optional(),
  mongodbDatabase: mongoName.optional(),
  mongodbCollection: mongoName,
  mongodbTimeout: duration('1m'),

  anonymous: onOff,
  tokenSecret: z.string({ error: 'expected text' }).min(32, 'expected at least 32 characters').optional(),
  tokenPrivateKey: checked(checkEd25519).optional(),
  accessTokenLifetime: duration('1d'),
  refreshTokenLifetime: duration('365d'),
  ...limitShape,

  minIndexCount: integer(1, 1000),
  maxSitePages: integer(1, 1e6),
  maxReaderSitePages: integer(0, 1e6),
  maxCrawlsPerCaller: integer(1, 1000),
  siteCountLifetime: duration('365d'),
  siteCountStoreSize: size('1MiB', '1TiB'),
  uploads: onOff,
  uploadLifetime: duration('30d'),
  uploadStoreSize: size('1MiB', '8GiB'),
  minWatchInterval: duration('1d'),
  maxOperationsPerCaller: integer(1, 1e6),
  maxWatchesPerCaller: integer(1, 1e7),

  logLevel: oneOf('debug', 'info', 'warn', 'error', 'silent'),
  logFormat: oneOf('auto', 'json', 'text'),
  metrics: onOff,
  statsdUrl: urlOf('udp').optional(),
};

const schema = strict('setting', shape);

/** Durations are in milliseconds and sizes in bytes. */
export type Settings = z.output<typeof schema>;
export type SettingsInput = Partial<z.input<typeof schema>>;
export type SettingName = keyof typeof shape;

export const SETTING_NAMES = Object.keys(shape) as SettingName[];

export const DEFAULTS = {
  host: '127.0.0.1',
  port: 4000,
  corsOrigins: [],
  trustedProxies: [],
  graphiql: true,
  maxOperations: 2000,
  maxSubscriptions: 20_000,
  maxSubscriptionsPerSocket: 100,
  maxConnections: 20_000,
  maxConnectionsPerAddress: 1000,
  maxPagesPerOperation: 20,
  keepAliveInterval: '15s',
  drainTimeout: '20s',
  allowHosts: [],
  userAgent: `wordwire/${VERSION} (self-hosted word counter)`,
  acceptLanguage: 'en, *;q=0.5',
  noProxy: [],
  downloadTimeout: '15s',
  maxPageSize: '16MiB',
  maxDocumentSize: '64MiB',
  maxDownloads: 64,
  maxDownloadsPerHost: 6,
  maxQueuedDownloads: 1000,
  workers: Math.min(Math.max(availableParallelism() - 1, 2), 8),
  workerTimeout: '30s',
  workerMemory: '2GiB',
  browser: 'auto',
  browserSandbox: true,
  renderTimeout: '20s',
  maxRenders: 4,
  dataDir: '.wordwire',
  memoryCacheSize: '256MiB',
  storeSize: '1GiB',
  pageLifetime: '1h',
  minPageLifetime: '1m',
  resultLifetime: '10m',
  failureLifetime: '3s',
  sweepInterval: '1m',
  redisKeyPrefix: 'wordwire:',
  redisTimeout: '500ms',
  mongodbCollection: 'wc_doc_collection',
  mongodbTimeout: '750ms',
  anonymous: true,
  accessTokenLifetime: '15m',
  refreshTokenLifetime: '7d',
  ...LIMIT_DEFAULTS,
  minIndexCount: 1,
  maxSitePages: 10_000,
  maxReaderSitePages: 100,
  maxCrawlsPerCaller: 2,
  siteCountLifetime: '7d',
  siteCountStoreSize: '1GiB',
  uploads: true,
  uploadLifetime: '1h',
  uploadStoreSize: '512MiB',
  minWatchInterval: '5s',
  maxOperationsPerCaller: 500,
  maxWatchesPerCaller: 50,
  logLevel: 'info',
  logFormat: 'auto',
  metrics: true,
} satisfies z.input<typeof schema>;

export class SettingsError extends Error {
  override readonly name = 'SettingsError';
}

/** `labelOf` says how the user spelled a setting (`PORT`, `--port`), for the error. */
export function parseSettings(input: object, labelOf: (name: string) => string = (name) => name): Settings {
  const given = Object.entries(input).filter(([, value]) => value !== undefined && value !== null);
  // Compiling the schema would take longer than its one use.
  const result = schema.safeParse({ ...DEFAULTS, ...Object.fromEntries(given) }, { jitless: true });
  if (!result.success) {
    const { issues } = result.error;
    // A misspelt name explains the missing one beside it.
    const { path = [], message } = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0] ?? {};
    const [name, ...inner] = path.map(String);
    throw new SettingsError(name ? `bad setting ${[labelOf(name), ...inner].join('.')}: ${message}` : message);
  }
  const settings = result.data;
  const fault =
    settings.tokenSecret && settings.tokenPrivateKey
      ? 'set tokenSecret or tokenPrivateKey, not both'
      : unknownLimitName(settings);
  if (fault) throw new SettingsError(`bad setting: ${fault}`);
  return settings;
}
