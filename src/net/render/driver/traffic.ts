import type { BrowserContext, Page, Request, Response } from 'playwright-core';

const MAX_REQUESTS = 500;
const SKIPPED_TYPES = ['image', 'font', 'media', 'ping', 'texttrack', 'manifest'];
/** Stands in for every image, as some apps wait for one to load. */
const BLANK_IMAGE = {
  contentType: 'image/svg+xml',
  headers: { 'access-control-allow-origin': '*' },
  body: '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
};
/** A stream, a socket or a worker may never end, so each gets this long to bring its first text. */
const STREAM_GRACE_MS = 1000;

/** What a tab asks for: it skips and caps requests, and knows which are under way. */
export class Traffic {
  isCapped = false;
  /** Rises whenever a request starts or ends. */
  events = 0;
  /** The addresses that failed, of those that can bring text. */
  readonly failed: string[] = [];
  /** A script was turned down, as many are for a reader who has not logged in. */
  wasRefused = false;
  /** The latest answer for the tab's own document. */
  document: Response | undefined;
  private readonly startedAt = new Map<Request, number>();
  private readonly skipping = new Set<Request>();
  private requests = 0;
  private graceEndsAt = 0;

  async watch(context: BrowserContext, page: Page): Promise<void> {
    const allowGrace = (): void => {
      this.graceEndsAt = Date.now() + STREAM_GRACE_MS;
    };
    const end = (request: Request, hasFailed: boolean): void => {
      this.skipping.delete(request);
      if (!this.startedAt.delete(request)) return;
      this.events++;
      if (hasFailed) this.failed.push(request.url());
    };
    page.on('websocket', allowGrace).on('worker', allowGrace);
    context.on('request', (request) => {
      if (request.resourceType() === 'eventsource') return allowGrace();
      if (SKIPPED_TYPES.includes(request.resourceType())) return void this.skipping.add(request);
      this.events++;
      this.startedAt.set(request, Date.now());
    });
    context.on('response', (response) => {
      const request = response.request();
      if (request.isNavigationRequest() && request.frame() === page.mainFrame()) this.document = response;
      // A script often learns from a 404 that something optional is not there.
      else if (response.status() >= (['fetch', 'xhr'].includes(request.resourceType()) ? 405 : 400)) end(request, true);
      else this.wasRefused ||= response.status() >= 400 && response.status() !== 404;
    });
    context.on('requestfinished', (request) => end(request, false));
    context.on('requestfailed', (request) => end(request, request.failure()?.errorText !== 'net::ERR_ABORTED'));
    await context.route('**/*', (route) => {
      const type = route.request().resourceType();
      if (type === 'image') return route.fulfill(BLANK_IMAGE).catch(() => undefined);
      const isSkipped = SKIPPED_TYPES.includes(type);
      this.isCapped ||= !isSkipped && ++this.requests > MAX_REQUESTS;
      return (isSkipped || this.isCapped ? route.abort('aborted') : route.continue()).catch(() => undefined);
    });
  }

  get isBusy(): boolean {
    return this.startedAt.size + this.skipping.size > 0 || Date.now() < this.graceEndsAt;
  }

  /** How long the oldest request has been under way. */
  get longestWaitMs(): number {
    const [oldest = Date.now()] = this.startedAt.values();
    return Date.now() - oldest;
  }
}
