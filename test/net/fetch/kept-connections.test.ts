import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { expect, it, onTestFinished } from 'vitest';
import { startService } from '../../support/service.js';
import { fakeNetwork, reply, startSite } from '../../support/site.js';

it('uses a connection again only for the same host and vetted address, and survives its being cut', async () => {
  const site = await startSite({ '*': 'otter' });
  onTestFinished(site.close);
  const names = { 'a.example.com': ['93.184.216.34'], 'b.example.com': ['93.184.216.34'] };
  const network = fakeNetwork(names, site.port);
  const service = await startService({ network });
  const dialsAfter = async (uri) => (await service.count(`http://${uri}`, 'otter')).count && network.dialled.length;
  expect([
    await dialsAfter('a.example.com/1'),
    await dialsAfter('a.example.com/2'),
    await dialsAfter('b.example.com/'),
  ]).toEqual([1, 1, 2]);

  site.routes['/cut'] = (request) => {
    site.routes['/cut'] = reply('otter');
    request.socket.destroy();
  };
  expect(await dialsAfter('a.example.com/cut')).toBe(3);
  site.routes['/late'] = (request, response) => {
    site.routes['/late'] = reply('otter');
    reply('', { connection: 'close' }, 408)(request, response);
  };
  expect(await dialsAfter('a.example.com/late')).toBe(4);
  site.routes['/misdirected'] = (request, response) => {
    site.routes['/misdirected'] = reply('otter');
    reply('', {}, 421)(request, response);
  };
  expect(await dialsAfter('a.example.com/misdirected')).toBe(5);
  names['a.example.com'] = ['10.0.0.1'];
  expect((await service.failure('http://a.example.com/3')).extensions.code).toBe('FORBIDDEN_URI');
});

it('fetches through undici, and asks a second time only for an answer that it rejects', async () => {
  const site = await startSite({
    '/clean': 'otter',
    '/sloppy': ({ socket }) => socket.end('HTTP/1.1 200 OK\n\notter'),
  });
  const paths = [];
  const note = ({ request }) => request.origin === site.url && paths.push(request.path);
  subscribe('undici:request:create', note);
  onTestFinished(() => unsubscribe('undici:request:create', note) && site.close());
  const service = await startService();
  for (const path of ['/clean', '/sloppy']) expect((await service.count(site.url + path, 'otter')).count).toBe(1);
  expect(paths).toEqual(['/clean', '/sloppy']);
  expect(site.requests.map(({ path }) => path)).toEqual(['/clean', '/sloppy', '/sloppy']);
});
