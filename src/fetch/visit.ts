import { isIP } from 'node:net';
import { CookieJar } from 'tough-cookie';
import type { Dispatcher } from 'undici';
import { untilAborted } from '../base/abort.js';
import { hostOf } from '../base/address-ranges.js';
import { WordwireError } from '../base/errors.js';
import type { MemoryBudget, Reservation } from '../base/memory-budget.js';
import { type AddressGuard, type Exception, isPublicAddress } from './address-guard.js';
import type { DownloadSlots } from './download-slots.js';
import { httpGet, unreachable } from './http-get.js';
import type { Network } from './network.js';
import { redirectUrlOf } from './page-url.js';
import { ACCEPT_ENCODING, readBody, tooLarge } from './read-body.js';

const MAX_REDIRECTS = 10;
const MAX_COOKIES_PER_RESPONSE = 50;
const MAX_COOKIE_LENGTH = 4096;
const MAX_KEPT_HEADER_LENGTH = 1024;
const REDIRECTS = [301, 302, 303, 307, 308];
const IMMEDIATE_REFRESH = /^\s*0+(?:\.\d*)?\s*[;,]\s*(?:url\s*=\s*)?["']?([^"']+)/i;

export interface Validators {
  finalUri: string;
  etag?: string | undefined;
  lastModified?: string | undefined;
}

export interface Download extends Validators {
  contentType: string | undefined;
  /** Undefined when the site says that the copy named by the validators is still current. */
  body: Buffer | undefined;
}

export interface VisitOptions {
  signal: AbortSignal;
  /** Whose share of the slots and of memory it uses. */
  callerId?: string | undefined;
  validators?: Validators | undefined;
  /** Called before each request that the guard has passed, and may refuse it. */
  beforeContact?(url: URL, redirects: number): Promise<void>;
  /** May refuse a response by its Content-Type before its body is read. */
  checkType?(contentType: string | undefined): void;
}

export interface VisitParts {
  network: Network;
  guard: AddressGuard;
  slots: DownloadSlots;
  memory: MemoryBudget;
  userAgent: string;
  maxPageSize: number;
}

/** One chain of redirects, with its cookies and its count of hops. */
export class Visit {
  readonly exceptions: Exception[] = [];
  private redirects = 0;
  private hasSentCookie = false;
  private reservation: Reservation | undefined;
  private cookies: CookieJar | undefined;

  constructor(
    private readonly parts: VisitParts,
    private readonly options: VisitOptions,
  ) {}

  async get(url: URL): Promise<Download> {
    const { network, slots } = this.parts;
    const { signal, callerId = '', beforeContact } = this.options;
    const fail = (error: unknown): never => {
      throw signal.aborted ? signal.reason : unreachable(url, error);
    };
    const addresses = await this.permittedAddresses(hostOf(url)).catch(fail);
    if (beforeContact) await untilAborted(beforeContact(url, this.redirects), signal);
    const request = { url, addresses, headers: this.headersFor(url), signal };
    const outcome = await slots
      .run({ host: url.hostname, callerId }, signal, () =>
        httpGet(network, request, (response) => this.read(url, response)),
      )
      .catch(fail);
    return typeof outcome === 'string' ? this.follow(outcome, url) : outcome;
  }

  follow(target: string, from: URL): Promise<Download> {
    if (++this.redirects > MAX_REDIRECTS) {
      throw new WordwireError('UNREACHABLE', `Cannot read from ${from.host}: more than ${MAX_REDIRECTS} redirects.`);
    }
    return this.get(redirectUrlOf(target, from));
  }

  /** A refresh to the page itself is a redirect only once, to hand back the cookie that came with it. */
  leadsOn(target: string, from: URL): boolean {
    const url = URL.parse(target, from.href);
    if (!url) return false;
    return (
      url.href.split('#')[0] !== from.href ||
      (!this.hasSentCookie && Boolean(this.cookies?.getCookieStringSync(from.href)))
    );
  }

  releaseMemory(): void {
    this.reservation?.release();
  }

  private async permittedAddresses(host: string): Promise<string[]> {
    const { network, guard } = this.parts;
    const found = isIP(host) ? [host] : await untilAborted(network.resolve(host), this.options.signal);
    const permitted = found.filter((address) => guard.permits(host, address));
    if (permitted.length === 0) {
      // The address stays unsaid: it would map the private network for the caller.
      throw new WordwireError(
        'FORBIDDEN_URI',
        `${host} is not a public address. Whoever runs this service can allow it with WORDWIRE_ALLOW_HOSTS.`,
      );
    }
    for (const address of permitted) if (!isPublicAddress(address)) this.exceptions.push([host, address]);
    return permitted;
  }

  private validatorsFor(url: URL): Validators | undefined {
    const { validators } = this.options;
    return validators?.finalUri === url.href && (validators.etag || validators.lastModified) ? validators : undefined;
  }

  private headersFor(url: URL): Record<string, string> {
    const { etag, lastModified } = this.validatorsFor(url) ?? {};
    const cookie = this.cookies?.getCookieStringSync(url.href);
    this.hasSentCookie = Boolean(cookie);
    return {
      'user-agent': this.parts.userAgent,
      accept: 'text/html,application/xhtml+xml,text/plain;q=0.9,*/*;q=0.5',
      'accept-encoding': ACCEPT_ENCODING,
      ...(cookie && { cookie }),
      ...(etag && { 'if-none-match': etag }),
      ...(lastModified && { 'if-modified-since': lastModified }),
    };
  }

  /** The download, or where to go next. */
  private async read(url: URL, { statusCode, headers, body }: Dispatcher.ResponseData): Promise<Download | string> {
    const all = (name: string): string[] => [headers[name] ?? []].flat();
    const joined = (name: string): string | undefined => all(name).join(', ') || undefined;
    const validator = (name: string): string | undefined =>
      all(name).find((value) => value.length <= MAX_KEPT_HEADER_LENGTH);
    this.keepCookies(url, all('set-cookie'));

    const [location] = all('location');
    if (REDIRECTS.includes(statusCode) && location) return escapeRawBytes(location);
    const contentType = joined('content-type')?.slice(-MAX_KEPT_HEADER_LENGTH);
    const described = {
      finalUri: url.href,
      contentType,
      etag: validator('etag'),
      lastModified: validator('last-modified'),
    };
    if (statusCode === 304 && this.validatorsFor(url)) return { ...described, body: undefined };
    // 204 and 205 have no page, and 206 has part of one.
    if (statusCode < 200 || statusCode > 203) {
      throw new WordwireError('UPSTREAM_STATUS', `${url.host} answered with status ${statusCode}.`, {
        status: statusCode,
      });
    }
    const refresh = IMMEDIATE_REFRESH.exec(joined('refresh') ?? '')?.[1];
    if (refresh && this.leadsOn(escapeRawBytes(refresh), url)) return escapeRawBytes(refresh);

    this.options.checkType?.(contentType);
    const { maxPageSize } = this.parts;
    const coding = joined('content-encoding');
    if (!coding && Number(joined('content-length')) > maxPageSize) throw tooLarge(maxPageSize);
    const bytes = await readBody(body, coding, maxPageSize, () => this.reserve(maxPageSize));
    this.reservation?.shrinkTo(bytes.length);
    return { ...described, body: bytes };
  }

  private async reserve(bytes: number): Promise<void> {
    const { signal, callerId = '' } = this.options;
    this.releaseMemory();
    this.reservation = await this.parts.memory.reserve(callerId, bytes, signal);
  }

  private keepCookies(url: URL, cookies: string[]): void {
    for (const cookie of cookies.slice(0, MAX_COOKIES_PER_RESPONSE)) {
      this.cookies ??= new CookieJar(undefined, { looseMode: true });
      if (cookie.length <= MAX_COOKIE_LENGTH) this.cookies.setCookieSync(cookie, url.href, { ignoreError: true });
    }
  }
}

/** Headers arrive as Latin-1, a character for each byte, whatever encoding the site meant. */
function escapeRawBytes(header: string): string {
  return header.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}
