import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { SubscriptionClient } from 'subscriptions-transport-ws';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import WebSocket from 'ws';
import { COUNTS, codeOf, STREAM, WATCH } from '../support/clients.js';
import { movableDate } from '../support/clock.js';
import { until } from '../support/processes.js';
import { startService, suiteService, suiteSite } from '../support/service.js';
import { held } from '../support/site.js';

const site = suiteSite();
const service = suiteService(() => ({ corsOrigins: 'https://app.test' }));

async function rawSocket({ url }, options = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', options);
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  socket.send('{"type":"connection_init"}');
  await once(socket, 'message');
  return socket;
}

function rawPost({ url }, query, variables, times = 1, accept = '*/*') {
  const body = JSON.stringify({ query, variables });
  const socket = connect(new URL(url).port, '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  socket.write(
    `POST /graphql HTTP/1.1\r\nHost: a\r\nAccept: ${accept}\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`.repeat(
      times,
    ),
  );
  return socket;
}

describe('a WebSocket', () => {
  it('opens for our own and allowed origins, and for no other', async () => {
    for (const origin of [service.url, 'https://app.test']) await rawSocket(service, { origin });
    for (const origin of ['https://evil.test', 'null'])
      await expect(rawSocket(service, { origin })).rejects.toThrow('403');
  });

  it.each([
    ['x'.repeat(2 ** 20 + 1), 1009, '1 MiB'],
    ['not json', 4400, 'Invalid message'],
  ])('is closed with a reason after a bad message (%#)', async (message, code, reason) => {
    const socket = await rawSocket(service);
    socket.send(message);
    expect((await once(socket, 'close')).map(String)).toEqual([`${code}`, expect.stringContaining(reason)]);
  });

  it('is kept alive by pings, and dropped when it stops answering', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    const watchful = await startService({ keepAliveInterval: '5s' });
    onTestFinished(() => void vi.useRealTimers());
    const [answering, deaf] = [await rawSocket(watchful), await rawSocket(watchful, { autoPong: false })];
    vi.advanceTimersByTime(5000);
    await once(answering, 'ping');
    // The server has had the answer once it has answered what was sent after it.
    answering.ping();
    await once(answering, 'pong');
    vi.advanceTimersByTime(5000);
    await Promise.all([once(deaf, 'close'), once(answering, 'ping')]);
    expect(answering.readyState).toBe(WebSocket.OPEN);
  });

  it('tells a client of the old protocol what to use', async () => {
    const client = new SubscriptionClient(`${service.url.replace('http', 'ws')}/graphql`, {}, WebSocket);
    onTestFinished(() => client.close());
    const { message } = await new Promise((error) => client.request({ query: '{ __typename }' }).subscribe({ error }));
    expect(message).toContain('Use the graphql-ws package');
  });

  it('closes for a new token only once what is under way has its answer', async () => {
    const { accessToken } = await service
      .as(await service.createKey())
      .data('mutation { createToken(subject: "a") { accessToken } }');
    const [holder, route] = [service.as({ authorization: `Bearer ${accessToken}` }), held('<p>otter')];
    const slow = holder.ws(COUNTS, { uri: site.add(route), words: ['otter'] });
    await until(() => route.waiting.size === 1);
    const refusals = () => service.metric('errors_total{code="UNAUTHENTICATED"');
    const before = await refusals();
    movableDate()(3_600_000);
    const late = holder.ws('{ __typename }');
    await until(async () => (await refusals()) > before);
    route.release();
    expect([await slow.done, await late.done]).toMatchObject([
      [{ data: { wordCounts: [{ count: 1 }] } }],
      [{ transportError: { code: 4403 } }],
    ]);
  });

  it('is bounded for each address, behind a proxy too', async () => {
    const narrow = await startService({ rateLimit: true, maxConnectionsPerAddress: 1, trustedProxies: '127.0.0.1' });
    const from = (address) => rawSocket(narrow, { headers: { 'x-forwarded-for': address } });
    await from('203.0.113.1');
    await from('203.0.113.2');
    await expect(from('203.0.113.1')).rejects.toThrow('429');
  });
});

