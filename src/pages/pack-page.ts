import type { PartText } from '../text/formats/part-text.js';
import type { ParsedPage } from '../text/formats/read-page.js';
import { RULES_VERSION } from '../text/words/rules-version.js';
import { pack } from './packing.js';
import { type CountedText, type Description, PageBody } from './page-body.js';
import { WHOLE_PAGE } from './view.js';

export function packText({ text, table, warnings, pageStarts }: Omit<PartText, 'markup'>): CountedText {
  return { packedText: pack(text), textSize: text.length, table, warnings, pageStarts };
}

export function descriptionOf(
  html: Uint8Array,
  { format, title, encoding, declaredLanguage, hints }: ParsedPage,
): Description {
  return { rules: RULES_VERSION, htmlSize: html.length, format, title, encoding, declaredLanguage, hints };
}

/** The bytes of a `PageBody` with the whole page's text. */
export const packPage = (html: Uint8Array, page: ParsedPage): Uint8Array =>
  PageBody.pack(descriptionOf(html, page), pack(html), [[WHOLE_PAGE.textKey, packText(page)]]);
