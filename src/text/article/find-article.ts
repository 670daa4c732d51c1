import { Readability } from '@mozilla/readability';
import { parseHTML } from 'linkedom';
import { removeLinkLists, removeSurroundings } from './surroundings.js';

const FRAME_TAG = /<(?:!doctype|\/?(?:html|head|body))(?=[\s>])/gi;
const SELF_CLOSED_RAW_TEXT = /<(script|style|title|textarea|iframe)\b[^<>]*\/>/gi;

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
  removeSurroundings(document.body);
  const reader = new Readability(document, { serializer: (node) => node as Element, disableJSONLD: true });
  const article = reader.parse()?.content;
  if (!article) return undefined;
  removeLinkLists(article);
  return article.innerHTML;
}
