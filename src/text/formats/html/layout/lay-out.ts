import type { MarkupSource } from '../tokens/markup-source.js';
import { TokenReader } from '../tokens/token-reader.js';
import { HtmlLayout } from './html-layout.js';
import type { LayoutListener, TagObserver } from './page-layout.js';
import { XmlLayout } from './xml-layout.js';

export interface PageText {
  title: string | null;
  body: string;
}

/** The text that a browser shows for a page, without its scripts and stylesheets. */
export function layOut(
  source: MarkupSource,
  syntax: 'html' | 'xml',
  observe: TagObserver,
  { windowLength, listener }: { windowLength?: number | undefined; listener?: LayoutListener | undefined } = {},
): PageText {
  const layout = new (syntax === 'xml' ? XmlLayout : HtmlLayout)(source, observe, listener);
  const reader = new TokenReader(source, layout);
  listener?.begin?.(() => reader.stop());
  reader.read(windowLength);
  return { title: layout.title || null, body: layout.finish() };
}
