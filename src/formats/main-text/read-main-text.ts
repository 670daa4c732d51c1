import { legacyHookDecode } from '@exodus/bytes/encoding.js';
import { tabulate } from '../../words/tabulate.js';
import { layOut } from '../html/lay-out.js';
import { MarkupSource } from '../html/markup-source.js';
import { formatOf } from '../page-format.js';
import type { PartText } from '../read-view.js';
import { fitsInDom } from './dom-budget.js';
import { findArticle, framed } from './find-article.js';

/** Readability makes an article of whatever it is given. Fewer words than this are not one. */
const MIN_ARTICLE_WORDS = 25;

/** A page's article, without its title, menus and captions. Failing that, the whole page and a warning. */
export function readMainText(page: PartText): PartText {
  const { bytes, contentType } = page.markup;
  const { syntax, encoding } = formatOf(bytes, contentType);
  const wholePage = (reason: string): PartText => ({
    ...page,
    warnings: [...page.warnings, { code: 'NO_MAIN_TEXT', message: `${reason}, so the whole page was used` }],
  });
  if (syntax === 'plain') return wholePage('Plain text has no markup to tell an article by');

  const html = framed(legacyHookDecode(bytes, encoding), syntax);
  if (!fitsInDom(html)) return wholePage('The page is too large or too deeply nested to look for an article in');
  const text = layOut(new MarkupSource(Buffer.from(findArticle(html) ?? ''), 'UTF-8'), 'html', () => undefined).body;
  const table = tabulate(text, page.table.hasDotlessI);
  return table.totalWords < MIN_ARTICLE_WORDS ? wholePage('No article was found') : { ...page, text, table };
}
