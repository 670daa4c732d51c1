import { expect, it } from 'vitest';
import { createWordwire } from '../../src/index.js';
import { flatSite } from '../sites/sites.js';
import { testSettings } from '../support/command.js';
import { forSuite, suiteSite } from '../support/service.js';

const site = suiteSite();
const wordwire = forSuite(() => createWordwire({ ...testSettings(), allowHosts: '127.0.0.1' }));

it('describes a page, with the options of a count', async () => {
  const uri = site.add(
    '<html lang=en><title>Otters</title><nav>Shop</nav><p>An otter swims. Two otters swim. An otter swims.',
  );
  expect(await wordwire.page(uri, { exclude: 'nav', match: 'FORMS', top: 1 })).toMatchObject({
    title: 'Otters',
    format: 'HTML',
    language: 'en',
    totalWords: 10,
    warnings: [],
    topWords: [{ count: 4 }],
    analysis: { repeatedWords: 3 },
  });
});

it('gives a count the warnings of its page', async () => {
  expect(await wordwire.count(site.add('<p>'), ['otter'])).toMatchObject([
    { count: 0, warnings: [{ code: 'EMPTY_PAGE' }] },
  ]);
});

it('counts a site or a list, page by page and in all', async () => {
  const { url } = await flatSite(3);
  const seen = [];
  const { totals, analysis } = await wordwire.countSite(url, ['otter'], {
    without: ['/p2'],
    onPage: ({ uri }) => seen.push(uri),
  });
  expect([totals.counts, totals.isComplete, analysis.spacedWords, seen.length]).toEqual([
    [{ word: 'otter', count: 2 }],
    true,
    4,
    3,
  ]);
  expect((await wordwire.countSite([`${url}/p0`, new URL('/gone', url)])).pages.map(({ status }) => status)).toEqual([
    'COUNTED',
    'FAILED',
  ]);
});

it('names a wrong argument, and stops at a signal', async () => {
  await expect(wordwire.countSite('a.test', [], { within: '/docs/' })).rejects.toThrow('within and without');
  await expect(wordwire.page('a.test', { forms: true })).rejects.toThrow('no option forms');
  await expect(
    wordwire.countSite([site.add('a')], [], { onPage: () => Promise.reject(new Error('mine')) }),
  ).rejects.toThrow('mine');
  const stop = new AbortController();
  const counting = wordwire.countSite((await flatSite(50, 100)).url, [], {
    signal: stop.signal,
    onPage: () => stop.abort(new Error('enough')),
  });
  await expect(counting).rejects.toThrow('enough');
});
