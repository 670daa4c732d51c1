import type { RootDatabase } from 'lmdb';
import type { Logger } from '../../base/log.js';
import { Disk, type FileKind } from './disk.js';
import { type FilePlace, GuardedFile } from './guarded-file.js';
import { leftOverMarks, markRunning } from './run-marks.js';

/** The LMDB files that one process has open in `dataDir`. */
export class DataFolder {
  readonly disk: Disk;
  private readonly place: FilePlace;
  private readonly files: Pick<GuardedFile<unknown>, 'close'>[] = [];
  private readonly leftOver: string[];
  private unmark: (() => void) | undefined;

  constructor(
    readonly path: string,
    log: Logger,
  ) {
    this.disk = new Disk(path, log);
    this.leftOver = leftOverMarks(path);
    this.place = { dataDir: path, disk: this.disk, log, isSuspect: this.leftOver.length > 0 };
  }

  /** Opens `name`.lmdb. `storesIn` runs again whenever the file is made anew. */
  open<Stores>(name: string, kind: FileKind, storesIn: (root: RootDatabase) => Stores): GuardedFile<Stores> {
    const file = new GuardedFile(this.place, name, kind, storesIn);
    file.start();
    this.files.push(file);
    return file;
  }

  /** Call once every file is open: until then, the signs of an earlier crash have to stay. */
  markInUse(): void {
    this.unmark = markRunning(this.path, this.leftOver);
  }

  async close(): Promise<void> {
    await Promise.all(this.files.map((file) => file.close()));
    this.unmark?.();
  }
}
