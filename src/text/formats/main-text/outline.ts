import { layOut } from '../html/layout/lay-out.js';
import type { LayoutListener, TagObserver } from '../html/layout/page-layout.js';
import { MarkupSource } from '../html/tokens/markup-source.js';
import { NO_NAMING, type StartTag } from '../html/tokens/start-tag.js';
import { Trait } from '../html/tokens/tags.js';
import type { OpenElement } from '../html/tree-construction/open-element.js';
import { Box, commonBox, Within } from './box.js';
import { Line } from './line.js';

/** Adds each line to the boxes around it, and gives those that have any. */
function sumUp(lines: Line[], boxes: Box[]): Box[] {
  for (const box of boxes) box.firstLine = lines.length;
  lines.forEach((line, index) => {
    line.finish();
    line.box.add(line);
    line.box.firstLine = Math.min(line.box.firstLine, index);
  });
  for (let at = boxes.length - 1; at > 0; at--) {
    const box = boxes[at] as Box;
    const parent = box.parent as Box;
    parent.add(box);
    parent.firstLine = Math.min(parent.firstLine, box.firstLine);
  }
  const filled = boxes.filter((box) => box.lines > 0);
  const twins = new Map<number, number>();
  const keyOf = ({ parent = filled[0] as Box, kind }: Box): number =>
    (Math.imul(parent.firstLine * 128 + parent.depth, 0x9e3779b1) ^ kind) >> 1;
  for (const box of filled) twins.set(keyOf(box), (twins.get(keyOf(box)) ?? 0) + 1);
  for (const box of filled) {
    const { parent } = box;
    box.outer = parent && parent.lines === box.lines ? parent.outer : parent;
    // A wrapper and what it wraps are one thing.
    box.twins = Math.max(twins.get(keyOf(box)) ?? 1, parent?.lines === box.lines ? parent.twins : 1);
  }
  return filled;
}

const MAX_LINES = 250_000;
const MAX_BOXES = 1_000_000;
/** Deeper elements are taken as part of their ancestor at this depth. */
const MAX_DEPTH = 80;
const MAX_NOSCRIPT_LENGTH = 2 ** 22;
/** A page with less text than this may have its content in `noscript`, as some forums do. */
const BARE_LENGTH = 300;

const WITHIN_BY_NAME = new Map(
  Object.entries({
    'nav navigation menu menubar': Within.Nav,
    'header banner': Within.Header,
    'footer contentinfo': Within.Footer,
    'aside complementary dialog': Within.Aside,
    main: Within.Main,
    article: Within.Article,
    'form search': Within.Form,
    figure: Within.Figure,
    table: Within.Table,
    'ul ol dl': Within.List,
    blockquote: Within.Quote,
    'pre code': Within.Code,
    'button label select': Within.Control,
    'b strong': Within.Bold,
    'i em cite': Within.Italic,
    small: Within.Small,
    time: Within.Time,
  }).flatMap(([names, within]) => names.split(' ').map((name) => [name, within] as const)),
);
const CONTROLS = new Set(['input', 'button', 'select', 'textarea']);

/** A page as lines of text in nested boxes. */
export interface Outline {
  title: string;
  description: string;
  /** Its Open Graph type. */
  type: string;
  lines: Line[];
  /** Those with text, parents first. */
  boxes: Box[];
  root: Box;
}

type Content = Pick<Outline, 'lines' | 'boxes' | 'root'>;

function kindOf(tag: string, classes: string): number {
  let hash = 0;
  for (let at = 0; at < tag.length; at++) hash = (hash * 31 + tag.charCodeAt(at)) & 0xffffff;
  for (let at = 0; at < classes.length && classes[at] !== ' '; at++) {
    const unit = classes.charCodeAt(at);
    if (unit > 0x39) hash = (hash * 31 + unit) & 0xffffff;
  }
  return hash;
}

