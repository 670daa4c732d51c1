import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { configFile, startInstance } from '../../support/command.js';
import { startProcess, until } from '../../support/processes.js';
import { app, withBrowser } from '../../support/rendering.js';
import { startService, suiteSite } from '../../support/service.js';
import { fakeNetwork, redirect, reply } from '../../support/site.js';

const site = suiteSite();
const render = (service, uri) => service.query(`{ page(uri: "${uri}", render: ALWAYS) { text } }`);
const WAYS = ['fetch', 'frame', 'redirect', 'script', 'socket', 'stylesheet', 'worker'];

/** Renders a page that reaches for a second loopback address in every way, and gives the ways that arrived. */
async function arrivalsWith(allowHosts) {
  const arrived = new Set();
  const note = (request, socket) => arrived.add(request.url.slice(1)) && socket.end('HTTP/1.1 204 None\r\n\r\n');
  const closed = createServer((request) => note(request, request.socket))
    .on('upgrade', note)
    .listen(0, '127.0.0.2');
  let connections = 0;
  await once(
    closed.on('connection', () => connections++),
    'listening',
  );
  onTestFinished(() => void closed.close());
  const to = `http://127.0.0.2:${closed.address().port}`;
  const worker = site.add(reply(`fetch('${to}/worker')`, { 'content-type': 'text/javascript' }));
  const script = `root.append('otter'); fetch('${to}/fetch'); fetch('${site.add(redirect(`${to}/redirect`))}');
    new WebSocket('${to.replace('http', 'ws')}/socket'); new Worker('${worker}'); open('${to}/pop-up')`;
  const rest = `<link rel=stylesheet href=${to}/stylesheet><script src=${to}/script></script><iframe src=${to}/frame></iframe>`;
  expect(
    (await render(await startService(withBrowser({ allowHosts })), site.add(app(script, rest)))).data.page.text,
  ).toContain('otter');
  return { ways: [...arrived].sort(), connections };
}

it('no request reaches an address that the guard refuses, though each does once it is allowed', async () => {
  expect((await arrivalsWith('127.0.0.1, 127.0.0.2')).ways).toEqual(WAYS);
  expect(await arrivalsWith('127.0.0.1')).toEqual({ ways: [], connections: 0 });
});

it("names are looked up by the guard alone, and the browser's own calls never come to it", async () => {
  const network = fakeNetwork({ 'app.test': ['127.0.0.1'], 'inner.test': ['127.0.0.2'] }, site.port);
  const [resolve, names] = [network.resolve, new Set()];
  network.resolve = (host) => names.add(host) && resolve(host);
  const { pathname } = new URL(site.add(app(`root.append('otter'); fetch('http://inner.test/')`)));
  expect(
    (await render(await startService(withBrowser({ network })), `http://app.test${pathname}`)).data.page.text,
  ).toBe('App\notter');
  expect([[...names], [...new Set(network.dialled)]]).toEqual([['app.test', 'inner.test'], ['127.0.0.1 80']]);
});

it('no file is read', async () => {
  const file = `file://${configFile('secret', 'secret.html')}`;
  const script = `fetch('${file}').then((answer) => answer.text()).then((text) => root.append(text)); location.href = '${file}'`;
  const result = await render(
    await startService(withBrowser()),
    site.add(app(script, `otter<iframe src="${file}"></iframe>`)),
  );
  expect(result.data.page.text).toBe('App\notter');
});

it('WebRTC and name lookups send nothing, in a network where a bare Chromium sends both', async () => {
  const script = fileURLToPath(new URL('datagrams.js', import.meta.url));
  // WebRTC sends nothing where loopback is the only interface. The pair of links leads nowhere.
  const setUp = `ip link set lo up && ip link add near type veth peer far && ip addr add 192.0.2.1/24 dev near &&
    ip link set near up && ip link set far up && ip route add default dev near && mount --bind "$0" /etc/resolv.conf && exec "$@"`;
  const args = [
    '-rnm',
    'sh',
    '-c',
    setUp,
    configFile('nameserver 127.0.0.2\n', 'resolv.conf'),
    process.execPath,
    script,
    withBrowser().browser,
  ];
  const { exited, output } = startProcess('unshare', args, {
    env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` },
  });
  expect([await exited, output.stderr]).toEqual([0, '']);
  expect(JSON.parse(output.stdout)).toEqual({ guarded: [], bare: ['dns', 'stun'] });
});

/** Chromium's processes and threads come and go while they are listed. */
function unlessGone(list) {
  try {
    return list();
  } catch (error) {
    if (['ENOENT', 'ESRCH'].includes(error.code)) return [];
    throw error;
  }
}

function descendantsOf(pid) {
  const children = unlessGone(() => readdirSync(`/proc/${pid}/task`)).flatMap((task) =>
    unlessGone(() => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? []),
  );
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

it('no browser starts before it is needed, one that dies is replaced, and none outlives a killed server', async () => {
  const { browser } = withBrowser();
  const instance = await startInstance(withBrowser(), { WORDWIRE_BROWSER: browser });
  await instance.count(site.add('<p>otter'), 'otter');
  expect(descendantsOf(instance.child.pid)).toEqual([]);
  const shell = () => site.add(app('root.append("otter")'));
  await instance.count(shell(), 'otter');
  const first = descendantsOf(instance.child.pid);
  const commandLine = readFileSync(`/proc/${first[1]}/cmdline`, 'utf8');
  const [playwrights, ours] = commandLine.match(/(?<=--disable-features=)[\w,]+/g).map((list) => list.split(','));
  expect(ours, 'the features that are switched off').toEqual(expect.arrayContaining(playwrights));
  process.kill(Number(first[1]), 'SIGKILL');
  await until(() => !first.some(isRunning), 'the first browser to be gone');
  await until(async () => (await instance.count(shell(), 'otter')).count === 1, 'another browser');
  const second = descendantsOf(instance.child.pid);
  expect(second.length).toBeGreaterThan(2);
  await instance.kill();
  await until(() => !second.some(isRunning), 'the second browser to be gone');
});
