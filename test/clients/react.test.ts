import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { createBackend } from '../../docs/examples/react/backend.js';
import { launchChromium } from '../support/chromium.js';
import { configFile } from '../support/command.js';
import { freePort, startProcess, until } from '../support/processes.js';
import { wordOfRank } from '../support/random.js';
import { chainedSite, startRestartable } from '../support/restartable.js';
import { suiteSite } from '../support/service.js';
import { withEtag } from '../support/site.js';

const site = suiteSite();

async function open(url) {
  const browser = await launchChromium();
  const [page, faults] = [await browser.newPage(), []];
  page.on('pageerror', (error) => faults.push(error.message));
  // The browser reports each connection that is refused or answered with an error.
  page.on(
    'console',
    (line) =>
      /error|warn/.test(line.type()) && !/WebSocket|Failed to load/.test(line.text()) && faults.push(line.text()),
  );
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  const shows = (selector, expected) =>
    expect.poll(() => page.locator(selector).allTextContents(), { timeout: 90_000 }).toEqual(expected);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  return { page, shows, press };
}

it('the React app loses nothing and shows nothing twice, through restarts and an expiry', async () => {
  const port = await freePort();
  const appUrl = `http://127.0.0.1:${port}`;
  const [server, chain] = await Promise.all([
    startRestartable({ corsOrigins: appUrl, accessTokenLifetime: '8s', minWatchInterval: '500ms' }),
    chainedSite(4),
  ]);
  const backend = (await createBackend(server.url, server.key)).listen(port, '127.0.0.1');
  onTestFinished(() => backend.close().closeAllConnections());
  await once(backend, 'listening');
  const { page, shows, press } = await open(appUrl);
  const words = Array.from({ length: 1000 }, (_, rank) => wordOfRank(rank));
  let times = 1;
  const showsCounts = () =>
    shows(
      '#counts tr',
      words.map((word) => `${word}${times}`),
    );
  const showsPages = (count) =>
    shows(
      '#site ol li',
      ['', '1', '2', '3'].slice(0, count).map((path) => `${chain.url}/${path}: 2`),
    );

  await page.getByLabel('Address').fill(site.add(withEtag(() => `${words.join(' ')} `.repeat(times))));
  await page.getByLabel('Words').fill(words.join(', '));
  await press('Count');
  await showsCounts();
  await press('Watch');
  await showsCounts();
  await page.getByLabel('Address').fill(chain.url);
  await page.getByLabel('Words').fill('otter');
  await press('Count the site');
  await showsPages(1);

  const restart = (signal) => server.restart(signal, () => shows('[role=status]', ['Reconnecting…']));
  const expiry = () => page.waitForEvent('websocket', { timeout: 90_000 });
  for (const interrupt of [() => restart('SIGTERM'), () => restart('SIGKILL'), expiry]) {
    await interrupt();
    times++;
    chain.releaseNext();
    await showsCounts();
    await showsPages(times);
  }
  await shows('#site h2', ['DONE: 8 words on 4 pages']);
  await shows('[role=status], [role=alert]', ['']);
}, 400_000);

it('starts with one command, and shows an upload, warnings and a rate limit', async () => {
  const [APP_PORT, PORT] = [await freePort(), await freePort()];
  const WORDWIRE_CONFIG = configFile({ limits: { standard: { count: [{ max: 2, window: '1h' }] } } });
  const env = { PATH: process.env.PATH, APP_PORT, PORT, WORDWIRE_BROWSER: 'off', WORDWIRE_CONFIG };
  const example = startProcess('npm', ['run', 'example', '--ignore-scripts', '--no-update-notifier'], { env });
  onTestFinished(() => example.kill('SIGTERM'));
  const { page, shows, press } = await open(await until(() => /Open (\S+)/.exec(example.output.stdout)?.[1]));

  const buffer = Buffer.from('An **otter** met an otter.');
  await page.getByLabel('Or a file').setInputFiles({ name: 'Fjäll.md', mimeType: 'text/markdown', buffer });
  await expect.poll(() => page.getByLabel('Address').inputValue(), { timeout: 90_000 }).toMatch(/^upload:/);
  await page.getByLabel('Words').fill('otter, ott*');
  await press('Count');
  await shows('#counts tr', ['otter2', 'ott*0']);
  await shows('.warnings li', [expect.stringContaining('*')]);
  await press('Count');
  await shows('#counts tr', ['otter2', 'ott*0']);
  await press('Count');
  await shows('[role=alert]', [expect.stringMatching(/^Too many requests\. Try again in \d+ s\.$/)]);
});
