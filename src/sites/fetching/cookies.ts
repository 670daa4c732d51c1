import { Cookies, type SetCookie } from '../../net/fetch/cookies.js';

const MAX_COOKIES = 50;
const SESSION_NAME = /sess|sid$/i;

const pairOf = ({ header }: SetCookie): string[] =>
  (header.split(';', 1)[0] ?? '').split(/=(.*)/, 2).map((part) => part.trim());

/**
 * The cookies of one crawl, which are never stored: those of its start page. If any link could add to them, one that
 * switches the language would change all the pages that happen to come after it.
 */
export class CrawlCookies {
  private kept: SetCookie[] = [];
  private jar = new Cookies();

  keep(cookies: readonly SetCookie[]): void {
    if (cookies.length === 0) return;
    this.kept = [...this.kept, ...cookies].slice(0, MAX_COOKIES);
    this.jar = new Cookies(this.kept);
  }

  /** Without its session cookie, a site that also writes the id into its links has no end of addresses. */
  keepSessionIds(cookies: readonly SetCookie[], links: readonly string[]): void {
    const isSessionId = (cookie: SetCookie): boolean => {
      const [name = '', value] = pairOf(cookie);
      if (!value || !SESSION_NAME.test(name) || this.jar.sentTo(cookie.url).includes(`${name}=`)) return false;
      return links.some((link) => link.includes(`=${value}`));
    };
    this.keep(cookies.filter(isSessionId));
  }

  /** Undefined if none would be sent there. */
  for(uri: string): readonly SetCookie[] | undefined {
    return this.jar.sentTo(uri) ? this.kept : undefined;
  }
}
