import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { blogOf, postsOf, TEASERS } from '../sites/blog.js';
import { links, siteWith } from '../sites/sites.js';
import { launchChromium } from '../support/chromium.js';
import { until } from '../support/processes.js';
import { withBrowser } from '../support/rendering.js';
import { startRestartable } from '../support/restartable.js';
import { forSuite, startService, suiteSite } from '../support/service.js';
import { fakeNetwork, held, reply, withEtag } from '../support/site.js';
import { docxOf } from '../text/formats/office/files.js';
import { drawn, pdfOf } from '../text/formats/pdf/files.js';
import { changingPage, concertWith, createWatch, failing, ON_SALE, SOLD_OUT } from '../watch/pages.js';

const site = suiteSite();
const chromium = forSuite(async () => {
  const browser = await launchChromium();
  return { browser, close: () => browser.close() };
});
const MARKUP = '<img src=x onerror=alert(1)>';
const ESCAPED = MARKUP.replace('<', '&lt;');

/** The test fails if the page breaks its CSP, throws, opens a dialog or asks another host for anything. */
async function open(url, options = {}) {
  const page = await chromium.browser.newPage(options);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => faults.push(dialog.message()));
  page.on(
    'console',
    (message) => /Content Security Policy|Trusted/.test(message.text()) && faults.push(message.text()),
  );
  page.on('request', (request) => /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  const texts = (selector) => page.locator(selector).allTextContents();
  const shows = (selector, expected) => expect.poll(() => texts(selector), { timeout: 20_000 }).toEqual(expected);
  return { page, texts, shows };
}

