import { WordwireError } from '../../base/errors.js';

const MAX_OWN_WAIT_MS = 60_000;

/** The time that one download has. Its signal also aborts when the requester leaves. */
export class Deadline {
  private readonly stop = new AbortController();
  readonly signal = this.stop.signal;
  private readonly leave = (): void => this.stop.abort(this.requester.reason);
  private timer: NodeJS.Timeout | undefined;
  private leftMs: number;
  private runningSince: number | undefined;

  /** With `canWait`, the time in our own queues is not counted against the site. */
  constructor(
    private readonly timeoutMs: number,
    private readonly requester: AbortSignal,
    private readonly canWait = false,
  ) {
    this.leftMs = timeoutMs;
    requester.addEventListener('abort', this.leave);
    this.resume();
  }

  /** From now on it is we who keep the download waiting. */
  pause(): void {
    if (!this.canWait || this.runningSince === undefined) return;
    this.leftMs -= performance.now() - this.runningSince;
    this.runningSince = undefined;
    this.abortIn(MAX_OWN_WAIT_MS, 'UNAVAILABLE', 'The download waited too long for its turn. Try again shortly.');
  }

  resume(): void {
    if (this.runningSince !== undefined) return;
    this.runningSince = performance.now();
    this.abortIn(this.leftMs, 'TIMEOUT', `The page did not arrive within ${this.timeoutMs / 1000} s.`);
  }

  end(): void {
    clearTimeout(this.timer);
    this.requester.removeEventListener('abort', this.leave);
  }

  private abortIn(ms: number, code: 'TIMEOUT' | 'UNAVAILABLE', message: string): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.stop.abort(new WordwireError(code, message)), Math.max(ms, 0));
  }
}
