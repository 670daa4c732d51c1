import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { codeOf } from '../support/clients.js';
import { until } from '../support/processes.js';
import { forSuite, startService, suiteService } from '../support/service.js';
import { HTML, redirect, reply } from '../support/site.js';
import { links, siteWith, text } from './sites.js';

const CRAWL = `subscription($uri: String!, $maxPages: Int! = 100, $index: Boolean! = false) {
  countSite(uri: $uri, words: ["otter"], maxPages: $maxPages, index: $index) {
    uri status totalWords duplicateOf counts { count } error { code }
    site { pages duplicates skipped failed disallowed queued isTruncated totalWords counts { word count } }
  } }`;
const service = suiteService();
const writer = forSuite(async () => service.as(await service.createKey()));

async function crawl(site, variables = {}, client = writer) {
  const stream = client.ws(CRAWL, { uri: site.url, ...variables });
  await stream.done;
  const pages = stream.values();
  const statuses = Object.fromEntries(pages.map(({ uri, status }) => [uri.replace(site.url, ''), status]));
  return { pages, statuses, totals: pages.at(-1)?.site, code: codeOf(stream.results.at(-1)) };
}

/** Each page links to the next. */
const endless = () => ({
  '*': (request, response) => reply(`otter ${request.url.length}${links(`${request.url}x`)}`)(request, response),
  '/robots.txt': text(''),
  '/sitemap.xml': text(''),
});

describe('countSite', () => {
  it('walks sitemaps and links, counts each page once, and goes on past failures', async () => {
    const other = await siteWith({ '*': 'otter' });
    const site = await siteWith({
      '/': `otter home${links('a', '/a#part', 'moved', 'copy', 'broken', 'away', 'photo.jpg', 'mailto:a@b.test', other.url)}`,
      '/a': `otter otter${links('/')}`,
      '/moved': redirect('/a'),
      '/copy': '<b>otter</b> otter',
      '/broken': reply('', HTML, 403),
      '/away': redirect(other.url),
      '/lonely?a=1&b=2': 'nobody links here',
      '/robots.txt': (...exchange) => text(`Sitemap: ${site.url}/index.xml`)(...exchange),
      '/index.xml': (...exchange) =>
        text(
          `<sitemapindex><sitemap><loc>${site.url}/gone.xml</loc></sitemap><sitemap><loc>${site.url}/s.xml.gz</loc></sitemap></sitemapindex>`,
        )(...exchange),
      '/s.xml.gz': (...exchange) =>
        reply(
          gzipSync(
            `<urlset><url><loc>\n${site.url}/lonely?a=1&amp;b=2 </loc><image:image><image:loc>${site.url}/i</image:loc></image:image></url></urlset>`,
          ),
          { 'content-type': 'application/gzip' },
        )(...exchange),
    });
    const { statuses, totals, pages } = await crawl(site, { index: true });
    expect(statuses).toEqual({
      '/': 'COUNTED',
      '/lonely?a=1&b=2': 'COUNTED',
      '/a': 'COUNTED',
      '/moved': 'DUPLICATE',
      '/copy': 'DUPLICATE',
      '/broken': 'FAILED',
      '/away': 'SKIPPED',
    });
    expect(totals).toEqual({
      pages: 3,
      duplicates: 2,
      skipped: 1,
      failed: 1,
      disallowed: 0,
      queued: 0,
      isTruncated: false,
      totalWords: 7,
      counts: [{ word: 'otter', count: 3 }],
    });
    expect(pages.find(({ status }) => status === 'FAILED').error.code).toBe('UPSTREAM_STATUS');
    expect(other.requests).toEqual([]);
    expect((await service.data('{ search(query: "otter") { hits { uri } } }')).hits).toEqual([
      { uri: `${site.url}/a` },
      { uri: `${site.url}/` },
    ]);
  });

  it('obeys the group of robots.txt that names it, also through a redirect', async () => {
    const site = await siteWith({
      '/robots.txt': text(
        '\ufeffUser-agent: *\nDisallow: /\n\nUser-agent: WordWire\nDisallow: /private\nAllow: /private/open\nDisallow: /*.php$\nDisallow: /%62az',
      ),
      '/': links('private/a', 'private/open', 'x.php', 'x.php?ok', 'baz', 'sneak'),
      '/sneak': redirect('/private/b'),
      '*': (request, response) => reply(request.url)(request, response),
    });
    const { totals } = await crawl(site);
    expect(site.requests.map(({ path }) => path).sort()).toEqual([
      '/',
      '/private/open',
      '/robots.txt',
      '/sitemap.xml',
      '/sneak',
      '/x.php?ok',
    ]);
    expect(totals).toMatchObject({ disallowed: 3, skipped: 1 });
    expect((await crawl(site, { uri: `${site.url}/private` })).code).toBe('FORBIDDEN_URI');
  });

  it('does not crawl while robots.txt fails', async () => {
    const site = await siteWith({ '/robots.txt': reply('', HTML, 501), '/': 'otter' });
    expect([(await crawl(site)).code, site.requests.length]).toEqual(['UPSTREAM_STATUS', 1]);
  });

  it('keeps the Crawl-delay', async () => {
    const site = await siteWith({
      ...endless(),
      '/robots.txt': text('User-agent: *\nCrawl-delay: 0.2'),
      '/': links('a', 'bb', 'ccc'),
    });
    await crawl(site, { maxPages: 4 });
    const times = site.requests.map(({ at }) => at);
    expect(times).toHaveLength(6);
    expect(Math.min(...times.slice(1).map((at, index) => at - times[index]))).toBeGreaterThan(195);
  });

  it('stops at maxPages, and says that there was more', async () => {
    const site = await siteWith(endless());
    expect((await crawl(site, { maxPages: 3 })).totals).toMatchObject({ pages: 3, isTruncated: true });
    expect(site.requests).toHaveLength(5);
  });

  it('stops when the client leaves', async () => {
    const site = await siteWith(endless());
    const stream = writer.sse(CRAWL, { uri: site.url, maxPages: 5000 });
    await stream.reach(3);
    stream.leave();
    await until(async () => (await service.metric('open_subscriptions')) === 0);
    const requests = site.requests.length;
    // Another crawl tells the time. Four requests of this one may have been on their way.
    await crawl(await siteWith(endless()), { maxPages: 30 });
    expect(site.requests.length).toBeLessThanOrEqual(requests + 4);
  });

  it('waits for download budget instead of failing', async () => {
    const frugal = await startService({
      rateLimit: true,
      limits: { standard: { download: [{ max: 2, window: '3s' }] } },
    });
    const { totals } = await crawl(await siteWith(endless()), { maxPages: 3 }, frugal.as(await frugal.createKey()));
    expect(totals).toMatchObject({ pages: 3, failed: 0 });
    expect(await frugal.metric('limiter_decisions_total{pool="download",decision="allowed"')).toBe(5);
    expect(await frugal.metric('limiter_decisions_total{pool="download",decision="refused"')).toBeGreaterThan(0);
  });

  it('needs the writer role', async () => {
    const site = await siteWith({});
    const reader = service.as(await service.createKey('--role', 'reader'));
    expect([(await crawl(site, {}, service)).code, (await crawl(site, {}, reader)).code, site.requests]).toEqual([
      'UNAUTHENTICATED',
      'FORBIDDEN',
      [],
    ]);
  });
});
