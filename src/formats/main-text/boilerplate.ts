interface Rule {
  selector: string;
  /** What its class or id must mention. */
  names?: RegExp;
  /** Anything with more of the page's text than this, or more characters, may be the article's own wrapper. */
  maxShare: number;
  maxLength?: number;
}

const NEVER_TEXT = 'script, style, noscript, template, svg';
const NAMED = '[class], [id]';

/** What stands around or amid an article, and that Readability tends to keep. */
const RULES: readonly Rule[] = [
  { selector: 'nav, aside, footer', maxShare: 0.4 },
  { selector: 'figcaption, header, h1', maxShare: 0.2 },
  { selector: NAMED, names: /caption|credit/i, maxShare: 0.1, maxLength: 800 },
  { selector: NAMED, names: /byline|author|timestamp|dateline|\bdate\b|\btags\b/i, maxShare: 0.05, maxLength: 800 },
  { selector: NAMED, names: /newsletter|signup|cookie|consent|advert|breadcrumb/i, maxShare: 0.1, maxLength: 800 },
];

const LINK_LIST_SHARE = 0.8;
const MAX_LINK_LIST_SHARE_OF_ARTICLE = 0.3;

export function removeBoilerplate(body: Element): void {
  for (const element of body.querySelectorAll(NEVER_TEXT)) element.remove();
  const total = lengthOf(body);
  for (const { selector, names, maxShare, maxLength = total } of RULES) {
    for (const element of body.querySelectorAll(selector)) {
      if (names && !names.test(`${element.getAttribute('class') ?? ''} ${element.id}`)) continue;
      if (lengthOf(element) < Math.min(total * maxShare, maxLength)) element.remove();
    }
  }
}

/** Removes blocks that are hardly more than links: "Read more" lines and related stories. */
export function removeLinkLists(article: Element): void {
  const limit = lengthOf(article) * MAX_LINK_LIST_SHARE_OF_ARTICLE;
  for (const block of article.querySelectorAll('p, ul, h2, h3, h4, div')) {
    const length = lengthOf(block);
    if (length >= limit) continue;
    const linked = [...block.querySelectorAll('a')].reduce((sum, link) => sum + lengthOf(link), 0);
    if (linked > length * LINK_LIST_SHARE) block.remove();
  }
}

function lengthOf(element: Element): number {
  return (element.textContent ?? '').replace(/\s+/g, '').length;
}
