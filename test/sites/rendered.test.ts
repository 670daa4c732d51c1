import { expect, it } from 'vitest';
import { hitsBeforeTheirTurn } from '../support/clock.js';
import { app, withBrowser } from '../support/rendering.js';
import { suiteService } from '../support/service.js';
import { redirect } from '../support/site.js';
import { finished, links, siteWith, text } from './sites.js';

const service = suiteService(withBrowser);

it('follows the links and routes that scripts make', async () => {
  const menu = '<a href=/a>a</a> <a href=#/b>b</a> <a href=#top>top</a>';
  const page = app(`document.body.innerHTML = '${menu} otter ' + location.pathname + location.hash`);
  const site = await siteWith({ '/': page, '/a': 'otter a' });
  const { totals, pages } = await finished(
    service,
    { uri: site.url },
    'totals { isComplete counts { count } } pages { uri }',
  );
  expect(pages.map(({ uri }) => uri.replace(site.url, ''))).toEqual(['/', '/a', '/#/b']);
  expect(totals).toEqual({ isComplete: true, counts: [{ count: 3 }] });
});

const PROSE = 'An otter swims past the weir. '.repeat(15);
const robots = (rules) => text(`User-agent: *\n${rules}`);

it.each([
  ['more', `<script>document.body.append('${'heron '.repeat(45)}')</script>`, false, /2 pages .* 49% more words/],
  ['fewer', `<style>i { display: none }</style><i>${'heron '.repeat(30)}</i>`, true, /2 pages .* 25% fewer words/],
  ['the same', '<script>let visits</script>', true, /^$/],
])('checks the plain count against a browser that shows %s', async (_, rest, isComplete, warning) => {
  const site = await siteWith({ '/': `<p>${PROSE} <a href=/a>a</a> ${rest}`, '/a': `<p>other ${PROSE} ${rest}` });
  const { totals } = await finished(service, { uri: site.url }, 'totals { isComplete warnings counts { count } }');
  expect(totals).toMatchObject({ isComplete, counts: [{ count: 30 }] });
  expect(totals.warnings.join()).toMatch(warning);
});

it('loads no frame that robots.txt forbids, which a single count still does', async () => {
  const site = await siteWith({
    '/robots.txt': robots('Disallow: /private'),
    '/': 'otter <iframe src=/private></iframe><iframe src=/moved></iframe>',
    '/moved': redirect('/private'),
    '/private': 'heron',
  });
  const { totals } = await finished(service, { uri: site.url, render: 'ALWAYS' }, 'totals { isComplete }');
  expect([totals.isComplete, site.hits('/private')]).toEqual([false, []]);
  const { data } = await service.query(`{ page(uri: "${site.url}", render: ALWAYS) { text warningCodes } }`);
  expect(data.page).toEqual({ text: 'otter\nheron\nheron', warningCodes: [] });
});

it('keeps the Crawl-delay for pages and frames in the browser', async () => {
  const site = await siteWith({
    '/robots.txt': robots('Crawl-delay: 0.6'),
    '/': `${links('/a')}<iframe src=/frame></iframe>`,
    '/a': 'otter a',
    '/frame': 'otter frame',
  });
  await finished(service, { uri: site.url, render: 'ALWAYS' }, 'status');
  const hits = ['/', '/a', '/frame'].flatMap(site.hits);
  expect([hits.length, hitsBeforeTheirTurn(site.requests[0], hits, 600)]).toEqual([7, 0]);
});
