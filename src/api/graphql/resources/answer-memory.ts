import { WordwireError } from '../../../base/errors.js';
import type { MemoryBudget, Reservation } from '../../../base/memory-budget.js';
import { jsonSizeOf } from './json-size.js';

const MAX_SIZE = 64 * 2 ** 20;
const SMALL_SIZE = 256 * 1024;

const tooLarge = (): WordwireError =>
  new WordwireError('TOO_LARGE', 'An answer may have at most 64 MiB. Ask for less at once.');

/**
 * The memory of one operation's answer, from its first large part until it is sent. An answer that turns out large
 * reserves the most that it can become, all at once: two that each held a part and waited for more would never end.
 */
export class AnswerMemory {
  /** Whether the finished answer is too large to encode in one go. */
  isLarge = false;
  private size = 0;
  private reservation: Promise<Reservation> | undefined;
  private lastPart: Promise<unknown> | undefined;

  constructor(
    private readonly budget: MemoryBudget,
    private readonly owner: { readonly callerId: string; readonly signal: AbortSignal },
  ) {}

  /** Makes room for a part whose size is known. Returns a promise only once the answer is large. */
  grow(size: number): Promise<unknown> | undefined {
    this.size += size;
    if (this.size > MAX_SIZE) throw tooLarge();
    return this.size > SMALL_SIZE ? this.reserve() : undefined;
  }

  /** Has a worker make a part. They are made one at a time, so that aliases can fill neither the queue nor memory. */
  make<T>(work: () => Promise<T>, expectedSize = 0): Promise<T> {
    const start = (): Promise<T> => this.makeNow(work, expectedSize);
    const part = this.lastPart?.then(start, start) ?? start();
    this.lastPart = part;
    return part;
  }

  /** Keeps room for `data` and no more. Returns a promise only when it is large. */
  finish(data: unknown): Promise<void> | undefined {
    const size = jsonSizeOf(data, MAX_SIZE);
    this.isLarge = size > SMALL_SIZE && size <= MAX_SIZE;
    if (this.isLarge) return this.reserve().then((reservation) => reservation.shrinkTo(size));
    this.release();
    if (size > MAX_SIZE) throw tooLarge();
    return undefined;
  }

  /** The answer is sent, or will never be. A subscription's next one starts from nothing. */
  release(): void {
    this.reservation?.then(
      (reservation) => reservation.release(),
      () => undefined,
    );
    this.reservation = this.lastPart = undefined;
    this.size = 0;
  }

  private async makeNow<T>(work: () => Promise<T>, expectedSize: number): Promise<T> {
    if (this.size > MAX_SIZE) throw tooLarge();
    if (this.size + expectedSize > SMALL_SIZE) await this.reserve();
    // A part that is larger than expected, with no room for it, is dropped and made again when there is.
    const made = await work().then((part) => (this.hasRoomFor(part) ? { part } : undefined));
    const part = made ? made.part : await this.reserve().then(work);
    await this.grow(jsonSizeOf(part));
    return part;
  }

  private hasRoomFor(part: unknown): boolean {
    if (this.reservation || this.size + jsonSizeOf(part, SMALL_SIZE) <= SMALL_SIZE) return true;
    this.owner.signal.throwIfAborted();
    const reservation = this.budget.tryReserve(this.owner.callerId, MAX_SIZE);
    if (reservation) this.reservation = Promise.resolve(reservation);
    return reservation !== undefined;
  }

  private reserve(): Promise<Reservation> {
    this.reservation ??= this.budget.reserve(this.owner.callerId, MAX_SIZE, this.owner.signal);
    return this.reservation;
  }
}
