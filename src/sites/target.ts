const FILE =
  /\.(?:jpe?g|png|gif|webp|avif|svg|ico|zip|gz|tgz|xz|bz2|7z|iso|exe|dmg|deb|rpm|mp[34]|ogg|wav|webm|mov|css|js|json|xml|rss|atom|woff2?|ttf)$/i;

export interface Target {
  uri: string;
  /**
   * A `file` only ends like one: it is tried last and quietly, and takes room only if it is a page. A `guess` is a
   * sitemap that nothing has named. A `link` is left out before it is queued.
   */
  kind: 'page' | 'file' | 'sitemap' | 'guess' | 'link';
  /** Only views that say noindex lead to it, or another site's sitemap. It is tried last, and costs nothing if it fails. */
  isSpare?: boolean;
}

/** What a frontier has learnt since it was last asked: enough to rebuild it. */
export interface Discoveries {
  queued: string[];
  excluded: string[];
  spare?: string[];
}

export const isSitemap = ({ kind }: Target): boolean => kind === 'sitemap' || kind === 'guess';

/** For an address that ends like a file and so is probably no page: its first folder and its ending. */
export function fileGroupOf({ pathname }: URL): string | undefined {
  const ending = FILE.exec(pathname)?.[0];
  return ending && pathname.slice(0, pathname.indexOf('/', 1) + 1) + ending.toLowerCase();
}

export const targetOf = (url: URL): Target => ({ uri: url.href, kind: fileGroupOf(url) ? 'file' : 'page' });
