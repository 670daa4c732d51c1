import { WordwireError } from '../../base/errors.js';

export const BOT_CHECK_BYTES = 128 * 1024;
/** A page with more words is a page, whatever it says of robots. */
export const MAX_BOT_CHECK_WORDS = 120;

const CHALLENGE_HEADERS = ['cf-mitigated', 'x-amzn-waf-action', 'x-vercel-mitigated', 'sg-captcha'];
/** What the vendors' challenge pages have, and the pages behind them don't. */
const VENDOR_MARKS =
  /_cf_chl_opt|cf-browser-verification|captcha-delivery\.com|px-captcha|Incapsula incident|_Incapsula_Resource\?(?:CWUDNSAI|SWUDNSAI)|gokuProps|anubis_challenge|ddos-guard\/js-challenge|sucuri_cloudproxy_js|bm-verify|sec-if-cpt|\/errors\/validateCaptcha|\/\.well-known\/sgcaptcha/;
const TITLES =
  /<title[^<>]{0,100}>\s{0,50}(?:just a moment(?:\.\.\.|…)|attention required! \| cloudflare|pardon our interruption|client challenge|ddos-guard|vercel security checkpoint|(?:human|bot) verification|robot (?:check|or human\?)|are you a (?:robot|human)\?)\s{0,50}</i;
const PROMPTS =
  /(?:verify(?:ing)?|confirm|prove|making sure)(?: that)? you(?: are|'re|’re|&#39;re) (?:a human|human|not a (?:ro)?bot)|checking your browser before|checking if the site connection is secure|enable javascript and cookies to continue/i;

export const hasChallengeHeader = (header: (name: string) => string | undefined): boolean =>
  CHALLENGE_HEADERS.some((name) => /challenge|captcha/i.test(header(name) ?? ''));

/** For an answer that is an error, or has few words. */
export function looksLikeBotCheck(html: Uint8Array): boolean {
  const start = Buffer.from(html.buffer, html.byteOffset, Math.min(html.length, BOT_CHECK_BYTES)).toString();
  return VENDOR_MARKS.test(start) || TITLES.test(start) || (PROMPTS.test(start) && /<(?:script|form)/i.test(start));
}

export function botCheckError(url: URL, status: number): WordwireError {
  return new WordwireError(
    'UPSTREAM_STATUS',
    `${url.host} answered with a bot check (status ${status}), not with the page. Save the page from a browser and count the file.`,
    { status, isBotCheck: true },
  );
}
