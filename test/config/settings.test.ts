import { describe, expect, it } from 'vitest';
import { loadSettings } from '../../src/config/load-settings.js';
import { parseRedisUrl } from '../../src/config/redis-url.js';
import { configFile, runCommand } from '../support/command.js';

const fromFile = async (content, name, env = {}) =>
  (await loadSettings({ config: configFile(content, name) }, env)).settings;

describe('settings', () => {
  it('come from flags before the environment, a profile, the shared values and the defaults', async () => {
    const config = configFile(
      `port: 1\nhost: file\nuserAgent: file\ndownloadTimeout: 1.5s\nlimits: {anonymous: {count: [{max: 5, window: 1h}]}}
profiles:\n  live: {host: profile, userAgent: profile, limits: {anonymous: {search: []}}}`,
      'wordwire.yml',
    );
    const { settings } = await loadSettings(
      { port: '3' },
      { WORDWIRE_CONFIG: config, WORDWIRE_PROFILE: 'live', PORT: '2', HOST: 'env', REDIS_URL: '' },
    );
    expect(settings).toMatchObject({
      port: 3,
      host: 'env',
      userAgent: 'profile',
      downloadTimeout: 1500,
      storeSize: 2 ** 30,
    });
    expect([settings.redisUrl, settings.limits.anonymous]).toEqual([
      undefined,
      { count: [{ max: 5, window: 3_600_000, algorithm: 'fixed-window' }], search: [] },
    ]);
  });

  it.each([
    ['YAML with a byte-order mark and CRLF', '\ufeffport: 7\r\nrateLimit: off\r\n', 'a.yaml'],
    ['UTF-16 JSON', Buffer.from('\ufeff{"port": 7, "rateLimit": false}', 'utf16le'), 'a.json'],
    ['JSON with tabs and a trailing comma', '{\n\t"port": "7",\n\t"rateLimit": "OFF",\n}', 'a.json'],
    ['an ES module', 'export default { port: 7, rateLimit: false }', 'a.mjs'],
    ['CommonJS', 'module.exports = { port: 7, rateLimit: false }', 'a.cjs'],
  ])('are read from %s', async (_, content, name) =>
    expect(await fromFile(content, name)).toMatchObject({ port: 7, rateLimit: false }),
  );

  it.each([
    [{ prot: 1 }, 'unknown setting "prot"; did you mean port?'],
    [{ profiles: { live: { prot: 1 } } }, 'profile live: unknown setting "prot"'],
    [{ limits: { anonymus: {} } }, 'did you mean anonymous?'],
    [{ allow_hosts: [] }, 'did you mean allowHosts?'],
    [{ storeSize: 'lots' }, 'storeSize: expected a size'],
    [{ allowHosts: ['localhost:3000'] }, 'no scheme or port'],
    [{ limits: { anonymous: { cuont: [] } } }, 'did you mean count?'],
    [{ limits: { anonymous: { count: [{ max: 1, windw: '1h' }] } } }, 'did you mean window?'],
    [{ limits: { anonymous: { count: [{ max: 1 }] } } }, 'limits.anonymous.count.0.window: expected a duration'],
    [{ limits: { anonymous: { count: [{ max: 1, window: 1, burst: 2 }] } } }, 'burst applies only to'],
    [{ limits: { anonymous: { count: [{ max: 1, window: 1, key: 'cookie' }] } } }, 'header:NAME'],
    [{ limits: { anonymous: { count: ['gentel'] } }, ruleSets: { gentle: [] } }, 'did you mean gentle?'],
    ['port: [', 'cannot read the config file'],
    ['- a list', 'must hold an object'],
  ])('refuse %j', (content, message) => expect(fromFile(content)).rejects.toThrow(message));

  it.each([
    [{ PORT: 'eighty' }, 'bad setting PORT: expected a whole number from 0 to 65535, got "eighty"'],
    [{ WORDWIRE_RATE_LIMT: 'off' }, 'unknown setting WORDWIRE_RATE_LIMT; did you mean WORDWIRE_RATE_LIMIT?'],
    [{ REDIS_URL: 'http://:swordfish@cache' }, 'bad setting REDIS_URL: expected redis://'],
    [{ MONGODB_URL: 'mongodb://me:sword/fish@' }, 'bad setting MONGODB_URL'],
    [{ WORDWIRE_TOKEN_SECRET: 'swordfish' }, 'at least 32 characters'],
    [{ WORDWIRE_CONFIG: 'absent.yml' }, 'cannot read the config file absent.yml'],
    [{ WORDWIRE_DATA_DIR: '/dev/null/data' }, 'WORDWIRE_DATA_DIR'],
  ])('stop the start with one line for %j', async (env, message) => {
    const { code, stderr } = await runCommand(['serve'], { PORT: '0', ...env });
    expect([code, stderr.split('\n')]).toEqual([1, [expect.stringContaining(message), '']]);
    expect(stderr).not.toContain('sword');
  });

  it('are printed with secrets hidden, in a form that reads back the same', async () => {
    const secrets = {
      REDIS_URL: 'redis+sentinel://:swordfish@a,b/main?sentinelPassword=swordfish',
      WORDWIRE_TOKEN_SECRET: 'swordfish'.repeat(4),
    };
    const { stdout } = await runCommand(['config', '--port', '7'], secrets);
    expect(JSON.parse(stdout)).toMatchObject({
      port: 7,
      redisUrl: 'redis+sentinel://***@a,b/main?***',
      tokenSecret: '***',
      downloadTimeout: '15s',
    });
    expect(stdout).not.toContain('swordfish');
    const plain = await loadSettings({}, { WORDWIRE_PAGE_LIFETIME: '90' });
    expect(await fromFile(plain.printable)).toEqual(plain.settings);
  });

  it('name a Redis in each topology', () => {
    expect(parseRedisUrl('rediss://me:p%40ss@[::1]/2')).toMatchObject({
      tls: true,
      username: 'me',
      password: 'p@ss',
      nodes: [{ host: '::1', port: 6379 }],
      database: 2,
    });
    expect(parseRedisUrl('redis+sentinel://a,b:1/main/4')).toMatchObject({
      nodes: [{ port: 26379 }, { port: 1 }],
      masterName: 'main',
      database: 4,
    });
    expect(() => parseRedisUrl('redis://a,b')).toThrow('redis+cluster://');
  });
});
