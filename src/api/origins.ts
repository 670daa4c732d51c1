import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import type { Logger } from '../base/log.js';

const EXPOSED = [
  'Retry-After',
  'RateLimit',
  'RateLimit-Policy',
  ...['Limit', 'Remaining', 'Used', 'Window', 'Reset'].map((name) => `X-RateLimit-${name}`),
  'X-Request-Id',
].join(', ');

/** Distinct origins, so that a caller who makes them up cannot fill the log. */
const MAX_LOGGED = 100;

export const FOREIGN_ORIGIN =
  'Web pages from this origin may not use the service. Its operator can allow them with WORDWIRE_CORS_ORIGINS.';

/** Which web pages may use the service from their visitors' browsers. */
export class Origins {
  private readonly logged = new Set<string>();

  constructor(
    private readonly allowed: readonly string[],
    private readonly log: Logger,
  ) {}

  /** False when a browser sent this for a page that is neither ours nor allowed. Other clients send neither header. */
  admits({ origin, host, 'sec-fetch-site': site }: IncomingHttpHeaders): boolean {
    if (site === 'same-origin' || site === 'none' || (site === undefined && origin === undefined)) return true;
    const isAdmitted = this.allows(origin) || (origin !== undefined && URL.parse(origin)?.host === host);
    if (!isAdmitted) this.logRefusal(origin);
    return isAdmitted;
  }

  addCorsHeaders(request: IncomingHttpHeaders, headers: OutgoingHttpHeaders): void {
    const { origin } = request;
    if (origin === undefined) return;
    if (this.allows(origin)) headers['access-control-allow-origin'] = this.allowed.includes('*') ? '*' : origin;
    // The browser does the refusing, but only the log can say what to change.
    else this.admits(request);
    headers['access-control-expose-headers'] = EXPOSED;
  }

  preflightHeaders(request: IncomingHttpHeaders): OutgoingHttpHeaders {
    return {
      'access-control-allow-methods': 'GET, POST',
      'access-control-allow-headers': request['access-control-request-headers'] ?? '',
      'access-control-max-age': '7200',
      vary: 'Origin, Access-Control-Request-Headers',
    };
  }

  private logRefusal(given = ''): void {
    const origin = URL.parse(given.slice(0, 300))?.origin ?? 'null';
    if (origin === 'null' || this.logged.size >= MAX_LOGGED || this.logged.has(origin)) return;
    this.logged.add(origin);
    this.log.warn(
      { origin },
      `a request came from a web page whose origin is not allowed; to allow it, set WORDWIRE_CORS_ORIGINS=${origin}`,
    );
  }

  private allows(origin: string | undefined): boolean {
    return this.allowed.includes('*') || (origin !== undefined && this.allowed.includes(origin));
  }
}
