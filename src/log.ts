type LogMethod = (fields: Record<string, unknown>, message: string) => void;

/** The part of pino's interface that the service needs, so a host program can pass its own logger. */
export interface Logger {
  debug: LogMethod;
  info: LogMethod;
  warn: LogMethod;
  error: LogMethod;
}
