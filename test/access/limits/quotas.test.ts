import { describe, expect, it } from 'vitest';
import { COUNTS, codeOf, STREAM } from '../../support/clients.js';
import { configFile, startInstance } from '../../support/command.js';
import { until } from '../../support/processes.js';
import { startRedis, startRedisCluster } from '../../support/redis.js';
import { forSuite, startService, suiteSite } from '../../support/service.js';
import { held } from '../../support/site.js';

const site = suiteSite();
const perHour = (max, rest = {}) => [{ max, window: '1h', ...rest }];
const limited = (anonymous, rest = {}) => startService({ rateLimit: true, limits: { anonymous }, ...rest });
const one = () => {
  site.routes['/'] = '<p>otter';
  return { uri: site.url, words: ['otter'] };
};
const codes = async (...clients) => {
  const found = [];
  for (const client of clients) found.push(codeOf(await client.query(COUNTS, one())) ?? 'ok');
  return found.join(' ').replaceAll('RATE_LIMITED', 'no');
};
const usage = async (client) =>
  Object.fromEntries((await client.data('{ rateLimit { pool used } }')).map(({ pool, used }) => [pool, used]));

describe('what the caller sees', () => {
  it('is headers while there is room, then a 429 that says when to come back', async () => {
    const service = await limited({ count: perHour(1) }, { corsOrigins: 'https://app.test' });
    const send = () => service.post(COUNTS, one(), { headers: { origin: 'https://app.test' } });
    const admitted = Object.fromEntries((await send()).headers);
    expect(admitted).toMatchObject({
      'x-ratelimit-limit': '1',
      'x-ratelimit-remaining': '0',
      'x-ratelimit-used': '1',
      'x-ratelimit-window': '3600',
      'ratelimit-policy': expect.stringContaining('"count";q=1;w=3600'),
      ratelimit: expect.stringContaining('"count";r=0;t=3600'),
      'access-control-allow-origin': 'https://app.test',
    });
    expect(admitted['x-ratelimit-reset'] - Date.now() / 1000).toSatisfy((seconds) => seconds > 3500 && seconds < 3602);
    const exposed = admitted['access-control-expose-headers'].toLowerCase().split(', ');
    expect(exposed).toEqual(
      expect.arrayContaining(['retry-after', ...Object.keys(admitted).filter((name) => name.includes('ratelimit'))]),
    );

    const refused = await send();
    const { extensions } = (await refused.json()).errors[0];
    expect(extensions).toEqual({
      code: 'RATE_LIMITED',
      pool: 'count',
      limit: 1,
      window: 3600,
      retryAfter: expect.toSatisfy((wait) => wait > 3500),
    });
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, `${extensions.retryAfter}`]);
    expect((await service.post(STREAM, one(), { headers: { accept: 'text/event-stream' } })).status).toBe(429);
  });

  it('is a 200 when only some aliases are refused, each of which is charged', async () => {
    const service = await limited({ count: perHour(2) });
    const response = await service.post(
      `{ ${[1, 2, 3].map((n) => `p${n}: page(uri: "${one().uri}") { totalWords }`).join(' ')} }`,
    );
    const { data, errors } = await response.json();
    expect([response.status, Object.values(data), errors.length]).toEqual([
      200,
      [{ totalWords: 1 }, { totalWords: 1 }, null],
      1,
    ]);
  });

  it('is every pool in rateLimit, which spends none: a count for each started hundred words, a download for each contact', async () => {
    const service = await limited({});
    expect(await usage(service)).toEqual({ all: 0, count: 0, search: 0, write: 0, download: 0, render: 0 });
    await service.ws(STREAM, { ...one(), words: Array.from({ length: 101 }, String) }).done;
    await service.query(COUNTS, one());
    await service.failure('ftp://refused.test/');
    await service.query('{ search(query: "otter") { totalCount } }');
    expect(await usage(service)).toEqual({ all: 4, count: 4, search: 1, write: 0, download: 1, render: 0 });
  });

  it('is a refusal of downloads that spares cached pages, and other callers of the same page', async () => {
    const service = await limited({ download: perHour(1) }, { trustedProxies: '127.0.0.1' });
    const [spent, other] = ['10.0.0.1', '10.0.0.2'].map((address) => service.as({ 'x-forwarded-for': address }));
    expect(await codes(spent, spent)).toBe('ok ok');
    const route = held('<p>word');
    const uri = site.add(route);
    const [refused, admitted] = [spent.failure(uri), other.failure(uri)];
    await until(() => route.waiting.size === 1);
    route.release();
    expect(await admitted).toBeUndefined();
    expect([undefined, 'download']).toContain((await refused)?.extensions.pool);
    expect((await spent.failure(site.add('<p>word'))).extensions.pool).toBe('download');
  });
});

