import { randomBytes } from 'node:crypto';
import { cpSync, existsSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { findDamage } from '../../src/stores/embedded/find-damage.js';
import { DataFolder, EmbeddedIndexedPages, openEnvironment } from '../../src/stores/embedded/index.js';
import { jobOf, startJob } from '../sites/sites.js';
import { clientsOf, codeOf, messageOf } from '../support/clients.js';
import { configFile, runCommand, startInstance, testSettings } from '../support/command.js';
import { recordingLog } from '../support/log.js';
import { scratchFolder, startProcess, until } from '../support/processes.js';
import { forSuite, startService, suiteSite } from '../support/service.js';

import { held } from '../support/site.js';

const site = suiteSite();
const MAIN = resolve('dist/cli/main.js');
const INDEX = 'mutation($uri: String!) { indexPage(uri: $uri) { __typename } }';
const SEARCH = '{ search(query: "otter") { totalCount } }';
const newPage = () => site.add(`<p>otter ${randomBytes(3000).toString('hex').replace(/.{6}/g, '$& ')}`);

/** `wordwire serve`, started by the words of `wrapper`. */
function serveIn(wrapper, settings) {
  const config = configFile({ ...testSettings(), port: 0, allowHosts: '127.0.0.1', ...settings });
  const running = startProcess(wrapper[0], [...wrapper.slice(1), process.execPath, MAIN, 'serve', '--config', config], {
    env: { PATH: process.env.PATH },
  });
  onTestFinished(() => running.kill());
  return running;
}

async function clientOf({ child, output }) {
  const url = await until(() => {
    if (child.exitCode !== null || child.signalCode) throw new Error(`It ended: ${child.signalCode} ${output.stderr}`);
    return /listening on (http\S+)/.exec(output.stdout)?.[1];
  });
  return clientsOf(url);
}

/** A real file system of 8 MB, which only the processes that `enter` starts can see at `folder`. */
async function smallDisk() {
  const folder = scratchFolder();
  const script = 'mount -t tmpfs -o size=8m tmpfs "$0" && echo mounted && exec cat';
  const { child, output, kill } = startProcess('unshare', ['-rm', 'sh', '-c', script, folder]);
  onTestFinished(() => kill());
  await until(() => output.stdout || output.stderr);
  expect(output).toEqual({ stdout: 'mounted\n', stderr: '' });
  const outside = `/proc/${child.pid}/root${folder}`;
  return {
    folder,
    outside,
    enter: ['nsenter', '-t', `${child.pid}`, '-U', '-m', '--preserve-credentials'],
    fill: () => expect(() => writeFileSync(join(outside, 'filler'), Buffer.alloc(9 * 2 ** 20))).toThrow('ENOSPC'),
    free: () => rmSync(join(outside, 'filler')),
  };
}

describe('on a full disk', () => {
  async function expectDegraded(client) {
    expect((await client.count(newPage(), 'otter')).count).toBe(1);
    expect(await client.readiness()).toMatchObject({ status: 'degraded', dependencies: { disk: 'down' } });
  }

  it('a first start counts, and stores once there is room', async () => {
    const disk = await smallDisk();
    disk.fill();
    const client = await clientOf(serveIn(disk.enter, { dataDir: join(disk.folder, 'data') }));
    await expectDegraded(client);
    disk.free();
    expect((await client.readiness()).status).toBe('ready');
    expect((await client.data(SEARCH)).totalCount).toBe(0);
  });

  it('counts and searches go on, also after a restart, and durable writes say why they fail', async () => {
    const disk = await smallDisk();
    const key = (await runCommand(['keys', 'create', 'a', '--data-dir', disk.outside])).stdout.trim();
    const first = serveIn(disk.enter, { dataDir: disk.folder });
    const before = (await clientOf(first)).as(key);
    await before.data(INDEX, { uri: newPage() });
    disk.fill();
    await expectDegraded(before);
    expect(await first.kill('SIGTERM')).toBe(0);
    const client = (await clientOf(serveIn(disk.enter, { dataDir: disk.folder }))).as(key);
    await expectDegraded(client);
    const refused = await client.query(INDEX, { uri: newPage() });
    expect([codeOf(refused), messageOf(refused)]).toEqual(['UNAVAILABLE', expect.stringContaining('is full')]);
    expect((await client.data(SEARCH)).totalCount).toBe(1);
    const backup = await runCommand(['backup', join(disk.outside, 'copy'), '--data-dir', disk.outside]);
    expect(backup).toMatchObject({ code: 1, stderr: expect.stringContaining('no space left') });
    expect(existsSync(join(disk.outside, 'copy'))).toBe(false);
    disk.free();
    await client.data(INDEX, { uri: newPage() });
    expect((await client.data(SEARCH)).totalCount).toBe(2);
    expect((await client.readiness()).status).toBe('ready');
  });

  it('a refused upload leaves room for the next', async () => {
    const disk = await smallDisk();
    const { url } = await clientOf(serveIn(disk.enter, { dataDir: disk.folder }));
    const upload = (bytes) => fetch(`${url}/uploads?name=a.txt`, { method: 'POST', body: Buffer.alloc(bytes, 'a ') });
    await upload(12 * 2 ** 20).then(
      ({ status }) => expect(status).toBe(503),
      ({ cause }) => expect(cause.code).toMatch(/EPIPE|ECONNRESET/),
    );
    await until(async () => (await upload(2 * 2 ** 20)).ok, 'an upload to fit', 20_000);
  });

  it('a job and a search say that they wait for it, and go on once there is room', async () => {
    const disk = await smallDisk();
    const key = (await runCommand(['keys', 'create', 'a', '--data-dir', disk.outside])).stdout.trim();
    const client = (await clientOf(serveIn(disk.enter, { dataDir: disk.folder }))).as(key);
    const route = held('otter');
    const id = await startJob(client, { uris: [site.add(route)] });
    await until(() => route.waiting.size > 0);
    const log = openEnvironment(disk.outside, 'indexed');
    await client.data(INDEX, { uri: newPage() });
    const pages = new EmbeddedIndexedPages(log);
    const [page] = await pages.read([await pages.latest()]);
    // As after a crash: the log has a page that the postings lack.
    await pages.put({ ...page, head: { ...page.head, uri: `${page.head.uri}?again` } }, null);
    await log.close();
    disk.fill();
    await until(
      async () => /is full/.test(messageOf(await client.query(SEARCH)) ?? ''),
      'the search to name the disk',
      20_000,
    );
    route.release();
    await until(async () => (await jobOf(client, id, 'status')).status === 'WAITING');
    expect((await jobOf(client, id, 'waitingFor')).waitingFor).toContain('disk');
    disk.free();
    expect((await client.data(SEARCH)).totalCount).toBe(2);
    await until(async () => route.release() || (await jobOf(client, id, 'status')).status === 'DONE');
  });

  it('a commit that fails after all is UNAVAILABLE, and the file works again afterwards', async () => {
    const disk = await smallDisk();
    const folder = new DataFolder(disk.outside, recordingLog());
    const file = folder.open('extra', 'durable', (root) => root.openDB('values', { encoding: 'binary' }));
    const put = (size) => file.change((table) => table.childTransaction(() => table.putSync('a', Buffer.alloc(size))));
    disk.fill();
    for (const size of [10, 2 ** 20]) {
      const results = await Promise.allSettled([put(size), put(size)]);
      expect(results).toMatchObject(Array(2).fill({ reason: { code: 'UNAVAILABLE' } }));
    }
    // The way that a large page is written.
    const inBatch = file.change((table) => table.ifNoExists('b', () => table.put('b', Buffer.alloc(2 ** 21))));
    await expect(inBatch).rejects.toThrow('is full');
    disk.free();
    await put(5);
    expect(await file.read(async (table) => table.get('a').length)).toBe(5);
    await folder.close();
  });

  it.each(['json', 'text'])('a %s log that cannot be written stops nothing', async (logFormat) => {
    const disk = await smallDisk();
    const running = serveIn([...disk.enter, 'sh', '-c', 'exec "$@" >"$0/log" 2>&1', disk.folder], { logFormat });
    const log = () => (existsSync(join(disk.outside, 'log')) ? readFileSync(join(disk.outside, 'log'), 'utf8') : '');
    const client = clientsOf(await until(() => /listening on (http\S+)/.exec(log())?.[1]));
    disk.fill();
    for (let i = 0; i < 100; i++) await client.data('{ __typename }');
    expect(await running.kill('SIGTERM')).toBe(0);
  });
});

describe('damaged files', () => {
  const DAMAGE = {
    halved: (path) => truncateSync(path, statSync(path).size / 2),
    empty: (path) => truncateSync(path),
    garbage: (path) => writeFileSync(path, randomBytes(50_000)),
    'garbled after its headers': (path) => writeFileSync(path, readFileSync(path).fill(0xa5, 8192)),
  };
  const sound = forSuite(async () => {
    const dataDir = scratchFolder();
    const uri = newPage();
    const env = { WORDWIRE_DATA_DIR: dataDir };
    expect((await runCommand(['index', uri], env)).code).toBe(0);
    return { dataDir, uri };
  });
  function copied() {
    const dataDir = scratchFolder();
    cpSync(sound.dataDir, dataDir, { recursive: true });
    return dataDir;
  }

  it.each(Object.keys(DAMAGE))('what can be rebuilt is set aside when %s', async (kind) => {
    const dataDir = copied();
    const paths = ['cache.lmdb', 'postings.lmdb'].map((name) => join(dataDir, name));
    for (const path of paths) DAMAGE[kind](path);
    const service = await startService({ dataDir });
    expect((await service.count(sound.uri, 'otter')).count).toBe(1);
    expect((await service.data(SEARCH)).totalCount).toBe(1);
    expect(paths.map((path) => existsSync(`${path}.damaged`))).toEqual([true, true]);
  });

  it.each(Object.keys(DAMAGE))('a durable file stops the start, untouched, when %s', async (kind) => {
    for (const name of ['callers.lmdb', 'indexed.lmdb']) {
      const dataDir = copied();
      DAMAGE[kind](join(dataDir, name));
      const bytes = readFileSync(join(dataDir, name));
      await expect(startService({ dataDir })).rejects.toThrow(new RegExp(`${name} is damaged.*wordwire restore`));
      expect(readFileSync(join(dataDir, name)).equals(bytes)).toBe(true);
    }
  });

  it('files that are cut while in use end nothing', async () => {
    const dataDir = copied();
    const instance = await startInstance({ dataDir });
    onTestFinished(() => instance.kill());
    for (const name of ['cache.lmdb', 'postings.lmdb']) DAMAGE.halved(join(dataDir, name));
    expect((await instance.count(sound.uri, 'otter')).count).toBe(1);
    expect((await instance.data(SEARCH)).totalCount).toBe(1);
    DAMAGE.halved(join(dataDir, 'indexed.lmdb'));
    expect(messageOf(await instance.query(SEARCH))).toContain('indexed.lmdb is damaged');
    expect((await instance.readiness()).status).toBe('degraded');
  });

  it.each(['manifest', 'segments'])('a garbled record in the %s of the word index has it rebuilt', async (name) => {
    const dataDir = copied();
    const root = openEnvironment(dataDir, 'postings');
    const table = root.openDB(name, { encoding: 'string' });
    for (const key of [...table.getKeys()]) await table.put(key, '{"garbled');
    await root.close();
    expect((await (await startService({ dataDir })).data(SEARCH)).totalCount).toBe(1);
  });

  it('damage too deep for the quick check is found by the start after a crash', async () => {
    const dataDir = scratchFolder();
    const path = join(dataDir, 'postings.lmdb');
    const root = openEnvironment(dataDir, 'postings');
    const table = root.openDB('words', { encoding: 'string' });
    await table.transaction(() => {
      for (let i = 0; i < 6000; i++) table.putSync(i, `value ${i}`.padEnd(1000));
    });
    await root.close();
    await (await startInstance({ dataDir })).kill();
    const bytes = readFileSync(path);
    const page = bytes.indexOf('value 5990') & ~4095;
    writeFileSync(path, bytes.fill(0xa5, page, page + 4096));
    expect(findDamage(path, false)).toBeUndefined();
    await startService({ dataDir });
    expect(existsSync(`${path}.damaged`)).toBe(true);
  });

  it('no state of a busy, sound file is taken for damage', async () => {
    const dataDir = scratchFolder();
    const root = openEnvironment(dataDir, 'cache');
    const table = root.openDB('values', { encoding: 'binary' });
    for (let round = 0; round < 60; round++) {
      const written = table.childTransaction(() => {
        for (let i = 0; i < 200; i++) table.putSync((round * 131 + i * 7) % 900, Buffer.alloc((i * i * round) % 9000));
        for (let i = 0; i < 300; i++) table.removeSync((round * 57 + i) % 900);
      });
      expect(findDamage(join(dataDir, 'cache.lmdb'), true)).toBeUndefined();
      await written;
    }
    await root.close();
  });
});

it('a second container with the same process id is refused, and the first goes on', async () => {
  const container = ['unshare', '-r', '--pid', '--fork', '--kill-child'];
  const dataDir = scratchFolder();
  const client = await clientOf(serveIn(container, { dataDir }));
  const second = serveIn(container, { dataDir });
  expect(await second.exited).toBe(1);
  expect(second.output.stderr).toContain('same process id (1)');
  expect((await client.count(newPage(), 'otter')).count).toBe(1);
  expect((await client.data(SEARCH)).totalCount).toBe(0);
});
