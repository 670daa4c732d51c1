import { messageOf, WordwireError } from '../base/errors.js';
import type { Logger } from '../base/log.js';

const FAILURES_TO_OPEN = 3;
const PROBE_INTERVAL_MS = 500;
const MAX_GRACE_MS = 2500;
const GRACE_STEP_MS = 50;

export interface BreakerOptions {
  /** Names the dependency in logs, metrics and `/readyz`. */
  name: string;
  timeoutMs: number;
  log: Logger;
  /** Resolves when the dependency is fit for use. */
  probe(): Promise<unknown>;
  /** True when the server answered with this error, which says nothing bad about the connection. */
  isAnswer(error: unknown): boolean;
  /** Why the server is of no use, when this error of its own says so. Callers see it. One such opens the circuit. */
  unfitness(error: unknown): string | undefined;
  /** True while a late call may be waiting for a new connection, not for the server. */
  isWarmingUp?(): boolean;
}

class NoReply extends Error {}

/**
 * Guards the calls to one server. Only the background probe closes the circuit,
 * so no caller's request ever waits on a trial call.
 */
export class CircuitBreaker {
  private state: 'starting' | 'up' | 'down' = 'starting';
  private failures = 0;
  private unfitness: string | undefined;
  private stopped = false;
  private probeTimer: NodeJS.Timeout | undefined;
  private readonly listeners = new Set<(isUp: boolean) => void>();

  constructor(private readonly options: BreakerOptions) {}

  get name(): string {
    return this.options.name;
  }

  get isUp(): boolean {
    return this.state === 'up';
  }

  /** Resolves after the first probe, whatever its outcome. */
  start(timeoutMs?: number): Promise<void> {
    return this.probe(timeoutMs);
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.probeTimer);
  }

  onChange(listener: (isUp: boolean) => void): void {
    this.listeners.add(listener);
  }

  /** Fails at once with UNAVAILABLE while the circuit is open. */
  run<T>(call: () => Promise<T>, timeoutMs?: number): Promise<T> {
    return this.isUp ? this.attempt(call, timeoutMs) : Promise.reject(this.unavailable());
  }

  /** Like `run`, but also while the circuit is open. */
  attempt<T>(call: () => Promise<T>, timeoutMs = this.options.timeoutMs): Promise<T> {
    return withDeadline(call, timeoutMs, this.deservesGrace).then(
      (value) => {
        this.failures = 0;
        return value;
      },
      (error: unknown) => {
        const isUnfit = this.options.unfitness(error) !== undefined;
        if (!isUnfit && this.options.isAnswer(error)) throw error;
        if (++this.failures >= FAILURES_TO_OPEN || isUnfit) this.become('down', error);
        throw this.unavailable();
      },
    );
  }

  /** Opens the circuit for a fault that no call has met yet. */
  trip(cause: unknown): void {
    this.become('down', cause);
  }

  private readonly deservesGrace = (): boolean => this.isUp && this.options.isWarmingUp?.() === true;

  private async probe(timeoutMs = this.options.timeoutMs): Promise<void> {
    try {
      await withDeadline(this.options.probe, timeoutMs);
      this.failures = 0;
      this.become('up');
    } catch (error) {
      // One slow answer from a busy server is not an outage; a lost connection is.
      const isFirstSilence = error instanceof NoReply && this.isUp && this.failures++ === 0;
      if (!isFirstSilence) this.become('down', error);
    }
    if (this.stopped) return;
    const delay = this.isUp && this.failures > 0 ? 0 : PROBE_INTERVAL_MS;
    this.probeTimer = setTimeout(() => this.probe(), delay).unref();
  }

  private become(state: 'up' | 'down', cause?: unknown): void {
    this.unfitness = this.options.unfitness(cause);
    if (this.state === state || this.stopped) return;
    this.state = state;
    const { name, log } = this.options;
    if (state === 'up') log.info({ dependency: name, state }, `${name} is up`);
    else log.warn({ dependency: name, state, reason: messageOf(cause) }, `${name} is down`);
    for (const listener of this.listeners) listener(state === 'up');
  }

  private unavailable(): WordwireError {
    const problem = this.unfitness ? `use ${this.name} right now: ${this.unfitness}` : `reach ${this.name} right now`;
    return new WordwireError('UNAVAILABLE', `The service cannot ${problem}. Try again shortly.`);
  }
}

function withDeadline<T>(call: () => Promise<T>, timeoutMs: number, deservesGrace?: () => boolean): Promise<T> {
  return new Promise((resolve, reject) => {
    const pending = call();
    let graceMs = 0;
    const expire = (): void => {
      if (graceMs < MAX_GRACE_MS && deservesGrace?.()) {
        graceMs += GRACE_STEP_MS;
        timer = setTimeout(expire, GRACE_STEP_MS);
        return;
      }
      // Timers fire before I/O: after a stall of our own, let an answer that has arrived be read first.
      setImmediate(() => reject(new NoReply(`no answer in ${timeoutMs + graceMs} ms`)));
    };
    let timer = setTimeout(expire, timeoutMs);
    pending.then(
      (value) => {
        clearTimeout(timer);
        resolve(value);
      },
      (error: unknown) => {
        clearTimeout(timer);
        reject(error);
      },
    );
  });
}
