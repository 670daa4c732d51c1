import { describe, expect, it } from 'vitest';
import { finished, links, siteWith } from '../sites/sites.js';
import { WATCH } from '../support/clients.js';
import { until } from '../support/processes.js';
import { suiteService, suiteSite } from '../support/service.js';
import { redirect, reply } from '../support/site.js';

const site = suiteSite();
const service = suiteService(() => ({ minWatchInterval: '100ms' }));
const PROSE = `<p>${'An otter swims past the weir. '.repeat(15)}</p>`;
const FORM = '<form><label>パスワード <input type=PASSWORD></label><button>送信</button></form>';
const codesOf = async (uri) => (await service.query(`{ page(uri: "${uri}") { warningCodes } }`)).data.page.warningCodes;

describe('a login page', () => {
  it.each([
    ['at any address', '/kaiin', FORM, ['LOGIN_PAGE']],
    ['that asks for a name first', '/u/login', '<form>Your name <input></form>', ['LOGIN_PAGE']],
    ['with much to say', '/signin.php', PROSE + FORM, ['LOGIN_PAGE']],
    ['but not an article with a box', '/story', PROSE + FORM, []],
    ['nor a note with one at its side', '/note', `<p>otter</p><aside>${FORM}</aside>`, []],
    ['nor one with a closed dialog', '/note', `<p>otter</p><dialog>${FORM}</dialog>`, []],
    ['nor an article about logins', '/help/login', PROSE + PROSE, []],
  ])('%s', async (_, path, html, codes) => {
    const { url } = await siteWith({ '/': redirect(path), [path]: html });
    expect(await codesOf(url)).toEqual(codes);
  });

  it('is told without a redirect, unless it was asked for', async () => {
    const { url } = await siteWith({ '/members': FORM, '/login': FORM });
    expect([await codesOf(`${url}/members`), await codesOf(`${url}/login`)]).toEqual([['LOGIN_PAGE'], []]);
  });

  it('is no change to a watch', async () => {
    let html = '<p>otter';
    const uri = site.add((request, response) => reply(html)(request, response));
    const watch = service.ws(WATCH, { uri, words: ['otter'] });
    await watch.reach(1);
    html = FORM;
    const before = site.hits(uri).length;
    await until(() => site.hits(uri).length > before + 3);
    html = '<p>otter otter';
    expect((await watch.reach(2))[1]).toMatchObject({ count: 2, previousCount: 1 });
    watch.leave();
  });

  it('makes a site count incomplete, though it was counted before', async () => {
    const { url } = await siteWith({
      '/': links('/login', '/members'),
      '/login': FORM,
      '/members': redirect('/login'),
    });
    const { totals } = await finished(service, { uri: url }, 'totals { isComplete warnings }');
    expect(totals).toEqual({ isComplete: false, warnings: [`Pages that ask for a login: 1, ${url}/login`] });
  });
});

describe('a frame that was not read', () => {
  it.each([
    ['<iframe src=prices></iframe>', ['MISSING_PARTS']],
    ['<iframe srcdoc=otter></iframe>', ['MISSING_PARTS']],
    ['<iframe src=//video.test/1></iframe>', []],
    ['<iframe src=/count width=0></iframe>', []],
    ['<iframe src=/count style="height: 0px"></iframe>', []],
    ['<p hidden><iframe src=/help></iframe>', []],
    ['<iframe src=about:blank></iframe>', []],
  ])('%s gives %j', async (frame, codes) => {
    expect(await codesOf(site.add(PROSE + frame))).toEqual(codes);
  });

  it('costs a crawl nothing, as it is counted as a page', async () => {
    const { url } = await siteWith({ '/': `${PROSE}<iframe src=/prices></iframe>`, '/prices': 'otter' });
    const { totals } = await finished(service, { uri: url }, 'totals { pages isComplete }');
    expect(totals).toEqual({ pages: 2, isComplete: true });
  });
});
