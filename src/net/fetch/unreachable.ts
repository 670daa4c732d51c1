import { WordwireError } from '../../base/errors.js';
import { MAX_HEAD_BYTES } from './http/response.js';

const CUT = 'the connection was cut';
const CAUSES: Record<string, string> = {
  ENOTFOUND: 'no such host',
  EAI_AGAIN: 'its name could not be looked up',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: CUT,
  EPIPE: CUT,
  UND_ERR_SOCKET: CUT,
  UND_ERR_INFO: CUT,
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: CUT,
  ERR_HTTP2_STREAM_ERROR: CUT,
  ERR_HTTP2_ERROR: 'its answer is not valid HTTP/2',
  UND_ERR_HEADERS_OVERFLOW: `its headers are larger than ${MAX_HEAD_BYTES / 1024} KiB`,
  Z_BUF_ERROR: 'its compressed page is cut short',
  Z_DATA_ERROR: 'its compressed page is damaged',
};
/** Causes that will be the same in a minute. */
const LASTING =
  /^(?:no such host|TLS failed|its headers are larger|its answer is not valid|it redirects to|more than \d+ redirects)/;

function causeOf({ name, code = '', reason, message }: NodeJS.ErrnoException & { reason?: string }): string {
  if (/CERT|SSL|TLS|SIGNATURE/.test(code)) return `TLS failed (${code})`;
  return name === 'HTTPParserError' ? CUT : (CAUSES[code] ?? reason ?? (code || message));
}

/** A failure of the network, in words for the caller. */
export class Unreachable extends WordwireError {
  readonly isLasting: boolean;
  readonly wasRefused: boolean;

  constructor(url: URL, error: unknown) {
    const cause = causeOf(error as Error);
    super('UNREACHABLE', `Cannot read from ${url.host}: ${cause}.`);
    this.isLasting = LASTING.test(cause);
    this.wasRefused = cause === CAUSES.ECONNREFUSED;
  }
}
