import { settlesWithin } from '../../base/abort.js';
import { WordwireError } from '../../base/errors.js';
import { BOT_CHECK_BYTES, botCheckError, looksLikeBotCheck } from './bot-check.js';
import type { HttpResponse } from './http/response.js';
import { readBody } from './read-body.js';

const ERROR_BODY_WAIT_MS = 1000;

/** A Retry-After header in seconds from now. A date is read by the site's own clock, if it sent that. */
function secondsToRetry(header: string | undefined, date: string | undefined): number | undefined {
  const text = header?.trim() ?? '';
  const seconds = /^\d+(?:\.\d+)?$/.test(text)
    ? Number(text)
    : (Date.parse(text) - (Date.parse(date ?? '') || Date.now())) / 1000;
  return Number.isFinite(seconds) ? Math.max(seconds, 0) : undefined;
}

/** Throws for an error that a proxy made itself. It says so by the status 407, by RFC 9209's header, or by Squid's. */
export function refuseAnswerOfProxy(response: HttpResponse): void {
  const { status } = response;
  const cause =
    /^\w{1,40}/.exec(response.joined('x-squid-error') ?? '')?.[0] ??
    /;\s*error=(\w{1,40})[^,]*$/.exec(response.joined('proxy-status') ?? '')?.[1];
  if (status === 407 || (status >= 400 && cause))
    throw new Error(`the outbound proxy answered ${status}${cause ? ` (${cause})` : ''}`);
}

/** A challenge may come under any status, and only its body tells it from a refusal. */
export async function statusErrorOf(url: URL, response: HttpResponse): Promise<WordwireError> {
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
