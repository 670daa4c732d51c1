import { settlesWithin, untilAborted } from '../../base/abort.js';
import { messageOf, WordwireError } from '../../base/errors.js';
import type { Logger } from '../../base/log.js';
import type { Settings } from '../../config/settings.js';
import { HEAVY_BYTES, TaskQueue } from '../../workers/task-queue.js';
import type { Exception } from '../fetch/network/address-guard.js';
import type { Dialler } from '../fetch/network/dialler.js';
import type { OriginHeaders } from '../fetch/origin-headers.js';
import { BrowserProcess } from './browser-process.js';
import { findBrowser } from './find-browser.js';
import { GuardedProxy } from './guarded-proxy.js';
import type { Snapshot } from './messages.js';

const MAX_WAITING = 100;
const IDLE_MS = 60_000;
/** How long a browser that would not start is not tried again. */
const RETRY_MS = 30_000;
const CLOSE_TAB_MS = 10_000;

type RenderSettings = Pick<
  Settings,
  'browser' | 'browserSandbox' | 'renderTimeout' | 'maxRenders' | 'maxPageSize' | 'userAgent' | 'acceptLanguage'
>;

interface RenderTarget {
  url: URL;
  headers?: OriginHeaders | undefined;
  /** Is asked before the page, and before each of its frames. */
  mayLoad?: ((url: URL) => Promise<boolean>) | undefined;
}

interface OpenTab {
  id: number;
  browser: BrowserProcess;
  proxy: GuardedProxy;
}

/** The error says what to do, and marks a failure that another try would not mend. */
const noBrowser = (problem: string): WordwireError =>
  new WordwireError('UNAVAILABLE', `There is no browser to render the page: ${problem}.`, { hasBrowser: false });

/** Has a browser build pages. It is started by the first, and closed when idle. */
export class Renderer {
  private readonly queue: TaskQueue;
  private browser: Promise<BrowserProcess> | undefined;
  /** Opened ahead, as that takes longer than many a page. It is as fresh as any other. */
  private spare: Promise<OpenTab> | undefined;
  private failure: { error: WordwireError; until: number } | undefined;
  private idleTimer: NodeJS.Timeout | undefined;
  private running = 0;
  private lastTab = 0;
  private hasRendered = false;
  private isClosed = false;

  constructor(
    private readonly settings: RenderSettings,
    private readonly dialler: Pick<Dialler, 'tunnel'>,
    private readonly log: Logger,
  ) {
    this.queue = new TaskQueue(settings.maxRenders, settings.renderTimeout, 'browser tabs', MAX_WAITING);
  }

  /** `beforeStart` is called once there is a browser, and may refuse. */
  async render(
    target: RenderTarget,
    { signal, callerId }: { signal: AbortSignal; callerId?: string | undefined },
    beforeStart?: () => Promise<void> | undefined,
  ): Promise<Snapshot & { exceptions: Exception[] }> {
    return this.withBrowser(signal, async () => {
      await beforeStart?.();
      // At this size, one caller never has every tab.
      return this.queue.run(HEAVY_BYTES, () => this.renderNow(target, signal), callerId, signal);
    });
  }

