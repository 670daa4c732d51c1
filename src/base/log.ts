import { WordwireError } from './errors.js';

type LogMethod = (fields: Record<string, unknown>, message: string) => void;

/** The part of pino's interface that the service needs, so a host program can pass its own logger. */
export interface Logger {
  debug: LogMethod;
  info: LogMethod;
  warn: LogMethod;
  error: LogMethod;
}

/** For work that may fail without harm. An outage is not logged here: its breaker has done that, once. */
export function warnOf(log: Logger, what: string): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof WordwireError)) log.warn({ err: error }, `could not ${what}`);
    return undefined;
  };
}
