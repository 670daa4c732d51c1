import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// Each process keeps an empty file in the data folder while it runs. One that is left over tells of a crash,
// perhaps on damage that the quick check missed. They are only hints, so no failure here stops anything.

const MARK = /^running-(\d+)$/;

function isAnotherProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export function leftOverMarks(dataDir: string): string[] {
  try {
    return readdirSync(dataDir).filter((name) => MARK.test(name) && !isAnotherProcess(Number(MARK.exec(name)?.[1])));
  } catch {
    return [];
  }
}

/** Replaces `leftOver` with this process's mark, and returns the way to remove that. */
export function markRunning(dataDir: string, leftOver: readonly string[]): () => void {
  const own = join(dataDir, `running-${process.pid}`);
  try {
    for (const name of leftOver) rmSync(join(dataDir, name), { force: true });
    writeFileSync(own, '');
    return () => rmSync(own, { force: true });
  } catch {
    return () => undefined;
  }
}
