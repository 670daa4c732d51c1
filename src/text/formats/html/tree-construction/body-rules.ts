import { NO_LINK } from '../../text-writer.js';
import type { Hiding } from '../layout/hiding.js';
import type { StartTag } from '../tokens/start-tag.js';
import { htmlTag, type Tag, Trait } from '../tokens/tags.js';
import type { ElementStack } from './element-stack.js';
import { FormattingList } from './formatting-list.js';
import type { OpenElement } from './open-element.js';
import { TableRules } from './table-rules.js';

const BUTTON = htmlTag('button');
const DD = htmlTag('dd');
const DT = htmlTag('dt');
const FORM = htmlTag('form');
const LI = htmlTag('li');
const OL = htmlTag('ol');
const OPTGROUP = htmlTag('optgroup');
const OPTION = htmlTag('option');
const P = htmlTag('p');
const RTC = htmlTag('rtc');
const RUBY = htmlTag('ruby');
const SELECT = htmlTag('select');
const TABLE = htmlTag('table');
const UL = htmlTag('ul');
const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map(htmlTag);

/** The HTML Standard's "in body" insertion mode, as far as it decides which elements a text is inside. */
export class BodyRules {
  /** Without a modern doctype, a paragraph may hold a table. */
  quirks = true;
  readonly formatting: FormattingList;
  private readonly tables: TableRules;
  private form: OpenElement | undefined;
  private linkCount = NO_LINK;

  constructor(private readonly stack: ElementStack) {
    this.formatting = new FormattingList(stack);
    this.tables = new TableRules(stack, this.formatting);
  }

  start(tag: Tag, token: StartTag): void {
    const { stack, formatting } = this;
    const { traits } = tag;
    const hiding = stack.hidingOf(token, tag);
    if (traits & Trait.TablePart && tag !== TABLE) {
      this.tables.openPart(tag, hiding);
      return;
    }
    if (!this.makeWayFor(tag, hiding)) return;
    const element = stack.open(tag, hiding, tag.name === 'a' ? ++this.linkCount : NO_LINK);
    if (traits & Trait.Void) stack.pop();
    else if (traits & Trait.Formatting) formatting.add(element);
    else if (traits & Trait.Marker) formatting.pushMarker();
    else if (tag === FORM && !stack.inTemplate) this.form = element;
  }

  end(tag: Tag): void {
    const { stack } = this;
    if (tag.traits & Trait.Formatting && this.formatting.close(tag)) return;
    if (tag.traits & Trait.TablePart) this.tables.closePart(tag);
    else if (tag.traits & (Trait.Special | Trait.ClosesParagraph)) this.endSpecial(tag);
    else if (stack.indexOf(tag) > stack.current.special) stack.popThrough(stack.indexOf(tag));
    else if (tag.name === 'br') {
      this.formatting.reopen();
      this.insertEmpty(tag);
    }
  }

  /** Ends what this start tag implies the end of. False when that is all the tag does. */
  private makeWayFor(tag: Tag, hiding: Hiding): boolean {
    const { stack, formatting } = this;
    if (tag.traits & Trait.ClosesParagraph) return this.makeWayForBlock(tag, hiding);
    if (tag.traits & Trait.Metadata) return true;
    switch (tag.name) {
      case 'a':
        this.closeOpenLink(tag);
        break;
      case 'table':
        if (this.tables.betweenCells) this.tables.closePart(TABLE);
        if (!this.quirks) this.closeParagraph();
        return true;
      case 'nobr':
        formatting.reopen();
        if (stack.hasInScope(tag)) this.end(tag);
        break;
      case 'button':
        this.closeInScope(tag);
        break;
      case 'select':
        if (this.closeInScope(SELECT)) return false;
        break;
      case 'input':
        this.closeInScope(SELECT);
        break;
      case 'option':
      case 'optgroup':
        if (stack.hasInScope(SELECT)) this.closeImplied(tag === OPTION ? OPTGROUP : undefined);
        else if (stack.current.tag === OPTION) stack.pop();
        break;
      case 'rb':
      case 'rtc':
      case 'rp':
      case 'rt':
        if (stack.hasInScope(RUBY)) this.closeImplied(tag.name === 'rp' || tag.name === 'rt' ? RTC : undefined);
        return true;
    }
    formatting.reopen();
    return true;
  }

  private makeWayForBlock(tag: Tag, hiding: Hiding): boolean {
    const { stack } = this;
    if (tag === FORM) {
      if (this.form && !stack.inTemplate) return false;
      if (this.tables.betweenCells) {
        // Here a form is left empty, yet it still rules out others until its end tag.
        if (!stack.inTemplate) this.form = this.insertEmpty(FORM, stack.current.is(Trait.Fosters) ? 'element' : hiding);
        return false;
      }
    } else if (tag === LI || tag === DD || tag === DT) {
      const stop = stack.at(stack.current.listItemStop);
      if (tag === LI ? stop.tag === LI : stop.tag === DD || stop.tag === DT) stack.popThrough(stop.index);
    }
    this.closeParagraph();
    if (tag.traits & Trait.Heading && stack.current.is(Trait.Heading)) stack.pop();
    else if (tag.name === 'hr' && stack.hasInScope(SELECT)) this.closeImplied();
    else if (tag.name === 'xmp') this.formatting.reopen();
    return true;
  }

  private endSpecial(tag: Tag): void {
    const { stack } = this;
    if (tag === P) {
      if (!this.closeParagraph()) this.insertEmpty(P);
    } else if (tag === LI) {
      if (stack.indexOf(LI) > Math.max(stack.indexOf(OL), stack.indexOf(UL))) this.closeInScope(LI);
    } else if (tag.traits & Trait.Heading) {
      const index = Math.max(...HEADINGS.map((heading) => stack.indexOf(heading)));
      if (index >= stack.current.scope) stack.popThrough(index);
    } else if (tag === FORM && !stack.inTemplate) {
      this.closeForm();
    } else if (tag.name === 'template') {
      if (!stack.inTemplate) return;
      stack.popThrough(stack.indexOf(tag));
      this.formatting.clearToMarker();
    } else if (this.closeInScope(tag) && tag.traits & Trait.Marker) {
      this.formatting.clearToMarker();
    }
  }

  private closeOpenLink(tag: Tag): void {
    const link = this.formatting.last(tag);
    if (!link) return;
    this.formatting.close(tag);
    this.formatting.remove(link);
    link.detached = true;
  }

  private closeForm(): void {
    const { form, stack } = this;
    this.form = undefined;
    if (!form || form.index < stack.current.scope) return;
    this.closeImplied();
    if (stack.current === form) stack.pop();
    else form.detached = true;
  }

  private closeParagraph(): boolean {
    return this.stack.indexOf(P) > this.stack.indexOf(BUTTON) && this.closeInScope(P);
  }

  private closeInScope(tag: Tag): boolean {
    const inScope = this.stack.hasInScope(tag);
    if (inScope) this.stack.popThrough(this.stack.indexOf(tag));
    return inScope;
  }

  private closeImplied(except?: Tag): void {
    while (this.stack.current.is(Trait.ImpliedEnd) && this.stack.current.tag !== except) this.stack.pop();
  }

  private insertEmpty(tag: Tag, hiding?: Hiding): OpenElement {
    const element = this.stack.open(tag, hiding);
    this.stack.pop();
    return element;
  }
}
