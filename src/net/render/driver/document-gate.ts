import type { Page } from 'playwright-core';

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