describe('the web page', () => {
  it('keeps a watch, and shows its state, its chart and its lines as text', async () => {
    const service = await startService({ minWatchInterval: '50ms' });
    const key = await service.createKey();
    const concert = changingPage(site, SOLD_OUT);
    const { page, shows } = await open(`${service.url}/#uri=${concert.uri}&words=sold+out`);
    const keep = page.getByRole('button', { name: 'Keep watching' });
    await keep.click();
    await shows('#problem', [expect.stringContaining('enter an API key')]);
    await page.keyboard.type(key);
    await page.keyboard.press('Enter');
    // The page offers nothing under a minute.
    await page.locator('#every option:checked').evaluate((option) => option.setAttribute('value', '0'));
    await keep.click();
    await shows('#watches .legend li', ['sold out 1']);
    concert.serve(concertWith(`${ESCAPED} sold out, sold out`), failing(404));
    await shows('#watches .problem', [expect.stringContaining('can no longer be checked')]);
    await shows('#watches :is(ins, del)', [
      'Friday is sold out.',
      `${MARKUP} sold out, sold out`,
      'Friday is sold out.',
    ]);
    expect([await page.locator('.chart path').count(), await page.locator('.chart rect').count()]).toEqual([1, 1]);
    await page.getByRole('button', { name: 'Delete the watch' }).click();
    await page.getByRole('button', { name: 'Really delete?' }).click();
    await page.locator('#watches-card').waitFor({ state: 'hidden' });
    expect(await service.as(key).data('{ watches { id } }')).toEqual([]);
  });

  it('goes from files to a priced quote by keyboard alone', async () => {
    const { page, shows } = await open((await startService()).url);
    const line = 'We sell boats and oars.';
    const file = (name, buffer) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(buffer) });
    async function tabTo(selector, key) {
      for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
        expect(presses).toBeLessThan(80);
        await page.keyboard.press('Tab');
      }
      if (key) await page.keyboard.press(key);
    }
    async function choose(selector, files) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), tabTo(selector, 'Space')]);
      await chooser.setFiles(files);
    }
    await tabTo('[name=way]', 'ArrowLeft');
    await choose('#files', [
      file('a.docx', docxOf([line, 'Call us today.'])),
      file('b.docx', docxOf([line])),
      file('~$a.docx', 'x'),
    ]);
    await shows('#facts', ['13 words in 2 files · complete']);
    await shows('#pages td:first-child', ['a.docx', 'b.docx']);
    await page.locator('#quote').waitFor();
    await tabTo('#quote summary', 'Enter');
    await tabTo('#price');
    await page.keyboard.type('2');
    await shows('#quote-rows tr:last-child td', ['13', '', '9.5', '19.00']);
    await choose('#memory', [file('old.txt', 'Call us today.')]);
    await shows('#quote-rows tr:last-child td', ['13', '', '7.4', '14.80']);
    await shows('#quote-note', ['old.txt: 1 of 1 unit.']);
    await shows('#quote-files td', ['a.docx', '8', '5.9', '11.80', 'b.docx', '5', '1.5', '3.00']);
  });

  it('counts a pasted text, shows collocates, and compares it', async () => {
    const { page, shows } = await open(`${(await startService()).url}/#way=own&words=otter`);
    await page.fill('#text', `sea otter ${MARKUP}`);
    await page.getByRole('button', { name: 'Count', exact: true }).click();
    await shows('#counts b', ['1']);
    await expect.poll(() => page.textContent('#collocates')).toContain('sea 1');
    await page.getByText('Compare with…').click();
    await page.fill('#against', site.add('<html lang=en>heron'));
    await page.keyboard.press('Enter');
    await shows('#less-used :is(bdi, small)', ['heron', '0 here, 1 there']);
  });

  it('answers for another word of a finished site count without a second crawl', async () => {
    const service = await startService();
    const own = await siteWith({ '/': `grey heron ${links('/a')}`, '/a': 'heron otter' });
    const { page, shows } = await open(`${service.url}/#way=site&uri=${own.url}`);
    await page.getByRole('button', { name: 'Count', exact: true }).click();
    await page.locator('#top-words button').first().click();
    await shows('#contexts mark', ['heron', 'heron']);
    const [job] = page.url().match(/job=\w+/);
    await page.fill('#words', 'otter');
    await page.keyboard.press('Enter');
    await shows('#counts :is(bdi, b)', ['otter', '1']);
    expect(page.url()).toContain(job);
  });

  it("offers a blog's own text with one click", async () => {
    const blog = await siteWith(blogOf(postsOf(4), TEASERS['whole posts']));
    const { page, shows } = await open(`${(await startService()).url}/#way=site&uri=${blog.url}&words=otter`);
    await page.getByRole('button', { name: 'Count', exact: true }).click();
    await page.getByRole('button', { name: 'Count only the site’s own text' }).click();
    await shows('#counts b', ['4']);
  });

  it('offers the count of a browser where that differs', async () => {
    const service = await startService(withBrowser());
    const uri = site.add('<html lang=en><style>i { display: none }</style>otter otter otter <i>otter</i>');
    const { page, shows } = await open(`${service.url}/#uri=${uri}&words=otter`);
    await shows('#warnings span', ['A browser shows 25% fewer words']);
    await shows('#counts b', ['4']);
    await page.getByRole('button', { name: 'Use that count' }).click();
    await shows('#counts b', ['3']);
    await shows('#warnings span', []);
  });

  it('counts by keyboard alone, shows markup as text, and can be shared', async () => {
    const service = await startService({ rateLimit: true });
    const uri = site.add(`<title>${ESCAPED}</title><p>otter otter river ${ESCAPED}`);
    const { page, shows } = await open(service.url);
    for (const key of ['Tab', 'Tab', 'Tab']) await page.keyboard.press(key);
    await page.keyboard.type(uri);
    await page.keyboard.press('Tab');
    await page.keyboard.type(`otter, ${MARKUP}`);
    await page.keyboard.press('Enter');
    await shows('#counts :is(bdi, b)', ['otter', '2', MARKUP, '2']);
    await shows('#title', [MARKUP]);
    await shows('#contexts mark', ['otter', 'otter']);
    await page.getByRole('button', { name: /^river 1/ }).press('Enter');
    await shows('#contexts li', [`otter otter river ${MARKUP}`]);
    await shows('#quota', [expect.stringContaining('599 downloads')]);
    expect(await page.locator('main img').count()).toBe(0);
    await (await open(page.url())).shows('#counts :is(bdi, b)', ['otter', '2', MARKUP, '2']);
  });

  it('switches to the main text and to watching, on a phone', async () => {
    const service = await startService({ minWatchInterval: '100ms' });
    let sentences = 6;
    const sentence =
      '<p>The otter swam up the river, past the mill and under the old bridge, looking for a quiet place to fish.</p>';
    const uri = site.add(
      withEtag(
        () => `<nav><a href=/>Otter ${'shop'.repeat(40)}</a></nav><article>${sentence.repeat(sentences)}</article>`,
      ),
    );
    const { page, shows } = await open(`${service.url}/#${new URLSearchParams({ uri, words: 'otter' })}`, {
      viewport: { width: 360, height: 740 },
      colorScheme: 'dark',
    });
    await shows('#counts b', ['7']);
    await shows('#contexts mark', Array(7).fill(expect.stringMatching(/otter/i)));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    await page.getByLabel('Main text').check();
    await page.getByRole('switch').check();
    await shows('#status', [expect.stringContaining('Watching')]);
    sentences = 8;
    await shows('#counts b', ['6 → 8']);
    await page.getByRole('switch').uncheck();
    await until(async () => (await service.metric('open_subscriptions')) === 0);
  });

  it('takes a pasted column, shows forms, shares, phrases and a chart, and mends a warning in a click', async () => {
    const service = await startService();
    const { page, shows } = await open(service.url);
    await page
      .getByLabel('Page address')
      .fill(site.add('<html lang=en><p>A sea otter swims. Two otters saw a sea otter.'));
    await page.getByLabel('Words or phrases').fill('otter\r\nswim*\r\n');
    await page.getByRole('button', { name: 'Count', exact: true }).click();
    await shows('#counts li', ['otter 3 30%otter 2 · otters 1', 'swim* 0 0%']);
    await shows('#top-phrases bdi', ['sea otter']);
    await expect.poll(() => page.locator('#distribution span[title="1 time"]').count()).toBe(3);
    await page.getByRole('button', { name: 'Use wildcards' }).click();
    await shows('#counts b', ['2', '1']);
    await shows('#warnings li', []);
  });

  it('counts a site, sorts it, says what it left out, and is there again after a reload', async () => {
    const service = await startService();
    const club = await siteWith({
      '/': `Home ${links('/a', '/gone', '/menu.pdf')}`,
      '/a': 'otter otter swims',
      '/menu.pdf': reply(pdfOf([drawn(['An otter', 72, 700])]), {}),
    });
    const { page, shows } = await open(service.url, { viewport: { width: 360, height: 740 } });
    await page.getByLabel('A whole site').check();
    await page.getByLabel('Site address').fill(club.url);
    await page.getByLabel('Words or phrases').fill('otter');
    await page.keyboard.press('Enter');
    await shows('#facts', ['4 words on 2 pages · incomplete']);
    await page.getByRole('button', { name: 'Count documents too' }).click();
    await shows('#counts b', ['3']);
    const requests = club.requests.length;
    await page.reload();
    await shows('#pages td:nth-child(2)', ['3', '2', '1']);
    await page.locator('#pages').getByRole('button', { name: 'Words' }).click();
    await shows('#pages td:nth-child(2)', ['1', '2', '3']);
    await shows('#left-out td:nth-child(2)', [expect.stringContaining('404')]);
    await shows('#figures tbody tr:first-child td:nth-child(2)', ['6']);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Download CSV' }).click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(/^\ufeffuri,status.*\r\ntotal,/s);
    expect([club.requests.length, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([
      requests,
      360,
    ]);
  });

  it('counts a pasted list, and offers to index what a search misses', async () => {
    const service = await startService();
    const { page, shows } = await open(service.url);
    const uri = site.add('otter weasel');
    await page.getByLabel('A list').check();
    await page.getByLabel('Addresses').fill(`Name\tURL\nA\t${uri}\nB\tjavascript:alert(1)`);
    await page.getByRole('button', { name: 'Count', exact: true }).click();
    await shows('#facts', ['2 words on 1 page · incomplete']);
    await shows('#left-out a', []);

    await page.getByLabel('One page').check();
    await page.getByLabel('Page address').fill(uri);
    await page.getByLabel('Search query').fill('weasel');
    await page.keyboard.press('Enter');
    await shows('#search-status', [expect.stringContaining('Only indexed pages are searched')]);
    await page.locator('#index').click();
    await shows('#search-status', [expect.stringContaining('needs an API key')]);
    await page.getByText('Use an API key').click();
    await page.locator('#credential').fill(await service.createKey());
    await page.keyboard.press('Enter');
    await page.locator('#index').click();
    await shows('#search-status', ['1 page found.']);
  });

  it('goes on watching after a restart, and after an expired token is replaced', async () => {
    const server = await startRestartable({ minWatchInterval: '500ms' });
    let text = 'otter';
    const link = new URLSearchParams({ uri: site.add(withEtag(() => text)), words: 'otter', live: '1' });
    const { page, shows } = await open(`${server.url}/#${link}`);
    const showsWords = (count) => shows('#facts', [expect.stringMatching(new RegExp(`^${count} word`))]);
    const enter = async (credential) => {
      await page.locator('#credential').fill(credential);
      await page.keyboard.press('Enter');
    };
    await showsWords(1);
    for (const [index, signal] of ['SIGTERM', 'SIGKILL'].entries()) {
      await server.restart(signal, async () => {
        await shows('#connection', [expect.stringContaining('Reconnecting')]);
        text += ' otter';
      });
      await showsWords(index + 2);
      await shows('#connection, #problem', ['', '']);
    }
    await page.getByText('Use an API key').click();
    await enter(
      (await server.writer.data('mutation { createToken(subject: "a", lifetimeSeconds: 3) { accessToken } }'))
        .accessToken,
    );
    await shows('#problem', [expect.stringMatching(/^Enter a valid key or token.*expired/)]);
    text += ' otter';
    await enter(server.key);
    await showsWords(4);
  });

  it('says what went wrong in plain words, takes a key, and searches', async () => {
    const service = await startService({ anonymous: false });
    const key = await service.createKey();
    await service.run('index', site.add(`<title>${ESCAPED}</title><p>An otter ${ESCAPED}`));
    const { page, shows } = await open(
      `${service.url}/#${new URLSearchParams({ uri: `${site.url}/gone`, words: 'otter' })}`,
    );
    await shows('#problem', [expect.stringContaining('Enter a valid key')]);
    await page.getByText('Use an API key').click();
    await page.locator('#credential').fill(key);
    await page.keyboard.press('Enter');
    await shows('#problem', [expect.stringMatching(/^The site did not send the page\..*404/)]);
    await page.getByLabel('Search query').fill('ot');
    await shows('#completions option', ['otter']);
    await page.getByLabel('Search query').fill('otetr');
    await page.keyboard.press('Enter');
    await shows('#search-status', ['1 page found. Showing “otter” for “otetr”.']);
    await shows('#hits a, #hits p, #hits mark', [MARKUP, `An otter ${MARKUP}`, 'otter']);
  });
});

