import { badInput, WordwireError } from '../../base/errors.js';
import { lastingError } from './http/response.js';
import { Unreachable } from './unreachable.js';

const MAX_URL_LENGTH = 8192;
// `example.com:8080/page` has a port, not a scheme.
const HAS_SCHEME = /^[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))/i;

/** The one spelling of a page's address, from what a person pasted. */
export function pageUrlOf(input: string): URL {
  refuseLong(input);
  const pasted = input.trim();
  const isPath = /^(?:\.{0,2}\/(?!\/)|\\)/.test(pasted);
  const url = isPath ? null : URL.parse(HAS_SCHEME.test(pasted) ? pasted : `https://${pasted}`);
  if (!url) throw badInput('The uri is not a web address. Expected one like https://example.com/page.');
  return admit(url);
}

/** Where a redirect leads, under the same rules as the first address. */
export function redirectUrlOf(target: string, from: URL): URL {
  const url = URL.parse(target, from.href);
  if (!url || url.href.length > MAX_URL_LENGTH) {
    throw new Unreachable(from, lastingError('it redirects to an address that is malformed or too long'));
  }
  return admit(url);
}

function admit(url: URL): URL {
  if (url.protocol !== 'https:' && url.protocol !== 'http:') {
    throw new WordwireError(
      'FORBIDDEN_URI',
      `Only http and https pages can be fetched, not ${url.protocol.slice(0, 20)}`,
    );
  }
  if (url.username || url.password) {
    throw new WordwireError('FORBIDDEN_URI', 'An address with credentials (a user name or password) is not fetched.');
  }
  if (url.href.includes('#')) url.hash = '';
  refuseLong(url.href);
  return url;
}

function refuseLong(url: string): void {
  if (url.length <= MAX_URL_LENGTH) return;
  throw badInput(`A URL may have at most ${MAX_URL_LENGTH} characters; this one has ${url.length}.`);
}

/** With or without `www.`, over http or https. */
export const siteOf = (url: URL): string => url.host.replace(/^www\./, '');
