import type { Browser } from 'playwright-core';

/** Scripting is on, as for a reader, but nothing may run or load. */
const HOST_PAGE = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`;

/** The counting rules that are not already a browser's own. */
const RULES = `
  html, body { display: block !important }
  rt, rp, noscript, svg :is(defs, symbol, clipPath, mask, marker, pattern) { display: none !important }
  :not(html, body)[hidden]:not([hidden="until-found"], [id^="S:"]) { display: none !important }
  div[hidden][id^="S:"] { display: block }
  [hidden="until-found"], ::details-content { content-visibility: visible !important }
  * { text-transform: none !important }`;

/** Runs in the browser. Kept as source text, because test tooling rewrites functions. */
const READ_PAGES = `(pages, rules) => pages.map((html) => {
  const frame = document.documentElement.appendChild(document.createElement('iframe'));
  const page = frame.contentDocument;
  page.open();
  page.write(html);
  page.close();
  const sheet = new frame.contentWindow.CSSStyleSheet();
  sheet.replaceSync(rules);
  for (const own of page.styleSheets) own.disabled = true;
  page.adoptedStyleSheets = [sheet];
  const all = (selector) => [...page.querySelectorAll(selector)];
  const title = page.title;
  const space = () => Object.assign(page.createElement('span'), { textContent: '\\u00a0' });

  for (const part of all('select *')) if (getComputedStyle(part).display === 'none') part.remove();
  for (const box of all('img, input, button, select, textarea, iframe, embed, object, canvas, video, audio, meter, progress, marquee, svg, math')) {
    if (getComputedStyle(box).display === 'none' && !box.matches('audio:not([hidden], [style])')) continue;
    box.before(space());
    box.after(space());
    if (box.matches('object, canvas, video, audio') && box instanceof frame.contentWindow.HTMLElement) box.remove();
  }
  const texts = page.createTreeWalker(page.documentElement, NodeFilter.SHOW_TEXT);
  for (let lastLink = null, text; (text = texts.nextNode()); ) {
    const range = page.createRange();
    range.selectNode(text);
    if (range.getClientRects().length === 0) continue;
    const link = text.parentElement.closest('a');
    if (link && lastLink && link.getAttribute('href') !== lastLink.getAttribute('href')) text.data = '\\u00a0' + text.data;
    lastLink = link;
  }
  const text = title + '\\n' + (page.body?.localName === 'body' ? page.body.innerText : '');
  frame.remove();
  return text;
})`;

/** The text that Chromium shows for each page, tidied to single spaces and lines. Cells end a line. */
export async function browserTexts(browser: Browser, pages: readonly string[]): Promise<string[]> {
  const tab = await browser.newPage();
  try {
    await tab.route('**/*', (route) => route.abort());
    await tab.setContent(HOST_PAGE);
    const texts = await tab.evaluate<string[]>(`(${READ_PAGES})(${JSON.stringify(pages)}, ${JSON.stringify(RULES)})`);
    return texts.map((text) =>
      text
        .replace(/\s*[\n\t]\s*/g, '\n')
        .replace(/[^\S\n]+/g, ' ')
        .trim(),
    );
  } finally {
    await tab.close();
  }
}