describe('a slow reader', () => {
  // 1,000 events of about 100 kB, far beyond what the kernel buffers.
  const query = `subscription($uri: String!, $words: [String!]!) { countWords(uri: $uri, words: $words) { ${Array.from({ length: 100 }, (_, n) => `w${n}: word`).join(' ')} } }`;
  const variables = () => ({ uri: site.add('<p>otter'), words: Array(1000).fill('x'.repeat(1000)) });

  async function holdsUpItsStream(reader) {
    await until(async () => (await service.metric('open_subscriptions')) === 1);
    await sleep(2500);
    expect(await service.metric('open_subscriptions')).toBe(1);
    reader.resume();
    await until(async () => (await service.metric('open_subscriptions')) === 0, 'the stream to finish');
  }

  it('holds up its stream over SSE, instead of filling a buffer', () =>
    holdsUpItsStream(rawPost(service, query, variables())));

  it("and by Apollo's multipart protocol", () =>
    holdsUpItsStream(rawPost(service, query, variables(), 1, 'multipart/mixed;subscriptionSpec=1.0')));

  it('and over WebSocket', async () => {
    const socket = await rawSocket(service);
    socket.send(JSON.stringify({ id: '1', type: 'subscribe', payload: { query, variables: variables() } }));
    socket.pause();
    await holdsUpItsStream(socket);
  });
});

describe('past capacity', () => {
  it('the server answers UNAVAILABLE, stays healthy, and recovers', async () => {
    const small = await startService({ maxOperations: 2, maxSubscriptions: 1 });
    const cached = { uri: site.add('<p>otter'), words: ['otter'] };
    await small.ws(WATCH, cached).reach(1);
    expect(codeOf((await small.ws(WATCH, cached).done)[0])).toBe('UNAVAILABLE');
    const route = held('<p>otter');
    const waiting = [1, 2].map(() => small.count(site.add(route), 'otter'));
    await until(() => route.waiting.size === 2);
    const refused = await small.post(COUNTS, cached);
    expect([refused.status, refused.headers.get('retry-after'), codeOf(await refused.json())]).toEqual([
      503,
      '1',
      'UNAVAILABLE',
    ]);
    expect((await fetch(`${small.url}/healthz`)).status).toBe(200);
    route.release();
    await Promise.all(waiting);
    expect((await small.query(COUNTS, cached)).errors).toBeUndefined();
  });

  it('one caller cannot take all of it', async () => {
    const small = await startService({
      rateLimit: true,
      maxOperations: 2,
      maxOperationsPerCaller: 1,
      trustedProxies: '127.0.0.1',
    });
    const route = held('<p>otter');
    const waiting = small.count(site.add(route), 'otter');
    await until(() => route.waiting.size === 1);
    const uri = site.add('<p>word');
    expect((await small.failure(uri)).extensions).toMatchObject({ code: 'RATE_LIMITED', pool: 'operations' });
    expect(await small.as({ 'x-forwarded-for': '203.0.113.1' }).failure(uri)).toBeUndefined();
    route.release();
    await waiting;
    expect(await small.failure(uri)).toBeUndefined();
  });

  it('clients that vanish leave nothing behind, pipelined requests included', async () => {
    const small = await startService({ maxOperations: 4 });
    const route = held('<p>otter');
    const variables = { uri: site.add(route), words: ['otter'] };
    const [pipelined, socket] = [rawPost(small, STREAM, variables, 3), await rawSocket(small)];
    socket.send(JSON.stringify({ id: '1', type: 'subscribe', payload: { query: WATCH, variables } }));
    await until(async () => (await small.metric('open_subscriptions')) === 4 && route.waiting.size === 1);
    pipelined.resetAndDestroy();
    socket.terminate();
    await until(async () => route.waiting.size === 0 && (await small.metric('open_')) === 0);
    expect(await small.metric('errors_total')).toBe(0);
  });
});
