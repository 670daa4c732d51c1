import { statfsSync } from 'node:fs';
import { settlesWithin } from '../../base/abort.js';
import { WordwireError } from '../../base/errors.js';
import type { Logger } from '../../base/log.js';

/** Room for a commit's own pages. What can be rebuilt stops first, so that a key can still be revoked. */
const SPARE_BYTES = { durable: 2 ** 18, rebuildable: 2 ** 20 };
/** A failure that free space does not explain, such as a quota, counts for this long. */
const FAILURE_MS = 5000;
const WRITE_DEADLINE_MS = 8000;
const FULL = 'the disk of the data folder is full';

export type FileKind = keyof typeof SPARE_BYTES;

/** Whether the data folder can be written to, for writes, `/readyz` and the log. */
export class Disk {
  readonly name = 'disk';
  /** What the last refused write needed. */
  private wanted = 0;
  private failure = { reason: '', until: 0 };
  private wasUp = true;
  private overdueWrites = 0;

  constructor(
    private readonly folder: string,
    private readonly log: Logger,
  ) {}

  get isUp(): boolean {
    return this.look(this.freeBytes());
  }

  /** For writes of any size. */
  get isFull(): boolean {
    return this.freeBytes() < SPARE_BYTES.rebuildable;
  }

  /** A write waits for ever on a disk that hangs, or for a stopped process that has the lock. The disk is down until it ends. */
  async withinDeadline<T>(file: string, write: Promise<T>): Promise<T> {
    if (await settlesWithin(write, WRITE_DEADLINE_MS)) return write;
    this.overdueWrites++;
    write.catch(() => undefined).finally(() => this.overdueWrites--);
    throw this.failed(`a write to ${file} has taken more than ${WRITE_DEADLINE_MS / 1000} s`, 0);
  }

  /** Throws UNAVAILABLE unless `bytes` more will fit. */
  requireRoom(kind: FileKind, bytes: number): void {
    const [free, needed] = [this.freeBytes(), SPARE_BYTES[kind] + bytes];
    if (free < needed) this.wanted = needed;
    this.look(free);
    if (free < needed) throw refusal(FULL);
  }

  /** Notes a failure, and returns the error for the caller. */
  failed(reason: string, forMs = FAILURE_MS): WordwireError {
    const free = this.freeBytes();
    // LMDB reports a write that only partly fitted as an I/O error.
    const isFull = free < SPARE_BYTES.rebuildable;
    if (!isFull || forMs > FAILURE_MS)
      this.failure = { reason, until: Math.max(Date.now() + forMs, this.failure.until) };
    this.look(free);
    return refusal(isFull ? FULL : reason);
  }

  private look(free: number): boolean {
    const isFull = free < Math.max(this.wanted, SPARE_BYTES.rebuildable);
    if (!isFull) this.wanted = 0;
    const isUp = !isFull && this.overdueWrites === 0 && Date.now() >= this.failure.until;
    if (isUp === this.wasUp) return isUp;
    this.wasUp = isUp;
    const dependency = this.name;
    if (isUp) this.log.info({ dependency, state: 'up' }, 'disk is up');
    else this.log.warn({ dependency, state: 'down', reason: isFull ? FULL : this.failure.reason }, 'disk is down');
    return isUp;
  }

  /** Where the file system does not say, a write is simply tried. */
  private freeBytes(): number {
    try {
      const { blocks, bavail, bsize } = statfsSync(this.folder);
      return blocks > 0 ? bavail * bsize : Number.POSITIVE_INFINITY;
    } catch {
      return Number.POSITIVE_INFINITY;
    }
  }
}

function refusal(reason: string): WordwireError {
  return new WordwireError('UNAVAILABLE', `The service cannot use its store right now: ${reason}.`);
}
