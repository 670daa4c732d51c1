import { describe, expect, it } from 'vitest';
import { createWordwire } from '../../src/index.js';
import { movableDate } from '../support/clock.js';
import { testSettings } from '../support/command.js';
import { randomFrom } from '../support/random.js';
import { forSuite, startService } from '../support/service.js';
import { fakeNetwork, HTML, redirect, reply } from '../support/site.js';
import { finished, flatSite, links, numbered, siteWith, text } from './sites.js';

const wordwire = forSuite(() =>
  createWordwire({ ...testSettings(), allowHosts: '127.0.0.1', maxDownloadsPerHost: 64 }),
);
const urlset = (...uris) => `<urlset>${uris.map((uri) => `<url><loc>${uri}</loc></url>`).join('')}</urlset>`;
const xml = (body) => reply(body, { 'content-type': 'application/xml' });
const either = (test, yes, no) => (request, response) => (test(request) ? yes : no)(request, response);

async function totalsOf(uri, options) {
  const { counts, isComplete, warnings } = (await wordwire.countSite(uri, ['otter'], options)).totals;
  return { otters: counts[0].count, isComplete, warnings };
}

/** Pages that hang together by links, redirects and a sitemap, and faults on any of them. */
async function randomSite(seed) {
  const random = randomFrom(seed * 7919);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const site = await siteWith({});
  const paths = [
    '/',
    ...Array.from({ length: 2 + random() * 14 }, (_, n) => pick([`/p${n}`, `/p${n}`, `/p${n}?q`, `/wiki/${n}.js`])),
  ];
  const [linksOf, listed, forbidden] = [new Map(paths.map((path) => [path, []])), [], []];
  for (const [index, path] of paths.entries()) {
    linksOf.get(path).push(pick([...paths, '/dead', '/logo.png', '/german']));
    if (index === 0) continue;
    site.routes[`/to${path}`] = redirect(path, pick([{}, { 'set-cookie': 'lang=de; Path=/' }]));
    const way = pick([path, path, `/to${path}`]);
    if (random() < 0.25) listed.push(site.url + way);
    else linksOf.get(pick(paths.slice(0, index))).push(way);
    if (random() < 0.02) forbidden.push(`Disallow: ${path}$`);
  }
  let truth = 0;
  const routes = { '/sitemap.xml': xml(urlset(...listed)) };
  for (const path of paths) {
    const otters = 1 + Math.floor(random() * 5);
    const page = (word) => reply(`<p>${`${word} `.repeat(otters)} ${path}</p>${links(...linksOf.get(path))}`);
    truth += otters;
    routes[path] = either(({ headers }) => headers.cookie, page('Biber'), page('otter'));
  }
  let hasLastingFault = forbidden.length > 0;
  const throttled = reply('', { 'retry-after': '0' }, 429);
  const cut = (_, response) => response.writeHead(200, HTML).write('<p>otter', () => response.destroy());
  for (const [path, route] of Object.entries(routes)) {
    const [dice, isSitemap] = [random(), path === '/sitemap.xml'];
    const lasting = isSitemap
      ? [
          xml(
            urlset(...listed)
              .slice(0, 1 + random() * 40)
              .replace(/<\/urlset>$/, ''),
          ),
          reply('', HTML, 501),
        ]
      : [
          reply('', HTML, 403),
          reply('', HTML, 501),
          redirect(path),
          reply('<div id=root></div><script src=a.js></script>'),
        ];
    const passing = [reply('', HTML, 502), reply('', HTML, 408), throttled, cut];
    const fault = pick(passing);
    // Each 429 slows its crawl down.
    let failuresLeft = fault === throttled ? 1 : 1 + Math.floor(random() * 4);
    const isLasting = dice < (isSitemap ? 0.2 : 0.03);
    hasLastingFault ||= isLasting;
    site.routes[path] = isLasting
      ? pick(lasting)
      : dice > 0.88
        ? either(() => failuresLeft-- > 0, fault, route)
        : route;
  }
  Object.assign(site.routes, {
    '/robots.txt': text(`User-agent: *\nSitemap: /sitemap.xml\n${forbidden.join('\n')}`),
    '/logo.png': reply('', { 'content-type': 'image/png' }),
    '/german': redirect(pick(paths), { 'set-cookie': 'lang=de; Path=/' }),
  });
  return { url: site.url, truth, hasLastingFault };
}

it('on random sites with random faults, the totals are the truth or say that they are not', async () => {
  const sites = await Promise.all(Array.from({ length: 80 }, (_, seed) => randomSite(seed + 1)));
  const results = await Promise.all(
    sites.map(async (site, index) => ({ seed: index + 1, ...site, ...(await totalsOf(site.url)) })),
  );
  expect(results.filter(({ isComplete, otters, truth }) => isComplete && otters !== truth)).toEqual([]);
  expect(results.filter(({ isComplete, hasLastingFault }) => !isComplete && !hasLastingFault)).toEqual([]);
  expect(results.filter(({ otters, truth }) => otters < truth).length).toBeGreaterThan(10);
  expect(results.filter(({ isComplete }) => isComplete).length).toBeGreaterThan(20);
});

