import { NO_LINK, TextWriter } from '../../text-writer.js';
import type { Hiding } from '../layout/hiding.js';
import { type Tag, Trait } from '../tokens/tags.js';

/** An element that has not ended yet, with all that its content inherits. Nothing is kept once it has. */
export class OpenElement {
  /** Its place on the stack of open elements, or -1. */
  index = -1;
  /** The place of the next open element of the same tag below it, or -1. */
  previousOfTag = -1;
  /** The places of the nearest elements, itself included, that stop the parser's various searches down the stack. */
  scope = 0;
  special = 0;
  listItemStop = 0;
  nearestHtml = 0;
  /** The nearest table, section, row, cell or caption. */
  tablePart: OpenElement | undefined = undefined;
  /** The parser has dropped it from the stack, but what is open inside it is still inside it. */
  detached = false;
  holdsHtml: boolean;

  shown = true;
  showsContent = true;
  showsText = true;
  preformatted = false;
  /** Within a select, only the text of options is shown. */
  select: 'outside' | 'inside' | 'option' = 'outside';
  link = NO_LINK;
  writer: TextWriter;
  /** While it may be an icon: its text so far, which is held back. */
  iconName: string | undefined;

  constructor(
    readonly tag: Tag,
    readonly hiding: Hiding,
    /** A number that only this link, and the copies that the parser makes of it, have. */
    readonly ownLink: number,
    writer: TextWriter,
  ) {
    this.holdsHtml = (tag.traits & Trait.HoldsHtml) !== 0;
    this.writer = writer;
    this.iconName = hiding === 'icon' ? '' : undefined;
  }

  is(traits: number): boolean {
    return (this.tag.traits & traits) !== 0;
  }

  copy(): OpenElement {
    return new OpenElement(this.tag, this.hiding, this.ownLink, this.writer);
  }

  enter(parent: OpenElement): void {
    if (parent.iconName !== undefined) parent.writer.write(parent.iconName, parent.link);
    parent.iconName = undefined;
    this.inherit(parent);
    this.markEdge();
    if (this.shown && this.is(Trait.Raised)) this.writer.beginRaised();
  }

  /** Works out how it is displayed as a child of `parent`. */
  inherit(parent: OpenElement): void {
    const { tag } = this;
    this.shown =
      parent.showsContent && this.hiding !== 'element' && !this.is(Trait.NotShown) && fitsDrawing(tag, parent);
    this.showsContent = this.shown && this.hiding !== 'content' && !this.is(Trait.ContentNotShown);
    this.select = selectState(tag, parent);
    this.showsText = this.showsContent && this.select !== 'inside' && !this.is(Trait.NoBareText);
    if (tag.namespace === 'svg' && tag.name === 'a') this.showsText &&= parent.showsText;
    this.preformatted = parent.preformatted || this.is(Trait.Preformatted);
    this.link = this.ownLink === NO_LINK ? parent.link : this.ownLink;
    // A table's text is held back until it ends, because stray content found in it goes before it.
    this.writer = this.isTable ? new TextWriter(parent.writer.onPiece) : parent.writer;
  }

  leave(parent: OpenElement): void {
    if (this.shown && this.iconName !== undefined) this.writer.separateWords();
    if (this.shown && this.is(Trait.Raised)) this.writer.endRaised();
    if (this.isTable && this.shown) parent.writer.append(this.writer);
    else this.markEdge();
  }

  get isTable(): boolean {
    return this.is(Trait.Fosters) && this.is(Trait.Scope);
  }

  private markEdge(): void {
    // An option shows its text as one run, whatever tags are in it.
    if (!this.shown || (this.select === 'option' && this.tag.name !== 'option')) return;
    if (this.is(Trait.Block)) this.writer.endLine();
    else if (this.is(Trait.Box)) this.writer.separateWords();
  }
}

/** In SVG, spans are only drawn inside a text element, and nothing else is. */
function fitsDrawing(tag: Tag, parent: OpenElement): boolean {
  if (tag.namespace !== 'svg' || parent.tag.namespace !== 'svg' || tag.name === 'a') return true;
  const isSpan = tag.name === 'tspan' || tag.name === 'textpath';
  return isSpan === (parent.showsText && !parent.holdsHtml);
}

function selectState(tag: Tag, parent: OpenElement): OpenElement['select'] {
  if (parent.select === 'outside') return tag.name === 'select' && tag.namespace === 'html' ? 'inside' : 'outside';
  return tag.name === 'option' ? 'option' : parent.select;
}
