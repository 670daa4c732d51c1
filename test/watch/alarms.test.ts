import { describe, expect, it, onTestFinished } from 'vitest';
import { forSuite, suiteService, suiteSite } from '../support/service.js';
import { redirect } from '../support/site.js';
import {
  BACK_SOON,
  briefly,
  changingPage,
  concertWith,
  createWatch,
  DELETE,
  failing,
  historyOf,
  ON_SALE,
  SOLD_OUT,
} from './pages.js';

const site = suiteSite();
const service = suiteService(() => ({ minWatchInterval: '50ms' }));
const keyed = forSuite(async () => ({ writer: service.as(await service.createKey()) }));

/** Both give the first `length` things that a watch of "sold out" says. */
const WATCHES = {
  async live(uri, length) {
    const stream = service.ws(
      `subscription { watchWords(uri: "${uri}", words: ["sold out"], everySeconds: 0) { count warningCodes } }`,
    );
    onTestFinished(stream.leave);
    return (await stream.reach(length)).map(briefly);
  },
  async stored(uri, length) {
    const { id } = await createWatch(keyed.writer, { uri });
    onTestFinished(() => keyed.writer.data(DELETE, { id }));
    return (await historyOf(keyed.writer, id, length)).map(briefly);
  },
};

const TWICE = concertWith('Friday is sold out.', 'Sunday is sold out.');
const OTHER_TEXT = `<p>${'Our new shop sells maps, ropes and lamps at fair prices. '.repeat(12)}`;
const LOGIN = '<form><input type=password></form>';
const times = (count, answer) => Array(count).fill(answer);

describe.each(Object.entries(WATCHES))('a %s watch', (_, said) => {
  it.each([
    ['tells of an ordinary change at the first check that sees it', [ON_SALE, TWICE], ['0', '2']],
    ['says nothing of one 404', [failing(404), TWICE], ['2']],
    ['tells of two', [failing(404), failing(410), TWICE], ['1 CHECK_FAILING', '2']],
    ['says nothing of two other failures', [failing(500), failing(404), TWICE], ['2']],
    [
      'tells of three, once, and of their end',
      [...times(4, failing(503)), SOLD_OUT, TWICE],
      ['1 CHECK_FAILING', '1', '2'],
    ],
    ['counts failures only in a row', [failing(500), failing(500), SOLD_OUT, failing(500), TWICE], ['2']],
    ['tells of a login page that stays', [...times(5, LOGIN), SOLD_OUT], ['1 CHECK_FAILING', '1']],
    ['passes over a stand-in for one check', [BACK_SOON, SOLD_OUT, BACK_SOON, TWICE], ['2']],
    ['marks one that stays, and not its end', [BACK_SOON, BACK_SOON, BACK_SOON, SOLD_OUT], ['0 PAGE_REPLACED', '1']],
    ['marks another text of the same length', [OTHER_TEXT], ['0 PAGE_REPLACED']],
    ['marks another page with the same count', [`${BACK_SOON} All sold out.`], ['1 PAGE_REPLACED']],
    [
      'takes a page that has grown for the same page',
      [TWICE + OTHER_TEXT.repeat(3), SOLD_OUT + OTHER_TEXT.repeat(3)],
      ['2', '1'],
    ],
  ])('%s', async (_, answers, expected) => {
    const { uri } = changingPage(site, SOLD_OUT, ...answers);
    expect(await said(uri, 1 + expected.length)).toEqual(['1', ...expected]);
  });

  it('marks a redirect to another page once the next check finds it too', async () => {
    const home = redirect(site.add(ON_SALE));
    const { uri } = changingPage(site, SOLD_OUT, home, TWICE, home);
    expect(await said(uri, 3)).toEqual(['1', '2', '0 PAGE_REPLACED']);
  });

  it("takes no redirect that adds a slash or a session's id for another page", async () => {
    const page = changingPage(site, SOLD_OUT);
    const path = new URL(page.uri).pathname;
    Object.assign(site.routes, { [`${path}/?sid=1`]: ON_SALE, [`${path}/?sid=2`]: TWICE });
    page.serve(SOLD_OUT, redirect(`${path}/?sid=1`), redirect(`${path}/?sid=2`));
    expect(await said(page.uri, 3)).toEqual(['1', '0', '2']);
  });

  it('lets a page of a few words change wholly', async () => {
    const { uri } = changingPage(site, '<p>All sold out', '<p>Tickets are here', '<p>sold out, sold out');
    expect(await said(uri, 3)).toEqual(['1', '0', '2']);
  });
});
