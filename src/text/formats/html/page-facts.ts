import { isHiddenBy } from './layout/hiding.js';
import { SNAPSHOT_MARK } from './snapshot-marks.js';
import type { StartTag } from './tokens/start-tag.js';

/** Its groups are the delay and the address. */
export const REFRESH = /^(?=[\d.])(\d*)[\d.]*(?:$|(?=[\s;,])\s*[;,]?\s*(?:url\s*=\s*)?(.*)$)/is;
const RUNNABLE_SCRIPT_TYPE = /^$|module|(?:java|ecma)script|babel/i;
const NOT_RELATIVE_PATH = /^(?:[a-z][a-z\d+.-]*:|\/)/i;
/** Longer attribute values are not addresses or language tags, and are passed over. */
const MAX_ADDRESS_LENGTH = 8192;
const MAX_LANGUAGE_LENGTH = 64;
const MAX_FRAMES = 20;
const MAX_FRAME_ADDRESS_LENGTH = 300;
const NO_ROOM = /^\s*[0-2](?:px|%)?\s*$/;
const INVISIBLE_STYLE = /(?:^|;)\s*(?:(?:width|height)\s*:\s*[0-2](?:px|%)?|visibility\s*:\s*hidden)\s*(?:;|!|$)/i;
const NO_PAGE = /^(?:$|#|about:|javascript:|data:|blob:)/i;

export const isPassword = (token: StartTag): boolean =>
  token.name === 'input' && token.get('type')?.toLowerCase() === 'password';

/** What a page's tags say about it, other than its text. */
export class PageFacts {
  base: string | undefined;
  isHtml = false;
  hasScripts = false;
  hasStylesheets = false;
  /** The fields for one that are in something shown. */
  passwords = 0;
  hasFrames = false;
  /** Their addresses. One whose content is in its tag has an empty one. */
  readonly shownFrames: string[] = [];
  hasFrameset = false;
  hasShadowRoots = false;
  /** A browser has run its scripts and loaded its frames already. */
  isSnapshot = false;
  private htmlLanguage: string | undefined;
  private metaLanguage: string | undefined;
  /** Only the first valid refresh counts. Null when that one waits, or reloads the same page. */
  private refreshTarget: string | null | undefined;

  observe(token: StartTag, isInShown: boolean): void {
    switch (token.name) {
      case 'html':
        this.isHtml = true;
        this.htmlLanguage ??= token.get('lang') ?? token.get('xml:lang');
        this.isSnapshot ||= token.has(SNAPSHOT_MARK);
        break;
      case 'base':
        this.base ??= token.get('href')?.slice(0, MAX_ADDRESS_LENGTH).trim();
        break;
      case 'script':
        this.hasScripts ||= RUNNABLE_SCRIPT_TYPE.test(token.get('type') ?? '');
        break;
      case 'template':
        this.hasShadowRoots ||= token.has('shadowrootmode');
        break;
      case 'frameset':
        this.hasFrameset = true;
        break;
      case 'frame':
      case 'iframe':
        this.hasFrames = true;
        if (isInShown) this.readFrame(token);
        break;
      case 'style':
        this.hasStylesheets = true;
        break;
      case 'link':
        this.hasStylesheets ||= /stylesheet/i.test(token.get('rel') ?? '');
        break;
      case 'input':
        if (isInShown && isPassword(token)) this.passwords++;
        break;
      case 'meta':
        this.readPragma(token);
        break;
    }
  }

  get language(): string | null {
    const language = (this.htmlLanguage || this.metaLanguage)?.trim();
    return language && language.length <= MAX_LANGUAGE_LENGTH ? language : null;
  }

  get refresh(): string | null {
    const { base, refreshTarget: target } = this;
    if (!target || !base) return target ?? null;
    if (URL.canParse(target, base)) return new URL(target, base).href;
    return NOT_RELATIVE_PATH.test(target) ? target : base.slice(0, base.lastIndexOf('/') + 1) + target;
  }

  private readFrame(token: StartTag): void {
    const hasNoRoom = ['width', 'height'].some((side) => NO_ROOM.test(token.get(side) ?? ''));
    if (hasNoRoom || INVISIBLE_STYLE.test(token.get('style') ?? '') || isHiddenBy(token, token)) return;
    const address = token.get('src')?.trim().slice(0, MAX_FRAME_ADDRESS_LENGTH) ?? '';
    const frame = token.get('srcdoc') ? '' : NO_PAGE.test(address) ? undefined : address;
    if (frame !== undefined && this.shownFrames.length < MAX_FRAMES) this.shownFrames.push(frame);
  }

  private readPragma(token: StartTag): void {
    const pragma = token.get('http-equiv')?.toLowerCase();
    if (pragma === 'content-language') this.metaLanguage ??= token.get('content');
    if (pragma !== 'refresh' || this.refreshTarget !== undefined) return;
    const content = token.get('content')?.trim() ?? '';
    const parts = content.length <= MAX_ADDRESS_LENGTH ? REFRESH.exec(content) : null;
    if (parts) this.refreshTarget = (Number(parts[1]) === 0 && unquote(parts[2] ?? '')) || null;
  }
}

export function unquote(target: string): string {
  const quote = target[0];
  return (quote === '"' || quote === "'" ? (target.slice(1).split(quote, 1)[0] ?? '') : target).trim();
}
