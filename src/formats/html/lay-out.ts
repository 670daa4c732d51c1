import { HtmlLayout } from './html-layout.js';
import type { MarkupSource } from './markup-source.js';
import type { TagObserver } from './page-layout.js';
import { TokenReader } from './token-reader.js';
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
  windowLength?: number,
): PageText {
  const layout = syntax === 'xml' ? new XmlLayout(source, observe) : new HtmlLayout(source, observe);
  new TokenReader(source, layout).read(windowLength);
  return { title: layout.title || null, body: layout.finish() };
}
