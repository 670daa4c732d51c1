import { NO_LINK } from '../../text-writer.js';
import { asShown, SNAPSHOT_MARK } from '../snapshot-marks.js';
import { XML_CODE } from '../tokens/raw-text.js';
import type { StartTag } from '../tokens/start-tag.js';
import { type Namespace, type Tag, Trait } from '../tokens/tags.js';
import type { TokenHandler } from '../tokens/token-reader.js';
import { XmlBreaks } from './mixed-content.js';
import { PageLayout } from './page-layout.js';

const NAMESPACES: readonly Namespace[] = ['html', 'svg', 'math'];

/** XHTML, where elements nest as written. In any other XML, a tag ends a line unless it stands among text. */
export class XmlLayout extends PageLayout implements TokenHandler {
  private isXhtml: boolean | undefined;
  private breaks: XmlBreaks | undefined;
  private isSnapshot = false;
  private linkCount = NO_LINK;

  doctype(): void {
    // XML has no quirks mode.
  }

  allowsCdata(): boolean {
    return true;
  }

  startTag(token: StartTag): string | undefined {
    const { stack } = this;
    this.isXhtml ??= token.name === 'html' || token.get('xmlns') === 'http://www.w3.org/1999/xhtml';
    if (!this.isXhtml) {
      this.breaks ??= new XmlBreaks(this.source);
      const gap = this.breaks.atStart(token);
      if (gap === 'line') stack.root.writer.endLine();
      else if (gap === 'word') stack.root.writer.separateWords();
      return undefined;
    }
    const tag = this.tagOf(token.name);
    if (tag.namespace === 'html' && !stack.inTemplate) this.observe(token, stack.current.showsContent);
    if (token.name === 'html' && token.has(SNAPSHOT_MARK)) this.isSnapshot = stack.root.preformatted = true;
    if (tag.traits & Trait.Frame) return undefined;
    const link = tag.name === 'a' ? ++this.linkCount : NO_LINK;
    this.token = token;
    if (this.isSnapshot) stack.open(asShown(tag, token), stack.ornamentOf(token), link);
    else stack.open(tag, stack.hidingOf(token, tag), link);
    this.token = undefined;
    if (token.selfClosing || tag.traits & Trait.Void) stack.pop();
    else if (tag.name === 'script' || tag.name === 'style') return XML_CODE;
    else if (tag.name === 'title' && tag.namespace === 'html') return tag.name;
    return undefined;
  }

  rawText(start: number, end: number, kind: string): void {
    if (kind === 'title') this.readTitle(start, end);
  }

  endTag(name: string): void {
    const { stack, tags } = this;
    if (this.breaks?.atEnd()) stack.root.writer.endLine();
    const index = Math.max(...NAMESPACES.map((namespace) => stack.indexOf(tags.get(name, namespace))));
    if (index > 0) stack.popThrough(index);
  }

  text(start: number, end: number, literal: boolean): void {
    this.breaks?.atText();
    this.write(start, end, literal ? 'literal' : 'foreign');
  }

  private tagOf(name: string): Tag {
    const { current } = this.stack;
    if (name === 'svg' || name === 'math') return this.tags.get(name, name);
    return this.tags.get(name, current.holdsHtml ? 'html' : current.tag.namespace);
  }
}
