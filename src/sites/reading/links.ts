import { percentEncodeAfterEncoding } from '@exodus/bytes/whatwg.js';
import { APP_ROUTE } from '../../pages/input.js';
import { REFRESH, unquote } from '../../text/formats/html/page-facts.js';
import type { StartTag } from '../../text/formats/html/tokens/start-tag.js';

const MAX_LINKS = 10_000;
const MAX_LINKS_LENGTH = 2 ** 21;
/** Distinct addresses that are looked at, whatever they turn out to be. */
const MAX_CANDIDATES = 5 * MAX_LINKS;
const MAX_LINK_LENGTH = 8192;
const NOFOLLOW = /(?:^|[\s,])(?:nofollow|none)(?:$|[\s,])/i;
const NOINDEX = /(?:^|[\s,])(?:noindex|none)(?:$|[\s,])/i;
/** `max-image-preview: none` says nothing of indexing. */
const RULE_WITH_VALUE = /(?:max-[\w-]+|unavailable_after)\s*:[^,]*/gi;
const QUERY_ESCAPES = ' "#\'<>';

/** What a page tells a crawler. Addresses are absolute, and without their fragments, but for the routes of a rendered app. */
export interface PageLinks {
  /** With frames and delayed refreshes. */
  links: string[];
  hasMoreLinks: boolean;
  frames: string[];
  refresh: string | undefined;
  canonical: string | undefined;
  isNoFollow: boolean;
  isNoIndex: boolean;
}

/** Gathers them from a page's tags as those go by. */
export class LinkExtractor {
  hasScripts = false;
  private readonly targets = new Set<string>();
  private readonly frames: string[] = [];
  private readonly rules: string[];
  private base: string | undefined;
  private canonical: string | undefined;
  private refresh: string | undefined;

  /** `agent` is the crawler's name in lower case, and `robotsTag` the X-Robots-Tag headers. */
  constructor(
    private readonly agent: string,
    robotsTag = '',
    private readonly isRendered = false,
  ) {
    this.rules = robotsTag.split('\n').flatMap((line) => {
      const [, name = agent, rules = ''] = /^(?:\s*([\w-]+)\s*:)?(.*)$/.exec(line.replace(RULE_WITH_VALUE, '')) ?? [];
      return name.toLowerCase() === agent ? rules : [];
    });
  }

  readonly observe = (token: StartTag): void => {
    switch (token.name) {
      case 'a':
      case 'area':
        if (!NOFOLLOW.test(token.get('rel') ?? '')) this.note(token.get('href'));
        break;
      case 'frame':
      case 'iframe':
        this.noteFrame(token.get('src'));
        break;
      case 'base':
        this.base ??= token.get('href');
        break;
      case 'link':
        if (token.get('rel')?.trim().toLowerCase() === 'canonical') this.canonical ??= token.get('href');
        break;
      case 'script':
        this.hasScripts = true;
        break;
      case 'meta':
        this.readMeta(token);
    }
  };

  finish(pageUrl: string, encoding: string): PageLinks {
    const base = resolve(this.base ?? '', pageUrl, encoding) ?? pageUrl;
    const absolute = (href: string | undefined): string | undefined =>
      href ? resolve(href, base, encoding) : undefined;
    const rules = this.rules.join().replace(RULE_WITH_VALUE, '');
    const isNoFollow = NOFOLLOW.test(rules);
    const links = new Set<string>();
    let [length, hasMoreLinks] = [0, this.targets.size === MAX_CANDIDATES];
    for (const target of isNoFollow ? [] : this.targets) {
      const link = absolute(target);
      if (!link || links.has(link)) continue;
      length += link.length;
      if (links.size < MAX_LINKS && length <= MAX_LINKS_LENGTH) links.add(link);
      else hasMoreLinks = true;
    }
    return {
      links: [...links],
      hasMoreLinks,
      frames: this.frames.flatMap((frame) => absolute(frame) ?? []),
      refresh: absolute(this.refresh),
      canonical: absolute(this.canonical),
      isNoFollow: isNoFollow && this.targets.size > 0,
      isNoIndex: NOINDEX.test(rules),
    };
  }

  private note(href = ''): void {
    const hash = this.isRendered && APP_ROUTE.test(href) ? -1 : href.indexOf('#');
    if (this.targets.size < MAX_CANDIDATES && hash !== 0 && href)
      this.targets.add(hash < 0 ? href : href.slice(0, hash));
  }

  private noteFrame(source: string | undefined): void {
    if (source && this.frames.length < 100) this.frames.push(source);
    this.note(source);
  }

  private readMeta(token: StartTag): void {
    const name = token.get('name')?.toLowerCase();
    const content = (token.get('content') ?? '').slice(0, MAX_LINK_LENGTH).trim();
    if ((name === 'robots' || name === this.agent) && this.rules.length < 100) this.rules.push(content);
    if (token.get('http-equiv')?.toLowerCase() !== 'refresh' || this.refresh) return;
    this.refresh = unquote(REFRESH.exec(content)?.[2] ?? '');
    this.note(this.refresh);
  }
}

/** A browser writes a link's path in UTF-8, but its query in the page's own encoding. */
function withQueryIn(encoding: string, href: string): string {
  if (/^UTF-|^replacement/i.test(encoding)) return href;
  return href.replace(/(?<=\?).*/s, (query) =>
    query.replace(/[^\0-\x7f]+/g, (run) => percentEncodeAfterEncoding(encoding, run, QUERY_ESCAPES)),
  );
}

function resolve(href: string, base: string, encoding: string): string | undefined {
  const link =
    href.length <= MAX_LINK_LENGTH &&
    URL.parse(withQueryIn(encoding, href), base)?.href.replace(APP_ROUTE.test(href) ? /#$/ : /#.*/, '');
  return link && /^https?:/.test(link) && link.length <= MAX_LINK_LENGTH ? link : undefined;
}
