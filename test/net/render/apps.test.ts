import { describe, expect, it } from 'vitest';
import { app, withBrowser } from '../../support/rendering.js';
import { suiteService, suiteSite } from '../../support/service.js';
import { reply } from '../../support/site.js';

const site = suiteSite();
const service = suiteService(() => withBrowser({ allowHosts: '127.0.0.1,localhost' }));
async function read(html) {
  const { data } = await service.query(`{ page(uri: "${site.add(html)}", render: ALWAYS) { text warningCodes } }`);
  return [data.page.text.replace(/^App\n?/, ''), ...data.page.warningCodes];
}
const waiting = (script) => app(`root.append('Loading…'); const show = () => root.textContent = 'otter'; ${script}`);
const TALL = '<div style="height:4000px"></div>';

describe('an app is read whole', () => {
  it.each([
    ['that waits for an image', waiting('Object.assign(new Image(), { onload: show, src: "/logo.png" })')],
    ['that waits for a font', waiting('new FontFace("a", "url(/a.woff2)").load().then(show, show)')],
    ['with globals of its own', waiting('show(); var Map = {}, Set = 1, Node = 2, Promise, Element, JSON = 0')],
    ['that hides its nodes from scripts', waiting('show(); window.getComputedStyle = () => ({ display: "none" })')],
    ['with a sandboxed frame', app('', '<iframe sandbox srcdoc=otter></iframe>')],
    [
      'with a closed panel',
      app(
        '',
        '<style>p { display: none !important; visibility: hidden }</style><button aria-expanded=false aria-controls=a></button><p id=a>otter<p>heron',
      ),
    ],
    [
      'that a banner has pinned',
      app(
        `document.body.style = 'position: fixed'; addEventListener('scroll', () => scrollY > 2000 && (root.textContent = 'otter'))`,
        TALL,
      ),
    ],
  ])('%s', async (_, html) => {
    expect(await read(html)).toEqual(['otter']);
  });
});

it('reads frames that have a process of their own, and the frames in them', async () => {
  const late = site.add('<body><script>setTimeout(() => document.body.append("otter"), 300)</script>');
  const foreign = site.add(`sea<iframe src="${late}"></iframe>`).replace('127.0.0.1', 'localhost');
  const frames = `<iframe src="${foreign}"></iframe><iframe sandbox=allow-scripts src="${late}"></iframe><iframe sandbox src="${site.add('lion')}"></iframe>`;
  expect(await read(app('', frames))).toEqual(['sea\notter\notter\nlion']);
});

describe('or says that it was not', () => {
  it.each([
    ['waiting for a service worker', waiting('navigator.serviceWorker.ready.then(show)')],
    ['in another language', app('root.append("Wird geladen…")')],
    ['with only a menu', app('', '<nav>Home</nav>')],
  ])('%s', async (_, html) => {
    expect(await read(html)).toContain('SCRIPT_SHELL');
  });

  it('when its data is refused', async () => {
    const data = site.add(reply('no', {}, 403));
    expect(await read(app(`fetch('${data}').then(() => root.append('Sorry'))`))).toEqual(['Sorry', 'MISSING_PARTS']);
  });

  it('when it draws only the rows in view, which a ticker does not', async () => {
    const draw = (first) => `root.innerHTML = [0, 1, 2, 3].map((n) => '<p>row' + (n + ${first})).join('')`;
    const list = app(`(onscroll = () => ${draw('scrollY')})()`, TALL);
    const ticker = app(`let ticks = 0; (onscroll = () => ${draw('(ticks += 4)')})()`, TALL);
    expect([(await read(list)).slice(1), (await read(ticker)).slice(1)]).toEqual([['MISSING_PARTS'], []]);
  });
});
