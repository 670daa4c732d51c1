import { isHtmlSpace } from '../tokens/attributes.js';
import type { MarkupSource } from '../tokens/markup-source.js';
import type { StartTag } from '../tokens/start-tag.js';
import { type TokenHandler, TokenReader } from '../tokens/token-reader.js';

/** What DITA, DocBook and TEI put among a paragraph's text, though it stands apart. */
const BLOCK =
  /^(?:\w+:)?(?:p|para|br|div|title|head|li|item|[uods]l|\w*list|\w*table|fig(?:ure)?|note|fn|footnote|indexterm|pre|codeblock|programlisting|screen|lq|blockquote|section|draft-comment)$/;
const MAX_DEPTH = 1024;

interface Level {
  hasText: boolean;
  children: number[];
}

/**
 * Numbers the elements of any XML from 0, and notes those that stand among their parent's own text. Only the end of
 * the parent tells that, so it takes a pass of its own.
 */
class MixedContent implements TokenHandler {
  readonly amongText = new Set<number>();
  private readonly levels: Level[] = [];
  private count = 0;

  constructor(private readonly source: MarkupSource) {}

  startTag(token: StartTag): undefined {
    const number = this.count++;
    if (!BLOCK.test(token.name)) this.levels.at(-1)?.children.push(number);
    if (!token.selfClosing && this.levels.length < MAX_DEPTH) this.levels.push({ hasText: false, children: [] });
  }

  endTag(): void {
    const level = this.levels.pop();
    if (level?.hasText) for (const child of level.children) this.amongText.add(child);
  }

  text(start: number, end: number): void {
    const level = this.levels.at(-1);
    if (level && !level.hasText) level.hasText = !this.source.bytes.subarray(start, end).every(isHtmlSpace);
  }

  rawText = (): void => undefined;
  doctype = (): void => undefined;
  allowsCdata = (): boolean => true;
}

/** Says of each tag of XML that is no XHTML whether it ends a line, separates words, or does neither. */
export class XmlBreaks {
  private readonly amongText: Set<number>;
  /** Whether each open element is inline. */
  private readonly open: boolean[] = [];
  private count = 0;
  private isAfterEndTag = false;

  constructor(source: MarkupSource) {
    const again = source.fromStart();
    const survey = new MixedContent(again);
    new TokenReader(again, survey).read();
    this.amongText = survey.amongText;
  }

  atStart(token: StartTag): 'line' | 'word' | undefined {
    const isInline = this.amongText.has(this.count++) || (this.open.at(-1) === true && !BLOCK.test(token.name));
    const touchesAnother = this.isAfterEndTag;
    this.isAfterEndTag = false;
    if (!token.selfClosing && this.open.length < MAX_DEPTH) this.open.push(isInline);
    if (!isInline) return 'line';
    return token.selfClosing || touchesAnother ? 'word' : undefined;
  }

  atEnd(): 'line' | undefined {
    this.isAfterEndTag = true;
    return this.open.pop() ? undefined : 'line';
  }

  atText(): void {
    this.isAfterEndTag = false;
  }
}
