import { Parser } from 'htmlparser2';
import { layOut } from '../html/layout/lay-out.js';
import { MarkupSource } from '../html/tokens/markup-source.js';
import { escapedForXhtml, MarkupBuffer } from '../office/markup-buffer.js';
import { checkBound } from '../office/refusals.js';

/** RSS does not say which of its elements hold HTML, but these do in practice. */
const RSS_HTML = /^(?:description|content:encoded|itunes:summary)$/;
const ATOM_TEXT = /^(?:\w+:)?(?:content|summary|title|subtitle|rights|description)$/;

function shownIn(html: string): string {
  const { body } = layOut(new MarkupSource(Buffer.from(html), 'UTF-8'), 'html', () => undefined);
  return escapedForXhtml(body).replaceAll('\n', '<br/>');
}

/** The same RSS or Atom feed, with the HTML in each element replaced by the lines that it shows. */
export function feedWithoutHtml(xml: string): string {
  const feed = new MarkupBuffer();
  let [depth, copied] = [0, 0];
  let inner: { depth: number; start: number; text: string; isMarkup: boolean } | undefined;
  const parser = new Parser(
    {
      onopentag(name, { type = '' }) {
        checkBound('depth', ++depth);
        if (inner) inner.isMarkup = true;
        else if (RSS_HTML.test(name) || (ATOM_TEXT.test(name) && type.includes('html')))
          inner = { depth, start: parser.endIndex + 1, text: '', isMarkup: false };
      },
      ontext(text) {
        if (inner) inner.text += text;
      },
      onclosetag(_, isImplied) {
        if (inner?.depth !== depth--) return;
        if (!isImplied) {
          feed.add(xml.slice(copied, inner.start));
          feed.add(shownIn(inner.isMarkup ? xml.slice(inner.start, parser.startIndex) : inner.text));
          copied = parser.startIndex;
        }
        inner = undefined;
      },
    },
    { xmlMode: true },
  );
  parser.end(xml);
  return feed + xml.slice(copied);
}
