import { WordwireError } from './errors.js';

const MAX_WAITING = 5000;

export interface Reservation {
  /** Gives back all but `bytes`. */
  shrinkTo(bytes: number): void;
  release(): void;
}

export interface BudgetLimits {
  /** What the memory is for, in the plural, for the refusal. */
  what: string;
  total: number;
  perCaller: number;
  maxWaitMs: number;
}

interface Waiter {
  caller: string;
  bytes: number;
  grant(reservation: Reservation): void;
}

/** Memory that is promised before it is taken. A caller that has used its share waits, and holds up no other. */
export class MemoryBudget {
  private held = 0;
  private readonly heldBy = new Map<string, number>();
  private readonly waiting = new Set<Waiter>();

  constructor(private readonly limits: BudgetLimits) {}

  /** One reservation may be larger than the share, if it is the caller's only one. */
  tryReserve(caller: string, bytes: number): Reservation | undefined {
    const { total, perCaller } = this.limits;
    const own = this.heldBy.get(caller) ?? 0;
    if ((own > 0 && own + bytes > perCaller) || (this.held > 0 && this.held + bytes > total)) return undefined;
    this.change(caller, bytes);
    let kept = bytes;
    const shrinkTo = (wanted: number): void => {
      if (wanted >= kept) return;
      this.change(caller, wanted - kept);
      kept = wanted;
      this.grantWaiting();
    };
    return { shrinkTo, release: () => shrinkTo(0) };
  }

  async reserve(caller: string, bytes: number, signal: AbortSignal): Promise<Reservation> {
    signal.throwIfAborted();
    return this.tryReserve(caller, bytes) ?? this.wait(caller, bytes, signal);
  }

  refusal(): WordwireError {
    return new WordwireError('UNAVAILABLE', `Too many ${this.limits.what} are in memory at once. Try again shortly.`, {
      retryAfter: 1,
    });
  }

  private wait(caller: string, bytes: number, signal: AbortSignal): Promise<Reservation> {
    if (this.waiting.size >= MAX_WAITING) throw this.refusal();
    return new Promise((resolve, reject) => {
      const stopWaiting = (): void => {
        clearTimeout(timer);
        signal.removeEventListener('abort', giveUp);
        this.waiting.delete(waiter);
      };
      const giveUp = (): void => {
        stopWaiting();
        reject(signal.reason ?? this.refusal());
      };
      const grant = (reservation: Reservation): void => {
        stopWaiting();
        resolve(reservation);
      };
      const waiter = { caller, bytes, grant };
      const timer = setTimeout(giveUp, this.limits.maxWaitMs);
      signal.addEventListener('abort', giveUp);
      this.waiting.add(waiter);
    });
  }

  private grantWaiting(): void {
    const heldBy = ({ caller }: Waiter): number => this.heldBy.get(caller) ?? 0;
    for (const waiter of [...this.waiting].sort((a, b) => heldBy(a) - heldBy(b))) {
      const reservation = this.tryReserve(waiter.caller, waiter.bytes);
      if (reservation) waiter.grant(reservation);
    }
  }

  private change(caller: string, bytes: number): void {
    const own = (this.heldBy.get(caller) ?? 0) + bytes;
    if (own > 0) this.heldBy.set(caller, own);
    else this.heldBy.delete(caller);
    this.held += bytes;
  }
}
