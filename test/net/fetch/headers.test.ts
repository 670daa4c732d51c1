import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { createWordwire } from '../../../src/index.js';
import { links, siteWith, text } from '../../sites/sites.js';
import { runCommand, startCommand, testSettings } from '../../support/command.js';
import { until } from '../../support/processes.js';
import { startRedis } from '../../support/redis.js';
import { app, withBrowser } from '../../support/rendering.js';
import { HTML, redirect, reply } from '../../support/site.js';

const headers = { Authorization: 'Basic YTpi', Cookie: 'member=ada' };
const FLAGS = Object.entries(headers).flatMap((pair) => ['--header', pair.join(': ')]);

/** Every route needs both headers. */
function membersSite(routes) {
  const guarded = (route) => (request, response) => {
    const isMember =
      request.headers.authorization === headers.Authorization && request.headers.cookie?.includes(headers.Cookie);
    (isMember ? (typeof route === 'string' ? reply(route) : route) : reply('', HTML, 401))(request, response);
  };
  return siteWith(Object.fromEntries(Object.entries(routes).map(([path, route]) => [path, guarded(route)])));
}

const secretsSeenBy = ({ requests }) =>
  requests.flatMap(({ headers }) => headers.authorization ?? headers.cookie ?? []);

async function library(options) {
  const settings = { ...testSettings(), allowHosts: '127.0.0.1', ...options };
  const wordwire = await createWordwire(settings);
  onTestFinished(() => wordwire.close());
  return { wordwire, settings };
}

it('count, watch and site send them to the origin that was named, and to no other', async () => {
  const other = await siteWith({ '/': 'otter' });
  const site = await membersSite({
    '/robots.txt': text('User-agent: *\nDisallow: /closed'),
    '/': `otter${links('/moved', '/closed', '/away')}`,
    '/moved': redirect('/a', { 'set-cookie': 'seen=1' }),
    '/a': 'otter otter',
    '/away': redirect(other.url),
  });
  const output = async (...args) => (await runCommand([...args, 'otter', '--csv', ...FLAGS])).stdout;
  expect(await output('count', `${site.url}/moved`)).toContain('otter,2');
  expect(await output('count', `${site.url}/away`)).toContain('otter,1');
  expect((await output('site', site.url)).match(/COUNTED/g)).toHaveLength(2);
  const watch = startCommand(['watch', site.url, 'otter', ...FLAGS]);
  await until(() => watch.output.stdout.endsWith('otter  1\n'));
  await watch.kill();
  expect([secretsSeenBy(other), site.hits('/closed')]).toEqual([[], []]);
});

it('what they fetch comes from no tier, and goes into none', async () => {
  const redis = await startRedis();
  onTestFinished(redis.kill);
  const { wordwire, settings } = await library({ redisUrl: redis.url });
  const site = await siteWith({
    '*': (request, response) =>
      reply(request.headers.cookie ? '<title>Members</title>otter' : 'guest')(request, response),
  });
  const otters = async (path, options) => (await wordwire.count(site.url + path, ['otter'], options))[0].count;
  expect([await otters('/a', { headers }), await otters('/a', { headers, scope: 'MAIN' })]).toEqual([1, 1]);
  expect((await wordwire.page(`${site.url}/a`, { headers: new Headers(headers) })).title).toBe('Members');
  expect((await wordwire.countSite([`${site.url}/a`], ['otter'], { headers })).totals.counts[0].count).toBe(1);
  expect((await redis.cli('keys', '*')).split('\n').filter((key) => key && !key.includes('site-counts'))).toEqual([]);
  const files = readdirSync(settings.dataDir).filter((name) => name.endsWith('.lmdb'));
  expect(files.filter((name) => readFileSync(join(settings.dataDir, name)).includes('Members'))).toEqual([]);
  expect([await otters('/a'), await otters('/a', { headers })]).toEqual([0, 1]);
});

it('a browser sends them to that origin too, through redirects, and to no other', async () => {
  const other = await siteWith({ '*': reply('otter', { ...HTML, 'access-control-allow-origin': '*' }) });
  const site = await membersSite({
    '/': redirect('/app'),
    '/app': app(
      `document.cookie = 'theme=dark';
      for (const url of ['/moved', '/away', '${other.url}']) fetch(url).then((r) => r.text()).then((t) => root.append(t + ' '))`,
      '<iframe src="/data"></iframe>',
    ),
    '/moved': redirect('/data'),
    '/data': 'otter',
    '/away': redirect(other.url),
  });
  const { wordwire } = await library(withBrowser());
  expect((await wordwire.count(site.url, ['otter'], { headers }))[0].count).toBe(4);
  expect(site.hits('/moved')[0].headers.cookie).toBe('member=ada; theme=dark');
  expect([other.requests.length, secretsSeenBy(other)]).toEqual([2, []]);
});

it.each([
  [['count', 'http://127.0.0.1:9', '--header', 'secret'], 'Name: value'],
  [['count', 'http://127.0.0.1:9', '--header', 'A b: secret'], 'name of a header'],
  [['count', 'http://127.0.0.1:9', '--header', 'A: secret\r\nB: c'], 'printable ASCII'],
  [['count', 'http://127.0.0.1:9', '--header', 'Host: secret'], 'cannot be given'],
  [['count', '-', '--header', 'A: secret'], 'not a file'],
  [['count', '--urls', '-', '--header', 'A: secret'], 'only one origin'],
  [['site', 'http://127.0.0.1:9', '--index', '--header', 'A: secret'], 'not indexed'],
])('refuses %j', async (args, cause) => {
  const { code, stderr } = await runCommand(args, {}, 'http://127.0.0.1:9/\nhttp://127.0.0.1:10/');
  expect([code, stderr, stderr.includes('secret')]).toEqual([1, expect.stringContaining(cause), false]);
});
