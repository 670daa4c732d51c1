import { describe, expect, it } from 'vitest';
import { codeOf, WATCH } from '../support/clients.js';
import { until } from '../support/processes.js';
import { startService, suiteService, suiteSite } from '../support/service.js';
import { HTML, reply, withEtag } from '../support/site.js';

const site = suiteSite();
const service = suiteService(() => ({ minWatchInterval: '100ms', failureLifetime: '1ms' }));
const gapsOf = (hits) => hits.slice(1).map(({ at }, index) => at - hits[index].at);

describe('watchWords', () => {
  it.each(['ws', 'sse'])('sends the counts, then only those that change, over %s', async (transport) => {
    let html = '<p>otter, river bank';
    const uri = site.add(withEtag(() => html));
    const watch = service[transport](WATCH, { uri, words: ['otter', 'river bank'] });
    await watch.reach(2);
    html = '<p>otter, river bank, and no change that matters';
    await until(() => site.hits(uri).filter(({ response }) => response.statusCode === 200).length === 2);
    html = '<p>otter, river bank, river bank';
    expect(await watch.reach(3)).toEqual([
      { word: 'otter', count: 1, previousCount: null },
      { word: 'river bank', count: 1, previousCount: null },
      { word: 'river bank', count: 2, previousCount: 1 },
    ]);
    watch.leave();
  });

  it('shares one request for each interval, never below the floor, and stops with the last watcher', async () => {
    const uri = site.add(withEtag(() => '<p>otter'));
    const watches = Array.from({ length: 30 }, () => service.ws(WATCH, { uri, words: ['otter'] }));
    await until(() => site.hits(uri).length >= 5);
    expect(Math.min(...gapsOf(site.hits(uri)))).toBeGreaterThan(95);
    for (const watch of watches) watch.leave();
    await until(async () => (await service.metric('open_subscriptions')) === 0);
    const requests = site.hits(uri).length;
    // Another page's checks tell the time. One of this page's may have been on its way.
    const other = site.add('<p>otter');
    const clock = service.ws(WATCH, { uri: other, words: ['otter'] });
    await until(() => site.hits(other).length >= 6);
    clock.leave();
    expect(site.hits(uri).length).toBeLessThanOrEqual(requests + 1);
  });

  it('speeds up for a keener watcher', async () => {
    let html = '<p>otter';
    const uri = site.add(withEtag(() => html));
    const calm = service.ws(WATCH, { uri, words: ['otter'], every: 3600 });
    await calm.reach(1);
    const keen = service.ws(WATCH, { uri, words: ['otter'] });
    await keen.reach(1);
    html = '<p>no more';
    expect((await keen.reach(2))[1]).toMatchObject({ count: 0, previousCount: 1 });
    for (const watch of [calm, keen]) watch.leave();
  });

  it('backs off while checks fail, and goes on when the site is back', async () => {
    let route = reply('<p>otter');
    const uri = site.add((...exchange) => route(...exchange));
    const watch = service.ws(WATCH, { uri, words: ['otter'] });
    await watch.reach(1);
    route = reply('', HTML, 500);
    const failures = () => site.hits(uri).filter(({ response }) => response.statusCode === 500);
    await until(() => failures().length === 3);
    route = reply('<p>otter otter');
    expect((await watch.reach(3)).map(({ count }) => count)).toEqual([1, 1, 2]);
    const [first, second] = gapsOf(failures());
    expect([first > 195, second > 395]).toEqual([true, true]);
    watch.leave();
  });

  it('fails when the first look does', async () => {
    expect((await service.ws(WATCH, { uri: `${site.url}/gone`, words: ['otter'] }).done).map(codeOf)).toEqual([
      'UPSTREAM_STATUS',
    ]);
  });

  it('bounds the watches of a caller across transports', async () => {
    const bounded = await startService({ rateLimit: true, maxWatchesPerCaller: 1 });
    const variables = { uri: site.add('<p>otter'), words: ['otter'] };
    const first = bounded.ws(WATCH, variables);
    await first.reach(1);
    expect((await bounded.sse(WATCH, variables).done)[0].errors[0].extensions).toMatchObject({
      code: 'RATE_LIMITED',
      pool: 'watches',
      limit: 1,
    });
    first.leave();
    await until(async () => (await bounded.metric('open_subscriptions')) === 0);
    expect(await bounded.sse(WATCH, variables).reach(1)).toMatchObject([{ count: 1 }]);
  });
});
