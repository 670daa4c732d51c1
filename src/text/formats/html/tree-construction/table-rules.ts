import type { Hiding } from '../layout/hiding.js';
import { htmlTag, type Tag, Trait } from '../tokens/tags.js';
import type { ElementStack } from './element-stack.js';
import type { FormattingList } from './formatting-list.js';

const TABLE = htmlTag('table');
const TBODY = htmlTag('tbody');
const TR = htmlTag('tr');
const CAPTION = htmlTag('caption');
const TEMPLATE = htmlTag('template');

const Level = { Table: 0, Section: 1, Row: 2, Cell: 3 } as const;

function levelOf(tag: Tag): number {
  if (tag === TABLE) return Level.Table;
  if (tag === TR) return Level.Row;
  return tag.name === 'td' || tag.name === 'th' ? Level.Cell : Level.Section;
}

/** The insertion modes for tables. Which one applies follows from the nearest open part of a table. */
export class TableRules {
  constructor(
    private readonly stack: ElementStack,
    private readonly formatting: FormattingList,
  ) {}

  /** True inside a table, but outside its cells and caption. */
  get betweenCells(): boolean {
    return this.stack.current.tablePart?.is(Trait.Fosters) ?? false;
  }

  /** Opens any part but the table itself, ending and supplying others as needed. */
  openPart(tag: Tag, hiding: Hiding): void {
    const { stack } = this;
    const level = levelOf(tag);
    let parent = stack.current.tablePart;
    while (parent && (levelOf(parent.tag) >= level || parent.tag === CAPTION)) {
      this.closeInnermostPart();
      parent = stack.current.tablePart;
    }
    if (!parent) return;
    stack.popThrough(parent.index + 1);
    // Columns hold no text, and whatever follows them ends them.
    if (tag.name === 'col' || tag.name === 'colgroup') return;
    if (level > Level.Section && parent.tag === TABLE) stack.open(TBODY);
    if (level > Level.Row && parent.tag !== TR) stack.open(TR);
    stack.open(tag, hiding);
    if (tag.traits & Trait.Marker) this.formatting.pushMarker();
  }

  closePart(tag: Tag): void {
    const { stack } = this;
    const index = stack.indexOf(tag);
    if (index < Math.max(stack.indexOf(TABLE), stack.indexOf(TEMPLATE), 0)) return;
    while ((stack.current.tablePart?.index ?? -1) >= index) this.closeInnermostPart();
  }

  private closeInnermostPart(): void {
    const part = this.stack.current.tablePart;
    if (!part) return;
    this.stack.popThrough(part.index);
    if (part.is(Trait.Marker)) this.formatting.clearToMarker();
  }
}
