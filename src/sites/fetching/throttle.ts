import { setTimeout as sleep } from 'node:timers/promises';
import { WordwireError } from '../../base/errors.js';
import type { Pace } from './pace.js';

/** Requests at once, to a site that asks for no delay. */
const WINDOW = 4;
const MAX_TRIES = { failing: 3, throttled: 6 };
const FIRST_PAUSE_MS = 500;
const MAX_RETRY_AFTER_MS = 3_600_000;
const MAX_PAUSE_MS = 86_400_000;
const SLOWDOWN_MS = { first: 100, most: 10_000, least: 20 };
/** A site that refuses so many addresses in a row, through all their tries, is asked no more. */
const MAX_REFUSED_IN_A_ROW = 5;
/** A shorter pause is part of running. */
const NOTICED_MS = 900;
const NOTICED_TURN_MS = 5000;

export interface Wait {
  until: number;
  reason: string;
}

/** Told of a long pause as it begins. Returns what to call when it ends. */
export type OnWait = (wait: Wait) => () => void;

interface AttemptTerms {
  gapMs: number;
  isRetry: boolean;
  /** Lets the next request go out while this one's page is being read. */
  onDownloaded(): void;
}

function troubleOf({
  code,
  details: { status, siteRetryAfter, isBotCheck },
}: WordwireError): keyof typeof MAX_TRIES | undefined {
  if (isBotCheck) return undefined;
  if (status === 429 || (status === 503 && siteRetryAfter !== undefined)) return 'throttled';
  const mayPass =
    ['UNREACHABLE', 'TIMEOUT', 'UNAVAILABLE'].includes(code) ||
    status === 408 ||
    (Number(status) >= 500 && status !== 501);
  return mayPass ? 'failing' : undefined;
}

/** One crawl's manners towards one site: it keeps its pace, slows down when told to, and tries again what may pass. */
export class Throttle {
  /** The longest Crawl-delay seen. */
  delayMs = 0;
  private slowdownMs = 0;
  private slowedAt = 0;
  private refusal: { error: WordwireError; inARow: number } | undefined;
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly site: string,
    private readonly pace: Pace,
    private readonly signal: AbortSignal,
    private readonly onWait?: OnWait,
  ) {}

  async run<T extends { wasContacted: boolean }>(attempt: (terms: AttemptTerms) => Promise<T>): Promise<T> {
    if (this.hasRoom && this.waiting.length === 0) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    let hasLeft = false;
    const leave = (): void => {
      if (hasLeft) return;
      hasLeft = true;
      for (this.running--; this.hasRoom && this.waiting.length > 0; this.running++) this.waiting.shift()?.();
    };
    const onDownloaded = (): unknown => this.gapMs === 0 && leave();
    return this.withRetries((gapMs, isRetry) => attempt({ gapMs, isRetry, onDownloaded })).finally(leave);
  }

  private get gapMs(): number {
    return Math.min(Math.max(this.delayMs, this.slowdownMs), MAX_PAUSE_MS);
  }

  private get hasRoom(): boolean {
    return this.running < (this.gapMs > 0 ? 1 : WINDOW);
  }

  private async withRetries<T extends { wasContacted: boolean }>(
    attempt: (gapMs: number, isRetry: boolean) => Promise<T>,
  ): Promise<T> {
    for (let tries = 0; ; ) {
      this.signal.throwIfAborted();
      if (this.refusal && this.refusal.inARow >= MAX_REFUSED_IN_A_ROW) throw this.refusal.error;
      const startedAt = Date.now();
      try {
        const result = await attempt(this.gapMs, tries > 0);
        if (result.wasContacted) await this.afterAnswer();
        return result;
      } catch (error) {
        if (!(error instanceof WordwireError) || this.signal.aborted) throw error;
        if (error.code === 'RATE_LIMITED') await this.waitForTurn(error);
        else await this.afterFailure(error, ++tries, startedAt);
      }
    }
  }

  private async afterAnswer(): Promise<void> {
    this.refusal = undefined;
    this.slowdownMs = this.slowdownMs > SLOWDOWN_MS.least ? 0.95 * this.slowdownMs : 0;
    if (this.gapMs > 0) await this.pace.hold(this.site, this.gapMs);
  }

  private waitForTurn({ details: { pool, retryAfter } }: WordwireError): Promise<void> {
    const ms = Number(retryAfter) * 1000;
    if (pool !== 'site') return this.pause(ms, `The ${pool} quota is used up`);
    return this.pause(
      ms,
      ms < NOTICED_TURN_MS && ms <= this.gapMs ? undefined : `${this.site} asks for a pause between requests`,
    );
  }

  /** Throws unless there is to be another try. */
  private async afterFailure(error: WordwireError, tries: number, startedAt: number): Promise<void> {
    const trouble = troubleOf(error);
    if (trouble !== 'throttled') await this.afterAnswer();
    if (!trouble) throw error;
    const ms = Math.max(Number(error.details.siteRetryAfter ?? 0) * 1000, FIRST_PAUSE_MS * 2 ** (tries - 1));
    const isLast = tries >= MAX_TRIES[trouble] || ms > MAX_RETRY_AFTER_MS;
    if (trouble === 'throttled') {
      // Requests that were already under way tell nothing of the new pace.
      if (startedAt > this.slowedAt)
        this.slowdownMs = Math.min(Math.max(2 * this.slowdownMs, SLOWDOWN_MS.first), SLOWDOWN_MS.most);
      this.slowedAt = Date.now();
      if (ms <= MAX_RETRY_AFTER_MS) await this.pace.hold(this.site, ms);
      if (isLast)
        this.refusal = {
          error,
          inARow: ms > MAX_RETRY_AFTER_MS ? MAX_REFUSED_IN_A_ROW : (this.refusal?.inARow ?? 0) + 1,
        };
    }
    if (isLast) throw error;
    await this.pause(ms, trouble === 'throttled' ? `${this.site} asked to slow down` : undefined);
  }

  private async pause(ms: number, reason: string | undefined): Promise<void> {
    const length = Math.min(Math.ceil(ms) + 1, MAX_PAUSE_MS);
    const end = reason && length >= NOTICED_MS ? this.onWait?.({ until: Date.now() + length, reason }) : undefined;
    await sleep(length, undefined, { signal: this.signal }).finally(end);
  }
}
