import { closeSync, existsSync, fstatSync, mkdirSync, openSync, readSync, renameSync, rmSync, statSync } from 'node:fs';
import { constants } from 'node:os';
import type { RootDatabase } from 'lmdb';
import { settlesWithin } from '../../base/abort.js';
import { messageOf, WordwireError } from '../../base/errors.js';
import type { Logger } from '../../base/log.js';
import type { Disk, FileKind } from './disk.js';
import { bytesAt, isProcessIdTaken, lmdbPath, openEnvironment } from './environment.js';
import { findDamage } from './find-damage.js';

const { ENOSPC, EDQUOT } = constants.errno;
const NO_SPACE: unknown[] = ['ENOSPC', 'EDQUOT', ENOSPC, EDQUOT];
const LMDB_DAMAGE = /MDB_(CORRUPTED|PAGE_NOTFOUND|INVALID|CURSOR_FULL|INCOMPATIBLE)/;
const LMDB_PANIC = /MDB_PANIC/;
/** After a failed commit, lmdb-js can wait for ever: to close, or to tell the cause. */
const CLOSE_MS = 1000;
const CAUSE_MS = 100;

export interface FilePlace {
  dataDir: string;
  disk: Disk;
  log: Logger;
  /** Check every page before opening, however long that takes. */
  isSuspect: boolean;
}

interface Opened<Stores> {
  root: RootDatabase;
  stores: Stores;
  fd: number;
  /** LMDB never shrinks a file, so one that is smaller than this was cut. */
  size: number;
}

const LAST_BYTES = Buffer.alloc(2);

/** This is asked before every use, and takes a fraction of fstat's time. */
const hasSameSize = ({ fd, size }: Opened<unknown>): boolean => readSync(fd, LAST_BYTES, 0, 2, size - 1) === 1;

/** One LMDB file and the stores in it, kept from ending the process when the disk is full or the file is damaged. */
export class GuardedFile<Stores> {
  private readonly path: string;
  private opened: Opened<Stores> | undefined;
  private hasFailedCommit = false;
  /** Why the file is not opened again. */
  private ended: WordwireError | undefined;

  constructor(
    private readonly place: FilePlace,
    private readonly name: string,
    private readonly kind: FileKind,
    private readonly storesIn: (root: RootDatabase) => Stores,
  ) {
    this.path = lmdbPath(place.dataDir, name);
  }

  /** Throws what should stop a start. A file that there is no room to make is made by its first use that finds room. */
  start(): void {
    try {
      this.current();
    } catch (error) {
      if (this.ended || !(error instanceof WordwireError))
        throw new WordwireError(
          'UNAVAILABLE',
          `Cannot open the store in ${this.place.dataDir} (WORDWIRE_DATA_DIR): ${messageOf(error)}`,
        );
    }
  }

  /** For a figure that is needed at once, and that may be missing. */
  peek<T>(look: (stores: Stores) => T): T | undefined {
    try {
      return this.opened && look(this.current().stores);
    } catch {
      return undefined;
    }
  }

  async read<T>(work: (stores: Stores) => Promise<T>): Promise<T> {
    const opened = this.current();
    try {
      return await work(opened.stores);
    } catch (error) {
      throw await this.explain(error, opened);
    }
  }

  /** For small writes that are worth trying on a full disk, such as those that free space. */
  change<T>(work: (stores: Stores) => Promise<T>): Promise<T> {
    return this.place.disk.withinDeadline(`${this.name}.lmdb`, this.read(work));
  }

  /** Fails with UNAVAILABLE, before it starts, when about `bytes` more would not fit. */
  write<T>(bytes: number, work: (stores: Stores) => Promise<T>): Promise<T> {
    return this.change((stores) => {
      this.place.disk.requireRoom(this.kind, bytes);
      return work(stores);
    });
  }

  async close(): Promise<void> {
    this.ended ??= new WordwireError('UNAVAILABLE', 'The store is closed.');
    const root = this.detach();
    if (root) await (this.hasFailedCommit ? settlesWithin(root.close(), CLOSE_MS) : root.close());
  }

