import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scratchFolder, until } from '../support/processes.js';
import { startRestartable } from '../support/restartable.js';
import { startService, suiteService } from '../support/service.js';
import { HTML, held, redirect, reply } from '../support/site.js';
import { blogOf, NOINDEX, pageOf, postPage, postsOf, TEASERS } from './blog.js';
import { ended, finished, links, numbered, siteWith, startJob, text } from './sites.js';

const service = suiteService();
const FIELDS =
  'totals { isComplete isTruncated warnings warningCodes counts { count } } pages(first: 1000) { uri status error { message } }';
const POSTS = postsOf(4);
const PATHS = POSTS.map(({ path }) => path);
const WHOLE = TEASERS['whole posts'];

function briefly({ totals, pages }) {
  const paths = (wanted) =>
    pages
      .filter(({ status }) => status === wanted)
      .map(({ uri }) => uri.replace(/^.*?:\d+/, ''))
      .sort();
  return { ...totals, otters: totals.counts[0].count, counted: paths('COUNTED'), skipped: paths('SKIPPED'), pages };
}

const countOf = async (routes, input = {}) =>
  briefly(await finished(service, { uri: (await siteWith(routes)).url, scope: 'MAIN', ...input }, FIELDS));

describe("a site's own text", () => {
  it.each(Object.entries(TEASERS))('leaves out archives of %s', async (_, teaser) => {
    expect(await countOf(blogOf(POSTS, teaser))).toMatchObject({
      otters: 4,
      counted: PATHS,
      skipped: ['/', '/tag'],
      isComplete: true,
    });
  });

  it('keeps a page with sentences of its own, and cards with words of their own', async () => {
    const intro = '<p>We are a small club on the estuary. Everybody who can swim is welcome to join us.</p>';
    const cards = (post, index) => WHOLE({ ...post, ...postsOf(20)[index + 10], path: post.path });
    for (const routes of [blogOf(POSTS, WHOLE, intro), blogOf(POSTS, cards)])
      expect((await countOf(routes)).counted).toEqual(['/', ...PATHS]);
  });

  it('keeps an archive whose posts are gone, and posts that tease each other', async () => {
    const related = (index) =>
      `<h2>Read on</h2>${[1, 2, 3].map((step) => TEASERS['cards that are links'](POSTS[(index + step) % 4])).join('')}`;
    const teasing = Object.fromEntries(
      POSTS.map((post, index) => [post.path, postPage(post, `<aside>${related(index)}</aside>`)]),
    );
    expect((await countOf({ ...blogOf(POSTS, WHOLE), ...teasing })).counted).toEqual(PATHS);
    expect(await countOf({ '/': blogOf(POSTS, WHOLE)['/'] })).toMatchObject({ counted: ['/'], otters: 4 });
  });

  it('is the same wherever the crawl starts, and in whatever order it goes', async () => {
    const routes = blogOf(POSTS, TEASERS['excerpts that run headings in']);
    const site = await siteWith(routes);
    const orders = fc.shuffledSubarray(Object.keys(routes), { minLength: 6 });
    const isSame = async (order) => {
      routes['/sitemap.xml'] = text(order.map((path) => site.url + path).join('\n'));
      const { counted } = briefly(await finished(service, { uri: site.url + order[0], scope: 'MAIN' }, FIELDS));
      expect(counted).toEqual(PATHS);
    };
    await fc.assert(fc.asyncProperty(orders, isSame), { seed: 3, numRuns: 8 });
  });

  it('is the same when the server is killed while an archive waits for its posts', async () => {
    const routes = blogOf(POSTS, WHOLE);
    const last = held(routes[PATHS[3]]);
    const site = await siteWith({ ...routes, [PATHS[3]]: last });
    const { writer, restart } = await startRestartable();
    const id = await startJob(writer, { uri: site.url, scope: 'MAIN' });
    await until(async () => (await writer.data(`{ siteCount(id: "${id}") { totals { pages } } }`)).totals.pages === 3);
    await restart('SIGKILL', last.release);
    expect(briefly(await ended(writer, id, FIELDS))).toMatchObject({
      counted: PATHS,
      skipped: ['/', '/tag'],
      isComplete: true,
    });
  });

  it('names a page that is too short for main text, and so was counted whole', async () => {
    const routes = blogOf(POSTS, WHOLE, '<a href="/note">Note</a>');
    const { warnings, isComplete } = await countOf({ ...routes, '/note': pageOf('Note', '<p>Closed on Monday.') });
    expect([warnings, isComplete]).toEqual([[expect.stringMatching(/counted whole.*: 1, .*\/note/)], true]);
  });

  it('is offered by a count of whole pages, which keeps its totals', async () => {
    const { counted, isComplete, warnings } = await countOf(blogOf(POSTS, WHOLE), { scope: 'PAGE' });
    expect([counted.length, isComplete, warnings]).toEqual([
      6,
      true,
      [expect.stringMatching(/scope: MAIN.*: 2, such as/)],
    ]);
  });
});

