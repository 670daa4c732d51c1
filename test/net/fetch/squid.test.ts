import { chmodSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { freePort, scratchFolder, startServerProcess } from '../../support/processes.js';
import { forSuite, startService, suiteSite } from '../../support/service.js';
import { reply } from '../../support/site.js';

const site = suiteSite();

/** As it is usually set up, with tunnels to port 443 alone. It may reach nothing but loopback. */
const squid = forSuite(async () => {
  const [port, folder] = [await freePort(), scratchFolder()];
  // Started by root, it goes on as another user.
  chmodSync(folder, 0o777);
  const config = `http_port 127.0.0.1:${port}
visible_hostname proxy.test
dns_nameservers 127.0.0.1
pid_filename none
access_log none
cache_log ${folder}/log
cache deny all
pinger_enable off
acl forbidden urlpath_regex ^/forbidden
auth_param basic program /bin/cat
acl members urlpath_regex ^/members
acl known proxy_auth REQUIRED
http_access deny CONNECT
http_access deny members !known

http_access deny forbidden
http_access allow to_localhost
http_access deny all
`;
  writeFileSync(join(folder, 'squid.conf'), config);
  const command = existsSync('/usr/sbin/squid') ? '/usr/sbin/squid' : 'squid';
  const args = ['-N', '-n', `test${port}`, '-f', join(folder, 'squid.conf')];
  const server = await startServerProcess(port, command, args);
  async function kill() {
    await server.kill();
    // Killed, it leaves its shared memory behind.
    for (const part of ['metadata', 'queues', 'readers'])
      rmSync(`/dev/shm/test${port}-cf__${part}.shm`, { force: true });
  }
  return { kill, url: `http://127.0.0.1:${port}` };
});

it('keeps its warning when a site that was asked by address redirects', async () => {
  const service = await startService({ proxyUrl: squid.url });
  const target = site.add('<p>The default site of this server.');
  const uri = site.add(reply('', { location: target }, 301)).replace('127.0.0.1', 'localhost');
  const codesOf = async (uri) => (await service.data(`{ page(uri: "${uri}") { warningCodes } }`)).warningCodes;
  expect([await codesOf(uri), await codesOf(target)]).toEqual([['PROXIED_BY_ADDRESS'], []]);
});

it("tells the proxy's own errors from those of the site", async () => {
  const service = await startService({ proxyUrl: squid.url });
  const uris = [
    `${site.url}/members`,
    `${site.url}/forbidden`,
    `http://127.0.0.1:${await freePort()}/`,
    site.add(reply('', {}, 403)),
  ];
  const messages = await Promise.all(uris.map(async (uri) => (await service.failure(uri)).message));
  expect(messages).toEqual(
    [
      'proxy answered 407',
      'proxy answered 403 (ERR_ACCESS_DENIED)',
      'proxy answered 503 (ERR_CONNECT_FAIL)',
      'answered with status 403',
    ].map((cause) => expect.stringContaining(cause)),
  );
});
