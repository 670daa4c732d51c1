import type { Browser, BrowserContext, Page } from 'playwright-core';
import { messageOf, WordwireError } from '../../../base/errors.js';
import type { MissingPart, Warning } from '../../../text/warning.js';
import { botCheckError, hasChallengeHeader, looksLikeBotCheck } from '../../fetch/bot-check.js';
import { tooLarge } from '../../fetch/read-body.js';
import { watchActivity } from '../in-page/activity.js';
import { watchScrolling } from '../in-page/scrolling.js';
import type { RenderOptions, Snapshot, TabOptions } from '../messages.js';
import { Frames } from './frames.js';
import { addOriginHeaders, gateDocuments } from './interception.js';
import { drawsOnlyRowsInView, settle } from './settle.js';
import { SnapshotWriter } from './snapshot-writer.js';
import { Traffic } from './traffic.js';

const VIEWPORT = { width: 1280, height: 800 };
/** With less text than this, a request that failed is the likely reason, whoever it went to. */
const LITTLE_TEXT = 200;

/** A browser context of its own, with one page, for one render. */
export class Tab {
  private hasCrashed = false;

  private constructor(
    private readonly context: BrowserContext,
    private readonly page: Page,
    private readonly frames: Frames,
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
    await context.addInitScript(`(${watchActivity})(${watchScrolling})`);
    // Playwright's own calls count as a user's gesture, after which the pop-up blocker lets one through.
    await context.addInitScript('window.open = () => null');
    const [page, frames, traffic] = [await context.newPage(), new Frames(), new Traffic()];
    context.on('page', (popUp) => void popUp.close());
    await Promise.all([frames.watch(page), traffic.watch(context, page)]);
    return new Tab(context, page, frames, traffic);
  }

  async render(
    { url, headers, timeoutMs, maxBytes }: RenderOptions,
    mayLoad?: (url: string) => Promise<boolean>,
  ): Promise<Snapshot> {
    const { page, frames, traffic } = this;
    const { host } = new URL(url);
    try {
      if (headers) await addOriginHeaders(page, headers);
      if (mayLoad) await gateDocuments(page, mayLoad);
      await page.goto(url, { waitUntil: 'commit', timeout: 0 });
      const isSettled = await settle(page, frames, traffic, Date.now() + timeoutMs / 2);
      const dropsRows = await drawsOnlyRowsInView(frames);
      const finalUrl = new URL(page.url());
      if (!/^https?:$/.test(finalUrl.protocol))
        throw new Error('net::it leads on to an address that is refused or unreachable');
      const writer = new SnapshotWriter(frames, maxBytes);
      const html = Buffer.from(await writer.write());
      if (html.length > maxBytes) throw tooLarge(maxBytes);
      this.checkStatus(finalUrl, html);
      if (!/^#[/!]./.test(finalUrl.hash)) finalUrl.hash = '';
      return { html, finalUri: finalUrl.href, warnings: this.warnings(finalUrl, writer, isSettled, dropsRows) };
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

  private warnings({ origin }: URL, written: SnapshotWriter, isSettled: boolean, dropsRows: boolean): Warning[] {
    const { failed, wasRefused, isCapped } = this.traffic;
    const lacksFile =
      written.textLength < LITTLE_TEXT
        ? wasRefused || failed.length > 0
        : failed.some((url) => url.startsWith(`${origin}/`));
    const lacks: (MissingPart | false)[] = [
      lacksFile && 'failedRequest',
      written.lacksFrame && 'unreadableFrame',
      isCapped && 'tooManyRequests',
      dropsRows && 'rowsOutOfView',
    ];
    const missing = lacks.flatMap((part): Warning[] => (part ? [{ code: 'MISSING_PARTS', part }] : []));
    return isSettled ? missing : [{ code: 'UNSETTLED' }, ...missing];
  }
}
