import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { codeOf, messageOf } from '../support/clients.js';
import { movableDate } from '../support/clock.js';
import { startInstance } from '../support/command.js';
import { scratchFolder, startProcess, until } from '../support/processes.js';
import { startService, suiteSite } from '../support/service.js';

const site = suiteSite();
const INDEX = 'mutation($uri: String!) { indexPage(uri: $uri) { uri } }';
const ENVIRONMENT = new URL('../../dist/stores/embedded/environment.js', import.meta.url);

/** Another process that has the indexed pages open, and runs `script` with them as `root`. */
async function neighbour(dataDir, script) {
  const source = `const root = (await import('${ENVIRONMENT}')).openEnvironment(process.argv[1], 'indexed');
    const say = (await import('node:fs')).writeSync.bind(null, 1, 'busy'); ${script}`;
  const running = startProcess(process.execPath, ['--input-type=module', '--eval', source, dataDir]);
  onTestFinished(() => running.kill());
  await until(() => running.output.stdout || running.output.stderr);
  expect(running.output.stderr).toBe('');
  return running;
}
const HOLDS_THE_LOCK =
  'root.transactionSync(() => { say(); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); })';

async function writerOn(dataDir, settings = {}) {
  const instance = await startInstance({ dataDir, ...settings });
  onTestFinished(() => instance.kill());
  const writer = instance.as((await instance.run('keys', 'create', 'a')).stdout.trim());
  const index = () => writer.query(INDEX, { uri: site.add('otter') });
  expect((await index()).errors).toBeUndefined();
  return { instance, index };
}

it('writes on after a neighbour was killed in the middle of its commits', async () => {
  const dataDir = scratchFolder();
  const { index } = await writerOn(dataDir);
  const commits = `const table = root.openDB('extra', { encoding: 'binary' });
    for (let n = 0; ; n++) { await table.put('a', Buffer.alloc(2 ** 22, n)); await root.flushed; if (n === 2) say(); }`;
  for (let round = 0; round < 6; round++) {
    await (await neighbour(dataDir, commits)).kill();
    expect((await index()).errors).toBeUndefined();
  }
});

it('gives a write a deadline, and is degraded until the neighbour that holds it up is gone', async () => {
  const dataDir = scratchFolder();
  const { instance, index } = await writerOn(dataDir);
  const holder = await neighbour(dataDir, HOLDS_THE_LOCK);
  const refused = await index();
  expect([codeOf(refused), messageOf(refused)]).toEqual(['UNAVAILABLE', expect.stringContaining('indexed.lmdb')]);
  expect(await instance.readiness()).toMatchObject({ status: 'degraded', dependencies: { disk: 'down' } });
  await holder.kill();
  await until(async () => (await instance.readiness()).status === 'ready');
  expect((await index()).errors).toBeUndefined();
});

it('ends at SIGTERM although a write is stuck', async () => {
  const dataDir = scratchFolder();
  const { instance, index } = await writerOn(dataDir, { drainTimeout: '1s' });
  await neighbour(dataDir, HOLDS_THE_LOCK);
  await index();
  await instance.kill('SIGTERM');
  expect(instance.output.stdout).toContain('could not close within drainTimeout');
});

it('frees the room of an upload that was cut off by a kill', async () => {
  const settings = { dataDir: scratchFolder(), uploadStoreSize: '8MiB' };
  const killed = await startInstance(settings);
  const headers = { 'content-length': 2 * 2 ** 20 };
  const arriving = request(`${killed.url}/uploads?name=a.txt`, { method: 'POST', headers });
  arriving.write(Buffer.alloc(2 ** 20, 'a'));
  await until(() => existsSync(join(settings.dataDir, 'uploads')));
  const statusAt = async ({ url }) => (await fetch(`${url}/uploads?name=b.txt`, { method: 'POST', body: 'a' })).status;
  expect(await statusAt(killed)).toBe(413);
  await Promise.all([once(arriving, 'error'), killed.kill()]);
  const [skip, next] = [movableDate(), await startService(settings)];
  skip(60_000);
  expect(await statusAt(next)).toBeLessThan(300);
});
