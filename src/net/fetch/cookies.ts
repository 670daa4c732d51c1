import type { CookieJar } from 'tough-cookie';
import { onFirstUse } from '../../base/lazy.js';
import { escapeRawBytes } from './http/response.js';

const toughCookie = onFirstUse<typeof import('tough-cookie')>('tough-cookie');

/** A Set-Cookie header, and the address that sent it. */
export interface SetCookie {
  header: string;
  url: string;
}

/** tough-cookie unescapes the path of an address but not that of a cookie, so the two would never match. */
const withEscapesKept = (url: string): string => url.replaceAll('%', '%25');

export class Cookies {
  private jar: CookieJar | undefined;

  constructor(cookies: readonly SetCookie[] = []) {
    for (const cookie of cookies) this.set(cookie);
  }

  set({ header, url }: SetCookie): void {
    this.jar ??= new (toughCookie().CookieJar)(undefined, { looseMode: true });
    const cookie = header.replace(/;\s*path\s*=[^;]*/gi, escapeRawBytes);
    this.jar.setCookieSync(cookie, withEscapesKept(url), { ignoreError: true });
  }

  /** The Cookie header, which may be empty. */
  sentTo(url: string): string {
    return this.jar?.getCookieStringSync(withEscapesKept(url)) ?? '';
  }
}
