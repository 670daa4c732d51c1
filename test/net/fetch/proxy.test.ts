import { once } from 'node:events';
import { createServer, request as send } from 'node:http';
import { connect } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { runCommand, startInstance } from '../../support/command.js';
import { app, withBrowser } from '../../support/rendering.js';
import { startService, suiteSite } from '../../support/service.js';
import { reply } from '../../support/site.js';

const site = suiteSite();
const PASSWORD = `Basic ${btoa('me:p@ss')}`;
const byName = (uri) => uri.replace('127.0.0.1', 'localhost');

/** Whatever it is asked for, it passes on to the test's site. */
async function startProxy({ tunnels, addsVia = false }) {
  const seen = [];
  const proxy = createServer((request, response) => {
    const { method, url, headers } = request;
    seen.push(`${method} ${url} ${headers.host} ${headers['proxy-authorization']}`);
    const onward = send({ host: '127.0.0.1', port: site.port, path: new URL(url).pathname, method }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, { ...answer.headers, ...(addsVia && { via: '1.1 proxy' }) })),
    );
    request.pipe(onward);
  }).on('connect', ({ url, headers }, socket) => {
    socket.on('error', () => {});
    if (!headers['proxy-authorization']) return socket.end('HTTP/1.1 407 Who are you\r\n\r\n');
    if (!tunnels) return socket.end('HTTP/1.1 403 Only 443\r\n\r\n');
    seen.push(`CONNECT ${url} ${headers['proxy-authorization']}`);
    const upstream = connect(site.port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
    socket.pipe(upstream.on('error', () => {})).pipe(socket);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  return { seen, proxyUrl: `http://me:p%40ss@127.0.0.1:${proxy.address().port}` };
}

it('tunnels to the vetted address', async () => {
  const { proxyUrl, seen } = await startProxy({ tunnels: true });
  expect((await (await startService({ proxyUrl })).count(byName(site.add('<p>word')), 'word')).count).toBe(1);
  expect(seen).toEqual([`CONNECT 127.0.0.1:${site.port} ${PASSWORD}`]);
  const unnamed = await startService({ proxyUrl: proxyUrl.replace(/me:.*@/, '') });
  expect((await unnamed.failure(site.add('<p>word'))).message).toContain('proxy answered 407');
});

it('asks a proxy that refuses the tunnel for an http page, still at the vetted address', async () => {
  const { proxyUrl, seen } = await startProxy({ tunnels: false });
  const service = await startService({ proxyUrl });
  const uris = [site.add('<p>word'), site.add('<p>word')];
  for (const uri of uris) expect((await service.count(byName(uri), 'word')).count).toBe(1);
  expect(seen).toEqual(uris.map((uri) => `GET ${uri} localhost:${site.port} ${PASSWORD}`));
  expect((await service.failure(`https://127.0.0.1:${site.port}/`)).message).toContain('proxy answered 403');
});

it('warns where that proxy will have dropped the name of the host', async () => {
  const service = await startService({ proxyUrl: (await startProxy({ tunnels: false, addsVia: true })).proxyUrl });
  const codesOf = async (uri) => (await service.data(`{ page(uri: "${uri}") { warningCodes } }`)).warningCodes;
  const uri = site.add('<p>word');
  expect([await codesOf(byName(uri)), await codesOf(uri)]).toEqual([['PROXIED_BY_ADDRESS'], []]);
});

it('renders through such a proxy too', async () => {
  const service = await startService(withBrowser({ proxyUrl: (await startProxy({ tunnels: false })).proxyUrl }));
  const echo = site.add((request, response) => request.pipe(response));
  const script = `for (const n of [1, 2]) fetch('${echo}', { method: 'POST', body: 'otter\\r\\n\\r\\n' }).then((r) => r.text()).then((t) => root.append(t))`;
  expect((await service.count(site.add(app(script)), 'otter')).count).toBe(2);
});

it.each([
  ['localhost', 0],
  ['*.localhost', 0],
  ['127.0.0.0/8', 0],
  ['host, 127.0.0.2', 1],
])('with noProxy %s, the proxy is asked %i times', async (noProxy, times) => {
  const { proxyUrl, seen } = await startProxy({ tunnels: true });
  const service = await startService({ proxyUrl, noProxy });
  expect([(await service.count(byName(site.add(reply('word'))), 'word')).count, seen.length]).toEqual([1, times]);
});

it('says once that HTTP_PROXY is not used', async () => {
  const env = { HTTP_PROXY: 'http://me:secret@127.0.0.1:9' };
  const instance = await startInstance({}, env);
  for (const uri of [site.add('word'), site.add('word')]) await instance.count(uri, 'word');
  await instance.kill('SIGTERM');
  expect(instance.output.stdout.match(/HTTP_PROXY is set|secret/g)).toEqual(['HTTP_PROXY is set']);
  expect((await runCommand(['count', site.add('word')], env)).stderr).toContain('WORDWIRE_PROXY_URL');
  expect((await runCommand(['count', '-'], env, 'word')).stderr).not.toContain('PROXY');
});
