import { describe, expect, it } from 'vitest';
import { codeOf, messageOf } from '../../support/clients.js';
import { heldTimeouts } from '../../support/clock.js';
import { runCommand } from '../../support/command.js';
import { startRedis } from '../../support/redis.js';
import { app, withBrowser } from '../../support/rendering.js';
import { startService, suiteService, suiteSite } from '../../support/service.js';
import { HTML, held, reply, withEtag } from '../../support/site.js';

const site = suiteSite();
const service = suiteService(withBrowser);
const ask = (uri, args = '', on = service) =>
  on.query(`{ page(uri: "${uri}" ${args}) { text isRendered warningCodes warnings source } }`);
const read = async (...request) => (await ask(...request)).data.page;
const fetching = (uri) => app(`fetch('${uri}').then((answer) => answer.text()).then((text) => root.append(text))`);

describe('the text is what a reader sees', () => {
  it.each([
    ['after a timer', app('root.append("a"); setTimeout(() => root.append(" otter"), 700)'), 'a otter'],
    [
      'after a loop that waits for something',
      app('let n = 0; const t = setInterval(() => ++n > 5 && (clearInterval(t), root.append("otter")), 50)'),
      'otter',
    ],
    [
      'in a tree that HTML could not express',
      app(
        'root.innerHTML = "<p>a</p>"; root.firstChild.append(document.createElement("table"), "b"); root.append("<c>&amp;")',
      ),
      'a\nb\n<c>&amp;',
    ],
    [
      'with stylesheets applied',
      app(
        '',
        `<style>li{display:inline} .pad{display:inline-block;padding:4px} .gone{visibility:hidden} b{visibility:visible;text-transform:uppercase} [hidden]{display:block}</style>
        <ul><li>ot</li><li>ter</li></ul><i class=pad>sea</i><i class=pad>lion</i><p class=gone>ghost <b>seen</b></p><p hidden>shown</p>
        <div style="white-space:pre-line">one\ntwo</div><details><summary>More</summary>inside</details><ruby>漢<rt>kan</rt></ruby>`,
      ),
      'otter\nsea lion\nSEEN\nshown\none\ntwo\nMore\ninside\n漢',
    ],
    [
      'with the frames that are shown, in place',
      app('', 'a<iframe srcdoc="<title>no</title>otter"></iframe>b<iframe hidden srcdoc="no"></iframe>'),
      'a\notter\nb',
    ],
    [
      'with all parts of a list that grows on scrolling',
      app(
        `let n = 0; new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && n < 3 && root.insertAdjacentHTML('beforeend', '<p style="height:2000px">part' + ++n)).observe(end)`,
        '<p id=end>end</p>',
      ),
      'part1\npart2\npart3\nend',
    ],
    [
      'with all parts of such a list when frames are drawn late',
      // No frame is drawn while a view transition waits for its update.
      app(
        `let n = 0;
        const addPart = () => (root.insertAdjacentHTML('beforeend', '<p style="height:2000px">part' + ++n), scheduler.postTask(() => {}, { delay: 400 }));
        new IntersectionObserver((entries) => entries.at(-1).isIntersecting && n < 3 && document.startViewTransition(addPart)).observe(end)`,
        '<p id=end>end</p>',
      ),
      'part1\npart2\npart3\nend',
    ],
    [
      'after a scroll listener has fired',
      app(
        `root.innerHTML = '<p style="height:5000px">top'; addEventListener('scroll', () => scrollY > 3000 && (root.firstChild.textContent = 'otter'))`,
      ),
      'otter',
    ],
  ])('%s', async (_, html, text) => {
    expect(await read(site.add(html), 'render: ALWAYS')).toMatchObject({
      text: `App\n${text}`,
      isRendered: true,
      warningCodes: [],
    });
  });

  it("at each of an app's routes", async () => {
    const uri = site.add(app('root.append(location.hash || "home")'));
    expect(
      (await Promise.all(['', '#/guide', '#top'].map((hash) => read(uri + hash)))).map(({ text }) => text),
    ).toEqual(['App\nhome', 'App\n#/guide', 'App\nhome']);
  });

  it('without fetching images, fonts or media, and in a fresh context each time', async () => {
    const [image, font, video] = [0, 0, 0].map(() => site.add(''));
    const rest = `<style>@font-face{font-family:f;src:url(${font})}body{font-family:f;background:url(${image})}</style><img src=${image}><video autoplay src=${video}></video>`;
    const uri = site.add(
      app(
        'root.append(localStorage.seen + " " + (document.cookie || "none")); localStorage.seen = 1; document.cookie = "a=1"',
        rest,
      ),
    );
    for (let time = 0; time < 2; time++) expect((await read(uri, 'maxAge: 0')).text).toBe('App\nundefined none');
    expect([image, font, video].flatMap(site.hits)).toEqual([]);
  });
});

