import { WordwireError } from '../base/errors.js';
import type { SitePlan } from './plan.js';

const DOCUMENT = /\.(?:pdf|docx?|xlsx?|pptx?|od[tsp]|epub)$/i;
const FILE =
  /\.(?:jpe?g|png|gif|webp|avif|svg|ico|zip|gz|tgz|xz|bz2|7z|iso|exe|dmg|deb|rpm|mp[34]|ogg|wav|webm|mov|css|js|json|xml|rss|atom|woff2?|ttf)$/i;

/** With or without `www.`, over http or https. */
export const siteOf = (url: URL): string => url.host.replace(/^www\./, '');

export const namesDocument = (url: URL): boolean => DOCUMENT.test(url.pathname);

/** For an address that ends like a file and so is probably no page: its first folder and its ending. */
export function fileKindOf({ pathname }: URL): string | undefined {
  const ending = FILE.exec(pathname)?.[0];
  return ending && pathname.slice(0, pathname.indexOf('/', 1) + 1) + ending.toLowerCase();
}

export function isAskedFor(
  { pathname, search }: URL,
  { within, without }: Pick<SitePlan, 'within' | 'without'>,
): boolean {
  const starts = (prefix: string): boolean => (pathname + search).startsWith(prefix);
  return (within.length === 0 || within.some(starts)) && !without.some(starts);
}

/** Why a page is skipped, and has not failed. */
export class OutOfBounds extends WordwireError {
  constructor(why: string) {
    super('FORBIDDEN_URI', why);
  }
}