  /** Starts one if need be. */
  hasBrowser(): Promise<boolean> {
    return this.withBrowser(undefined, async () => true).catch(() => false);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.idleTimer);
    await this.stop();
  }

  private async withBrowser<Result>(signal: AbortSignal | undefined, work: () => Promise<Result>): Promise<Result> {
    this.running++;
    clearTimeout(this.idleTimer);
    try {
      await (signal ? untilAborted(this.start(), signal) : this.start());
      return await work();
    } finally {
      if (--this.running === 0 && this.browser) this.idleTimer = setTimeout(() => this.stop(), IDLE_MS).unref();
    }
  }

  private async renderNow(
    { url, headers, mayLoad }: RenderTarget,
    signal: AbortSignal,
  ): Promise<Snapshot & { exceptions: Exception[] }> {
    const { renderTimeout: timeoutMs, maxPageSize: maxBytes } = this.settings;
    const opening = this.takeTab();
    const rendering = opening.then(async ({ id, browser, proxy }) => {
      if (mayLoad) browser.gates.set(id, mayLoad);
      const options = { tab: id, url: url.href, headers, timeoutMs, maxBytes, isGated: mayLoad !== undefined };
      const snapshot = await browser.call('render', options);
      if (proxy.isCapped) snapshot.warnings.push({ code: 'MISSING_PARTS', part: 'tooMuchData' });
      return { ...snapshot, exceptions: proxy.exceptions };
    });
    try {
      if (await settlesWithin(untilAborted(rendering, signal), timeoutMs)) return await untilAborted(rendering, signal);
      throw new WordwireError('TIMEOUT', `The page did not render within ${timeoutMs / 1000} s.`);
    } finally {
      void this.closeTab(opening);
    }
  }

  private async takeTab(): Promise<OpenTab> {
    const { spare } = this;
    // A command that renders one page has no use for a second tab.
    this.spare = this.hasRendered ? this.openTab() : undefined;
    this.spare?.catch(() => undefined);
    this.hasRendered = true;
    const tab = await spare?.catch(() => undefined);
    if (tab?.browser.isAlive) return tab;
    tab?.proxy.close();
    return this.openTab();
  }

  private async openTab(): Promise<OpenTab> {
    const { userAgent, acceptLanguage } = this.settings;
    const tab = { id: ++this.lastTab, browser: await this.start(), proxy: new GuardedProxy(this.dialler) };
    try {
      await tab.browser.call('openTab', {
        tab: tab.id,
        proxyPort: await tab.proxy.listen(),
        userAgent,
        acceptLanguage,
      });
      return tab;
    } catch (error) {
      tab.proxy.close();
      throw error;
    }
  }

  private async closeTab(opening: Promise<OpenTab>): Promise<void> {
    const closed = opening.then(({ id, browser, proxy }) => {
      proxy.close();
      browser.gates.delete(id);
      return browser.call('closeTab', { tab: id });
    });
    // A browser that can't even close a tab is replaced.
    if (!(await settlesWithin(closed, CLOSE_TAB_MS))) await this.stop();
  }

  private async start(): Promise<BrowserProcess> {
    if (this.isClosed) throw new WordwireError('UNAVAILABLE', 'The server is shutting down.');
    if (this.failure && Date.now() < this.failure.until) throw this.failure.error;
    this.browser ??= this.launch();
    const launching = this.browser;
    const forget = (): void => {
      if (this.browser === launching) this.browser = undefined;
    };
    const browser = await launching.catch((error: WordwireError) => {
      this.failure = { error, until: Date.now() + RETRY_MS };
      forget();
      throw error;
    });
    if (browser.isAlive) return browser;
    forget();
    return this.start();
  }

  private async launch(): Promise<BrowserProcess> {
    const { browser: setting, browserSandbox: hasSandbox } = this.settings;
    const found = findBrowser(setting);
    if ('problem' in found) throw noBrowser(found.problem);
    const sandboxAdvice = 'Run wordwire as a user other than root, or set WORDWIRE_BROWSER_SANDBOX=off';
    if (hasSandbox && process.getuid?.() === 0) throw noBrowser(`its sandbox does not work for root. ${sandboxAdvice}`);
    const browser = new BrowserProcess();
    try {
      await browser.call('launch', { path: found.path, hasSandbox });
      return browser;
    } catch (error) {
      await browser.close();
      this.log.warn({ reason: messageOf(error).slice(0, 2000) }, 'the browser did not start');
      throw noBrowser(
        /sandbox(?:ing)? failed|no usable sandbox/i.test(messageOf(error))
          ? 'its sandbox does not start here. Allow user namespaces, or set WORDWIRE_BROWSER_SANDBOX=off'
          : 'it did not start; the log says why. Set WORDWIRE_BROWSER to the path of a working Chromium, Chrome or Edge',
      );
    }
  }

  private async stop(): Promise<void> {
    const { browser, spare } = this;
    this.browser = this.spare = undefined;
    spare?.then(
      ({ proxy }) => proxy.close(),
      () => undefined,
    );
    await browser?.then(
      (running) => running.close(),
      () => undefined,
    );
  }
}