describe('a rendered copy', () => {
  it('never answers for the plain one, in any tier, and is rendered once for the fleet', async () => {
    const redis = await startRedis();
    const data = site.add('otter');
    const uri = site.add(fetching(data));
    const first = await startService(withBrowser({ redisUrl: redis.url }));
    const second = await startService(withBrowser({ redisUrl: redis.url, dataDir: first.settings.dataDir }));
    const counts = (on) =>
      on.query(
        `{ ${['NEVER', 'AUTO', 'ALWAYS'].map((when) => `${when}: wordCounts(uri: "${uri}", words: ["otter"], render: ${when}) { count }`).join(' ')} }`,
      );
    const right = { data: { NEVER: [{ count: 0 }], AUTO: [{ count: 1 }], ALWAYS: [{ count: 1 }] } };
    expect(await Promise.all([counts(first), counts(second)])).toEqual([right, right]);
    const third = await startService({ redisUrl: redis.url, dataDir: first.settings.dataDir });
    expect([await counts(third), await counts(third), site.hits(data).length]).toEqual([right, right, 1]);
  });

  it('is watched through a shell that answers 304, and can be selected from, indexed and removed', async () => {
    let text = 'otter';
    const uri = site.add(withEtag(() => fetching(`${site.url}/changing`)));
    site.routes['/changing'] = (request, response) => reply(text)(request, response);
    const quick = await startService(withBrowser({ minWatchInterval: '200ms' }));
    const watch = quick.ws(
      `subscription { watchWords(uri: "${uri}", words: ["otter"], everySeconds: 0, select: "#root") { count } }`,
    );
    await watch.reach(1);
    text = 'otter otter';
    expect(await watch.reach(2)).toEqual([{ count: 1 }, { count: 2 }]);
    watch.leave();
    const writer = quick.as(await quick.createKey());
    expect(await writer.data(`mutation { indexPage(uri: "${uri}") { isRendered } }`)).toEqual({ isRendered: true });
    expect((await quick.data('{ search(query: "otter") { hits { uri } } }')).hits).toEqual([{ uri }]);
    expect(await writer.data(`mutation { removePage(uri: "${uri}") }`)).toBe(true);
  });
});

describe('what goes wrong is said', () => {
  const impatient = suiteService(() => withBrowser({ renderTimeout: '6s' }));

  it.each([
    ['never settles', () => app('setInterval(() => root.textContent = "otter " + Date.now(), 50)'), ['UNSETTLED']],
    ['waits for an answer that never comes', () => `otter${fetching(site.add(held('')))}`, ['UNSETTLED']],
    ['lacks its script', () => 'otter<script src="/missing.js"></script>', ['MISSING_PARTS']],
    [
      'asks for too much',
      () => app(`root.append('otter'); for (let n = 0; n < 520; n++) fetch('/none?' + n)`),
      expect.arrayContaining(['MISSING_PARTS']),
    ],
  ])('of a page that %s', async (_, html, warningCodes) => {
    // The page gets half of the timeout to settle, and the browser as long as it needs for the rest.
    heldTimeouts(6000);
    const on = warningCodes[0] === 'UNSETTLED' ? impatient : service;
    expect(await read(site.add(html()), '', on)).toMatchObject({
      text: expect.stringContaining('otter'),
      isRendered: true,
      warningCodes,
    });
  });

  it('of a page that hangs, which fails alone', async () => {
    const [stuck, fine] = [site.add(app('for (;;);')), site.add(app('root.append("otter")'))];
    const [always, auto] = await Promise.all([ask(stuck, 'render: ALWAYS', impatient), read(stuck, '', impatient)]);
    expect(codeOf(always)).toBe('TIMEOUT');
    expect(auto).toMatchObject({
      isRendered: false,
      warningCodes: ['SCRIPT_SHELL'],
      warnings: [expect.stringContaining('did not render within 6 s')],
    });
    expect((await read(fine, '', impatient)).text).toBe('App\notter');
  });

  it('of a page whose script leads to a bot check', async () => {
    const wall = site.add(reply('<title>Just a moment...</title>', HTML, 403));
    expect((await ask(site.add(app(`location.href = '${wall}'`)))).errors[0].extensions).toMatchObject({
      isBotCheck: true,
      status: 403,
    });
  });

  it.each([
    [{ browser: 'off' }, 'WORDWIRE_BROWSER=auto'],
    [{ browser: '/no/such/browser' }, 'WORDWIRE_BROWSER names no executable'],
    [{ browser: '/bin/false', browserSandbox: false }, 'did not start'],
  ])('with %j', async (settings, advice) => {
    const without = await startService(settings);
    const uri = site.add(app('root.append("otter")'));
    expect(await read(uri, '', without)).toMatchObject({
      text: 'App',
      warningCodes: ['SCRIPT_SHELL'],
      warnings: [expect.stringContaining(advice)],
    });
    const always = await ask(uri, 'render: ALWAYS', without);
    expect([codeOf(always), messageOf(always)]).toEqual(['UNAVAILABLE', expect.stringContaining(advice)]);
  });

  it('when the render quota is spent', async () => {
    const limited = await startService(
      withBrowser({ rateLimit: true, limits: { anonymous: { render: [{ max: 1, window: '1h' }] } } }),
    );
    const shell = () => site.add(app('root.append("otter")'));
    expect((await read(shell(), '', limited)).isRendered).toBe(true);
    expect((await ask(shell(), 'render: ALWAYS', limited)).errors[0].extensions).toMatchObject({
      code: 'RATE_LIMITED',
      pool: 'render',
    });
  });
});

it('the command line renders', async () => {
  const env = { WORDWIRE_BROWSER: withBrowser().browser, WORDWIRE_BROWSER_SANDBOX: 'off' };
  const uri = site.add(app('root.append("otter")'));
  const outputs = await Promise.all(
    [[], ['--render', 'never']].map((flags) => runCommand(['count', uri, 'otter', '--csv', ...flags], env)),
  );
  expect(outputs.map(({ stdout }) => stdout)).toEqual(['word,count\notter,1\n', 'word,count\notter,0\n']);
});