  private current(): Opened<Stores> {
    if (this.opened && !hasSameSize(this.opened)) {
      const { size } = fstatSync(this.opened.fd);
      if (size >= this.opened.size) this.opened.size = size;
      // Not even closed, as LMDB would touch the pages that are gone.
      else this.giveUp('it was cut short while in use');
    }
    if (this.ended) throw this.ended;
    try {
      this.opened ??= this.open();
      return this.opened;
    } catch (error) {
      throw NO_SPACE.includes((error as { code?: unknown }).code) ? this.place.disk.failed(messageOf(error)) : error;
    }
  }

  private open(): Opened<Stores> {
    const { dataDir, disk, isSuspect } = this.place;
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    const damage = existsSync(this.path) && findDamage(this.path, isSuspect);
    if (damage) this.giveUp(damage);
    if (this.ended) throw this.ended;
    if (bytesAt(this.path) === 0) disk.requireRoom(this.kind, 0);
    const root = openEnvironment(dataDir, this.name, this.kind);
    try {
      if (isProcessIdTaken(root)) {
        this.ended = new WordwireError(
          'UNAVAILABLE',
          `A process in another container uses ${this.name}.lmdb under the same process id (${process.pid}), and LMDB cannot tell the two apart. Give each its own data folder, let them share one process namespace, or use MongoDB and Redis.`,
        );
        throw this.ended;
      }
      return { root, stores: this.storesIn(root), size: bytesAt(this.path), fd: openSync(this.path, 'r') };
    } catch (error) {
      root.close().catch(() => undefined);
      throw error;
    }
  }

  private detach(): RootDatabase | undefined {
    const { opened } = this;
    this.opened = undefined;
    if (opened) closeSync(opened.fd);
    return opened?.root;
  }

  /** A durable file is left as it is, and not used again. Any other makes way for an empty one. */
  private giveUp(damage: string): void {
    const { path, opened } = this;
    const isReplaced = opened && fstatSync(opened.fd).ino !== statSync(path, { throwIfNoEntry: false })?.ino;
    this.detach();
    if (this.kind === 'durable') {
      this.ended = new WordwireError(
        'UNAVAILABLE',
        `${this.name}.lmdb is damaged: ${damage}. It was left untouched. Stop wordwire, move the file out of the data folder, and run: wordwire restore BACKUP. Without a backup, wordwire then starts without what the file held.`,
      );
      if (opened) this.place.disk.failed(this.ended.message, Number.POSITIVE_INFINITY);
    } else if (!isReplaced) {
      // The lock file describes the old file, which other processes may still have open.
      rmSync(`${path}-lock`, { force: true });
      if (existsSync(path)) renameSync(path, `${path}.damaged`);
      this.place.log.warn(
        { file: path, reason: damage },
        `${this.name}.lmdb is damaged, so it is set aside and rebuilt`,
      );
    }
  }

  private async explain(error: unknown, opened: Opened<Stores>): Promise<unknown> {
    if (error instanceof WordwireError) return error;
    const { commitError } = error as { commitError?: Promise<never> };
    let cause = error;
    if (commitError) {
      this.hasFailedCommit = true;
      // Nothing else handles this promise.
      const told = commitError.catch((reason: unknown) => {
        cause = reason;
      });
      await settlesWithin(told, CAUSE_MS);
    }
    // One value that does not parse is no reason to stop using a durable file's others.
    if (cause instanceof SyntaxError && this.kind === 'durable')
      return this.place.disk.failed(`${this.name}.lmdb holds a damaged record`);
    // Only a new process can use the file after that.
    if (LMDB_PANIC.test(messageOf(cause)))
      return this.place.disk.failed(`${this.name}.lmdb had a fatal error. Restart wordwire`, Number.POSITIVE_INFINITY);
    const isDamage = cause instanceof SyntaxError || LMDB_DAMAGE.test(messageOf(cause));
    if (isDamage && opened === this.opened) {
      this.giveUp(cause instanceof SyntaxError ? 'a record is garbled' : messageOf(cause));
      opened.root.close().catch(() => undefined);
    }
    if (opened !== this.opened)
      return this.ended ?? new WordwireError('UNAVAILABLE', `${this.name}.lmdb is being rebuilt. Try again shortly.`);
    return commitError || NO_SPACE.includes((cause as { code?: unknown }).code)
      ? this.place.disk.failed(`writing ${this.name}.lmdb failed (${messageOf(cause)})`)
      : error;
  }
}
