import { decodeHTML } from 'entities/decode';
import { ElementStack } from './element-stack.js';
import type { MarkupSource } from './markup-source.js';
import type { StartTag } from './start-tag.js';
import { TagNames } from './tags.js';

/** Told of each HTML start tag that takes effect, outside templates. The token is only valid during the call. */
export type TagObserver = (token: StartTag) => void;

export type TextKind = 'body' | 'foreign' | 'literal';

const SPACE = 0x20;
const WHITE_SPACE = /\s+/g;

/** What reading HTML and reading XML share: the open elements, the title, and the way text is written out. */
export abstract class PageLayout {
  /** The text of the first title element, which may be empty. */
  title: string | undefined;
  protected readonly stack = new ElementStack();
  protected readonly tags = new TagNames();

  constructor(
    protected readonly source: MarkupSource,
    protected readonly observe: TagObserver,
  ) {}

  /** Ends whatever is still open, and gives the text of the body. */
  finish(): string {
    this.stack.popThrough(1);
    return this.stack.root.writer.toString();
  }

  protected readTitle(start: number, end: number): void {
    if (this.stack.inTemplate) return;
    this.title ??= this.decode(start, end, 'foreign').replace(WHITE_SPACE, ' ').trim();
  }

  protected isBlank(start: number, end: number): boolean {
    const { markup } = this.source;
    for (let at = start; at < end; at++) if (!isHtmlSpace(markup.charCodeAt(at))) return false;
    return true;
  }

  protected write(start: number, end: number, kind: TextKind, blank = false): void {
    const { showsText, preformatted, writer, link } = this.stack.target;
    if (!showsText) return;
    if (preformatted) writer.writeLines(this.decode(start, end, kind), link);
    else if (blank) writer.separateWords();
    else writer.write(this.decode(start, end, kind), link);
  }

  private decode(start: number, end: number, kind: TextKind): string {
    let text = this.source.decode(start, end);
    if (kind !== 'literal' && text.includes('&')) text = decodeHTML(text);
    return text.includes('\0') ? text.replaceAll('\0', kind === 'body' ? '' : '\ufffd') : text;
  }
}

function isHtmlSpace(unit: number): boolean {
  return unit === SPACE || unit === 0x0a || unit === 0x09 || unit === 0x0d || unit === 0x0c;
}
