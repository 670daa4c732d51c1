import { type DestinationStream, destination, pino } from 'pino';
import { isoFormatter } from '../base/iso-time.js';
import type { Logger } from '../base/log.js';
import { printable } from '../base/printable.js';
import type { Settings } from '../config/settings.js';

/** Lines beyond this are dropped rather than kept for a reader that has stalled. */
const MAX_UNWRITTEN_BYTES = 16 * 2 ** 20;
const BATCH_MS = 10;

/** A library's message may quote a URL with its password or query string. */
function withoutSecrets(text: string): string {
  return text.replace(/\/\/[^\s/]*@/g, '//***@').replace(/(:\/\/[^\s?]*)\?\S*/g, '$1?***');
}

/** Under load, a write for each line would cost nearly as much as the operation that it reports. */
function batched(sink: DestinationStream): DestinationStream {
  let lines = '';
  const flush = (): void => {
    sink.write(lines);
    lines = '';
  };
  return {
    write(line) {
      if (lines === '') setTimeout(flush, BATCH_MS);
      lines += line;
    },
  };
}

function isoTimestamps(): () => string {
  const format = isoFormatter();
  return () => `,"time":"${format(Date.now())}"`;
}

function readable(line: string): string {
  const { time, level, msg, err, ...fields } = JSON.parse(line);
  const details = Object.entries(fields).map(([name, value]) => ` ${name}=${value}`);
  const stack = err
    ? String(err)
        .split('\n')
        .map((part) => `  ${printable(part)}\n`)
    : [];
  return `${printable(`${time.slice(11, 23)} ${level.toUpperCase().padEnd(5)} ${msg}${details.join('')}`)}\n${stack.join('')}`;
}

/** JSON lines, or plain ones on a terminal. */
export function createLogger(
  { logLevel, logFormat }: Pick<Settings, 'logLevel' | 'logFormat'>,
  stream: typeof process.stdout | typeof process.stderr,
): Logger {
  const isText = logFormat === 'text' || (logFormat === 'auto' && stream.isTTY);
  const sink: DestinationStream = isText
    ? { write: (line) => void stream.write(readable(line)) }
    : batched(destination({ dest: stream.fd, sync: false, maxLength: MAX_UNWRITTEN_BYTES }));
  return pino(
    {
      level: logLevel,
      base: null,
      timestamp: isoTimestamps(),
      formatters: { level: (level) => ({ level }) },
      serializers: {
        err: (error: unknown) => withoutSecrets((error instanceof Error && error.stack) || String(error)),
        reason: withoutSecrets,
      },
    },
    sink,
  );
}
