import { CookieJar, type SerializedCookieJar } from 'tough-cookie';
import { settlesWithin, untilAborted } from '../base/abort.js';
import { hostOf } from '../base/address-ranges.js';
import { WordwireError } from '../base/errors.js';
import type { MemoryBudget, Reservation } from '../base/memory-budget.js';
import { BOT_CHECK_BYTES, botCheckError, hasChallengeHeader, looksLikeBotCheck } from './bot-check.js';
import type { DownloadSlots } from './download-slots.js';
import type { HttpConnection } from './http/connection.js';
import type { KeptConnections } from './http/kept-connections.js';
import type { HttpResponse } from './http/lenient-get.js';
import type { Exception } from './network/address-guard.js';
import type { Dialler, Dialling } from './network/dialler.js';
import { redirectUrlOf } from './page-url.js';
import { ACCEPT_ENCODING, readBody } from './read-body.js';
import { readPageBody, type SizeLimits } from './read-page-body.js';
import { secondsToRetry } from './retry-after.js';
import { unreachable } from './unreachable.js';

const MAX_REDIRECTS = 10;
const MAX_COOKIES_PER_RESPONSE = 50;
const MAX_COOKIE_LENGTH = 4096;
const MAX_KEPT_HEADER_LENGTH = 1024;
const ERROR_BODY_WAIT_MS = 1000;
const REDIRECTS = [301, 302, 303, 307, 308];
const IMMEDIATE_REFRESH = /^\s*0+(?:\.\d*)?\s*[;,]\s*(?:url\s*=\s*)?["']?([^"']+)/i;

export interface Validators {
  finalUri: string;
  etag?: string | undefined;
  lastModified?: string | undefined;
}

export interface Download extends Validators {
  status: number;
  contentType: string | undefined;
  robotsTag?: string | undefined;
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
  /** Only a page or a document is taken. Otherwise any file is, up to `maxBytes` or the size of a page. */
  isPage?: boolean;
  maxBytes?: number | undefined;
  /** Refuses by its header whatever is not HTML. */
  isHtmlOnly?: boolean | undefined;
  /** Cookies to start with. */
  cookies?: SerializedCookieJar | undefined;
  onCookie?: ((cookie: string, url: string) => void) | undefined;
}

export interface VisitParts extends SizeLimits {
  dialler: Dialler;
  slots: DownloadSlots;
  connections: KeptConnections;
  memory: MemoryBudget;
  userAgent: string;
  acceptLanguage: string;
}

/** One chain of redirects, with its cookies and its count of hops. */
export class Visit {
  readonly exceptions: Exception[] = [];
  private readonly dialling: Dialling;
  private redirects = 0;
  private hasSentCookie = false;
  private reservation: Reservation | undefined;
  private cookies: CookieJar | undefined;

  constructor(
    private readonly parts: VisitParts,
    private readonly options: VisitOptions,
  ) {
    this.cookies = options.cookies && CookieJar.deserializeSync(options.cookies);
    this.dialling = { signal: options.signal, onException: (exception) => this.exceptions.push(exception) };
  }

  async get(url: URL): Promise<Download> {
    const { dialler, slots } = this.parts;
    const { signal, callerId = '', beforeContact } = this.options;
    const fail = (error: unknown): never => {
      throw signal.aborted ? signal.reason : unreachable(url, error);
    };
    const addresses = await dialler.permittedAddresses(hostOf(url), this.dialling).catch(fail);
    if (beforeContact) await untilAborted(beforeContact(url, this.redirects), signal);
    const outcome = await slots
      .run({ host: url.hostname, callerId }, signal, () => this.request(url, addresses))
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

  private async request(url: URL, addresses: readonly string[]): Promise<Download | string> {
    const { connections, dialler } = this.parts;
    const request = { url, headers: this.headersFor(url), signal: this.options.signal };
    const over = (connection: HttpConnection): Promise<Download | string> =>
      connection
        .get(request, (response) => this.read(url, response))
        .finally(() => connections.giveBack(url, addresses, connection));
    const overNew = async (): Promise<Download | string> => over(await dialler.open(url, addresses, this.dialling));
    const kept = connections.take(url, addresses);
    if (!kept) return overNew();
    // The site may have closed it just as the request went out.
    return over(kept).catch((error: unknown) =>
      kept.wasAnswered || request.signal.aborted ? Promise.reject(error) : overNew(),
    );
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
      'accept-language': this.parts.acceptLanguage,
      'accept-encoding': ACCEPT_ENCODING,
      ...(cookie && { cookie }),
      ...(etag && { 'if-none-match': etag }),
      ...(lastModified && { 'if-modified-since': lastModified }),
    };
  }

  /** The download, or where to go next. */
  private async read(url: URL, response: HttpResponse): Promise<Download | string> {
    const { status } = response;
    const all = (name: string): string[] => response.all(name);
    const joined = (name: string): string | undefined => response.joined(name);
    const validator = (name: string): string | undefined =>
      all(name).find((value) => value.length <= MAX_KEPT_HEADER_LENGTH);
    this.keepCookies(url, all('set-cookie'));

    if (hasChallengeHeader(joined)) throw botCheckError(url, status);
    const [location] = all('location');
    if (REDIRECTS.includes(status) && location) return escapeRawBytes(location);
    const contentType = joined('content-type')?.slice(-MAX_KEPT_HEADER_LENGTH);
    const described = {
      finalUri: url.href,
      status,
      contentType,
      etag: validator('etag'),
      lastModified: validator('last-modified'),
      robotsTag: all('x-robots-tag').join('\n').slice(0, MAX_KEPT_HEADER_LENGTH) || undefined,
    };
    if (status === 304 && this.validatorsFor(url)) return { ...described, body: undefined };
    // 204 and 205 have no page, and 206 has part of one.
    if (status < 200 || status > 203) throw await statusErrorOf(url, response);
    const refresh = IMMEDIATE_REFRESH.exec(joined('refresh') ?? '')?.[1];
    if (refresh && this.leadsOn(escapeRawBytes(refresh), url)) return escapeRawBytes(refresh);

    const { isPage, isHtmlOnly, maxBytes = this.parts.maxPageSize } = this.options;
    if (isHtmlOnly && !/html/i.test(contentType ?? ''))
      throw new WordwireError('UNSUPPORTED_CONTENT', 'Expected HTML', { contentType: contentType ?? '' });
    const [chunks, contentEncoding, { length }] = [response.body(), joined('content-encoding'), response];
    const beforeLarge = (limit: number): Promise<void> =>
      this.reserve(contentEncoding ? limit : Math.min(length ?? limit, limit));
    const read = isPage
      ? await readPageBody(
          { chunks, path: url.pathname, contentType, contentEncoding, length },
          this.parts,
          beforeLarge,
        )
      : { body: await readBody(chunks, contentEncoding, maxBytes, { beforeLarge }) };
    this.reservation?.shrinkTo(read.body.length);
    return { ...described, ...read };
  }

  private async reserve(bytes: number): Promise<void> {
    const { signal, callerId = '' } = this.options;
    this.releaseMemory();
    this.reservation = await this.parts.memory.reserve(callerId, bytes, signal);
  }

  private keepCookies(url: URL, cookies: string[]): void {
    for (const cookie of cookies.slice(0, MAX_COOKIES_PER_RESPONSE)) {
      this.cookies ??= new CookieJar(undefined, { looseMode: true });
      if (cookie.length > MAX_COOKIE_LENGTH) continue;
      this.cookies.setCookieSync(cookie, url.href, { ignoreError: true });
      this.options.onCookie?.(cookie, url.href);
    }
  }
}

/** A challenge may come under any status, and only its body tells it from a refusal. */
async function statusErrorOf(url: URL, response: HttpResponse): Promise<WordwireError> {
  const { status } = response;
  if (status >= 400 && status !== 404) {
    const body = readBody(response.body(), response.joined('content-encoding'), 4 * BOT_CHECK_BYTES).catch(
      () => undefined,
    );
    const html = (await settlesWithin(body, ERROR_BODY_WAIT_MS)) && (await body);
    if (html && looksLikeBotCheck(html)) return botCheckError(url, status);
  }
  const siteRetryAfter = secondsToRetry(response.all('retry-after')[0], response.all('date')[0]);
  const details = { status, ...(siteRetryAfter !== undefined && { siteRetryAfter }) };
  return new WordwireError('UPSTREAM_STATUS', `${url.host} answered with status ${status}.`, details);
}

/** Headers arrive as Latin-1, a character for each byte, whatever encoding the site meant. */
function escapeRawBytes(header: string): string {
  return header.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}
