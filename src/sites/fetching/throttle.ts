import type { WordwireError } from '../../base/errors.js';
import { MAX_PAUSE_MS, type Pause } from './pause.js';
import type { SiteDelays } from './site-delays.js';

/** Requests at once, to a site that asks for no delay. */
const WINDOW = 4;
const SLOWDOWN_MS = { first: 100, most: 10_000, least: 20 };
const NOTICED_TURN_MS = 5000;
/** A site that refuses so many addresses in a row, through all their tries, is asked no more. */
const MAX_REFUSED_IN_A_ROW = 5;
export const MAX_HOLD_MS = 3_600_000;

/** How fast one crawl asks one site: it keeps the Crawl-delay, and slows down when told to. */
export class Throttle {
  hasAnswered = false;
  /** Why the site is asked no more, if it is not. */
  refusal: WordwireError | undefined;
  private delayMs = 0;
  private slowdownMs = 0;
  private slowedAt = 0;
  private refusedInARow = 0;
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  constructor(
    readonly site: string,
    private readonly delays: SiteDelays,
    private readonly pause: Pause,
  ) {}

  /** `onDownloaded` lets the next request go out while this one's page is being read. */
  async run<T>(request: (onDownloaded: () => void) => Promise<T>): Promise<T> {
    if (this.hasRoom && this.waiting.length === 0) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    let hasLeft = false;
    const leave = (): void => {
      if (hasLeft) return;
      hasLeft = true;
      for (this.running--; this.hasRoom && this.waiting.length > 0; this.running++) this.waiting.shift()?.();
    };
    return request(() => this.gapMs === 0 && leave()).finally(leave);
  }

  /** Waits until the site may be asked, which all its crawls settle between them. */
  async turn(maxWaitMs = Number.POSITIVE_INFINITY): Promise<void> {
    for (let leftMs = maxWaitMs; leftMs > 0; ) {
      const ms = Math.min(await this.delays.take(this.site, this.gapMs), leftMs);
      if (ms === 0) return;
      leftMs -= ms;
      const isUsual = ms < NOTICED_TURN_MS && ms <= this.gapMs;
      await this.pause(ms, isUsual ? undefined : `${this.site} asks for a pause between requests`);
    }
  }

  /** The longest that was seen holds. */
  async keepDelay(ms: number): Promise<void> {
    if (ms <= this.delayMs) return;
    this.delayMs = ms;
    await this.delays.hold(this.site, Math.min(ms, MAX_HOLD_MS));
  }

  /** After any request that the site did not turn down for its speed. */
  async noteAnswer(hasConnected = true): Promise<void> {
    this.hasAnswered ||= hasConnected;
    this.refusedInARow = 0;
    this.slowdownMs = this.slowdownMs > SLOWDOWN_MS.least ? 0.95 * this.slowdownMs : 0;
    if (this.gapMs > 0) await this.delays.hold(this.site, this.gapMs);
  }

  async slowDown(holdMs: number, requestedAt: number): Promise<void> {
    // Requests that were already under way tell nothing of the new pace.
    if (requestedAt > this.slowedAt)
      this.slowdownMs = Math.min(Math.max(2 * this.slowdownMs, SLOWDOWN_MS.first), SLOWDOWN_MS.most);
    this.slowedAt = Date.now();
    if (holdMs <= MAX_HOLD_MS) await this.delays.hold(this.site, holdMs);
  }

  /** An address was turned down through all its tries. */
  noteRefusal(error: WordwireError, holdMs: number): void {
    if (++this.refusedInARow >= MAX_REFUSED_IN_A_ROW || holdMs > MAX_HOLD_MS) this.refusal = error;
  }

  private get gapMs(): number {
    return Math.min(Math.max(this.delayMs, this.slowdownMs), MAX_PAUSE_MS);
  }

  private get hasRoom(): boolean {
    return this.running < (this.gapMs > 0 ? 1 : WINDOW);
  }
}
