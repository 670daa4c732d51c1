import type { PageResult, SiteFetcher } from './fetching/site-fetcher.js';
import type { Landing } from './outcome.js';
import type { Sitemap } from './reading/sitemap.js';
import { errorOf, type Scope } from './scope.js';

interface Start {
  landing: Landing;
  /** One of these, unless an earlier run has had the start address. */
  page?: PageResult;
  sitemap?: Sitemap;
}

/** Whether what the start address gave could be a sitemap or a feed. */
function mayBeSitemap(result: PageResult): boolean {
  if ('error' in result) return result.error.code === 'UNSUPPORTED_CONTENT' || result.error.code === 'TOO_LARGE';
  return 'reading' in result && (result.reading.format === 'XML' || result.reading.format === 'TEXT');
}

/** Finds out what the start address is, and gets the crawl's cookies from it. Fails if robots.txt forbids the crawl. */
export async function openStart(
  uri: string,
  known: Landing | undefined,
  fetcher: SiteFetcher,
  scope: Scope,
): Promise<Start> {
  const refusal = await scope.checkRobots(new URL(uri));
  if (refusal) throw errorOf(refusal);
  if (known && !known.setsCookies) return { landing: known };
  const page = await fetcher.startPage(uri, scope.check);
  if (known) return { landing: known };
  const reading = 'reading' in page ? page.reading : undefined;
  const landing = { uri: reading?.finalUri ?? uri, isSitemap: false, setsCookies: reading?.setsCookies };
  if (!mayBeSitemap(page)) return { landing: { ...landing, isIndexable: reading?.isNoIndex === false }, page };
  const second = await fetcher.sitemap(uri, 'until it passes');
  if ('error' in second) return { landing, page: second };
  return second.sitemap ? { landing: { ...landing, isSitemap: true }, sitemap: second.sitemap } : { landing, page };
}