describe('who is counted', () => {
  it('gains nothing by switching transport or forging X-Forwarded-For', async () => {
    const service = await limited({ count: perHour(3) });
    expect((await service.overEach(COUNTS, one())).map(codeOf)).toEqual([undefined, undefined, undefined]);
    const forger = service.as({ 'x-forwarded-for': '203.0.113.9', forwarded: 'for=203.0.113.9' });
    expect((await forger.overEach(COUNTS, one())).map(codeOf)).toEqual(Array(3).fill('RATE_LIMITED'));
  });

  it.each([
    ['203.0.113.9', '203.0.113.9:4711', 'ok no'],
    ['203.0.113.9', '::ffff:203.0.113.9', 'ok no'],
    ['203.0.113.9', '198.51.100.1, 203.0.113.9, 10.0.0.7:80', 'ok no'],
    ['2001:db8:0:1::1', '[2001:db8:0:1:ffff::2]:443', 'ok no'],
    ['2001:db8:0:1::1', '2001:db8:0:2::1', 'ok ok'],
    ['203.0.113.9', '203.0.113.10', 'ok ok'],
    ['nonsense', 'other nonsense', 'ok no'],
  ])('behind a trusted proxy, %s then %s is "%s"', async (first, second, expected) => {
    const service = await limited({ count: perHour(1) }, { trustedProxies: '127.0.0.1, 10.0.0.0/8' });
    expect(await codes(...[first, second].map((address) => service.as({ 'x-forwarded-for': address })))).toBe(expected);
  });

  it.each([
    ['header:X-Team', [{ 'x-team': 'a' }, { 'x-team': 'a' }, { 'x-team': 'b' }, {}, {}], 'ok no ok ok no'],
    [
      ['ip', 'header:a', 'header:b'],
      [
        { a: '1', b: '2' },
        { a: '1', b: '3' },
        { a: '1', b: '2' },
      ],
      'ok ok no',
    ],
    [{ firstOf: ['header:a', 'ip'] }, [{}, { a: '127.0.0.1' }, {}], 'ok ok no'],
    [({ headers }) => headers.a?.toLowerCase(), [{ a: 'x' }, { a: 'X' }, { a: 'y' }], 'ok no ok'],
  ])('a rule can be keyed by %j', async (key, headers, expected) => {
    const service = await limited({ count: perHour(1, { key }) });
    expect(await codes(...headers.map(service.as))).toBe(expected);
    expect(codeOf((await service.as(headers[0]).ws(COUNTS, one()).done)[0])).toBe('RATE_LIMITED');
  });

  it('a rule can be keyed by an argument or a query parameter', async () => {
    const byPage = await limited({ count: perHour(1, { key: 'arg:uri' }) });
    expect([await codes(byPage, byPage), await byPage.failure(site.add('<p>word'))]).toEqual(['ok no', undefined]);
    const { url } = await limited({ count: perHour(1, { key: 'query:app' }) });
    const init = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query: COUNTS, variables: one() }),
    };
    const statuses = [];
    for (const app of ['a', 'b', 'a']) statuses.push((await fetch(`${url}/graphql?app=${app}`, init)).status);
    expect(statuses).toEqual([200, 200, 429]);
  });

  it('tiers have their own rules and named sets, and tiers and ranges can be exempt', async () => {
    const limits = {
      anonymous: { count: ['tiny'] },
      standard: { count: perHour(2) },
      trial: { all: ['tiny', ...perHour(9)] },
    };
    const exemptions = { exemptTiers: 'staff', exemptAddresses: '10.1.0.0/16', trustedProxies: '127.0.0.1' };
    const service = await startService({ rateLimit: true, limits, ruleSets: { tiny: perHour(1) }, ...exemptions });
    const [standard, trial, staff] = (
      await Promise.all(['standard', 'trial', 'staff'].map((tier) => service.createKey('--tier', tier)))
    ).map(service.as);
    const thrice = (client) => codes(client, client, client);
    expect(
      await Promise.all([service, standard, trial, staff, service.as({ 'x-forwarded-for': '10.1.2.3' })].map(thrice)),
    ).toEqual(['ok no no', 'ok ok no', 'ok no no', 'ok ok ok', 'ok ok ok']);
  });

  it('a JS config can bring its own key, exemption and hook', async () => {
    const config = `export default {
      limits: { anonymous: { count: [{ max: 1, window: '1h' }] } },
      limitKey: ({ headers }) => headers.team,
      limitExempt: ({ headers }) => headers.team === 'ours',
      onLimit: ({ pool, request }) => { console.error('refused', pool, request.field); throw new Error('harmless'); },
    }`;
    const instance = await startInstance({}, { WORDWIRE_CONFIG: configFile(config, 'wordwire.mjs') });
    expect(await codes(...['a', 'b', 'a', 'ours', 'ours'].map((team) => instance.as({ team })))).toBe('ok ok no ok ok');
    await until(() => instance.output.stderr.includes('refused count wordCounts'));
  });

  it('a custom backend decides', async () => {
    const decide = async (charges) =>
      charges.map(({ rule }) => ({ retryAfterMs: rule.pool === 'count' ? 7000 : 0, remaining: 0, resetMs: 7000 }));
    expect((await (await limited({}, { limitBackend: { decide } })).failure(site.url)).extensions).toMatchObject({
      pool: 'count',
      retryAfter: 7,
    });
  });
});