it('tries again at the end what may pass, and owns up to what has not after 30 s', async () => {
  const failing = reply('', HTML, 500);
  const downFor = (ms, route) => {
    let until;
    return either(() => Date.now() < (until ??= Date.now() + ms), reply('', HTML, 502), route);
  };
  let requests = 0;
  const sites = await Promise.all([
    siteWith({
      '/': links(...numbered(20)),
      '/robots.txt': text(''),
      '/sitemap.xml': text(''),
      '*': downFor(8000, (request, response) => reply(`otter ${request.url}`)(request, response)),
    }),
    siteWith({
      '/robots.txt': downFor(3000, text('')),
      '/': downFor(3000, reply('otter')),
      '/sitemap.xml': downFor(3000, xml(urlset('/a'))),
      '/a': 'otter a',
    }),
    siteWith({ '/': links('/wiki/Node.js', '/gone'), '/wiki/Node.js': failing }),
    siteWith({ '/': either(() => requests++ === 0, xml(urlset('/a')), failing) }),
    siteWith({ '/': failing, '/sitemap.xml': failing }),
    siteWith({ '/robots.txt': reply('', HTML, 503), '/': 'otter' }),
  ]);
  const unread = (what) => ({
    otters: 0,
    isComplete: false,
    warnings: expect.arrayContaining([expect.stringMatching(what)]),
  });
  expect(await Promise.all(sites.map(({ url }) => totalsOf(url).catch(({ message }) => message)))).toEqual([
    { otters: 20, isComplete: true, warnings: [] },
    { otters: 2, isComplete: true, warnings: [] },
    unread(/^Pages that could not be read: 1, .*Node\.js/),
    unread(/^Pages that could not be read: 1, .*status 500/),
    unread(/^Sitemaps that could not be read/),
    expect.stringContaining('forbids crawling for now'),
  ]);
  expect(sites[2].hits('/wiki/Node.js').length).toBeLessThanOrEqual(3 + 9);
  expect([sites[2].hits('/gone').length, sites[5].hits('/').length]).toEqual([1, 0]);
});

describe('cookies', () => {
  it('come from the start page, also when a copy of it is cached', async () => {
    const site = await siteWith({
      '/': reply(links('/a'), { ...HTML, 'set-cookie': 'member=1' }),
      '/a': either(({ headers }) => headers.cookie, reply('otter'), reply('guest')),
    });
    await wordwire.count(site.url, ['otter']);
    expect((await totalsOf(site.url)).otters).toBe(1);
  });

  it('and from a later page only where its links carry the session id', async () => {
    let sessions = 0;
    const forum = (request, response) => {
      const id = request.headers.cookie ? '' : `?sid=${++sessions}`;
      const page = `otter ${request.url.split('?')[0]} ${links(`/forum/a${id}`, `/forum/b${id}`)}`;
      reply(page, { ...HTML, 'set-cookie': id ? [`forum_sid=${sessions}; Path=/`] : [] })(request, response);
    };
    const site = await siteWith({
      '/': links('/forum/a'),
      '/robots.txt': text(''),
      '/sitemap.xml': text(''),
      '*': forum,
    });
    expect(await totalsOf(site.url)).toMatchObject({ otters: 2, isComplete: true });
  });
});

it.each([
  ['after a self-closing tag', '<urlset><url><loc>/a</loc><xhtml:link href="/a"/>'],
  ['inside an address', '<urlset><url><loc>/a</loc></url><url><loc>/b'],
  ['before its root', '<?xml version="1.0"?><urls'],
])('owns up to a sitemap that is cut off %s', async (_, body) => {
  const site = await siteWith({ '/': 'home', '/sitemap.xml': xml(body), '/a': 'otter' });
  expect((await totalsOf(site.url)).warnings).toEqual([expect.stringContaining('cut off')]);
  expect(site.hits('/b')).toEqual([]);
});

it('takes an empty sitemap for a whole one, and owns up to a redirect that robots.txt forbids', async () => {
  const site = await siteWith({
    '/robots.txt': text('User-agent: *\nDisallow: /b'),
    '/sitemap.xml': xml('<urlset/>'),
    '/': links('/a'),
    '/a': redirect('/b'),
  });
  expect((await totalsOf(site.url)).warnings).toEqual([expect.stringContaining('robots.txt forbids: 1')]);
});

it('knows its own host in a sitemap that spells it in Unicode', async () => {
  const site = await siteWith({ '/': 'home', '/sitemap.xml': xml(urlset('http://Bücher.test/a')), '/a': 'otter' });
  const service = await startService({ network: fakeNetwork({ 'xn--bcher-kva.test': ['93.184.216.34'] }, site.port) });
  expect(await finished(service, { uri: 'http://bücher.test' }, 'totals { pages }')).toEqual({ totals: { pages: 2 } });
});

it('loses no page to the time that it waits in our own queue', async () => {
  const service = await startService({ maxDownloadsPerHost: 1, maxQueuedDownloads: 40, downloadTimeout: '4s' });
  const sites = await Promise.all(Array.from({ length: 8 }, () => flatSite(4, 250)));
  const jobs = await Promise.all(
    sites.map(({ url }) => finished(service, { uri: url }, 'totals { pages isComplete }')),
  );
  expect(jobs).toEqual(sites.map(() => ({ totals: { pages: 5, isComplete: true } })));
  expect(sites.map(({ requests }) => requests.length)).toEqual(sites.map(() => 7));
});

it('reads robots.txt anew after a day, also for addresses that are queued', async () => {
  const skip = movableDate();
  const site = await flatSite(3, 0, { '/robots.txt': text('User-agent: *\nCrawl-delay: 0.05') });
  site.routes['/p0'] = (request, response) => {
    site.routes['/robots.txt'] = text('User-agent: *\nDisallow: /p2');
    skip(86_400_001);
    reply('otter')(request, response);
  };
  expect(await totalsOf(site.url)).toMatchObject({ otters: 2, isComplete: false });
  expect([site.hits('/robots.txt').length, site.hits('/p2').length]).toEqual([2, 0]);
});
