import { isUploadAddress } from '../base/upload-address.js';
import { siteOf } from '../net/fetch/page-url.js';
import type { PageHints } from '../text/formats/html/page-survey.js';
import type { Warning } from '../text/warning.js';
import { pageUriOf } from './page-head.js';

/** Such a page may ask only for a name at first, or have its form drawn by scripts. */
const MAX_WORDS_WITHOUT_PASSWORD = 100;
const LOGIN_PATH =
  /\/(?:wp-|user_?)?(?:log[-_]?[io]n|sign[-_]?in|sso|authori[sz]e|anmeld(?:en|ung)|connexion|inloggen|iniciar-sesion|accedi)(?:\.\w+)?(?:\/|$)/i;
/** Whoever asks for one of these expects a form. */
const FORM_PATH = /regist|sign[-_]?up|inscription|password|passwort/i;
/** Pictures and players. */
const NO_TEXT = /\.(?:jpe?g|png|gif|webp|mp[34]|webm)$|\/(?:player|video)\//i;

export interface Visited {
  /** As it was asked for. */
  uri: string;
  finalUri: string;
  hints: PageHints | undefined;
  totalWords: number;
}

function isLoginInstead({ uri, finalUri, hints, totalWords }: Visited): boolean {
  if (!hints?.login && (totalWords > MAX_WORDS_WITHOUT_PASSWORD || uri === finalUri)) return false;
  const [asked, reached] = [URL.parse(pageUriOf(uri)), URL.parse(finalUri)];
  if (!asked || !reached || isUploadAddress(uri) || LOGIN_PATH.test(asked.pathname)) return false;
  if (LOGIN_PATH.test(reached.pathname)) return true;
  return hints?.login === 'page' && !(asked.pathname === reached.pathname && FORM_PATH.test(asked.pathname));
}

function hasOwnFrame({ finalUri, hints }: Visited): boolean {
  if (!hints?.frames) return false;
  const page = new URL(isUploadAddress(finalUri) ? 'file:///' : finalUri);
  return hints.frames.some((frame) => {
    const url = URL.parse(frame, page);
    return url && siteOf(url) === siteOf(page) && !NO_TEXT.test(url.pathname);
  });
}

/** The doubts that take both a page's tags and its address. */
export function addressWarningsOf(page: Visited, isShell: boolean): Warning[] {
  const warnings: Warning[] = !isShell && hasOwnFrame(page) ? [{ code: 'MISSING_PARTS', part: 'ownFrame' }] : [];
  if (isLoginInstead(page)) warnings.push({ code: 'LOGIN_PAGE' });
  return warnings;
}
