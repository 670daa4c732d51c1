import { documentKindOf } from '../formats/document-kind.js';
import { layOut } from '../formats/html/lay-out.js';
import { MarkupSource } from '../formats/html/markup-source.js';
import { formatOf } from '../formats/page-format.js';

const MAX_LINKS = 10_000;
/** Distinct `href` values that are looked at, whatever they turn out to be. */
const MAX_CANDIDATES = 5 * MAX_LINKS;
const MAX_LINK_LENGTH = 8192;
const NOFOLLOW = /(?:^|[\s,])nofollow(?:$|[\s,])/i;
const ROBOTS_NONE = /(?:^|,)\s*none\s*(?:$|,)/i;

/** The distinct http(s) addresses that a page lets a crawler follow, in order and without fragments. */
export function linksOf(bytes: Uint8Array, contentType: string | undefined, pageUrl: string): string[] {
  if (documentKindOf(bytes, contentType)) return [];
  const { syntax, encoding } = formatOf(bytes, contentType);
  if (syntax === 'plain') return [];
  const targets = new Set<string>();
  let baseHref: string | undefined;
  let forbidden = false;
  layOut(new MarkupSource(bytes, encoding), syntax, (token) => {
    const { name } = token;
    if (name === 'base') baseHref ??= token.get('href');
    else if (name === 'meta' && token.get('name')?.toLowerCase() === 'robots') {
      const rules = token.get('content') ?? '';
      forbidden ||= NOFOLLOW.test(rules) || ROBOTS_NONE.test(rules);
    } else if ((name === 'a' || name === 'area') && targets.size < MAX_CANDIDATES) {
      const href = token.get('href');
      if (href !== undefined && !NOFOLLOW.test(token.get('rel') ?? '')) targets.add(href);
    }
  });
  if (forbidden) return [];

  const base = resolve(baseHref ?? '', pageUrl) ?? pageUrl;
  const links = new Set<string>();
  for (const target of targets) {
    const link = resolve(target, base);
    if (link && links.add(link).size === MAX_LINKS) break;
  }
  return [...links];
}

function resolve(href: string, base: string): string | undefined {
  if (href.length > MAX_LINK_LENGTH || !URL.canParse(href, base)) return undefined;
  const url = new URL(href, base);
  url.hash = '';
  return /^https?:$/.test(url.protocol) && url.href.length <= MAX_LINK_LENGTH ? url.href : undefined;
}
