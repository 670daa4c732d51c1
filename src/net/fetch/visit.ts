import { isIP } from 'node:net';
import { untilAborted } from '../../base/abort.js';
import { hostOf } from '../../base/address-ranges.js';
import { WordwireError } from '../../base/errors.js';
import type { MemoryBudget, Reservation } from '../../base/memory-budget.js';
import type { Warning } from '../../text/warning.js';
import { botCheckError, hasChallengeHeader } from './bot-check.js';
import { Cookies, type SetCookie } from './cookies.js';
import type { Deadline } from './deadline.js';
import type { DownloadSlots } from './download-slots.js';
import type { HttpClient } from './http/http-client.js';
import { escapeRawBytes, type HttpResponse, lastingError } from './http/response.js';
import type { Exception } from './network/address-guard.js';
import type { Dialler, Dialling } from './network/dialler.js';
import type { OriginHeaders } from './origin-headers.js';
import { redirectUrlOf, siteOf } from './page-url.js';
import { ACCEPT_ENCODING, readBody } from './read-body.js';
import { readPageBody, type SizeLimits } from './read-page-body.js';
import { refuseAnswerOfProxy, statusErrorOf } from './status-error.js';
import { Unreachable } from './unreachable.js';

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
  status: number;
  contentType: string | undefined;
  robotsTag?: string | undefined;
  /** Whether this answer, or a redirect before it, did. */
  setsCookies?: boolean | undefined;
  downloadWarnings?: Warning[] | undefined;
  /** Undefined when the site says that the copy named by the validators is still current. */
  body: Buffer | undefined;
}

export interface VisitOptions {
  signal: AbortSignal;
  /** Whose share of the slots and of memory it uses. */
  callerId?: string | undefined;
  /** Time in our own queues does not run down the deadline. */
  canWait?: boolean | undefined;
  validators?: Validators | undefined;
  headers?: OriginHeaders | undefined;
  /** Called before each request that the guard has passed, and may refuse it. */
  beforeContact?(url: URL, redirects: number): Promise<void>;
  /** Only a page or a document is taken. Otherwise any file is, up to `maxBytes` or the size of a page. */
  isPage?: boolean;
  maxBytes?: number | undefined;
  /** Refuses by its header whatever is not HTML. */
  isHtmlOnly?: boolean | undefined;
  /** Cookies to start with. */
  cookies?: readonly SetCookie[] | undefined;
  onCookie?: ((cookie: SetCookie) => void) | undefined;
}

export interface VisitParts extends SizeLimits {
  dialler: Dialler;
  slots: DownloadSlots;
  http: HttpClient;
  memory: MemoryBudget;
  userAgent: string;
  acceptLanguage: string;
}

/** One chain of redirects, with its cookies and its count of hops. */
export class Visit {
  readonly exceptions: Exception[] = [];
  private readonly dialling: Dialling;
  private redirects = 0;
  /** The first site that a proxy asked by its address alone. Whatever answered may have led to another. */
  private askedByAddress: string | undefined;
  private hasSentCookie = false;
  private setsCookies: true | undefined;
  private reservation: Reservation | undefined;
  private readonly cookies: Cookies;

  constructor(
    private readonly parts: VisitParts,
    private readonly options: VisitOptions,
    private readonly deadline: Deadline,
  ) {
    this.cookies = new Cookies(options.cookies);
    this.dialling = { signal: deadline.signal, onException: (exception) => this.exceptions.push(exception) };
  }

  async get(url: URL): Promise<Download> {
    const { deadline, parts } = this;
    const [{ signal }, { callerId = '', beforeContact }] = [deadline, this.options];
    const fail = (error: unknown): never => {
      throw signal.aborted ? signal.reason : error instanceof WordwireError ? error : new Unreachable(url, error);
    };
    deadline.resume();
    const addresses = await parts.dialler.permittedAddresses(hostOf(url), this.dialling).catch(fail);
    deadline.pause();
    if (beforeContact) await untilAborted(beforeContact(url, this.redirects), signal);
    const outcome = await parts.slots
      .run({ host: url.hostname, callerId }, signal, () => this.request(url, addresses))
      .catch(fail);
    deadline.pause();
    return typeof outcome === 'string' ? this.follow(outcome, url) : outcome;
  }

