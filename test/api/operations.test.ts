import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createWordwire, WordwireError } from '../../src/index.js';
import { COUNTS, clientsOf, codeOf, STREAM, WATCH } from '../support/clients.js';
import { runCommand, startInstance } from '../support/command.js';
import { scratchFolder, startProcess, until } from '../support/processes.js';
import { startService, suiteSite } from '../support/service.js';
import { held } from '../support/site.js';

const site = suiteSite();

describe('the process', () => {
  it('drains on SIGTERM: counts under way finish, watches are sent away, and it exits with 0', async () => {
    const instance = await startInstance();
    const cached = { uri: site.add('<p>otter'), words: ['otter'] };
    const watches = [instance.ws(WATCH, cached), instance.sse(WATCH, cached)];
    await Promise.all(watches.map((watch) => watch.reach(1)));
    const route = held('<p>otter');
    const [query, stream] = [
      instance.count(site.add(route), 'otter'),
      instance.ws(STREAM, { uri: site.add(route), words: ['otter'] }),
    ];
    await until(() => route.waiting.size === 2);
    const exited = instance.kill('SIGTERM');
    await until(async () => (await fetch(`${instance.url}/readyz`)).status === 503);
    expect(codeOf(await instance.query(COUNTS, cached))).toBe('UNAVAILABLE');
    route.release();
    expect([(await query).count, await stream.done, await exited]).toMatchObject([
      1,
      [{ data: { countWords: { count: 1 } } }],
      0,
    ]);
    expect([(await watches[0].done)[1].transportError.code, codeOf((await watches[1].done)[1])]).toEqual([
      1001,
      'UNAVAILABLE',
    ]);
  });

  it('gets a SIGTERM that is sent to npm start, and exits with 0', async () => {
    const npm = startProcess('npm', ['start', '--ignore-scripts'], {
      env: { PATH: process.env.PATH, PORT: '0', WORDWIRE_DATA_DIR: scratchFolder() },
    });
    await until(() => npm.output.stdout.includes('listening on http://127.0.0.1:'));
    expect(await npm.kill('SIGTERM')).toBe(0);
  });

  it('stops with one line when its port is in use', async () => {
    const { code, stderr } = await runCommand(['serve'], { PORT: `${site.port}` });
    expect([code, stderr]).toEqual([
      1,
      `wordwire: cannot listen on 127.0.0.1:${site.port}: the port is in use; choose another with PORT\n`,
    ]);
  });

  it('logs each operation as JSON with its request id, and no query string', async () => {
    const instance = await startInstance();
    await instance.post(
      COUNTS,
      { uri: `${site.url}/gone?token=swordfish`, words: ['otter'] },
      { headers: { 'x-request-id': 'trace-7' } },
    );
    const line = await until(() => instance.logLines().find(({ requestId }) => requestId === 'trace-7'));
    expect(line).toMatchObject({
      level: 'info',
      transport: 'http',
      type: 'query',
      fields: 'wordCounts',
      code: 'UPSTREAM_STATUS',
    });
    expect(instance.output.stdout).not.toContain('swordfish');
  });

  it('logs plain lines by setting', async () => {
    expect((await startInstance({ logFormat: 'text' })).output.stdout).toMatch(
      /^\d\d:\d\d:\d\d\.\d+ INFO {2}wordwire is listening on http/,
    );
  });
});

describe('metrics', () => {
  it('count what happened, under labels that no caller chooses', async () => {
    const service = await startService({ rateLimit: true });
    const uri = site.add('<p>otter');
    await service.count(uri, 'otter');
    await service.ws(STREAM, { uri, words: ['otter'] }).done;
    await service.query('query chosenName { chosenField }');
    const expected = {
      'operations_total{transport="http",type="query"}': 1,
      'operations_total{transport="websocket",type="subscription"}': 1,
      operation_duration_seconds_count: 3,
      'errors_total{code="BAD_USER_INPUT"}': 1,
      'tier_hits_total{tier="ORIGIN"}': 1,
      'tier_hits_total{tier="MEMORY"}': 1,
      'downloads_total{outcome="ok"}': 1,
      'limiter_decisions_total{pool="count",decision="allowed"}': 2,
    };
    for (const [series, value] of Object.entries(expected)) expect(await service.metric(series), series).toBe(value);
    const text = await (await fetch(`${service.url}/metrics`)).text();
    expect(text).toMatch(/^wordwire_event_loop_delay_seconds \d/m);
    expect(text).not.toMatch(/chosen|otter|127\.0/);
  });

  it('go to StatsD by setting, and the route can be switched off', async () => {
    const collector = createSocket('udp4');
    const lines = [];
    await once(
      collector.on('message', (packet) => lines.push(...`${packet}`.split('\n'))).bind(0, '127.0.0.1'),
      'listening',
    );
    onTestFinished(() => void collector.close());
    const service = await startService({ metrics: false, statsdUrl: `udp://127.0.0.1:${collector.address().port}` });
    await service.count(site.add('<p>otter'), 'otter');
    await until(() => lines.includes('wordwire.operations.http.query:1|c'));
    expect(lines).toEqual(
      expect.arrayContaining([
        'wordwire.open_subscriptions:0|g',
        expect.stringMatching(/^wordwire\.download_duration:[\d.]+\|ms$/),
      ]),
    );
    expect((await fetch(`${service.url}/metrics`)).status).toBe(404);
  });
});

describe('as a library', () => {
  async function open() {
    const wordwire = await createWordwire({ dataDir: scratchFolder(), allowHosts: ['127.0.0.1'] });
    onTestFinished(() => wordwire.close());
    return wordwire;
  }

  it('counts with no server, and fails with a coded error', async () => {
    const wordwire = await open();
    expect(await wordwire.count(site.add('<p>otter otter'), ['Otter'])).toEqual([
      { word: 'Otter', count: 2, source: 'ORIGIN', fetchedAt: expect.any(Date) },
    ]);
    await expect(wordwire.count(`${site.url}/gone`, ['otter'])).rejects.toSatisfy(
      (error) => error instanceof WordwireError && error.details.status === 404,
    );
    expect(await wordwire.count(new URL(site.add('<p>otter')), ['otter'])).toMatchObject([{ count: 1 }]);
    for (const call of [
      [7, []],
      [site.url],
      [site.url, 'otter'],
      [site.url, [2024]],
      [site.url, [], { scope: 'main' }],
    ]) {
      await expect(wordwire.count(...call)).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
    }
    await expect(createWordwire({ alowHosts: [] })).rejects.toThrow('did you mean allowHosts?');
  });

  it("mounts in someone's own server, behind their body parser", async () => {
    const wordwire = await open();
    const server = createServer(async (request, response) => {
      if (request.method === 'POST') request.body = JSON.parse(Buffer.concat(await request.toArray()));
      wordwire.handleRequest(request, response, () => response.end('theirs'));
    });
    await once(server.on('upgrade', wordwire.handleUpgrade).listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    const client = clientsOf(`http://127.0.0.1:${server.address().port}`);
    expect(await (await fetch(`${client.url}/shop`)).text()).toBe('theirs');
    expect(
      (await client.overEach(COUNTS, { uri: site.add('<p>otter'), words: ['otter'] })).map(
        ({ data }) => data.wordCounts[0].count,
      ),
    ).toEqual([1, 1, 1]);
  });
});
