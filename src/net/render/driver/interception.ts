import type { Page } from 'playwright-core';
import type { OriginHeaders } from '../../fetch/origin-headers.js';

/** Asks before each document that a page or its frames load, at every redirect too. */
export async function gateDocuments(page: Page, mayLoad: (url: string) => Promise<boolean>): Promise<void> {
  const session = await page.context().newCDPSession(page);
  session.on('Fetch.requestPaused', async ({ requestId, request }) => {
    const answer = (await mayLoad(request.url))
      ? session.send('Fetch.continueRequest', { requestId })
      : session.send('Fetch.failRequest', { requestId, errorReason: 'Aborted' });
    answer.catch(() => undefined);
  });
  await session.send('Fetch.enable', { patterns: [{ resourceType: 'Document' }] });
}

/** Through the DevTools protocol, which asks at every redirect. Playwright's own headers would follow one anywhere. */
export async function addOriginHeaders(page: Page, { origin, values }: OriginHeaders): Promise<void> {
  const session = await page.context().newCDPSession(page);
  session.on('Fetch.requestPaused', ({ requestId, request }) => {
    const sent: Record<string, string> = Object.fromEntries(
      Object.entries(request.headers).map(([name, value]) => [name.toLowerCase(), value]),
    );
    const cookie = [values.cookie, sent.cookie].filter(Boolean).join('; ');
    const all = { ...sent, ...values, ...(cookie && { cookie }) };
    const headers = Object.entries(all).map(([name, value]) => ({ name, value }));
    const isNamed = URL.parse(request.url)?.origin === origin;
    session.send('Fetch.continueRequest', { requestId, ...(isNamed && { headers }) }).catch(() => undefined);
  });
  await session.send('Fetch.enable');
}
