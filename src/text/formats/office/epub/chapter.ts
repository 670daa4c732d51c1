import { Parser } from 'htmlparser2';
import type { Conversion } from '../conversion.js';
import { escapedForXhtml, MarkupBuffer } from '../markup-buffer.js';
import { checkBound } from '../refusals.js';
import { streamEntryText } from '../xml/stream-text.js';
import { entryPathOf } from '../zip/archive.js';
import type { BookStylesheets } from './stylesheets.js';

/** Of the branches of a switch, the default is read. */
const DROPPED = new Set(['title', 'script', 'style', 'template', 'iframe', 'noscript', 'case']);
const FOR_SCREENS = /^\s*$|\b(?:all|screen)\b|^\s*\(/i;
/** Left out, but not what they hold: a head that is never closed holds the whole chapter. */
const UNWRAPPED = new Set(['html', 'head', 'meta', 'link', 'base']);
const VOID = new Set(['br', 'hr', 'img', 'wbr', 'col', 'area', 'input', 'embed', 'source', 'track', 'param']);
/** What hides an element, is counted as an attribute, or is useful to a selector. */
const KEPT_ATTRIBUTES = ['id', 'class', 'lang', 'dir', 'role', 'hidden', 'style', 'alt', 'title', 'open'];
const MAX_STYLESHEETS = 16;
const PLAIN_NAME = /^[a-z][a-z\d-]{0,40}$/;
/** What is left of a doctype that has declarations in it. */
const DOCTYPE_TAIL = /^[\s\]>]*$/;

function startTagOf(name: string, attributes: Record<string, string>): string {
  let tag = `<${name}`;
  for (const key of KEPT_ATTRIBUTES) {
    const value = attributes[key];
    if (value !== undefined) tag += ` ${key}="${escapedForXhtml(value)}"`;
  }
  return tag + (VOID.has(name) ? '/>' : '>');
}

/**
 * A chapter's own markup, rewritten so that nothing in it can reach into the next chapter. It is parsed as forgivingly
 * as HTML, since books are often not well-formed and use HTML's entities.
 */
export function chapterMarkupOf(conversion: Conversion, path: string, stylesheets: BookStylesheets): string {
  const { budget } = conversion;
  const markup = new MarkupBuffer();
  const endTags: string[] = [];
  const hiddenClasses: (ReadonlySet<string> | undefined)[] = [];
  const isHiddenClass = (name: string): boolean => hiddenClasses.some((classes) => classes?.has(name));
  let droppedDepth = Infinity;
  let events = 0;
  const write = (piece: string): void => {
    budget.spend(0, piece.length);
    markup.add(piece);
  };
  const parser = new Parser(
    {
      onopentag(written, attributes) {
        events++;
        checkBound('depth', endTags.length + 1);
        const local = written.slice(written.indexOf(':') + 1).toLowerCase();
        const isStylesheet =
          local === 'link' && attributes.rel === 'stylesheet' && FOR_SCREENS.test(attributes.media ?? '');
        if (isStylesheet && hiddenClasses.length < MAX_STYLESHEETS) {
          hiddenClasses.push(stylesheets.hiddenBy(entryPathOf(path, attributes.href ?? '')));
        }
        if (attributes.class?.split(/\s+/).some(isHiddenClass)) attributes.hidden = '';
        if (DROPPED.has(local)) droppedDepth = Math.min(droppedDepth, endTags.length);
        const isKept = endTags.length < droppedDepth && !UNWRAPPED.has(local) && PLAIN_NAME.test(local);
        const name = local === 'body' ? 'div' : local;
        const gap = `${attributes['epub:type']} ${attributes.role}`.includes('noteref') ? ' ' : '';
        if (isKept) write(gap + startTagOf(name, attributes));
        if (isKept && (name === 'img' || name === 'image')) conversion.pictures++;
        endTags.push(isKept && !VOID.has(name) ? `</${name}>${gap}` : '');
      },
      onclosetag() {
        write(endTags.pop() ?? '');
        if (endTags.length === droppedDepth) droppedDepth = Infinity;
      },
      ontext(written) {
        events++;
        const text = written.replace(/[ \t\r\n]{2,}/g, (space) => (space.includes('\n') ? '\n' : ' '));
        if (endTags.length > droppedDepth || (endTags.length === 0 && DOCTYPE_TAIL.test(text))) return;
        budget.spend(text.length, 0);
        if (/\S/.test(text)) budget.visibleWrites++;
        write(escapedForXhtml(text));
      },
    },
    { recognizeSelfClosing: true, recognizeCDATA: true },
  );
  streamEntryText(conversion.archive, path, (text) => {
    const before = events;
    parser.write(text);
    return events > before;
  });
  if (droppedDepth < Infinity) conversion.lacks('the rest of a chapter with an unclosed title, script or style');
  parser.end();
  return markup.toString();
}
