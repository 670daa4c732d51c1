import type { Browser, BrowserContext, Frame, Page } from 'playwright-core';
import { settlesWithin } from '../../base/abort.js';
import { messageOf, WordwireError } from '../../base/errors.js';
import { botCheckError, hasChallengeHeader, looksLikeBotCheck } from '../../fetch/bot-check.js';
import { tooLarge } from '../../fetch/read-body.js';
import { SHOWN_AS, SNAPSHOT_MARK } from '../../formats/html/snapshot-marks.js';
import type { Warning } from '../../formats/warning.js';
import { watchActivity } from '../in-page/activity.js';
import { serializeDocument } from '../in-page/serialize.js';
import type { RenderOptions, Snapshot, TabOptions } from '../messages.js';
import { addOriginHeaders } from './origin-headers.js';
import { settle } from './settle.js';
import { Traffic } from './traffic.js';

const VIEWPORT = { width: 1280, height: 800 };
const MAX_FRAMES = 50;
const FRAME_WAIT_MS = 2000;
/** With less text than this, a request that failed is the likely reason, whoever it went to. */
const LITTLE_TEXT = 200;

/** A browser context of its own, with one page, for one render. */
export class Tab {
  private framesLeft = MAX_FRAMES;
  private lacksFrame = false;
  private hasCrashed = false;

  private constructor(
    private readonly context: BrowserContext,
    private readonly page: Page,
    private readonly traffic: Traffic,
  ) {
    page.on('crash', () => {
      this.hasCrashed = true;
    });
  }

  static async open(browser: Browser, { proxyPort, userAgent, acceptLanguage }: TabOptions): Promise<Tab> {
    const context = await browser.newContext({
      // Without the bypass rule, Chromium would reach loopback directly.
      proxy: { server: `socks5://127.0.0.1:${proxyPort}`, bypass: '<-loopback>' },
      viewport: VIEWPORT,
      userAgent,
      locale: /^[a-z]{2,3}(?:-[a-z\d]+)*/i.exec(acceptLanguage)?.[0] ?? 'en',
      extraHTTPHeaders: { 'accept-language': acceptLanguage },
      acceptDownloads: false,
      serviceWorkers: 'block',
    });
    await context.addInitScript(watchActivity);
    // Playwright's own calls count as a user's gesture, after which the pop-up blocker lets one through.
    await context.addInitScript('window.open = () => null');
    const [page, traffic] = [await context.newPage(), new Traffic()];
    context.on('page', (popUp) => void popUp.close());
    await traffic.watch(context, page);
    return new Tab(context, page, traffic);
  }

  async render({ url, headers, timeoutMs, maxBytes }: RenderOptions): Promise<Snapshot> {
    const { page, traffic } = this;
    const { host } = new URL(url);
    try {
      if (headers) await addOriginHeaders(page, headers);
      await page.goto(url, { waitUntil: 'commit', timeout: 0 });
      const isSettled = await settle(page, traffic, Date.now() + timeoutMs / 2);
      const finalUrl = new URL(page.url());
      if (!/^https?:$/.test(finalUrl.protocol))
        throw new Error('net::it leads on to an address that is refused or unreachable');
      const { markup, textLength } = await this.serialize(page.mainFrame(), maxBytes);
      const html = Buffer.from(markup);
      if (html.length > maxBytes) throw tooLarge(maxBytes);
      this.checkStatus(finalUrl, html);
      if (!/^#[/!]./.test(finalUrl.hash)) finalUrl.hash = '';
      return { html, finalUri: finalUrl.href, warnings: this.warnings(finalUrl, isSettled, textLength) };
    } catch (error) {
      if (error instanceof WordwireError) throw error;
      if (this.hasCrashed)
        throw new WordwireError('TOO_LARGE', 'The page crashed its tab, most likely by using too much memory.');
      const cause = /net::(ERR_\w+|.{1,80})/.exec(messageOf(error))?.[1] ?? 'it did not stay on one page';
      throw new WordwireError('UNREACHABLE', `The browser cannot read from ${host}: ${cause}.`);
    }
  }

  close(): Promise<void> {
    return this.context.close();
  }

  private checkStatus(url: URL, html: Uint8Array): void {
    const { document } = this.traffic;
    const [status, headers] = [document?.status() ?? 200, document?.headers() ?? {}];
    if (hasChallengeHeader((name) => headers[name]) || (status >= 400 && looksLikeBotCheck(html)))
      throw botCheckError(url, status);
    if (status >= 400)
      throw new WordwireError('UPSTREAM_STATUS', `${url.host} answered the browser with status ${status}.`, { status });
  }

  private warnings({ origin }: URL, isSettled: boolean, textLength: number): Warning[] {
    const { failed, isCapped } = this.traffic;
    const lacksFile = failed.some((url) => textLength < LITTLE_TEXT || url.startsWith(`${origin}/`));
    const lacks = [
      lacksFile && 'A script, stylesheet, frame or data file of the page could not be loaded',
      this.lacksFrame && 'A frame of the page could not be read',
      isCapped && 'The page made more requests than a render may',
    ];
    return [
      ...(isSettled
        ? []
        : [{ code: 'UNSETTLED', message: 'The page was still loading or changing when it was read' } as const]),
      ...lacks.flatMap((message) => (message ? [{ code: 'MISSING_PARTS', message } as const] : [])),
    ];
  }

  /** A frame's document, with those of the frames that it shows inside it. */
  private async serialize(frame: Frame, maxLength: number): Promise<{ markup: string; textLength: number }> {
    const isTop = frame === this.page.mainFrame();
    const handle = await frame.evaluateHandle(serializeDocument, {
      isTop,
      maxLength,
      mark: SNAPSHOT_MARK,
      shownAs: SHOWN_AS,
    });
    const own = await handle.evaluate(({ pieces, textLength }) => ({ pieces, textLength }));
    let { textLength } = own;
    let markup = '';
    for (const [index, piece] of own.pieces.entries()) {
      markup += piece;
      if (markup.length > maxLength) throw tooLarge(maxLength);
      if (index === own.pieces.length - 1) break;
      const element = (await handle.evaluateHandle(({ frames }, at) => frames[at], index)).asElement();
      const inner = await this.serializeInner((await element?.contentFrame()) ?? null, maxLength);
      markup += inner?.markup ?? '';
      textLength += inner?.textLength ?? 0;
    }
    return { markup, textLength };
  }

  private async serializeInner(frame: Frame | null, maxLength: number) {
    // Chromium's own error page is no part of the site.
    if (!frame || frame.url() === '' || frame.url().startsWith('chrome-error:')) return undefined;
    const inner = this.framesLeft-- > 0 ? this.serialize(frame, maxLength).catch(() => undefined) : undefined;
    const read = inner && (await settlesWithin(inner, FRAME_WAIT_MS)) ? await inner : undefined;
    this.lacksFrame ||= !read;
    return read;
  }
}
