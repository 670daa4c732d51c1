import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { runCommand } from '../support/command.js';
import { randomFrom, zipfWords } from '../support/random.js';
import { forSuite, suiteService } from '../support/service.js';
import { HTML, redirect, reply } from '../support/site.js';
import { docxOf } from '../text/formats/office/files.js';
import { finished, flatSite, links, siteWith, text } from './sites.js';

const service = suiteService();
const writer = forSuite(async () => service.as(await service.createKey()));
const prose = (seed, words) => `<p>${zipfWords(randomFrom(seed), words, 5000).join(' ')}</p>`;
const failing = (times, status, then) => {
  let left = times;
  return (...exchange) => (left-- > 0 ? reply('', HTML, status) : then)(...exchange);
};

async function count(site, input = {}) {
  const { totals, pages } = await finished(
    writer,
    { uri: site.url, ...input },
    'totals { pages failed isComplete warnings counts { count } } pages { uri status duplicateOf }',
  );
  const withStatus = (wanted) =>
    pages.filter(({ status }) => status === wanted).map(({ uri }) => uri.replace(site.url, ''));
  return { ...totals, otters: totals.counts[0].count, counted: withStatus('COUNTED').sort(), rows: pages };
}

describe('a site that falters', () => {
  it('is asked again for pages, sitemaps and robots.txt, but not for what it refuses', async () => {
    const site = await siteWith({
      '/robots.txt': failing(1, 503, text('')),
      '/sitemap.xml': failing(1, 502, (...exchange) => text(`${site.url}/a`)(...exchange)),
      '/': links('/never', '/gone'),
      '/a': failing(2, 500, reply('otter')),
      '/never': reply('', HTML, 403),
    });
    expect(await count(site)).toMatchObject({
      counted: ['/', '/a'],
      failed: 2,
      warnings: [expect.stringMatching(/could not be read: 1, .*never/)],
    });
    expect([site.hits('/never').length, site.hits('/gone').length]).toEqual([1, 1]);
  });

  it('is left alone for as long as its Retry-After says, as a date too', async () => {
    let until = 0;
    const site = await flatSite(1, 0, {
      '/p0': (request, response) => {
        until ||= Math.ceil(Date.now() / 1000 + 1) * 1000;
        const answer =
          Date.now() < until ? reply('', { 'retry-after': new Date(until).toUTCString() }, 429) : reply('otter');
        answer(request, response);
      },
    });
    expect([(await count(site)).otters, site.hits('/p0').length]).toEqual([1, 2]);
  });

  it('is asked no more once it says to come back tomorrow', async () => {
    const site = await siteWith({
      '/': links(...'abcdefghij'),
      '/robots.txt': text(''),
      '/sitemap.xml': text(''),
      '*': reply('', { 'retry-after': '86400' }, 429),
    });
    expect(await count(site)).toMatchObject({ pages: 1, failed: 10, isComplete: false });
    expect(site.requests.length).toBeLessThanOrEqual(3 + 4);
  });
});

it("keeps a crawl's cookies, and what they bring, from everybody else", async () => {
  const site = await siteWith({
    '/': reply(links('/a'), { ...HTML, 'set-cookie': 'member=1' }),
    '/a': (request, response) => reply(request.headers.cookie ? 'otter' : 'stranger')(request, response),
  });
  expect((await count(site)).otters).toBe(1);
  expect((await service.count(`${site.url}/a`, 'stranger')).count).toBe(1);
});

it('follows frames and delayed refreshes, and tries what only ends like a file', async () => {
  const site = await siteWith({
    '/': '<frameset><frame src=menu><frame src=wait></frameset>',
    '/menu': `menu ${links('/File:Otter.jpg', '/real.js', '/missing.png')}`,
    '/wait': '<meta http-equiv=refresh content="5; url=/a">wait',
    '/a': 'otter',
    '/File:Otter.jpg': 'otter photo',
    '/real.js': reply('otter()', { 'content-type': 'text/javascript' }),
  });
  expect(await count(site)).toMatchObject({
    counted: ['/', '/File:Otter.jpg', '/a', '/menu', '/wait'],
    failed: 0,
    isComplete: true,
  });
});

