import { expect, it } from 'vitest';
import { app, withBrowser } from '../support/rendering.js';
import { startService } from '../support/service.js';
import { finished, siteWith } from './sites.js';

it('follows the links and routes that scripts make', async () => {
  const service = await startService(withBrowser());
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
