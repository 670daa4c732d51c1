import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { serverAudits } from 'graphql-http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { COUNTS, clientsOf, codeOf, WATCH } from '../support/clients.js';
import { startNginx } from '../support/nginx.js';
import { freePort, until } from '../support/processes.js';
import { startService, suiteService, suiteSite } from '../support/service.js';

const site = suiteSite();
const service = suiteService(() => ({ corsOrigins: 'https://app.test' }));
const one = () => ({ uri: site.add('<p>otter'), words: ['otter'] });
const get = (params, headers = {}, { url } = service) => {
  const query = Object.entries(params).map(([name, value]) => [
    name,
    typeof value === 'string' ? value : JSON.stringify(value),
  ]);
  return fetch(`${url}/graphql?${new URLSearchParams(query)}`, { headers });
};

describe("graphql-http's server audit", () => {
  it.each(serverAudits({ url: () => `${service.url}/graphql` }))('$name', async ({ fn }) => {
    const { status, reason } = await fn();
    expect(status, reason).toBe('ok');
  });
});

describe('requests', () => {
  it('are refused beyond 1 MiB, whether or not they declare their length', async () => {
    const body = JSON.stringify({ query: '{ __typename }', variables: { padding: 'x'.repeat(2 ** 20) } });
    for (const init of [{ body }, { body: new Response(body).body, duplex: 'half' }]) {
      const response = await service.post('', {}, init);
      expect([response.status, (await response.json()).errors]).toEqual([
        413,
        [{ message: expect.stringContaining('1 MiB'), extensions: { code: 'TOO_LARGE' } }],
      ]);
    }
  });

  it.each([
    '{',
    '[]',

    'null',
    '{"query":7}',
    '{"query":"{__typename}","operationName":7}',
  ])('that are malformed, like %s, get a coded error', async (body) => {
    expect(codeOf(await (await service.post('', {}, { body })).json())).toBe('BAD_USER_INPUT');
  });

  it('with malformed parameters in a GET get a coded error', async () => {
    const response = await get({ query: '{__typename}', variables: '{' });
    expect([response.status, codeOf(await response.json())]).toEqual([400, 'BAD_USER_INPUT']);
  });

  it('for a subscription need a stream, and for a mutation a POST', async () => {
    const variables = one();
    const refused = await service.post(WATCH, variables, { headers: { accept: 'application/json' } });
    expect([refused.status, (await refused.json()).errors[0].message, site.hits(variables.uri)]).toEqual([
      406,
      expect.stringContaining('text/event-stream'),
      [],
    ]);
    expect((await get({ query: 'mutation { removePage(uri: "a.test") }' })).status).toBe(405);
  });

  it.each([
    '*/*',
    'application/json',
    'application/graphql-response+json',
    'application/graphql-response+json,application/json;q=0.9',
    'application/graphql-response+json, application/graphql+json, application/json, text/event-stream, multipart/mixed',
    'application/json, text/plain, */*',
    'text/html, Application/*;q=0.8',
    'application/json;charset=latin1, application/graphql-response+json; charset=utf-8',
  ])('that accept %s get the same answer with and without Yoga', async (accept) => {
    const variables = one();
    await service.query(COUNTS, variables);
    for (const query of [COUNTS, '{ nothing }', '{ page(uri: "ftp://a") { title } }']) {
      const answerTo = async (type) => {
        const response = await service.post(query, variables, {
          headers: { accept, 'content-type': type, 'x-request-id': 'same' },
        });
        return [response.status, { ...Object.fromEntries(response.headers), date: '' }, await response.json()];
      };
      // Only Yoga reads the older type.
      expect(await answerTo('application/json')).toEqual(await answerTo('application/graphql+json'));
    }
  });

  it('go around Yoga whatever words they have, and are compiled once they are common', async () => {
    const stacks = [];
    const limitExempt = ({ field }) => {
      const { stackTraceLimit } = Error;
      Error.stackTraceLimit = 100;
      stacks.push([field, new Error().stack]);
      Error.stackTraceLimit = stackTraceLimit;
      return true;
    };
    const traced = await startService({ rateLimit: true, limitExempt });
    const [query, variables] = [`${COUNTS} # no subscription`, one()];
    const pathOf = async (headers) => {
      stacks.length = 0;
      await traced.post(query, variables, { headers });
      const stackAt = (name) => stacks.find(([field]) => field === name)[1];
      return {
        yoga: stackAt('any operation').includes('yoga-plugin'),
        jit: stackAt('wordCounts').includes('graphql-jit'),
      };
    };
    expect(await pathOf({ 'content-type': 'application/graphql+json' })).toEqual({ yoga: true, jit: false });
    for (let run = 0; run < 20; run++) await traced.post(query, variables);
    expect(await pathOf({ accept: 'application/json, text/plain, */*' })).toEqual({ yoga: false, jit: true });
  });

  it('keep a plain request id, and replace any other', async () => {
    const idFor = async (id) =>
      (await service.post('{ __typename }', {}, { headers: { 'x-request-id': id } })).headers.get('x-request-id');
    expect([await idFor('trace-7'), await idFor('a "b" <c>')]).toEqual([
      'trace-7',
      expect.stringMatching(/^[\da-f-]{36}$/),
    ]);
  });

  it('can name a persisted query by its hash, once it is known', async () => {
    const query = '{ persisted: __typename }';
    const persisted = (text) => ({
      persistedQuery: { version: 1, sha256Hash: createHash('sha256').update(text).digest('hex') },
    });
    const ask = async (params) => (await get(params)).json();
    expect((await ask({ extensions: persisted(query) })).errors).toEqual([
      { message: 'PersistedQueryNotFound', extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' } },
    ]);
    expect(codeOf(await ask({ query: '{ poison: __typename }', extensions: persisted(query) }))).toBe('BAD_USER_INPUT');
    await ask({ query, extensions: persisted(query) });
    expect(await ask({ extensions: persisted(query) })).toEqual({ data: { persisted: 'Query' } });
  });
});

describe('other origins', () => {
  it('pass the preflight only when they are allowed', async () => {
    const preflight = async (origin) => {
      const headers = {
        origin,
        'access-control-request-method': 'POST',
        'access-control-request-headers': 'content-type,x-api-key',
      };
      return Object.fromEntries((await fetch(`${service.url}/graphql`, { method: 'OPTIONS', headers })).headers);
    };
    expect(await preflight('https://app.test')).toMatchObject({
      'access-control-allow-origin': 'https://app.test',
      'access-control-allow-headers': 'content-type,x-api-key',
    });
    expect(await preflight('https://evil.test')).not.toHaveProperty('access-control-allow-origin');
  });

  it('cannot start a download with a form or an image', async () => {
    const variables = one();
    const statuses = [];
    for (const type of [
      'text/plain',
      'application/x-www-form-urlencoded',
      'multipart/form-data; boundary=x',
      'text/plain; application/json',
    ]) {
      statuses.push((await service.post(COUNTS, variables, { headers: { 'content-type': type } })).status);
    }
    for (const headers of [{ 'sec-fetch-site': 'cross-site' }, { origin: 'https://evil.test' }])
      statuses.push((await get({ query: COUNTS, variables }, headers)).status);
    expect([statuses, site.hits(variables.uri)]).toEqual([[415, 415, 415, 415, 403, 403], []]);
    expect(
      (await get({ query: COUNTS, variables }, { origin: 'https://app.test', 'sec-fetch-site': 'cross-site' })).status,
    ).toBe(200);
  });
});

describe('Cache-Control', () => {
  const cacheOf = async (...request) => (await get(...request)).headers.get('cache-control');

  it("follows the page's remaining life and the request's maxAge", async () => {
    const brief = await startService({ pageLifetime: '100s' });
    expect(await cacheOf({ query: COUNTS, variables: one() }, {}, brief)).toMatch(/^public, max-age=(100|9\d)$/);
    expect(await cacheOf({ query: COUNTS, variables: { ...one(), maxAge: 30 } }, {}, brief)).toMatch(
      /^public, max-age=(30|2\d)$/,
    );
  });

  it("never shares one caller's data, and never keeps an error or a POST", async () => {
    const request = { query: COUNTS, variables: one() };
    expect(await cacheOf(request, { 'x-api-key': await service.createKey() })).toMatch(/^private, /);
    expect(await cacheOf(request, {}, await startService({ rateLimit: true }))).toMatch(/^private, /);
    for (const query of [
      `{ page(uri: "${request.variables.uri}") { title } ... { rateLimit { used } } }`,
      '{ page(uri: "ftp://a") { title } }',
      '{ search(query: "a") { totalCount } }',
    ]) {
      expect(await cacheOf({ query })).toBe('no-store');
    }
    expect((await service.post(COUNTS, one())).headers.get('cache-control')).toBe('no-store');
  });
});

it('server-sent events and multipart subscriptions are not held back by a default nginx', async () => {
  const port = await freePort();
  await startNginx(port, `server { listen 127.0.0.1:${port}; location / { proxy_pass ${service.url}; } }`);
  const watch = clientsOf(`http://127.0.0.1:${port}`).sse(WATCH, one());
  expect(await watch.reach(1)).toMatchObject([{ count: 1 }]);
  watch.leave();
  const parts = await multipart(clientsOf(`http://127.0.0.1:${port}`), WATCH, one());
  expect(await until(() => parts.find(({ payload }) => payload))).toMatchObject({
    payload: { data: { watchWords: { count: 1 } } },
  });
});

/** The parts of a subscription by Apollo's protocol, as they come. */
async function multipart(client, query, variables) {
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const headers = { accept: 'multipart/mixed;subscriptionSpec="1.0", application/json' };
  const { body } = await client.post(query, variables, { headers, signal: stop.signal });
  const parts = [];
  let text = '';
  const write = (chunk) => {
    text += chunk;
    const whole = text.split('\r\n--graphql').slice(1 + parts.length, -1);
    parts.push(...whole.map((part) => JSON.parse(part.split('\r\n\r\n')[1])));
  };
  body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write }))
    .catch(() => undefined);
  return parts;
}

describe('a multipart subscription', () => {
  it('has heartbeats while nothing happens, and a restart ends it with an error of the transport', async () => {
    const brief = await startService({ keepAliveInterval: '100ms' });
    const parts = await multipart(brief, WATCH, one());
    await until(() => parts.some(({ payload }) => payload) && parts.slice(-3).every(({ payload }) => !payload));
    expect(parts.at(-1)).toEqual({});
    await brief.close();
    expect(await until(() => parts.find(({ errors }) => errors))).toMatchObject({
      payload: null,
      errors: [{ extensions: { code: 'UNAVAILABLE' } }],
    });
  });

  it('has its own failure in the payload', async () => {
    const parts = await multipart(service, WATCH, { uri: `${site.url}/gone`, words: ['otter'] });
    expect(codeOf((await until(() => parts.find(({ payload }) => payload))).payload)).toBe('UPSTREAM_STATUS');
  });
});

it('serves the schema, to allowed pages too', async () => {
  const response = await fetch(`${service.url}/schema.graphql`, { headers: { origin: 'https://app.test' } });
  expect([response.headers.get('access-control-allow-origin'), await response.text()]).toEqual([
    'https://app.test',
    readFileSync('schema.graphql', 'utf8'),
  ]);
});
