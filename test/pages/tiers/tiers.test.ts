import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { lifetimeFor } from '../../../src/pages/tiers/refresher.js';
import { COUNTS, STREAM } from '../../support/clients.js';
import { startInstance } from '../../support/command.js';
import { scratchFolder, until } from '../../support/processes.js';
import { randomFrom, zipfWords } from '../../support/random.js';
import { startService, suiteService, suiteSite } from '../../support/service.js';
import { HTML, held, reply, withEtag } from '../../support/site.js';

const site = suiteSite();
const service = suiteService();
const statuses = (uri) => site.hits(uri).map(({ response }) => response.statusCode);

describe('tiers', () => {
  it('answers from the site, then memory, and after kill -9 from the store', async () => {
    const [uri, dataDir] = [site.add('<p>otter otter, river bank'), scratchFolder()];
    const first = await startInstance({ dataDir });
    const fetched = await first.count(uri, 'otter');
    expect(fetched).toMatchObject({ count: 2, source: 'ORIGIN' });
    expect(await first.count(uri, 'river')).toMatchObject({ count: 1, source: 'MEMORY' });
    await first.kill('SIGKILL');
    const second = await startInstance({ dataDir });
    expect(await second.count(uri, 'river bank')).toMatchObject({
      count: 1,
      source: 'DOCUMENT_STORE',
      fetchedAt: fetched.fetchedAt,
    });
    expect(site.hits(uri)).toHaveLength(1);
  });

  it('makes one download for 100 concurrent requests', async () => {
    const route = held('<p>otter');
    const uri = site.add(route);
    const counts = Promise.all(Array.from({ length: 100 }, () => service.count(uri, 'otter')));
    await until(() => route.waiting.size > 0);
    route.release();
    expect((await counts).map(({ count }) => count)).toEqual(Array(100).fill(1));
    expect(site.hits(uri)).toHaveLength(1);
  });

  it('aborts a download when the last client leaves, on any transport', async () => {
    const leavers = [
      (variables) => service.ws(STREAM, variables).leave,
      (variables) => service.ws(COUNTS, variables).leave,
      (variables) => service.sse(STREAM, variables).leave,
      (variables) => {
        const stop = new AbortController();
        service.post(COUNTS, variables, { signal: stop.signal }).catch(() => {});
        return () => stop.abort();
      },
    ];
    // Another subscription keeps the socket open, so that only the message ends the operation.
    const keeper = service.ws(STREAM, { uri: site.add(held('')), words: ['word'] });
    for (const start of leavers) {
      const route = held('<p>otter');
      const uri = site.add(route);
      const leave = start({ uri, words: ['otter'] });
      await until(() => route.waiting.size === 1);
      leave();
      await until(() => route.waiting.size === 0, 'the download to be aborted', 5000);
      route.release();
      expect((await service.count(uri, 'otter')).count).toBe(1);
    }
    keeper.leave();
  });

  it('goes on with a download while one client stays', async () => {
    const route = held('<p>otter');
    const variables = { uri: site.add(route), words: ['otter'] };
    const starter = service.sse(STREAM, variables);
    await until(() => route.waiting.size === 1);
    const stayer = service.ws(STREAM, variables);
    await until(async () => (await service.metric('open_subscriptions')) === 2);
    starter.leave();
    await until(async () => (await service.metric('open_subscriptions')) === 1);
    route.release();
    expect(await stayer.reach(1)).toMatchObject([{ count: 1 }]);
    expect(site.hits(variables.uri)).toHaveLength(1);
  });

  it('keeps memory within its bound, and then reads the store', async () => {
    const small = await startService({ memoryCacheSize: '8KiB' });
    const uris = Array.from({ length: 6 }, () => site.add('<p>word'));
    for (const uri of uris) await small.count(uri, 'word');
    expect([(await small.count(uris[5], 'word')).source, (await small.count(uris[0], 'word')).source]).toEqual([
      'MEMORY',
      'DOCUMENT_STORE',
    ]);
  });
});

