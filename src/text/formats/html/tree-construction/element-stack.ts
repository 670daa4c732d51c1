import { NO_LINK, TextWriter } from '../../text-writer.js';
import { type Hiding, isHiddenBy, ornamentOf, Panels } from '../layout/hiding.js';
import type { StartTag } from '../tokens/start-tag.js';
import { htmlTag, MAX_TAG_ID, type Tag, Trait } from '../tokens/tags.js';
import { OpenElement } from './open-element.js';

/** An element opened at this depth ends the one before it. Browsers flatten far shallower trees. */
const MAX_DEPTH = 16_384;
const HTML = htmlTag('html');
const TABLE = htmlTag('table');
const TEMPLATE = htmlTag('template');
const ADDRESS = htmlTag('address');
const DIV = htmlTag('div');
const P = htmlTag('p');
const PRE = htmlTag('pre');
const WITHOUT_PANELS = [htmlTag('nav'), htmlTag('header'), TEMPLATE];

/** The stack of open elements. Each entry remembers what lies below it, so no question needs a walk down the stack. */
export class ElementStack {
  readonly root = new OpenElement(HTML, undefined, NO_LINK, new TextWriter());
  current = this.root;
  /** Told of each element that goes on the stack, also those that the parser supplies or moves. */
  onOpen: ((element: OpenElement) => void) | undefined = undefined;
  private readonly elements = [this.root];
  private readonly lastOfTag = new Int16Array(MAX_TAG_ID).fill(-1);
  private readonly panels = new Panels();

  constructor() {
    this.root.index = 0;
  }

  at(index: number): OpenElement {
    return this.elements[index] ?? this.root;
  }

  /** The place of the innermost open element of a tag, or -1. */
  indexOf(tag: Tag): number {
    return this.lastOfTag[tag.id] ?? -1;
  }

  hasInScope(tag: Tag): boolean {
    return this.indexOf(tag) >= this.current.scope;
  }

  get inTemplate(): boolean {
    return this.indexOf(TEMPLATE) >= 0;
  }

  /** Where text and ordinary elements go: the current element, or beside the table if that cannot hold them. */
  get target(): OpenElement {
    return this.current.is(Trait.Fosters) ? this.at(this.indexOf(TABLE) - 1) : this.current;
  }

  /** What the element about to be opened hides. Each start tag is to be asked about once. */
  hidingOf(token: StartTag, tag: Tag): Hiding {
    const isHidden = isHiddenBy(token, tag) && !this.panels.has(token);
    if (token.mayHide && WITHOUT_PANELS.every((outer) => this.indexOf(outer) < 0)) this.panels.observe(token);
    return isHidden ? 'element' : this.ornamentOf(token);
  }

  ornamentOf(token: StartTag): Hiding {
    return ornamentOf(token, this.indexOf(PRE) >= 0);
  }

  open(tag: Tag, hiding?: Hiding, link = NO_LINK): OpenElement {
    const element = new OpenElement(tag, hiding, link, this.current.writer);
    this.push(element);
    return element;
  }

  push(element: OpenElement): void {
    if (this.elements.length >= MAX_DEPTH) this.pop();
    element.enter(element.is(Trait.TablePart) && !element.isTable ? this.current : this.target);
    this.link(element);
  }

  pop(): void {
    do {
      const element = this.unlink();
      element.leave(this.target);
    } while (this.current.detached);
  }

  /** Ends the element at `index` and all inside it. */
  popThrough(index: number): void {
    while (this.current.index >= index && this.current !== this.root) this.pop();
  }

  /** Takes the elements from `index` up off the stack without ending them, outermost first. */
  lift(index: number): OpenElement[] {
    const lifted = this.elements.slice(index);
    while (this.current.index >= index) this.unlink();
    return lifted;
  }

  /** Puts back a lifted element, possibly under other ancestors. One that was already shown has begun its line. */
  restore(element: OpenElement): void {
    if (element.shown) element.inherit(this.target);
    else element.enter(this.target);
    this.link(element);
  }

  private link(element: OpenElement): void {
    const below = this.current;
    const { tag } = element;
    const index = this.elements.push(element) - 1;
    element.index = index;
    element.previousOfTag = this.indexOf(tag);
    element.scope = element.is(Trait.Scope) ? index : below.scope;
    element.special = element.is(Trait.Special) ? index : below.special;
    const stopsListItems = element.is(Trait.Special) && tag !== ADDRESS && tag !== DIV && tag !== P;
    element.listItemStop = stopsListItems ? index : below.listItemStop;
    element.nearestHtml = tag.namespace === 'html' ? index : below.nearestHtml;
    if (element.is(Trait.TablePart)) element.tablePart = element;
    else element.tablePart = tag === TEMPLATE ? undefined : below.tablePart;
    this.lastOfTag[tag.id] = index;
    this.current = element;
    this.onOpen?.(element);
  }

  private unlink(): OpenElement {
    const element = this.current;
    if (element === this.root) return element;
    this.elements.pop();
    this.lastOfTag[element.tag.id] = element.previousOfTag;
    this.current = this.at(element.index - 1);
    element.index = -1;
    return element;
  }
}
