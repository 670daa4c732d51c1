import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';

const EXPOSED = [
  'Retry-After',
  'RateLimit',
  'RateLimit-Policy',
  ...['Limit', 'Remaining', 'Used', 'Window', 'Reset'].map((name) => `X-RateLimit-${name}`),
  'X-Request-Id',
].join(', ');

export const FOREIGN_ORIGIN =
  'Pages of that origin may not use this service. Whoever runs it can allow them with WORDWIRE_CORS_ORIGINS.';

/** Which web pages may use the service from their visitors' browsers. */
export class Origins {
  constructor(private readonly allowed: readonly string[]) {}

  /** False when a browser sent this for a page that is neither ours nor allowed. Other clients send neither header. */
  admits({ origin, host, 'sec-fetch-site': site }: IncomingHttpHeaders): boolean {
    if (site === 'same-origin' || site === 'none' || (site === undefined && origin === undefined)) return true;
    return this.allows(origin) || (origin !== undefined && URL.parse(origin)?.host === host);
  }

  addCorsHeaders({ origin }: IncomingHttpHeaders, headers: OutgoingHttpHeaders): void {
    if (origin === undefined) return;
    if (this.allows(origin)) headers['access-control-allow-origin'] = this.allowed.includes('*') ? '*' : origin;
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

  private allows(origin: string | undefined): boolean {
    return this.allowed.includes('*') || (origin !== undefined && this.allowed.includes(origin));
  }
}
