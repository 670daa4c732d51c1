import { CookieJar, type SerializedCookieJar } from 'tough-cookie';

const MAX_COOKIES = 50;

/** The cookies of one crawl. They are never stored, and end with it. */
export class CrawlCookies {
  private readonly jar = new CookieJar(undefined, { looseMode: true });
  private readonly names = new Set<string>();

  readonly keep = (cookie: string, url: string): void => {
    const name = `${new URL(url).host} ${cookie.split('=', 1)[0]}`;
    if (this.names.size === MAX_COOKIES && !this.names.has(name)) return;
    this.names.add(name);
    this.jar.setCookieSync(cookie, url, { ignoreError: true });
    // One name may be set anew for every path.
    const { cookies = [] } = this.jar.serializeSync() ?? {};
    const [oldest] = cookies;
    if (oldest && cookies.length > MAX_COOKIES)
      void this.jar.store.removeCookie(String(oldest.domain), String(oldest.path), oldest.key);
  };

  /** Undefined if none would be sent there. */
  for(uri: string): SerializedCookieJar | undefined {
    return this.names.size > 0 && this.jar.getCookieStringSync(uri) ? this.jar.serializeSync() : undefined;
  }
}
