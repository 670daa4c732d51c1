import { WordwireError } from '../base/errors.js';
import { siteOf } from '../net/fetch/page-url.js';
import { pageRequestOf } from '../pages/input.js';
import type { Failure } from './fetching/retry.js';
import type { RobotsCache } from './fetching/robots-cache.js';
import { type Outcome, outcomeWithoutRow } from './outcome.js';
import type { SitePlan } from './plan.js';
import type { GapKind } from './progress.js';
import { type Target, targetOf } from './target.js';

const DOCUMENT = /\.(?:pdf|docx?|xlsx?|pptx?|od[tsp]|epub|rtf)$/i;
/** Why a page is skipped, and has not failed. */
export interface Skip {
  why: string;
  gap?: GapKind;
}

export const errorOf = (refusal: Skip | Failure): WordwireError =>
  'error' in refusal ? refusal.error : new WordwireError('FORBIDDEN_URI', refusal.why);

export function isAskedFor(
  { pathname, search }: URL,
  { within, without }: Pick<SitePlan, 'within' | 'without'>,
): boolean {
  const starts = (prefix: string): boolean => (pathname + search).startsWith(prefix);
  return (within.length === 0 || within.some(starts)) && !without.some(starts);
}

/** The one spelling of an address, or why it can't be fetched. */
function normalised(address: string): URL | WordwireError {
  try {
    const { uri, route = '' } = pageRequestOf({ uri: address });
    return new URL(uri + route);
  } catch (error) {
    if (error instanceof WordwireError) return error;
    throw error;
  }
}

/** Which addresses a crawl may ask for: those of its site and paths that robots.txt allows. */
export class Scope {
  /** Wherever the start page leads. Until that is known, any site will do. */
  site: string | undefined;

  constructor(
    private readonly plan: SitePlan,
    private readonly robots: RobotsCache,
  ) {}

  /** Sorts links into those to try and those that are left out at a cost. The rest are no business of this crawl. */
  async screen(addresses: readonly string[], isLinked: boolean): Promise<{ targets: Target[]; excluded: Outcome[] }> {
    const targets: Target[] = [];
    const excluded: Outcome[] = [];
    const byOrigin = new Map<string, URL[]>();
    for (const address of addresses) {
      const written = URL.parse(address);
      if (!written || siteOf(written) !== this.site || !/^https?:$/.test(written.protocol)) continue;
      const url = normalised(address);
      if (url instanceof WordwireError) {
        excluded.push(
          outcomeWithoutRow({ uri: written.origin + written.pathname, kind: 'link' }, 'failed', url.message),
        );
      } else if (isAskedFor(url, this.plan)) {
        const urls = byOrigin.get(url.origin) ?? [];
        if (urls.push(url) === 1) byOrigin.set(url.origin, urls);
      } else if (isLinked && DOCUMENT.test(url.pathname) && isAskedFor(url, { ...this.plan, within: [] })) {
        // A section's documents are often kept in a folder of their own.
        excluded.push(outcomeWithoutRow({ uri: url.href, kind: 'link' }, 'outside'));
      }
    }
    for (const [origin, urls] of byOrigin) {
      const allowed = await this.robots.allows(origin, urls);
      for (const [index, url] of urls.entries()) {
        const target = targetOf(url);
        const gap = 'error' in allowed ? 'robots' : allowed[index] ? this.documentGapOf(url) : 'disallowed';
        if (!gap) targets.push(target);
        else if (target.kind === 'page') excluded.push(outcomeWithoutRow({ ...target, kind: 'link' }, gap));
      }
    }
    return { targets, excluded };
  }

  /** Why a redirect may not be followed, if it may not. */
  readonly check = async (url: URL): Promise<Skip | Failure | undefined> => {
    if (this.site && siteOf(url) !== this.site) return { why: `The address redirects to another site, ${url.host}.` };
    if (this.site && !isAskedFor(url, this.plan))
      return { why: 'The address redirects outside the paths that were asked for.' };
    return this.checkRobots(url);
  };

  async checkRobots(url: URL): Promise<Skip | Failure | undefined> {
    const allowed = await this.robots.allows(url.origin, [url]);
    if ('error' in allowed) return allowed;
    if (allowed[0]) return undefined;
    return { why: `The robots.txt of ${url.host} does not allow crawling that page.`, gap: 'disallowed' };
  }

  private documentGapOf({ pathname }: URL): GapKind | undefined {
    return DOCUMENT.test(pathname) && !this.plan.documents ? 'documents' : undefined;
  }
}