  follow(target: string, from: URL): Promise<Download> {
    if (++this.redirects > MAX_REDIRECTS)
      throw new Unreachable(from, lastingError(`more than ${MAX_REDIRECTS} redirects`));
    return this.get(redirectUrlOf(target, from));
  }

  /** A refresh to the page itself is a redirect only once, to hand back the cookie that came with it. */
  leadsOn(target: string, from: URL): boolean {
    const url = URL.parse(target, from.href);
    if (!url) return false;
    return url.href.split('#')[0] !== from.href || (!this.hasSentCookie && this.cookies.sentTo(from.href) !== '');
  }

  releaseMemory(): void {
    this.reservation?.release();
  }

  private request(url: URL, addresses: readonly string[]): Promise<Download | string> {
    this.deadline.resume();
    const request = { url, addresses, headers: this.headersFor(url), ...this.dialling };
    return this.parts.http.get(request, (response, isForwarded) => this.read(url, response, isForwarded));
  }

  private validatorsFor(url: URL): Validators | undefined {
    const { validators } = this.options;
    return validators?.finalUri === url.href && (validators.etag || validators.lastModified) ? validators : undefined;
  }

  private headersFor(url: URL): Record<string, string> {
    const { etag, lastModified } = this.validatorsFor(url) ?? {};
    const own = this.options.headers?.origin === url.origin ? this.options.headers.values : {};
    const kept = this.cookies.sentTo(url.href);
    const cookie = [own.cookie, kept].filter(Boolean).join('; ');
    this.hasSentCookie = kept !== '';
    return {
      'user-agent': this.parts.userAgent,
      accept: 'text/html,application/xhtml+xml,text/plain;q=0.9,*/*;q=0.5',
      'accept-language': this.parts.acceptLanguage,
      'accept-encoding': ACCEPT_ENCODING,
      ...own,
      ...(cookie && { cookie }),
      ...(etag && { 'if-none-match': etag }),
      ...(lastModified && { 'if-modified-since': lastModified }),
    };
  }

  /** The download, or where to go next. */
  private async read(url: URL, response: HttpResponse, isForwarded: boolean): Promise<Download | string> {
    const { status } = response;
    const all = (name: string): string[] => response.all(name);
    const joined = (name: string): string | undefined => response.joined(name);
    const validator = (name: string): string | undefined =>
      all(name).find((value) => value.length <= MAX_KEPT_HEADER_LENGTH);
    if (isForwarded) refuseAnswerOfProxy(response);
    // A proxy that adds Via, as the standard asks, will also have put the address in place of our Host header.
    const isByAddress = isForwarded && joined('via') !== undefined && !isIP(hostOf(url));
    if (isByAddress) this.askedByAddress ??= siteOf(url);
    const mayBeOtherSite = isByAddress || (this.askedByAddress ?? siteOf(url)) !== siteOf(url);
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
      setsCookies: this.setsCookies,
      downloadWarnings: mayBeOtherSite ? [{ code: 'PROXIED_BY_ADDRESS' } as const] : undefined,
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
    const { deadline, options } = this;
    this.releaseMemory();
    deadline.pause();
    this.reservation = await this.parts.memory.reserve(options.callerId ?? '', bytes, deadline.signal);
    deadline.resume();
  }

  private keepCookies(url: URL, headers: string[]): void {
    for (const header of headers.slice(0, MAX_COOKIES_PER_RESPONSE)) {
      if (header.length > MAX_COOKIE_LENGTH) continue;
      this.setsCookies = true;
      this.cookies.set({ header, url: url.href });
      this.options.onCookie?.({ header, url: url.href });
    }
  }
}
