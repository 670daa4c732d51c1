import { badInput } from '../base/errors.js';
import type { OriginHeaders } from '../net/fetch/origin-headers.js';
import { pageUrlOf } from '../net/fetch/page-url.js';
import { checkedTargetLanguage } from '../pages/corpus/find-bands.js';
import { inRange, type PageArguments, pageRequestOf, refuseUpload, termsOf } from '../pages/input.js';
import type { View } from '../pages/view.js';
import { looksLikeAddress } from '../text/lists.js';
import type { Match, Terms } from '../text/words/terms.js';
import { MAX_LISTED_PAGES, MAX_PREFIXES } from './bounds.js';

const DEFAULT_MAX_PAGES = 100;

type Optional<T> = T | null | undefined;

export interface SiteArguments extends Omit<PageArguments, 'uri'> {
  uri?: Optional<string>;
  uris?: Optional<readonly string[]>;
  words?: readonly string[] | undefined;
  match?: Match | undefined;
  maxPages?: Optional<number>;
  within?: Optional<readonly string[]>;
  without?: Optional<readonly string[]>;
  documents?: boolean | undefined;
  index?: boolean | undefined;
  targetLanguage?: Optional<string>;
}

/** What to count, checked once. It is plain data, so that a job can be stored and taken up elsewhere. */
export interface SitePlan {
  /** Where a crawl starts. Without one, exactly the pages in `list` are counted. */
  start: string | undefined;
  list: string[];
  words: string[];
  terms: Terms;
  view: View;
  fetchedAfter: number;
  maxPages: number;
  within: string[];
  without: string[];
  documents: boolean;
  index: boolean;
  /** For its bands, where its files name none. */
  targetLanguage?: string | null;
  /** No job has these, so they are never stored. */
  headers?: OriginHeaders | undefined;
  /** Whether each page's text is kept for a report. */
  wantsText: boolean;
}

function prefixesOf(name: string, given: Optional<readonly string[]> = []): string[] {
  if (given && given.length > MAX_PREFIXES)
    throw badInput(`${name} may have at most ${MAX_PREFIXES} paths; got ${given.length}.`);
  return (given ?? []).map((prefix) => {
    if (prefix.trim() === '' || prefix.includes('*'))
      throw badInput(`Expected the start of a path, such as /docs/, in ${name}.`);
    const { pathname, search } = pageUrlOf(
      /^https?:\/\//i.test(prefix) ? prefix : `http://site.invalid/${prefix.trim().replace(/^\//, '')}`,
    );
    return pathname + search;
  });
}

/** A list is often somebody else's file, and a password must not go to every host in it. */
function onlyOriginOf(list: readonly string[]): string {
  const addresses = list.filter((address) => address.includes('://') || looksLikeAddress(address));
  const [origin, other] = new Set(addresses.map((address) => pageUrlOf(address).origin));
  if (origin && !other) return origin;
  throw badInput(
    `Headers can be sent to only one origin, but the list has ${origin ? `${origin} and ${other}` : 'none'}.`,
  );
}

export function sitePlanOf(args: SiteArguments, maxSitePages: number, wantsText = false): SitePlan {
  const { uri, uris, words = [], documents = false, index = false } = args;
  if ((typeof uri === 'string') === Boolean(uris))
    throw badInput('Expected either uri, a site to crawl, or uris, a list of pages.');
  const list = [...new Set(uris?.map((address) => address.trim()))].filter(Boolean);
  const maxListed = Math.min(MAX_LISTED_PAGES, maxSitePages);
  if (uris && (list.length === 0 || list.length > maxListed))
    throw badInput(`A list may have from 1 to ${maxListed} addresses; this one has ${list.length}.`);
  if (uri) refuseUpload(uri, 'crawled. List it in uris, not in uri');
  if (index) for (const address of list) refuseUpload(address, 'indexed, as every caller could search it');
  const request = pageRequestOf({ ...args, uri: uri ?? 'list.invalid' });
  const { view, fetchedAfter, headers } = request;
  if (headers && index)
    throw badInput('Pages that are fetched with headers are not indexed, as every caller could search them.');
  return {
    start: uris ? undefined : request.uri + (request.route ?? ''),
    list,
    words: [...words],
    terms: termsOf({ words, match: args.match }),
    view,
    fetchedAfter,
    maxPages: uris
      ? list.length
      : inRange('maxPages', args.maxPages ?? Math.min(DEFAULT_MAX_PAGES, maxSitePages), 1, maxSitePages),
    within: prefixesOf('within', args.within),
    without: prefixesOf('without', args.without),
    documents,
    index,
    targetLanguage: checkedTargetLanguage(args.targetLanguage),
    headers: headers && uris ? { ...headers, origin: onlyOriginOf(list) } : headers,
    wantsText,
  };
}
