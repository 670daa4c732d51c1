import { fstatSync } from 'node:fs';
import { onFirstUse } from '../../base/lazy.js';
import type { Logger } from '../../base/log.js';
import { printable } from '../../base/printable.js';
import type { Settings } from '../../config/settings.js';
import { batchedSink, fileSink } from './log-sink.js';

const pino = onFirstUse<typeof import('pino')>('pino');

/** A library's message may quote a URL with its password or query string. */
function withoutSecrets(text: string): string {
  return text.replace(/\/\/[^\s/]*@/g, '//***@').replace(/(:\/\/[^\s?]*)\?\S*/g, '$1?***');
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
  const writeText =
    isText && fstatSync(stream.fd).isFile() ? fileSink(stream.fd) : (text: string) => void stream.write(text);
  const write = isText ? (line: string) => writeText(readable(line)) : batchedSink(stream.fd);
  return pino().pino(
    {
      level: logLevel,
      base: null,
      timestamp: pino().stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: {
        err: (error: unknown) => withoutSecrets((error instanceof Error && error.stack) || String(error)),
        reason: withoutSecrets,
      },
    },
    { write },
  );
}
