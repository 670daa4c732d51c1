import { once } from 'node:events';
import { createSecureServer } from 'node:http2';
import { gzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { makeCertificate } from '../../support/certificate.js';
import { startInstance } from '../../support/command.js';
import { randomFrom, zipfWords } from '../../support/random.js';
import { forSuite } from '../../support/service.js';
import { HTML, redirect, reply } from '../../support/site.js';

const certificate = makeCertificate();
const instance = forSuite(() => startInstance({}, { NODE_EXTRA_CA_CERTS: certificate.certPath }));

async function secureSite(routes, options = {}) {
  const [versions, sockets] = [[], []];
  const server = createSecureServer({ ...certificate, ...options }, (request, response) => {
    versions.push(request.httpVersion);
    (routes[request.url] ?? routes['*'])(request, response, sockets.at(-1));
  });
  await once(server.on('secureConnection', (socket) => sockets.push(socket)).listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void [...sockets.map((socket) => socket.destroy()), server.close()]);
  return { url: `https://127.0.0.1:${server.address().port}`, versions, sockets };
}

const halfThen = (end) => (request, response, socket) =>
  response.writeHead(200, HTML).write('<p>otter ', () => setTimeout(end, 20, { request, response, socket }));

it('reads a host that speaks only HTTP/2, over one connection', async () => {
  const site = await secureSite({
    '/start': redirect(Buffer.from('/é').toString('latin1')),
    '/%C3%A9': reply('otter '.repeat(500_000)),
    '/small': reply('otter'),
  });
  expect((await instance.count(`${site.url}/start`, 'otter')).count).toBe(500_000);
  const connections = site.sockets.length;
  expect((await instance.count(`${site.url}/small`, 'otter')).count).toBe(1);
  expect([site.versions, site.sockets.length]).toEqual([['2.0', '2.0', '2.0'], connections]);
});

it('reads an answer to its end when the server says that it is the last', async () => {
  const last = halfThen(({ request, response }) => {
    request.stream.session.close();
    setTimeout(() => response.end('otter'), 20);
  });
  const site = await secureSite({ '*': last });
  for (const path of ['/a', '/b']) expect((await instance.count(site.url + path, 'otter')).count).toBe(2);
  expect(site.versions).toHaveLength(2);
});

it.each([
  ['a quiet reset', ({ request }) => request.stream.destroy()],
  ['a reset with an error', ({ request }) => request.stream.destroy(new Error('no'))],
  ['a closed session', ({ request }) => request.stream.session.destroy()],
  ['a closed socket', ({ socket }) => socket.destroy()],
])('never counts half a page that ends in %s', async (_, end) => {
  expect(await instance.failure((await secureSite({ '*': halfThen(end) })).url)).toMatchObject({
    message: expect.stringContaining('cut'),
    extensions: { code: 'UNREACHABLE' },
  });
});

it('reads a large packed page from a server that hangs up behind it', async () => {
  const body = gzipSync(zipfWords(randomFrom(1), 300_000, 50_000).join(' '));
  const route = (_, response, socket) => {
    response.writeHead(200, { ...HTML, 'content-encoding': 'gzip' }).end(body);
    response.on('close', () => socket.end());
  };
  const { url, versions } = await secureSite({ '*': route });
  expect([await instance.data(`{ page(uri: "${url}") { totalWords } }`), versions]).toEqual([
    { totalWords: 300_000 },
    ['2.0'],
  ]);
});

it('falls back to HTTP/1.1 where HTTP/2 is broken', async () => {
  const route = (request, response) =>
    request.httpVersion === '2.0' ? request.stream.close(13) : reply('otter')(request, response);
  const site = await secureSite({ '*': route }, { allowHTTP1: true });
  expect([(await instance.count(site.url, 'otter')).count, site.versions]).toEqual([1, ['2.0', '1.1']]);
});
