import fc from 'fast-check';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { readPage } from '../../../../src/text/formats/read-page.js';
import { launchChromium } from '../../../support/chromium.js';
import { browserTexts } from './browser-text.js';
import { TAG_SETS, tagSoup } from './tag-soup.js';
import { WRITTEN_PAGES } from './written-pages.js';

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function expectAgreement(pages: readonly string[]): Promise<void> {
  const texts = await browserTexts(browser, pages);
  const ours = pages.map((html) => ({ html, text: readPage(Buffer.from(html), 'text/html; charset=utf-8').text }));
  expect(ours).toEqual(pages.map((html, index) => ({ html, text: texts[index] })));
}

describe('the text of a page is what Chromium shows', () => {
  it.each(Object.entries(WRITTEN_PAGES))('for written pages: %s', (_, pages) => expectAgreement(pages));

  it.each(Object.entries(TAG_SETS))('for generated pages: %s', (_, names) =>
    expectAgreement(fc.sample(tagSoup(names), { numRuns: 100, seed: 1 })),
  );
});