describe('a view that says noindex', () => {
  const [home, other, hidden] = postsOf(3);
  const wiki = (head = '') => ({
    '/': head + postPage(home, links('/?action=edit', '/?action=login', '/?action=history', other.path)),
    [other.path]: head + postPage(other),
    '/?action=edit': `<meta name="robots" content="noindex,nofollow">${postPage(home, `<p>Edit it here.${links('/unseen')}`)}`,
    '/?action=login': `${NOINDEX}<form><input type=password></form>`,
    '/?action=history': NOINDEX + pageOf('History', `<p>otter${links('/private', '/broken', '/a.pdf', hidden.path)}`),
    [hidden.path]: postPage(hidden),
    '/broken': reply('', HTML, 403),
    '/robots.txt': text('User-agent: *\nDisallow: /private'),
  });

  it('is skipped and followed, and neither it nor its links make a count incomplete', async () => {
    const own = await countOf(wiki());
    expect(own).toMatchObject({ counted: ['/', other.path, hidden.path], isComplete: true, warnings: [] });
    expect(own.pages.find(({ status }) => status === 'SKIPPED').error.message).toContain('noindex');
    expect(await countOf(wiki(), { scope: 'PAGE' })).toMatchObject({
      otters: 5,
      isComplete: true,
      warningCodes: ['REPEATED_PAGES'],
    });
  });

  it('excuses no link that a page has too, and no login in place of a page', async () => {
    const routes = {
      ...wiki(),
      [other.path]: postPage(other, links('/broken', '/members')),
      '/members': redirect('/?action=login'),
    };
    expect((await countOf(routes)).warningCodes.sort()).toEqual(['FAILED_PAGES', 'LOGIN_PAGE', 'NO_MAIN_TEXT']);
  });

  it('is a page like any other where the start page says so too', async () => {
    expect((await countOf(wiki(NOINDEX))).counted).toEqual(
      expect.arrayContaining(['/', other.path, '/?action=history']),
    );
  });
});

describe('maxPages', () => {
  it('is not used up by duplicates, and goes to the likely articles first', async () => {
    const views = PATHS.flatMap((path) => [1, 2, 3].map((view) => `${path}?view=${view}`));
    const routes = blogOf(POSTS, WHOLE);
    const site = {
      ...routes,
      ...Object.fromEntries(views.map((view) => [view, routes[view.split('?')[0]]])),
      '/': links(...views) + routes['/'],
    };
    expect(await countOf(site, { maxPages: 4 })).toMatchObject({ counted: PATHS, isComplete: true });
    expect(await countOf(site, { maxPages: 3 })).toMatchObject({ otters: 3, isTruncated: true });
  });

  it('ends a site of endless duplicates after ten tries for each page, and a hundred more', async () => {
    const site = await siteWith({
      '/sitemap.xml': reply('', HTML, 404),
      '/robots.txt': text(''),
      '*': (request, response) => reply(`<p>otter${links(`/${request.url.length}${request.url}`)}`)(request, response),
    });
    const { totals } = await finished(
      service,
      { uri: site.url, maxPages: 2 },
      'totals { pages duplicates isTruncated }',
    );
    expect(totals).toEqual({ pages: 1, duplicates: 119, isTruncated: true });
  });
});

it.each([
  ['all', [], 3],
  ['one', numbered(3), 1],
])("tries the paths of a sitemap here when %s of its addresses name another site's", async (_, own, moved) => {
  const routes = {
    '/': '<p>home',
    ...Object.fromEntries([...own, '/a', '/b'].map((path) => [path, `<p>otter ${path}`])),
  };
  const site = await siteWith(routes);
  const elsewhere = ['/a', '/b', '/gone'].slice(0, moved).map((path) => `https://old.test${path}`);
  routes['/sitemap.xml'] = text([...own.map((path) => site.url + path), ...elsewhere].join('\n'));
  const { otters, isComplete } = briefly(await finished(service, { uri: site.url }, FIELDS));
  expect([otters, isComplete]).toEqual([own.length + Math.min(moved, 2), true]);
});

it('indexes what was counted, and keeps that through reindex, backup and restore', async () => {
  const first = await startService();
  const { url } = await siteWith({
    ...blogOf(POSTS, WHOLE),
    '/shop': pageOf('Shop', '<p class=offer>A cheap canoe.<p>A dear kayak.'),
  });
  await first.run('site', url, '--index');
  await first.run('site', url, '--index', '--main');
  await first.as(await first.createKey()).data(`mutation { indexPage(uri: "${url}/shop", select: ".offer") { uri } }`);
  const found = (client) =>
    Promise.all(
      ['otter', 'imprint', '"harbour office"', 'canoe', 'kayak'].map(async (query) =>
        (
          await client.data(
            'query($query: String!) { search(query: $query, typos: NEVER) { hits { snippet { text } } } }',
            { query },
          )
        ).hits.map(({ snippet }) => snippet.text.slice(0, 8)),
      ),
    );
  const expected = [Array(4).fill('An otter'), [], [], ['A cheap '], []];
  expect(await found(first)).toEqual(expected);
  const [file, second] = [`${scratchFolder()}/backup`, await startService()];
  await first.run('backup', file);
  await second.run('restore', file);
  await second.run('reindex');
  expect(await found(second)).toEqual(expected);
});

it('finds a page by its title, though only its main text is indexed', async () => {
  const indexer = await startService();
  const { url } = await siteWith({ '/': postPage(POSTS[0]).replace(/<title>[^<]*/, '<title>Heron soup is a myth') });
  await indexer.run('index', url, '--main');
  const totals = [];
  for (const query of ['myth', 'herons otter', '"heron soup"', '"soup heron"', 'imprint'])
    totals.push(
      (await indexer.data('query($query: String!) { search(query: $query) { totalCount } }', { query })).totalCount,
    );
  expect(totals).toEqual([1, 1, 1, 0, 0]);
});
