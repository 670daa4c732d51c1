// The manual's code and configuration to paste, run with loopback addresses in place of its own.
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { clientsOf, STREAM } from '../support/clients.js';
import { configFile, startInstance } from '../support/command.js';
import { startNginx } from '../support/nginx.js';
import { freePort, scratchFolder, startProcess, until } from '../support/processes.js';
import { startRedis } from '../support/redis.js';
import { startService, suiteSite } from '../support/service.js';
import { reply } from '../support/site.js';
import { blocksIn, compacted, fitted, textOf } from './manual.js';

const site = suiteSite();
const samplePage = (name) => textOf(`docs/examples/sample/site/${name}.html`);

/** Fails rather than let a snippet keep an address of its own. */
function swapped(code, swaps) {
  expect(Object.keys(swaps).filter((text) => !code.includes(text))).toEqual([]);
  return Object.entries(swaps).reduce((result, [text, other]) => result.replaceAll(text, other), code);
}

/** Opens a page that renders the `App` of `code`. */
async function openApp(code) {
  const contents = `${code}
    import { createRoot } from 'react-dom/client';
    createRoot(document.querySelector('div')).render(<App />);`;
  const stdin = { contents, loader: 'tsx', resolveDir: 'docs/examples' };
  const { outputFiles } = await build({ stdin, bundle: true, jsx: 'automatic', write: false });
  const script = site.add(reply(outputFiles[0].text, { 'content-type': 'text/javascript' }));
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(site.add(`<div></div><script src="${script}"></script>`));
  const shows = (selector, expected) =>
    expect.poll(() => page.locator(selector).allTextContents(), { timeout: 90_000 }).toEqual(expected);
  return { page, shows };
}

it('the Apollo app shows counts', async () => {
  const service = await startService({ corsOrigins: site.url });
  const swaps = { 'http://127.0.0.1:4000': service.url, 'example.com/swimming': site.add(samplePage('swimming')) };
  const { shows } = await openApp(swapped(blocksIn('tsx')[0], swaps));
  await shows('pre', ['{"otter":4,"river bank":2}']);
});

it('the first React page shows counts, and errors', async () => {
  const service = await startService({ corsOrigins: site.url });
  const { page, shows } = await openApp(swapped(blocksIn('jsx')[0], { '127.0.0.1:4000': new URL(service.url).host }));

  async function count(uri, selector, expected) {
    await page.getByLabel('URL').fill(uri);
    await page.getByLabel('Words').fill('otter,river bank');
    await page.getByRole('button').click();
    await shows(selector, expected);
  }
  await count(site.add(samplePage('swimming')), 'li', ['otter: 4 ', 'river bank: 2 ']);
  await count(`${site.url}/missing`, 'li, [role=alert]', [expect.stringContaining('404')]);
  await service.close();
  await count(site.url, '[role=alert]', [expect.stringContaining('not running')]);
});

it('the library shares a server', async () => {
  const port = await freePort();
  const code = swapped(blocksIn('ts', ['docs/library.md'])[0], {
    "'wordwire'": JSON.stringify(pathToFileURL('dist/index.js')),
    'listen(3000)': `listen(${port}, '127.0.0.1', () => console.log('listening'))`,
  });
  const { output } = startProcess(process.execPath, [configFile(code, 'example.mjs')], { cwd: scratchFolder() });
  await until(() => output.stdout.includes('listening'));
  const host = clientsOf(`http://127.0.0.1:${port}`);
  expect(await (await fetch(host.url)).text()).toBe('Your own routes');
  expect(await host.overEach('{ __typename }')).toEqual(Array(3).fill({ data: { __typename: 'Query' } }));
});

it('a webhook receives what the manual shows', async () => {
  const service = await startService({ minWatchInterval: '50ms' });
  let [html, received] = [samplePage('tours'), undefined];
  const uri = site.add((...exchange) => reply(html)(...exchange));
  const webhook = site.add(async (request, response) => {
    received = await text(request);
    response.end();
  });
  await service.run('watches', 'add', uri, 'sold out', '--every', '1s', '--webhook', webhook);
  html = html.replace('Friday is sold out.', 'Friday has one place left.');

  const shown = compacted(swapped(blocksIn('json', ['docs/watches.md'])[0], { 'example.com/tours': uri }));
  expect(fitted(await until(() => received), shown)).toBe(shown);
});

it('two instances behind nginx are one service', async () => {
  const [redis, port] = [await startRedis(), await freePort()];
  const settings = { dataDir: scratchFolder(), redisUrl: redis.url, trustedProxies: '127.0.0.1' };
  const instances = [await startInstance(settings), await startInstance(settings)];
  const [first, second] = instances.map(({ url }) => new URL(url).host);
  await startNginx(
    port,
    swapped(blocksIn('nginx')[0], {
      '127.0.0.1:4000;': `${first};`,
      '127.0.0.1:4001;': `${second};`,
      'listen 8080': `listen 127.0.0.1:${port}`,
    }),
  );
  const key = (await instances[0].run('keys', 'create', 'docs')).stdout.trim();
  const front = clientsOf(`http://127.0.0.1:${port}`).as(key);
  const variables = { uri: site.add(samplePage('swimming')), words: ['otter'] };

  for (const stream of [front.ws, front.sse, front.sse])
    expect(await stream(STREAM, variables).done).toMatchObject([{ data: { countWords: { count: 4 } } }]);
  for (const instance of instances) expect(await instance.metric('operations_total')).toBeGreaterThan(0);
  expect(site.hits(variables.uri)).toHaveLength(1);
  expect((await fetch(`${front.url}/metrics`)).status).toBe(404);

  await instances[0].kill();
  for (const _ of instances) expect(await front.count(variables.uri, 'otter')).toMatchObject({ count: 4 });
});