describe('the burst guard', () => {
  const flood = `{ ${Array.from({ length: 200 }, (_, index) => `a${index}: rateLimit { pool }`).join(' ')} }`;
  const floodErrors = async (service) =>
    (await Promise.all(Array.from({ length: 26 }, () => service.query(flood)))).flatMap(({ errors = [] }) => errors);
  const NO_RULES = { all: [], count: [], search: [], write: [], download: [] };

  it('admits exactly its max of concurrent calls', async () => {
    const service = await limited(NO_RULES);
    expect((await floodErrors(service))[0].extensions).toEqual({
      code: 'RATE_LIMITED',
      pool: 'burst',
      limit: 5000,
      window: 10,
      retryAfter: 10,
    });
    expect(await service.metric('limiter_decisions_total{pool="burst",decision="refused"')).toBe(200);
  });

  it('is lifted by burstFactor, and with the quotas by rateLimit: off', async () => {
    expect(await floodErrors(await limited(NO_RULES, { burstFactor: 2 }))).toEqual([]);
    const open = await limited({ count: perHour(0) }, { rateLimit: 'off' });
    expect([await floodErrors(open), await codes(open)]).toEqual([[], 'ok']);
  });

  it('also covers introspection, which has no field of ours', async () => {
    const service = await limited({});
    const results = await Promise.all(
      Array.from({ length: 101 }, () => service.query('{ __schema { queryType { name } } }')),
    );
    expect(results.map(codeOf).filter(Boolean)).toEqual(['RATE_LIMITED']);
  });
});

describe.each([
  ['Redis', () => startRedis()],
  ['Redis Cluster', startRedisCluster],
])('two processes on %s', (_, start) => {
  const ALGORITHMS = ['fixed-window', 'sliding-window', 'sliding-log', 'token-bucket', 'leaky-bucket', 'gcra'];
  const fleet = forSuite(async () => {
    const redis = await start();
    // Each algorithm's rule has a counter for each value of its own header, and is out of the way for the others.
    const config = `export default { redisUrl: '${redis.url}', redisTimeout: '10s', limits: { anonymous: { all: [], count:
      ${JSON.stringify(ALGORITHMS)}.map((algorithm) => ({ algorithm, max: 50, window: '1d',
        key: ({ headers }) => (headers.algorithm === algorithm ? 'shared' : String(Math.random())) })) } } }`;
    const instances = await Promise.all(
      [1, 2].map(() => startInstance({}, { WORDWIRE_CONFIG: configFile(config, 'wordwire.mjs') })),
    );
    for (const instance of instances) await until(async () => (await instance.readiness()).status === 'ready');
    return { instances, kill: () => Promise.all([redis, ...instances].map((part) => part.kill())) };
  });

  it.each(ALGORITHMS)('admit exactly 50 of 200 concurrent operations by %s', async (algorithm) => {
    const clients = fleet.instances.map((instance) => instance.as({ algorithm }));
    const ask = async (index) =>
      index % 4 === 3 ? (await clients[1].ws(STREAM, one()).done)[0] : clients[index % 2].query(COUNTS, one());
    const outcomes = (await Promise.all(Array.from({ length: 200 }, (_, index) => ask(index)))).map(codeOf);
    expect([
      outcomes.filter((code) => !code).length,
      outcomes.filter((code) => code === 'RATE_LIMITED').length,
    ]).toEqual([50, 150]);
  });
});

describe('with Redis down', () => {
  it.each([
    ['memory', 'ok no'],
    ['allow', 'ok ok'],
    ['deny', 'no no'],
    ['unavailable', 'UNAVAILABLE UNAVAILABLE'],
  ])('%s gives "%s"', async (whenRedisDown, expected) => {
    const redis = await startRedis();
    const service = await limited({ count: perHour(1) }, { redisUrl: redis.url, whenRedisDown });
    await redis.kill();
    expect(await codes(service, service)).toBe(expected);
    await until(async () => (await service.readiness()).limiterBreaker === 'open');
  });

  it('an admin, and no one else, can see the breaker and force it either way', async () => {
    const redis = await startRedis();
    const service = await limited({}, { redisUrl: redis.url, whenRedisDown: 'deny' });
    const [admin, writer] = (await Promise.all([service.createKey('--role', 'admin'), service.createKey()])).map(
      service.as,
    );
    const force = (mode) => `mutation { forceLimiterBreaker(mode: ${mode}) { backend isBreakerOpen } }`;
    expect([codeOf(await service.query(force('OPEN'))), codeOf(await writer.query(force('OPEN')))]).toEqual([
      'UNAUTHENTICATED',
      'FORBIDDEN',
    ]);
    expect(await admin.data(force('OPEN'))).toEqual({ backend: 'REDIS', isBreakerOpen: true });
    expect(await codes(service)).toBe('no');
    await admin.data(force('AUTO'));
    expect(await codes(service)).toBe('ok');
    await redis.kill();
    await until(async () => (await admin.data('{ limiter { isBreakerOpen } }')).isBreakerOpen);
    expect((await admin.data(force('CLOSED'))).isBreakerOpen).toBe(false);
  });
});