describe('freshness', () => {
  it('revalidates by ETag under maxAge, and counts again only when the page changed', async () => {
    let html = '<p>otter';
    const uri = site.add(withEtag(() => html));
    const first = await service.count(uri, 'otter');
    expect((await service.count(uri, 'otter', { maxAge: 60 })).source).toBe('MEMORY');
    const notModified = await service.metric('downloads_total{outcome="not_modified"');
    const confirmed = await service.count(uri, 'otter', { maxAge: 0 });
    expect(confirmed).toMatchObject({ count: 1, source: 'ORIGIN' });
    expect(confirmed.fetchedAt > first.fetchedAt).toBe(true);
    expect(await service.metric('downloads_total{outcome="not_modified"')).toBe(notModified + 1);
    html = '<p>otter otter';
    expect((await service.count(uri, 'otter', { maxAge: 0 })).count).toBe(2);
    expect(statuses(uri)).toEqual([200, 304, 200]);
  });

  it('revalidates an expired stored page by Last-Modified', async () => {
    const stamp = 'Tue, 01 Dec 2026 10:00:00 GMT';
    const uri = site.add((request, response) =>
      reply(
        '<p>otter',
        { ...HTML, 'last-modified': stamp },
        request.headers['if-modified-since'] === stamp ? 304 : 200,
      )(request, response),
    );
    const brief = await startService({ pageLifetime: '50ms' });
    await brief.count(uri, 'otter');
    await sleep(60);
    const restarted = await startService({ dataDir: brief.settings.dataDir });
    expect((await restarted.count(uri, 'otter')).count).toBe(1);
    expect(statuses(uri)).toEqual([200, 304]);
  });

  it('remembers a failure for a while, and never stores it as the page', async () => {
    const [mindful, forgetful] = await Promise.all(
      ['1h', '50ms'].map((failureLifetime) => startService({ failureLifetime })),
    );
    let status = 503;
    const uri = site.add((request, response) => reply(`<p>status ${status}`, HTML, status)(request, response));
    for (let tries = 0; tries < 3; tries++) expect((await mindful.failure(uri)).extensions.status).toBe(503);
    expect(site.hits(uri)).toHaveLength(1);
    expect(await forgetful.failure(uri)).toBeDefined();
    status = 200;
    await until(async () => !(await forgetful.failure(uri)));
    expect((await forgetful.count(uri, '503')).count).toBe(0);
  });

  it('shrinks lifetimes from the longest to the shortest as the first half of the budget fills', async () => {
    const settings = { pageLifetime: 3600, minPageLifetime: 60, storeSize: 1000 };
    expect([0, 250, 500, 900].map((used) => lifetimeFor(used, settings))).toEqual([3600, 1830, 60, 60]);

    const small = await startService({ storeSize: '64KiB' });
    const lifetimes = [];
    for (let page = 0; page < 5; page++) {
      const uri = site.add(zipfWords(randomFrom(page), 500, 5000).join(' '));
      const { fetchedAt, expiresAt } = await small.data(
        'query($uri: String!) { page(uri: $uri) { fetchedAt expiresAt } }',
        { uri },
      );
      lifetimes.push((Date.parse(expiresAt) - Date.parse(fetchedAt)) / 1000);
    }
    expect([lifetimes[0], lifetimes[4]]).toEqual([3600, 60]);
    expect(lifetimes[1]).toSatisfy((seconds) => seconds > 60 && seconds < 3600);
  });

  it('sweeps expired pages in the background', async () => {
    const uri = site.add(withEtag(() => '<p>otter'));
    const swept = await startService({ pageLifetime: '20ms', sweepInterval: '30ms', memoryCacheSize: '1KiB' });
    await swept.count(uri, 'otter');
    await until(async () => {
      await sleep(200);
      await swept.count(uri, 'otter');
      return statuses(uri).at(-1) === 200;
    }, 'the validators to be gone');
    expect(site.hits(uri).at(-1).headers['if-none-match']).toBeUndefined();
  });
});