class OutlineListener implements LayoutListener {
  private readonly root = new Box(undefined, '', 0, 'body', 0);
  private readonly boxes = [this.root];
  private readonly lines: Line[] = [];
  private isTooLarge = false;
  noscriptMarkup = '';
  private readonly opened = [this.root];

  open(element: OpenElement, token: StartTag | undefined): void {
    const parent = this.opened[element.index - 1] ?? this.root;
    const tag = element.tag.name;
    this.opened[element.index] = parent;
    if (!element.shown || element.tag.namespace !== 'html') return;
    if (tag === 'img') parent.images++;
    if (CONTROLS.has(tag)) parent.controls++;
    if (!element.showsContent || element.is(Trait.Void) || parent.depth >= MAX_DEPTH) return;
    this.isTooLarge ||= this.boxes.length >= MAX_BOXES;
    if (this.isTooLarge) return;

    const { classes, id, role, href, isUnspoken } = token?.naming() ?? NO_NAMING;
    let own = (WITHIN_BY_NAME.get(tag) ?? 0) | (role ? (WITHIN_BY_NAME.get(role) ?? 0) : 0);
    if (own & parent.within & Within.Article) own |= Within.InnerArticle;
    if (isUnspoken) own |= Within.Unspoken;
    if (tag === 'a' && href) own |= href === '#' ? Within.Link | Within.LinkInPage : Within.Link;
    const name = role || id || classes ? `${tag} ${role} ${id} ${classes}` : tag;
    const block = element.is(Trait.Block) ? tag : parent.block;
    const box = new Box(parent, name, parent.within | own, block, kindOf(tag, classes));
    this.boxes.push(box);
    this.opened[element.index] = box;
  }

  noscript(markup: string): void {
    if (this.noscriptMarkup.length < MAX_NOSCRIPT_LENGTH) this.noscriptMarkup += `<div>${markup}</div>`;
  }

  piece(piece: string, gap: string, parent: OpenElement): void {
    const box = this.opened[parent.index] ?? this.root;
    let line = this.lines.at(-1);
    // A listing of code is kept or dropped whole.
    if (line && (gap !== '\n' || (box.block === 'pre' && commonBox(line.box, box).block === 'pre'))) {
      line.box = commonBox(line.box, box);
      line.text += gap;
    } else {
      this.isTooLarge ||= this.lines.length >= MAX_LINES;
      if (this.isTooLarge) return;
      line = new Line(box);
      this.lines.push(line);
    }
    line.write(piece, box.within);
  }

  finish(): Content | undefined {
    const { lines, boxes, root } = this;
    return this.isTooLarge ? undefined : { lines, boxes: sumUp(lines, boxes), root };
  }
}

function contentOfNoscript(markup: string): Content | undefined {
  const listener = new OutlineListener();
  layOut(new MarkupSource(Buffer.from(markup), 'UTF-8'), 'html', () => undefined, { listener });
  const content = listener.finish();
  return content && content.root.length > BARE_LENGTH ? content : undefined;
}

/** Undefined for a page with too many lines or elements. */
export function outlineOf(
  source: MarkupSource,
  syntax: 'html' | 'xml',
  observe: TagObserver = () => undefined,
): Outline | undefined {
  const listener = new OutlineListener();
  let [description, type] = ['', ''];
  const readTag = (token: StartTag, isInShown: boolean): void => {
    observe(token, isInShown);
    if (token.name !== 'meta') return;
    const name = token.get('property') ?? token.get('name');
    if (name === 'og:type') type = token.get('content') ?? '';
    if (name === 'description' || name === 'og:description') description ||= token.get('content') ?? '';
  };
  const { title } = layOut(source, syntax, readTag, { listener });
  const shown = listener.finish();
  if (!shown) return undefined;
  const content = (shown.root.length < BARE_LENGTH && contentOfNoscript(listener.noscriptMarkup)) || shown;
  return { title: title?.slice(0, 300) ?? '', description: description.slice(0, 500), type, ...content };
}