it.each([
  [
    'an RSS feed',
    (url) => `<rss><channel><link>${url}/no</link><item><link><![CDATA[${url}/p0]]></link></item></channel></rss>`,
  ],
  ['a packed sitemap', (url) => gzipSync(`<urlset><url><loc>${url}/p0</loc></url></urlset>`)],
  ['a sitemap of 20 MB', (url) => `<urlset>${' '.repeat(2e7)}<url><loc>${url}/p0</loc></url></urlset>`],
])('starts from %s', async (_, body) => {
  const site = await flatSite(2);
  site.routes['/list'] = reply(body(site.url), { 'content-type': 'application/xml' });
  expect(await count(site, { uri: `${site.url}/list` })).toMatchObject({ counted: ['/p0'], isComplete: true });
});

describe('a canonical address', () => {
  const naming = (canonical, body) => `<link rel=canonical href="${canonical}">${body}`;

  it('takes the place of its variants, also when no link leads to it', async () => {
    const site = await siteWith({
      '/': links('/a?from=mail', '/print/a', '/a?page=2'),
      '/a': naming('/a', `${prose(1, 500)}otter`),
      '/a?from=mail': naming('/a', `Welcome, otter friend ${prose(1, 500)}otter`),
      '/print/a': naming('/a', `${prose(1, 500)}otter Printed today`),
      '/a?page=2': naming('/a', prose(2, 500)),
    });
    expect(await count(site)).toMatchObject({ counted: ['/', '/a', '/a?page=2'], otters: 1 });
  });

  it('is not believed when every page names the home page, however large their menu', async () => {
    const page = (seed) => naming('/', prose(0, 900) + prose(seed, 40) + links('/a', '/?p=2'));
    expect((await count(await siteWith({ '/': page(1), '/a': page(2), '/?p=2': page(3) }))).pages).toBe(3);
  });
});

it('keeps within the paths asked for, and mentions documents unless it counts them', async () => {
  const site = await siteWith({
    '/': `otter ${links('/docs/a', '/shop')}`,
    '/docs/a': `otter${links('old/b', 'offer.docx', 'download', 'out')}`,
    '/docs/offer.docx': reply(docxOf(['otter offer']), {}),
    '/docs/download': reply(docxOf(['otter download']), {}),
    '/docs/out': redirect('/shop'),
  });
  const paths = { within: ['/docs/'], without: ['docs/old'] };
  expect(await count(site, paths)).toMatchObject({
    counted: ['/docs/a'],
    warnings: [expect.stringMatching(/documents.*: 2, such as/)],
  });
  expect(await count(site, { ...paths, documents: true })).toMatchObject({ otters: 3, isComplete: true });
  expect(site.hits('/shop')).toEqual([]);
});

it("mentions a section's documents that lie outside it", async () => {
  const site = await siteWith({ '/de/': `otter ${links('/uploads/a.docx', '/old/b.docx')}` });
  const { warnings } = await count(site, {
    uri: `${site.url}/de/`,
    within: ['/de/'],
    without: ['/old/'],
    documents: true,
  });
  expect(warnings).toEqual([expect.stringMatching(/outside the paths.*: 1, .*a\.docx$/)]);
});

it('counts the same selection on two pages twice', async () => {
  const site = await siteWith({ '/': `<b>otter</b>${links('/a')}`, '/a': '<b>otter</b> and more' });
  expect((await count(site, { select: 'b' })).otters).toBe(2);
});

it('drops from the index what has gone, or asks not to be there', async () => {
  const site = await siteWith({ '/': links('/a', '/b', '/c'), '/a': 'weasel a', '/b': 'weasel b', '/c': 'weasel c' });
  await count(site, { index: true });
  Object.assign(site.routes, {
    '/a': reply('', HTML, 404),
    '/b': reply('weasel b', { ...HTML, 'x-robots-tag': 'noindex' }),
  });
  await count(site, { index: true, maxAge: 0 });
  expect((await service.data('{ search(query: "weasel") { hits { uri } } }')).hits).toEqual([{ uri: `${site.url}/c` }]);
});

it('the command line says why a count is short, and fails for that with --strict', async () => {
  const { url } = await flatSite(3);
  const [lax, strict, whole] = await Promise.all(
    [
      ['--max-pages', '2'],
      ['--max-pages', '2', '--strict'],
      ['--strict', '--analysis'],
    ].map((flags) => runCommand(['site', url, ...flags])),
  );
  expect([lax.code, strict.code, whole.code]).toEqual([0, 3, 0]);
  expect(lax.stderr).toContain('Incomplete: The site has more pages');
  expect(whole.stdout).toMatch(/spaced words.*\nunknown +6 +6 +0/);
});
