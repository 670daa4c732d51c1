import { Readability } from '@mozilla/readability';
import { parseHTML } from 'linkedom';
import { removeBoilerplate, removeLinkLists } from './boilerplate.js';

const FRAME_TAG = /<(?:!doctype|\/?(?:html|head|body))(?=[\s>])/gi;
const SELF_CLOSED_RAW_TEXT = /<(script|style|title|textarea|iframe)\b[^<>]*\/>/gi;
const LONG_SPACE = /\s{64,}/g;
const MAX_ATTRIBUTE_LENGTH = 1024;

/** linkedom supplies no missing `html` or `body` and knows no XHTML, so the page is put into a frame of our own. */
export function framed(markup: string, syntax: 'html' | 'xml'): string {
  const html = syntax === 'xml' ? markup.replace(SELF_CLOSED_RAW_TEXT, '') : markup;
  return `<html><head></head><body>${html.replace(FRAME_TAG, '<meta')}</body></html>`;
}

/** The markup of the article of a `framed` page, if it has one. */
export function findArticle(html: string): string | undefined {
  const { document } = parseHTML(html);
  for (const streamed of document.querySelectorAll('[hidden][id^="S:"], [hidden="until-found"]')) {
    streamed.removeAttribute('hidden');
  }
  shortenLongRuns(document.body);
  removeBoilerplate(document.body);
  const reader = new Readability(document, { serializer: (node) => node as Element, disableJSONLD: true });
  const article = reader.parse()?.content;
  if (!article) return undefined;
  removeLinkLists(article);
  return article.innerHTML;
}

/** Some of Readability's regular expressions take quadratic time on a long attribute or a long run of white space. */
function shortenLongRuns(element: Element): void {
  for (const { name, value } of [...element.attributes]) {
    if (value.length > MAX_ATTRIBUTE_LENGTH) element.setAttribute(name, value.slice(0, MAX_ATTRIBUTE_LENGTH));
  }
  for (const child of element.childNodes) {
    if (child.nodeType === child.ELEMENT_NODE) shortenLongRuns(child as Element);
    else if (child.nodeType === child.TEXT_NODE) {
      child.textContent = (child.textContent ?? '').replace(LONG_SPACE, (run) => (run.includes('\n') ? '\n' : ' '));
    }
  }
}
