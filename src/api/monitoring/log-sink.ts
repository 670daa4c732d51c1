import { write, writeSync } from 'node:fs';

/** Lines beyond this are dropped rather than kept for a reader that has stalled. */
const MAX_UNWRITTEN_CHARACTERS = 16 * 2 ** 20;
const BATCH_MS = 10;

/**
 * Writes lines to `fd` in batches: under load, a write for each would cost nearly as much as the operation it reports.
 * What can't be written is dropped. pino's own destination would end the process on a full disk, and hang its exit.
 */
export function batchedSink(fd: number): (line: string) => void {
  let lines = '';
  let isBusy = false;
  let isMidLine = false;
  const send = (bytes: Buffer): void =>
    write(fd, bytes, (error, written) => {
      if (error?.code === 'EAGAIN') return void setTimeout(send, BATCH_MS, bytes);
      if (!error) isMidLine = bytes[written - 1] !== 0x0a;
      if (!error && written < bytes.length) return send(bytes.subarray(written));
      isBusy = lines !== '';
      if (isBusy) setTimeout(flush, BATCH_MS);
    });
  const flush = (): void => {
    send(Buffer.from(isMidLine ? `\n${lines}` : lines));
    lines = '';
  };
  return (line) => {
    if (lines.length < MAX_UNWRITTEN_CHARACTERS) lines += line;
    if (!isBusy) setTimeout(flush, BATCH_MS);
    isBusy = true;
  };
}

/** Writes each line to a file at once, or drops it. Node's own stream would end for good at its first failure. */
export function fileSink(fd: number): (line: string) => void {
  return (line) => {
    try {
      writeSync(fd, line);
    } catch {
      // There is nowhere left to say so.
    }
  };
}
