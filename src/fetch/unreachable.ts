import { WordwireError } from '../base/errors.js';

const CAUSES: Record<string, string> = {
  ENOTFOUND: 'no such host',
  EAI_AGAIN: 'its name could not be looked up',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  EPIPE: 'the connection was cut',
  Z_BUF_ERROR: 'its compressed page is cut short',
  Z_DATA_ERROR: 'its compressed page is damaged',
};

function causeOf({ code = '', reason, message }: NodeJS.ErrnoException & { reason?: string }): string {
  if (/CERT|SSL|TLS|SIGNATURE/.test(code)) return `TLS failed (${code})`;
  return CAUSES[code] ?? reason ?? (code || message);
}

/** Any failure of the network, in words for the caller. */
export function unreachable(url: URL, error: unknown): WordwireError {
  if (error instanceof WordwireError) return error;
  return new WordwireError('UNREACHABLE', `Cannot read from ${url.host}: ${causeOf(error as Error)}.`);
}
