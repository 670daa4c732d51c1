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
const TLS_CODE = /CERT|SSL|TLS|SIGNATURE/;
/** What OpenSSL says, by its version, when the answer is plain text. */
const NOT_TLS_CODES = ['ERR_SSL_WRONG_VERSION_NUMBER', 'ERR_SSL_PACKET_LENGTH_TOO_LONG'];
/** Failures that will be the same in a minute, besides those of TLS. */
const LASTING_CODES = ['ENOTFOUND', 'UND_ERR_HEADERS_OVERFLOW', 'ERR_HTTP2_ERROR'];

type NetworkError = NodeJS.ErrnoException & { reason?: string; isLasting?: boolean };

function causeOf({ name, code = '', reason, message }: NetworkError): string {
  if (NOT_TLS_CODES.includes(code))
    return `TLS failed (${code}). Start the URL with http:// if the site does not use HTTPS`;
  if (TLS_CODE.test(code)) return `TLS failed (${code})`;
  return name === 'HTTPParserError' ? CUT : (CAUSES[code] ?? reason ?? (code || message));
}

/** A failure of the network, in words for the caller. */
export class Unreachable extends WordwireError {
  readonly isLasting: boolean;
  readonly wasRefused: boolean;

  constructor(url: URL, error: unknown) {
    super('UNREACHABLE', `Cannot read from ${url.host}: ${causeOf(error as NetworkError)}.`);
    const { code = '', isLasting = false } = error as NetworkError;
    this.isLasting = isLasting || TLS_CODE.test(code) || LASTING_CODES.includes(code);
    this.wasRefused = code === 'ECONNREFUSED';
  }
}
