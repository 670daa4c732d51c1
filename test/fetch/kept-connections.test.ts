import { expect, it, onTestFinished } from 'vitest';
import { startService } from '../support/service.js';
import { fakeNetwork, reply, startSite } from '../support/site.js';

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
  names['a.example.com'] = ['10.0.0.1'];
  expect((await service.failure('http://a.example.com/3')).extensions.code).toBe('FORBIDDEN_URI');
});
