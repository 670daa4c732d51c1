import { decodeHTML } from 'entities/decode';
import { isHtmlSpace } from '../tokens/attributes.js';
import type { MarkupSource } from '../tokens/markup-source.js';
import type { StartTag } from '../tokens/start-tag.js';
import { TagNames } from '../tokens/tags.js';
import { ElementStack } from '../tree-construction/element-stack.js';
import type { OpenElement } from '../tree-construction/open-element.js';

/** Told of each HTML start tag that takes effect, outside templates. The token is only valid during the call. */
export type TagObserver = (token: StartTag, isInShown: boolean) => void;

/** Follows the structure of a page as it is laid out. */
export interface LayoutListener {
  /** Is given the way to end the reading, for when it has seen enough. */
  begin?(stop: () => void): void;
  /** Its parent is the last one opened at `element.index - 1`. An element that the parser supplies has no token. */
  open(element: OpenElement, token: StartTag | undefined): void;
  /** Text that is shown, and is not blank. */
  text?(text: string, parent: OpenElement): void;
  /** The same text as it is written out, and the space or line break before it. */
  piece?(piece: string, gap: string, parent: OpenElement): void;
  /** The content of a `noscript`, which is not shown. */
  noscript?(markup: string): void;
}

type TextContext = 'body' | 'foreign' | 'literal';

const WHITE_SPACE = /\s+/g;

/** What reading HTML and reading XML share: the open elements, the title, and the way text is written out. */
export abstract class PageLayout {
  /** The text of the first title element, which may be empty. */
  title: string | undefined;
  protected readonly stack = new ElementStack();
  /** The start tag being handled. */
  protected token: StartTag | undefined = undefined;
  protected readonly tags = new TagNames();

  constructor(
    protected readonly source: MarkupSource,
    protected readonly observe: TagObserver,
    protected readonly listener?: LayoutListener,
  ) {
    if (!listener) return;
    if (listener.piece)
      this.stack.root.writer.onPiece = (piece, gap) => listener.piece?.(piece, gap, this.stack.target);
    this.stack.onOpen = (element) =>
      listener.open(element, this.token?.name === element.tag.name ? this.token : undefined);
  }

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
    const { bytes } = this.source;
    for (let at = start; at < end; at++) if (!isHtmlSpace(bytes[at] ?? 0)) return false;
    return true;
  }

  protected write(start: number, end: number, kind: TextContext, blank = false): void {
    const { target } = this.stack;
    const { showsText, preformatted, writer, link } = target;
    if (!showsText) return;
    if (target.iconName !== undefined) {
      target.iconName += this.decode(start, end, kind);
      return;
    }
    if (blank && !preformatted) {
      writer.separateWords();
      return;
    }
    const text = this.decode(start, end, kind);
    if (preformatted) writer.writeLines(text, link);
    else writer.write(text, link);
    if (!blank) this.listener?.text?.(text, target);
  }

  private decode(start: number, end: number, kind: TextContext): string {
    let text = this.source.decode(start, end);
    if (kind !== 'literal' && text.includes('&')) text = decodeHTML(text);
    return text.includes('\0') ? text.replaceAll('\0', kind === 'body' ? '' : '\ufffd') : text;
  }
}