describe('the reason why a click failed', () => {
  it('stays when the counts of a page arrive', async () => {
    const slow = held('otter');
    const { page, texts, shows } = await open(`${(await startService()).url}/#uri=${site.add(slow)}&words=otter`);
    await page.getByRole('button', { name: 'Keep watching' }).click();
    slow.release();
    await shows('#counts b', ['1']);
    expect(await texts('#problem')).toEqual([expect.stringContaining('enter an API key')]);
  });

  it('stays while a site count goes on, until the next click', async () => {
    const slow = held('otter heron heron');
    const club = await siteWith({ '/': `otter ${links('/a')}`, '/a': slow });
    const { page, texts, shows } = await open(
      `${(await startService()).url}/#way=site&uri=${club.url}&words=otter&maxPages=5`,
    );
    const count = async (maxPages, words) => {
      await page.getByLabel('Most pages').fill(maxPages);
      await page.fill('#words', words);
      await page.keyboard.press('Enter');
    };
    const refusal = [expect.stringContaining('API key')];
    await count('5', 'otter');
    await shows('#counts b', ['1']);
    await count('5000', 'otter');
    await shows('#problem', refusal);
    slow.release();
    await shows('#contexts mark', ['otter', 'otter']);
    expect(await texts('#problem')).toEqual(refusal);
    await count('5', 'heron');
    await shows('#counts :is(bdi, b)', ['heron', '2']);
    expect(await texts('#problem')).toEqual(['']);
  });

  it('stays when the list of watches is refreshed, until the next click', async () => {
    const service = await startService({ minWatchInterval: '50ms' });
    const key = await service.createKey();
    const concert = changingPage(site, SOLD_OUT);
    await createWatch(service.as(key), { uri: concert.uri });
    const { page, texts, shows } = await open(service.url);
    await page.getByText('Use an API key').click();
    await page.locator('#credential').fill(key);
    await page.keyboard.press('Enter');
    await page.route('**/graphql', (route) =>
      route.request().postData().includes('deleteWatch') ? route.abort() : route.continue(),
    );
    await page.getByRole('button', { name: 'Delete the watch' }).click();
    await page.getByRole('button', { name: 'Really delete?' }).click();
    const refusal = [expect.stringContaining('cannot be reached')];
    await shows('#watches-note', refusal);
    concert.serve(ON_SALE);
    await shows('#watches .legend li', ['sold out 0']);
    expect(await texts('#watches-note')).toEqual(refusal);
    await page.unroute('**/graphql');
    await page.getByRole('button', { name: 'Really delete?' }).click();
    await shows('#watches-note', [expect.stringContaining('The server checks these')]);
  });
});

it('GraphiQL opens on examples that work, the subscription among them', async () => {
  site.routes['/'] = '<title>Example Domain</title><p>This domain is for use in documentation.';
  const service = await startService({
    rateLimit: true,
    network: fakeNetwork({ 'example.com': ['93.184.216.34'] }, site.port),
  });
  const { page, shows } = await open(`${service.url}/graphql`, { viewport: { width: 1280, height: 900 } });
  for (const [name, expected] of Object.entries({
    CountWords: /"domain".*"example".*"in\sdocumentation"/s,
    WordCounts: /"count":\s2/,
    AboutAPage: /Example\sDomain/,
    MyQuota: /"pool":\s"all"/,
  })) {
    await page.locator('.graphiql-execute-button').click();
    await page.getByRole('menuitem', { name, exact: true }).click();
    await shows('.result-window .view-lines', [expect.stringMatching(expected)]);
  }
});
